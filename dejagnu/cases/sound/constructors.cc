/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What storage held before a constructor ran is not known afterwards. */
/* { dg-options "-O2" } */
#include <ipa.h>

namespace {
struct Half {
  short set, unset;
  Half() : set(1) {}
  static void *operator new(decltype(sizeof 0), void *place) { return place; }
};
} // namespace

void build() {
  alignas(Half) unsigned char room[sizeof(Half)] = {};
  Half *half = new (room) Half;
  __ipa_show(half->set);   /* { dg-note "value is 1" } */
  __ipa_show(half->unset); /* { dg-note {value is \[-32768, 32767\]} } */
}

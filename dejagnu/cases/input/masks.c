/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Masks whose purpose shows which counts to expect. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdint.h>

struct caps { uint64_t formats; uint32_t rates; };
struct prefix { uint32_t address; int length; };
int format_named(const char *name);

void bug_set_is_wider(struct caps *caps, const char *name) {
  int format = format_named(name);
  if (format >= 0)
    caps->formats |= 1U << format; /* { dg-warning "'format' is 32, if the set uses its upper" } */
}

void ok_bit_is_wide(struct caps *caps, const char *name) {
  caps->formats |= UINT64_C(1) << format_named(name);
}

void ok_count_is_small(struct caps *caps, const char *name) {
  caps->formats |= 1U << (format_named(name) & 15);
}

void ok_set_is_narrow(struct caps *caps, const char *name) {
  caps->rates |= 1U << format_named(name);
}

uint32_t bug_default_route(const struct prefix *prefix) {
  return ~0U << (32 - prefix->length); /* { dg-warning "'prefix->length' is 0, if the mask is" } */
}

uint32_t ok_empty_prefix_is_apart(const struct prefix *prefix) {
  return prefix->length ? ~0U << (32 - prefix->length) : 0;
}

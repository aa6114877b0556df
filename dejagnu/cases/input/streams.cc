/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Input from the streams of C++. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <istream>

unsigned from_block(std::istream &in) {
  unsigned char head[4];
  in.read(reinterpret_cast<char *>(head), sizeof head);
  unsigned fine = 1u << (head[0] & 31);
  return fine ^ 1u << head[1]; /* { dg-warning "shift past the width" } */
}

int classes[128];

int from_character(std::istream &in) {
  int c = in.get();
  return c < 0 ? 0 : classes[c]; /* { dg-warning "index out of bounds" } */
}
int from_ascii(std::istream &in) {
  int c = in.get();
  return c < 0 || c > 127 ? 0 : classes[c];
}

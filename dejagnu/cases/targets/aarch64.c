/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Here char is unsigned, and the order of bytes is a choice. */
/* { dg-require target=aarch64* } */
/* { dg-option-sets "-mlittle-endian" "-mbig-endian" } */
void __ipa_show(long long);

static char narrowed(int n) {
  return n;
}
static int byte(const void *object, int index) {
  return ((const unsigned char *)object)[index];
}

void run(void) {
  unsigned word = 0x01020304;
  int most_significant = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 0 : 3;
  __ipa_show(narrowed(-1));                  /* { dg-note {value is 255(;|$)} } */
  /* A part of a big-endian value may be unknown, but is never the other end's. */
  __ipa_show(byte(&word, most_significant)); /* { dg-note {value is (1|\[0, 255\])(;|$)} } */
}

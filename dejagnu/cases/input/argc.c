/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whoever runs the program chooses the number of its arguments. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
static int share(int total, int files) {
  return total / files; /* { dg-warning "division by zero: 'files' is 0" } */
}
static int guarded_share(int total, int files) { return total / files; }

int main(int argc, char **argv) {
  int each = argc > 1 ? guarded_share(4096, argc - 1) : 0;
  return each ^ share(4096, argc - 1);
}

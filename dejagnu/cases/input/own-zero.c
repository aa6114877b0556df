/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A zero or a bad shift count that the program itself writes, on a path that state decides. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
struct sample { int valid, value; };

int mean(const struct sample *samples, int count) {
  int any = 0, used = 0;
  for (int i = 0; i < count; i++)
    if (samples[i].valid) {
      any |= samples[i].value;
      used++;
    }
  return any / used; /* { dg-warning "division by zero: 'used' is 0" } */
}
int checked_mean(const struct sample *samples, int count) {
  int any = 0, used = 0;
  for (int i = 0; i < count; i++)
    if (samples[i].valid) {
      any |= samples[i].value;
      used++;
    }
  return used ? any / used : 0;
}

struct format { int kind; };

unsigned top_bit(const struct format *f) {
  int depth = 0;
  if (f->kind == 1)
    depth = 8;
  return 1u << (depth - 1); /* { dg-warning "shift by a negative count" } */
}
unsigned checked_top_bit(const struct format *f) {
  int depth = 0;
  if (f->kind == 1)
    depth = 8;
  return depth ? 1u << (depth - 1) : 0;
}

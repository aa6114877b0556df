/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The operands of an interpreter's arithmetic may be anything. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <limits.h>

struct machine { long stack[64]; unsigned top; };

int bug_step(struct machine *m, int op) {
  long right = m->stack[--m->top & 63], left = m->stack[--m->top & 63];
  switch (op) {
  case '+': left += right; break;
  case '*': left *= right; break;
  case '&': left &= right; break;
  case '>': left >>= right; break; /* { dg-warning "shift past the width|negative count" } */
  case '/':
    if (right == 0)
      return -1;
    left /= right; /* { dg-warning "overflow.*'right' is -1" } */
    break;
  }
  m->stack[m->top++ & 63] = left;
  return 0;
}

int ok_step(struct machine *m, int op) {
  long right = m->stack[--m->top & 63], left = m->stack[--m->top & 63];
  switch (op) {
  case '+': left += right; break;
  case '*': left *= right; break;
  case '&': left &= right; break;
  case '>': left = right >= 0 && right < 64 ? left >> right : 0; break;
  case '/':
    if (right == 0 || (left == LONG_MIN && right == -1))
      return -1;
    left /= right;
    break;
  }
  m->stack[m->top++ & 63] = left;
  return 0;
}

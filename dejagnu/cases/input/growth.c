/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Members that grow with each call, and loops that a guard allows to run too far. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdlib.h>

struct parser { int room, space, used; char *text; };

void bug_doubles_for_ever(struct parser *p) {
  if (p->used < p->room)
    return;
  p->room *= 2; /* { dg-warning "overflow.*once it has grown that far" } */
  p->text = realloc(p->text, p->room);
}

void ok_doubles_up_to_a_limit(struct parser *p) {
  if (p->space > 1 << 24)
    abort();
  p->space *= 2;
  p->text = realloc(p->text, p->space);
}

int bug_guard_allows_more_bits(unsigned mask, int ports) {
  int used = 0;
  if (ports > 64)
    return -1;
  for (int i = 0; i < ports; i++)
    used |= mask >> i & 1; /* { dg-warning "shift past the width" } */
  return used;
}

int ok_guard_fits(unsigned mask, int ports) {
  int used = 0;
  if (ports > 32)
    return -1;
  for (int i = 0; i < ports; i++)
    used |= mask >> i & 1;
  return used;
}

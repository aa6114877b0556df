/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A reader that refills a buffer in its handle, and hands out one byte at a time. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <unistd.h>

struct port { int fd; unsigned char *at, *end; unsigned char store[64]; };
static const short steps[16] = {1, 2, 3};

static void refill(struct port *p) {
  ssize_t got = read(p->fd, p->store, sizeof p->store);
  if (got <= 0) {
    p->store[0] = 1;
    got = 1;
  }
  p->at = p->store;
  p->end = p->store + got;
}

static unsigned take(struct port *p) {
  if (p->at == p->end)
    refill(p);
  return *p->at++;
}

int step(struct port *p) {
  unsigned code = take(p);
  return steps[code]; /* { dg-warning "index out of bounds: 'code' is" } */
}
int masked_step(struct port *p) { return steps[take(p) & 15]; }

unsigned period(struct port *p) {
  unsigned rate = take(p);
  return 1000 / rate; /* { dg-warning "division by zero: 'rate' is 0" } */
}
unsigned period_from_one(struct port *p) { return 1000 / (take(p) + 1); }

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Code that GCC wrote or merged. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
/* { dg-additional-options "-fopenmp" } */
#include <stdlib.h>

struct packet { short port; char hops, spare, ttl; char data[]; } __attribute__((aligned(4)));
static int is_fresh(const struct packet *p) { return p->port == 7 && p->hops == 0 && p->ttl == 9; }
int short_packet(void) {
  struct packet *p = malloc(5);
  if (!p)
    return 0;
  p->port = 7, p->hops = 0, p->spare = 0, p->ttl = 9;
  return is_fresh(p);
}

struct pair { char a, b; };
static int both(const struct pair *p) { return p->a == 1 && p->b == 2; } /* { dg-warning "CWE-476" } */
int bug_merged_load_of_null(void) { return both(NULL); }

static long squares[16];
static void square(int from, int to) {
#pragma omp for schedule(static, 8)
  for (int i = from; i < to; i++)
    squares[i] = i;
}
void square_none(void) { square(16, 16); }

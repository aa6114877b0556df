/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each rule that lowers a finding to level 2, seen from level 1. */
/* { dg-additional-options "-fplugin-arg-ipa-explain -fplugin-arg-ipa-level=1" } */
/* { dg-prune-output "note: (not reported|this is the branch)" } */
struct queue { int open, slots[4]; };
extern int verbose;

static int peek(const struct queue *queue, int at) {
  if (queue->open) /* { dg-note "this is the branch" } */
    return queue->slots[at]; /* { dg-note {below level 2.*\[state-guards-index\]} } */
  return 0;
}
int peek_at_none(const struct queue *queue) { return peek(queue, -1); }

static void trace(int *count) {
  if (verbose)
    ++*count; /* { dg-note {\[outside-guards-sentinel\]} } */
}
void trace_nothing(void) { trace(0); }

int by_mode(int mode) {
  int parts = mode > 3 ? 0 : 4;
  return 100 / parts; /* { dg-note {\[one-path\]} } */
}

int by_argument(int parts) { return 100 / parts; } /* { dg-note {\[not-sure\]} } */

void fill(int *cells, int most) __attribute__((access(write_only, 1, 2)));
static void fill_some(int *cells, int most) { fill(cells, most); } /* { dg-note {\[declared-maximum\]} } */
void fill_few(void) {
  int cells[4];
  fill_some(cells, 5);
}

void complain(void);
static int parts_of(int kind) {
  if (kind == 1)
    return 4;
  complain();
  return 0;
}
int by_odd_kind(void) { return 100 / parts_of(7); } /* { dg-note {\[after-possible-exit\]} } */

#define EXPECT(c) ((c) ? (void)0 : __builtin_trap()) /* { dg-note {\[own-assertion\]} } */
static void narrow(int width) { EXPECT(width < 80); } /* { dg-note "in expansion of macro" } */
void too_wide(void) { narrow(80); }

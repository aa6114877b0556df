/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sums that long and endless loops keep in memory. */
/* { dg-additional-options "-Wno-aggressive-loop-optimizations" } */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>
#include <stdlib.h>

struct account { int laps, total; };
static int counter, counter_ok, ticks;
int exported;
void work(void);

void bug_static(void) { counter = 0; for (int i = 0; i < 50000; i++) counter += 50000; } /* { dg-warning "CWE-190" } */
void ok_static(void) { counter_ok = 0; for (int i = 0; i < 40000; i++) counter_ok += 50000; }
void bug_global(void) { exported = 0; for (long i = 0; i < 3000000000; i++) exported++; } /* { dg-warning "CWE-190" } */
void bug_downward(void) { exported = 5; for (int i = 9000; i > 0; i--) exported -= 1000000; } /* { dg-warning "CWE-190" } */
static void add(int *sum, int amount) { *sum += amount; } /* { dg-warning "CWE-190" } */
int bug_callee(void) { int sum = 0; for (int i = 0; i < 9000; i++) add(&sum, 1000000); return sum; }
static void add_ok(int *sum, int amount) { *sum += amount; }
int ok_callee(void) { int sum = 0; for (int i = 0; i < 9000; i++) add_ok(&sum, 100000); return sum; }
void bug_member(struct account *a) {
  a->total = 0;
  for (int i = 0; i < 100000; i++)
    a->total += 30000; /* { dg-warning "CWE-190" } */
}
void bug_counter_in_memory(struct account *a) {
  for (a->laps = a->total = 0; a->laps < 100000; a->laps++)
    a->total += 30000; /* { dg-warning "CWE-190" } */
}
void ok_counter_in_memory(struct account *a) {
  for (a->laps = a->total = 0; a->laps < 70000; a->laps++)
    a->total += 30000;
}
int *bug_heap(void) {
  int *sums = calloc(2, sizeof *sums);
  for (int i = 0; sums && i < 5000; i++)
    sums[1] += 1000000; /* { dg-warning "CWE-190" } */
  return sums;
}
void bug_nested(void) {
  exported = 0;
  for (int row = 0; row < 4000; row++)
    for (int column = 0; column < 4000; column++)
      exported += 255; /* { dg-warning "CWE-190" } */
}
void ok_nested(void) {
  exported = 0;
  for (int row = 0; row < 4000; row++)
    for (int column = 0; column < 2000; column++)
      exported += 255;
}
int table[5000];
int bug_afterwards(void) { exported = 0; for (int i = 0; i < 5000; i++) exported++; return table[exported]; } /* { dg-warning "CWE-119" } */
int ok_afterwards(void) { exported = 0; for (int i = 1; i < 5000; i++) exported++; return table[exported]; }
void bug_cursor(void) { exported = 0; for (int i = 0; i < 3000; i++) table[exported += 2] = i; } /* { dg-warning "CWE-119" } */
void bug_printing(void) { counter = 0; for (int i = 0; i < 5000; i++) printf("%d", counter += 1000000); } /* { dg-warning "CWE-190" } */
int bug_counted_down(void) { exported = 7000; for (int i = 0; i < 7000; i++) exported--; return 9 / exported; } /* { dg-warning "CWE-369" } */
void bug_late(void) { exported = 0; for (int i = 0; i < 9000; i++) if (i >= 1000) exported += 1000000; } /* { dg-warning "CWE-190" } */

void ok_saturating(void) { exported = 0; for (int i = 0; i < 9000; i++) if (exported < 2000000000) exported += 1000000; }
void ok_modular(void) { exported = 0; for (int i = 0; i < 9000; i++) exported = (exported + 1000000) % 1000000007; }
void ok_reset(void) {
  exported = 0;
  for (int i = 0; i < 9000; i++) {
    exported += 1000000;
    if (i % 1000 == 999)
      exported = 0;
  }
}
void ok_left_early(void) { exported = 0; for (int i = 0; i < 9000 && exported < 2000000000; i++) exported += 1000000; }
static const int steps[9000] = {1000000, 1000000, 1000000, 1000000};
void ok_table(void) { exported = 0; for (int i = 0; i < 9000; i++) exported += steps[i]; }
void ok_unknown_code(void) { exported = 0; for (int i = 0; i < 9000; i++) { exported += 1000000; work(); } }
void ok_unknown_start(struct account *a) { for (int i = 0; i < 3000; i++) a->total += 1000000; }

void bug_endless(void) { exported = 0; for (;;) exported += 1000; } /* { dg-warning "CWE-190" } */
int bug_endless_local(void) { int sum = 0; while (sum >= 0) sum += 7; return sum; } /* { dg-warning "CWE-190" } */
void bug_missed_end(void) { exported = 0; while (exported != 1001) exported += 2; } /* { dg-warning "CWE-190" } */
void ok_met_end(void) { exported = 0; while (exported != 1000000) exported += 2; }
void bug_never_negative(void) { exported = 0; for (unsigned i = 9; i >= 0; i--) exported += 1000000; } /* { dg-warning "CWE-190" } */
void bug_narrow_counter(int limit) { exported = 0; limit = 300; for (unsigned char i = 0; i < limit; i++) exported += 10000; } /* { dg-warning "CWE-190" } */
void bug_endless_index(void) { for (int i = 0;; i++) table[i] = 0; } /* { dg-warning "CWE-119" } */
void bug_with_work(void) { int sum = 0; for (;;) { sum += 1000000; work(); } } /* { dg-warning "CWE-190" } */
void ok_event_loop(void) { ticks = 0; for (;;) { ticks++; work(); } }
void ok_ended_by_input(void) { counter_ok = 0; while (getchar() != EOF) counter_ok++; }

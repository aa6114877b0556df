/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A handler that runs between two statements. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include <signal.h>
#include <sys/time.h>
#include "expect.h"

static volatile sig_atomic_t caught;

static __attribute__((noinline)) int doubled(int v) {
  return 2 * v;
}

static void handler(int number) {
  caught = doubled(number);
}

int main(void) {
  struct sigaction action = {.sa_handler = handler};
  struct itimerval soon = {.it_value = {.tv_usec = 2000}};
  handler(0);
  sigaction(SIGALRM, &action, 0);
  setitimer(ITIMER_REAL, &soon, 0);
  while (!caught)
    continue;
  EXPECT(caught == 2 * SIGALRM, 1);
  EXPECT(doubled(1), 2);
  return 0;
}

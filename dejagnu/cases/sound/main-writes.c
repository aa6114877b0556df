/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What only main writes still changes while another thread waits. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
/* { dg-additional-options "-pthread" } */
#include <pthread.h>
#include "expect.h"

static pthread_barrier_t meeting;
static int message;

static void *waiter(void *unused) {
  if (message == 0) {
    pthread_barrier_wait(&meeting);
    pthread_barrier_wait(&meeting);
    EXPECT(message, 42);
  }
  return unused;
}

int main(void) {
  pthread_t thread;
  if (pthread_barrier_init(&meeting, 0, 2) || pthread_create(&thread, 0, waiter, 0))
    return 1;
  pthread_barrier_wait(&meeting);
  message = 42;
  pthread_barrier_wait(&meeting);
  return pthread_join(thread, 0);
}

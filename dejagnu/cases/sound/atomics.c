/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Plain data handed between threads with no library call in between. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
/* { dg-additional-options "-pthread" } */
#include <pthread.h>
#include <stdatomic.h>
#include "expect.h"

static atomic_int stage;
static int data;

static __attribute__((noinline)) void await(int wanted) {
  while (atomic_load(&stage) != wanted)
    continue;
}

static void *worker(void *unused) {
  await(1);
  data += 10;
  atomic_store(&stage, 2);
  await(3);
  data = 77;
  __atomic_store_n(&stage, 4, __ATOMIC_RELEASE);
  return unused;
}

int main(void) {
  pthread_t thread;
  if (pthread_create(&thread, 0, worker, 0))
    return 1;
  data = 5;
  atomic_store(&stage, 1);
  await(2);
  EXPECT(data, 15);
  data = 6;
  atomic_store(&stage, 3);
  while (atomic_load_explicit(&stage, memory_order_relaxed) != 4)
    continue;
  atomic_thread_fence(memory_order_acquire);
  EXPECT(data, 77);
  int cell = 3, expected = 9;
  __atomic_compare_exchange_n(&cell, &expected, 1, 0, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST);
  EXPECT(expected, 3);
  __sync_fetch_and_or(&cell, 4);
  EXPECT(cell, 7);
  return pthread_join(thread, 0);
}

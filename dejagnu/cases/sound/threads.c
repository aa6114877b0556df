/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Stores made by another thread. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
/* { dg-additional-options "-pthread" } */
#include <pthread.h>
#include "expect.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static int turn, message;
static _Thread_local int own = 1;
static int seen_own;

static void *worker(void *cell) {
  pthread_mutex_lock(&lock);
  while (turn != 1)
    pthread_cond_wait(&changed, &lock);
  *(int *)cell = message;
  seen_own = own;
  turn = 2;
  pthread_cond_signal(&changed);
  pthread_mutex_unlock(&lock);
  return 0;
}

int main(void) {
  pthread_t thread;
  int cell = 0;
  own = 2;
  if (pthread_create(&thread, 0, worker, &cell))
    return 1;
  pthread_mutex_lock(&lock);
  cell = 1;
  message = 42;
  turn = 1;
  pthread_cond_signal(&changed);
  while (turn != 2)
    pthread_cond_wait(&changed, &lock);
  EXPECT(cell, 42);
  pthread_mutex_unlock(&lock);
  pthread_join(thread, 0);
  EXPECT(seen_own, 1);
  EXPECT(own, 2);
  return 0;
}

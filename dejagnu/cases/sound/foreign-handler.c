/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Another unit may install an exported function as a signal handler. */
/* { dg-additional-sources "handler/install.c" } */
/* { dg-do run } */
/* { dg-options "-O0 -fplugin-arg-ipa-verify" } */
#include <signal.h>

static int payload;
static volatile sig_atomic_t waiting, ready;

void on_alarm(int number) {
  if (waiting) {
    payload = number;
    ready = 1;
  }
}

int await_payload(void) {
  payload = 0;
  waiting = 1;
  while (!ready)
    ;
  return payload;
}

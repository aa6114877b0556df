/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <signal.h>
#include <unistd.h>

void on_alarm(int number);
int await_payload(void);

int main(void) {
  sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm}, 0);
  ualarm(1000, 1000);
  return await_payload() != SIGALRM;
}

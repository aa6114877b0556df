/* SPDX-License-Identifier: GPL-3.0-or-later */
/* With MSG_TRUNC, recv returns more than it stores. */
/* { dg-do run } */
/* { dg-require target=*-linux* } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include <sys/socket.h>
#include "expect.h"

int main(void) {
  int ends[2];
  char start[2];
  if (socketpair(AF_UNIX, SOCK_DGRAM, 0, ends) || send(ends[0], "datagram", 8, 0) != 8)
    return 1;
  EXPECT(recv(ends[1], start, sizeof start, MSG_TRUNC), 8);
  return 0;
}

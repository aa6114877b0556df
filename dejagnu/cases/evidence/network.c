/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Input that arrives in network byte order, or with its sender's address. */
/* { dg-options "-fplugin-arg-ipa-level=2" } */
/* { dg-option-sets "-O0" "-O2" "-O2 -D_FORTIFY_SOURCE=2" } */
#include <arpa/inet.h>
#include <sys/socket.h>
#include <unistd.h>

struct header {
  uint32_t parts;
  uint16_t kind;
};
int handlers[12];

static int receive(int fd, struct header *header) {
  return read(fd, header, sizeof *header) == sizeof *header;
}

unsigned bug_divisor(int fd, unsigned total) {
  struct header header;
  return receive(fd, &header) ? total / ntohl(header.parts) : 0; /* { dg-warning "CWE-369" } */
}

unsigned ok_tested_before_the_swap(int fd, unsigned total) {
  struct header header;
  return receive(fd, &header) && header.parts ? total / ntohl(header.parts) : 0;
}

unsigned ok_tested_after_the_swap(int fd, unsigned total) {
  struct header header;
  if (!receive(fd, &header))
    return 0;
  unsigned parts = ntohl(header.parts);
  return header.parts ? total / parts : 0;
}

int bug_guard_off_by_one(int fd) {
  struct header header;
  if (!receive(fd, &header) || ntohs(header.kind) > 12)
    return -1;
  return handlers[ntohs(header.kind)]; /* { dg-warning "is 12, .*CWE-119" } */
}

int ok_swapped_twice(int fd) {
  struct header header;
  if (!receive(fd, &header) || ntohs(header.kind) >= 12)
    return -1;
  return handlers[ntohs(header.kind)];
}

int bug_datagram(int fd) {
  unsigned char packet[4];
  struct sockaddr sender;
  socklen_t size = sizeof sender;
  if (recvfrom(fd, packet, sizeof packet, 0, &sender, &size) < 4)
    return -1;
  return handlers[packet[1]]; /* { dg-warning "CWE-119" } */
}

int ok_sender_is_written(int fd) {
  unsigned char packet[4];
  struct sockaddr sender = {0};
  socklen_t size = sizeof sender;
  if (recvfrom(fd, packet, sizeof packet, 0, &sender, &size) < 0)
    return -1;
  return 100 / sender.sa_family;
}

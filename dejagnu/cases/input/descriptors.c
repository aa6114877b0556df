/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Input from a descriptor: pread, readv, recvmsg and mmap. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stddef.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/uio.h>
#include <unistd.h>

unsigned by_pread(int fd) {
  unsigned char head[4];
  if (pread(fd, head, sizeof head, 512) != sizeof head || !head[0])
    return 0;
  unsigned sum = 100u / head[0];
  return sum + 100u / head[1]; /* { dg-warning "division by zero" } */
}

unsigned by_readv(int fd) {
  unsigned char head[4], tail[4];
  struct iovec parts[2] = {{head, sizeof head}, {tail, sizeof tail}};
  if (readv(fd, parts, 2) != 8 || !head[0])
    return 0;
  unsigned sum = 100u / head[0];
  return sum + 100u / tail[1]; /* { dg-warning "division by zero" } */
}

unsigned by_recvmsg(int fd) {
  unsigned char packet[8];
  struct iovec part = {packet, sizeof packet};
  struct msghdr message = {.msg_iov = &part, .msg_iovlen = 1};
  if (recvmsg(fd, &message, 0) != 8 || !packet[0])
    return 0;
  unsigned sum = 100u / packet[0];
  return sum + 100u / packet[1]; /* { dg-warning "division by zero" } */
}

int kinds[4];

int by_mmap(int fd) {
  const unsigned char *image = mmap(NULL, 4096, PROT_READ, MAP_PRIVATE, fd, 0);
  if (image == MAP_FAILED || image[0] > 3 || kinds[image[0]])
    return 0;
  return kinds[image[1]]; /* { dg-warning "index out of bounds" } */
}

int by_anonymous_mmap(void) {
  const unsigned char *page = mmap(NULL, 4096, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return page == MAP_FAILED ? 0 : kinds[page[1]];
}

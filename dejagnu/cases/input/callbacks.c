/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Input through a pointer to a function that the user of a library supplies. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stddef.h>

struct io {
  size_t (*read)(void *user, void *into, size_t size);
  size_t (*write)(void *user, const void *from, size_t size);
  void *user;
};

unsigned blocks(struct io *io, unsigned bytes) {
  unsigned char head[4];
  if (io->read(io->user, head, sizeof head) != sizeof head)
    return 0;
  return bytes / head[2]; /* { dg-warning "division by zero" } */
}

unsigned checked_blocks(struct io *io, unsigned bytes) {
  unsigned char head[4];
  if (io->read(io->user, head, sizeof head) != sizeof head || head[2] == 0)
    return 0;
  return bytes / head[2];
}

unsigned written_blocks(struct io *io, unsigned bytes) {
  unsigned char head[4] = {1, 2, 3, 4};
  io->write(io->user, head, sizeof head);
  return bytes / head[2];
}

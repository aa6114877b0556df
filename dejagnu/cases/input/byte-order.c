/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A number that is put into the host's byte order came from outside. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <arpa/inet.h>
#include <endian.h>
#include <stdint.h>

struct packet { uint16_t kind, port, order; uint32_t window, slot; };
int handlers[32];

int by_kind(const struct packet *p) {
  return handlers[ntohs(p->kind)]; /* { dg-warning "index out of bounds" } */
}
int by_port(const struct packet *p) {
  unsigned port = ntohs(p->port);
  return port < 32 ? handlers[port] : 0;
}

int by_slot(const struct packet *p) {
  uint32_t slot = ntohl(p->slot);
  return slot <= 32 ? handlers[slot] : 0; /* { dg-warning "index out of bounds: 'slot' is 32" } */
}

uint32_t by_order(const struct packet *p) {
  return UINT32_C(1) << le16toh(p->order); /* { dg-warning "shift past the width" } */
}
uint32_t by_window(const struct packet *p) { return UINT32_C(1) << be32toh(p->window) % 32; }

int usb_control_read(void *port, int request, int value, int index, char *reply, int size);

int bug_decoded_from_a_lent_buffer(void *port) {
  unsigned char reply[4];
  if (usb_control_read(port, 8, 0, 0x1000, (char *)reply, sizeof reply) < 0)
    return -1;
  return 512 / (reply[2] * 256 + reply[1]); /* { dg-warning "division by zero" } */
}

void describe_geometry(unsigned char geometry[4]);

int ok_written_by_the_program(void) {
  unsigned char geometry[4];
  describe_geometry(geometry);
  return 512 / (geometry[2] * 256 + geometry[1]);
}

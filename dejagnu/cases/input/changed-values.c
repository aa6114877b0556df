/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Input that a conversion or unsigned arithmetic changes, and that is then used as a number. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2 -fplugin-arg-ipa-enable=conversion,wrap" } */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

struct server { uint16_t port; uint32_t body; short mix; };

void bug_port(struct server *server, const char *text) {
  server->port = atoi(text); /* { dg-warning "unsigned 16-bit.*unchecked input.*CWE-197" } */
}

void ok_port(struct server *server, const char *text) {
  int port = atoi(text);
  if (port > 0 && port <= 65535)
    server->port = port;
}

int ok_tested_afterwards(const char *text) {
  long number = atol(text);
  int small = number;
  return small == number ? small : -1;
}

void ok_copied_as_text(FILE *f, char *to) {
  int c = getc(f);
  to[0] = c;
}

int ok_digit(FILE *f) {
  char c = getc(f);
  return c >= '0' && c <= '9' ? c - '0' : 0;
}

int ok_signed_sample(const uint8_t *bytes, size_t size) { return size < 2 ? 0 : (int16_t)(bytes[0] << 8 | bytes[1]) * 2; }

void bug_header_longer_than_record(struct server *server, FILE *f) {
  uint32_t length;
  if (fread(&length, sizeof length, 1, f) == 1)
    server->body = length - 8; /* { dg-warning "wraparound.*'length' is 0.*CWE-190" } */
}

void ok_header(struct server *server, FILE *f) {
  uint32_t length;
  if (fread(&length, sizeof length, 1, f) == 1 && length >= 8)
    server->body = length - 8;
}

void bug_mixed(struct server *server, FILE *f) {
  short left, right;
  if (fread(&left, 2, 1, f) == 1 && fread(&right, 2, 1, f) == 1)
    server->mix = left + right; /* { dg-warning "signed 16-bit.*CWE-197" } */
}

uint32_t ok_hash(FILE *f) {
  uint32_t h = 5381;
  for (int c; (c = getc(f)) != EOF;)
    h = h * 33 + (uint32_t)c;
  return h;
}

void ok_sliding_window(unsigned char *pixels, int count) {
  unsigned char window[8] = {0};
  unsigned total = 0;
  for (int i = 0; i < count; i++) {
    total += pixels[i] - window[i & 7];
    window[(i & 7) ^ 4] = pixels[i];
    pixels[i] = (unsigned char)(total / 4);
  }
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A length of 32 bits that falls below zero is not negative as a size_t, but merely huge. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

uint32_t read_u32(FILE *file);

void bug_shorter_than_its_header(FILE *file, char *to, const char *chunk) {
  uint32_t length = read_u32(file);
  if (length <= 4096)
    memcpy(to, chunk + 8, length - 8); /* { dg-warning "length of a copy is lost" } */
}

void ok_header_fits(FILE *file, char *to, const char *chunk) {
  uint32_t length = read_u32(file);
  if (length >= 8 && length <= 4096)
    memcpy(to, chunk + 8, length - 8);
}

void ok_tested_afterwards(FILE *file, char *to, const char *chunk) {
  uint32_t length = read_u32(file) - 8;
  if (length <= 4096)
    memcpy(to, chunk + 8, length);
}

void bug_no_room_for_the_terminator(char *to, size_t (*fill)(char *)) {
  char name[64];
  size_t length = fill(name);
  if (length <= sizeof name)
    memcpy(to, name, length + 1); /* { dg-warning "out of bounds" } */
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A check of a buffer's length that asks for less than is then read. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stddef.h>

int has_room(size_t length, size_t needed);

int bug_reads_past_check(const unsigned char *data, size_t length) {
  if (length < 2)
    return -1;
  int kind = data[2]; /* { dg-warning "needs 3 bytes of 'data', but 'length' may be 2" } */
  return kind ^ data[3];
}

int ok_check_is_enough(const unsigned char *data, size_t length) {
  if (length <= 2)
    return -1;
  return data[2];
}

int ok_checks_again(const unsigned char *data, size_t length) {
  if (length < 2)
    return -1;
  if (data[0] && length < 4)
    return -1;
  return data[0] ? data[3] : 0;
}

int ok_callee_checks(const unsigned char *data, size_t length) {
  if (length < 2 || !has_room(length, 4))
    return -1;
  return data[3];
}

int ok_counts_something_else(const unsigned char *data, size_t rows) {
  if (rows < 2)
    return -1;
  return data[2];
}

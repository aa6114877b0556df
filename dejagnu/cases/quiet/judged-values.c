/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Guards that leave the judging to a table or a function which is out of sight. */
/* { dg-options "-fplugin-arg-ipa-level=2" } */
#include <ctype.h>
#include <errno.h>
#include <unistd.h>

extern const unsigned char classes[256];
int is_decimal(int c);
int tally[10];

static unsigned flag_of(int c) { return isdigit(c) ? 1u << (c - '0') : 0; }
unsigned letter_by_ctype(void) { return flag_of('z'); }

static unsigned own_flag_of(unsigned char c) { return classes[c] & 4 ? 1u << (c - '0') : 0; }
unsigned letter_by_own_table(void) { return own_flag_of('z'); }

static int digit_value(int c) { return c >= '0' && c <= '9' ? c - '0' : -1; }
int error_ruled_out_by_ctype(int c) { return isdigit(c & 127) ? tally[digit_value(c & 127)] : 0; }
int error_ruled_out_by_a_call(int c) { return is_decimal(c) ? tally[digit_value(c)] : 0; }

static int acquire(int fd, int **out) {
  if (fd < 0) {
    close(fd);
    return -errno;
  }
  *out = tally;
  return 0;
}
int errno_is_not_zero(int fd) {
  int *cells = 0;
  return acquire(fd, &cells) < 0 ? 0 : *cells;
}

static int *lookup(int key) {
  if (key >= 0)
    return tally;
  errno = EINVAL;
  return 0;
}
int errno_as_a_flag(int key) {
  errno = 0;
  int *found = lookup(key);
  return errno ? 0 : *found;
}

static int columns(void) { return isatty(1) ? 80 : 0; }
int asked_twice(int n) {
  int width = columns();
  return isatty(1) ? n / width : n;
}

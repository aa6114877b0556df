/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the library keeps, repeats or never does. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
/* { dg-additional-options "-Wno-stringop-overread" } */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <poll.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

static const int weights[10] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10};

int memory_stream(void) {
  char *text;
  size_t size;
  FILE *out = open_memstream(&text, &size);
  if (!out)
    return 0;
  size = 0;
  fprintf(out, "abc");
  fflush(out);
  return 300 / (int)size;
}

void remember(int *cell) __attribute__((access(read_only, 1)));
void refresh(void);
int kept_pointer(void) {
  int cell = 0;
  remember(&cell);
  refresh();
  return 64 / cell;
}

int peeked_digit(FILE *in) {
  int c = getc(in);
  if (c < '0' || c > '9')
    return 0;
  ungetc(c, in);
  return weights[getc(in) - '0'];
}

int own_setting(void) {
  setenv("COLUMNS", "80", 1);
  const char *text = getenv("COLUMNS");
  return text ? 640 / atoi(text) : 0;
}

int scanned_set(void) {
  char *word;
  long length;
  if (scanf("%m[a-z]%ln", &word, &length) != 1)
    return 0;
  return 64 / length;
}

int own_digits(int n) {
  char text[16];
  sprintf(text, "%d", n & 7);
  return weights[atoi(text)];
}

int impossible_error(int fd) {
  int parts = 4;
  if (fsync(fd) < 0 && errno == EDOM)
    parts = 0;
  return 64 / parts;
}

static int wait_for(struct pollfd *files, int timeout) {
  int ready = poll(files, 1, timeout);
  return ready < 0 ? 1 : ready == 0 ? 0 : 2;
}
int waits_for_ever(struct pollfd *files) { return 64 / wait_for(files, -1); }
int bug_times_out(struct pollfd *files) { return 64 / wait_for(files, 10); } /* { dg-warning "CWE-369" } */

int never_fails(void) { return 64 / (setlocale(LC_ALL, NULL) ? 2 : 0); }
int only_minus_one(const char *path) { return 64 / (open(path, O_RDONLY) < -1 ? 0 : 2); }

static long drain(int socket, void *into, size_t size) { return recv(socket, into, size, MSG_TRUNC); }
long drain_some(int socket) { return drain(socket, NULL, 100); }

static size_t measure(const char *text, const size_t *limit) { return strnlen(text, *limit); }
size_t measure_all(const char *text) { return measure(text, &(size_t){SIZE_MAX}); }

static int agree(const char *a, const char *b, size_t most) { return !strncmp(a, b, most); }
int agree_far(const char *a, const char *b) { return agree(a, b, SIZE_MAX - 2); }

struct reader { char bytes[32]; int kind; };
int beside_the_buffer(struct reader *reader, int fd, size_t count) {
  return read(fd, reader->bytes, count) > 0 ? weights[reader->kind] : 0;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Error results that follow from a failed call of the system. */
/* { dg-options "-fplugin-arg-ipa-level=2" } */
/* { dg-option-sets "-O0" "-O2" } */
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

static int columns(void) {
  struct winsize size;
  return ioctl(1, TIOCGWINSZ, &size) < 0 ? 0 : size.ws_col + 1;
}
int bug_columns(int n) { return n / columns(); } /* { dg-warning "on one path.*CWE-369" } */
int ok_columns(int n) {
  int width = columns();
  return width ? n / width : n;
}

static long size_of(const char *path) {
  struct stat status;
  return stat(path, &status) ? -1 : status.st_size;
}
void *bug_size(const char *path) { return malloc(size_of(path)); } /* { dg-warning "CWE-195" } */
void *ok_size(const char *path) {
  long size = size_of(path);
  return size < 0 ? NULL : malloc(size);
}

static const char *kind_of(const char *path) {
  FILE *file = fopen(path, "r");
  if (!file)
    return NULL;
  fclose(file);
  return "readable";
}
int bug_kind(const char *path) { return *kind_of(path); } /* { dg-warning "CWE-476" } */
int ok_kind(const char *path) {
  const char *kind = kind_of(path);
  return kind && *kind;
}

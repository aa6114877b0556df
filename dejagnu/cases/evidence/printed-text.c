/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Text that the program printed is input only as far as it quotes some. */
/* { dg-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>
#include <stdlib.h>

int ok_own_number(int n) {
  char text[16];
  snprintf(text, sizeof text, "%d", 8);
  return n / atoi(text);
}

int bug_quoted_number(int n) {
  char text[16];
  const char *setting = getenv("PARTS");
  if (!setting)
    return 0;
  snprintf(text, sizeof text, "%s", setting);
  return n / atoi(text); /* { dg-warning "CWE-369" } */
}

static void locate(char *path, const char *home) {
  sprintf(path, "%s/.rc", home); /* { dg-warning "unchecked input.*CWE-119" } */
}
static void locate_ok(char *path, const char *home) { sprintf(path, "%.59s/.rc", home); }
int paths(void) {
  char path[64];
  const char *home = getenv("HOME");
  if (!home)
    return 0;
  locate_ok(path, home);
  puts(path);
  locate(path, home);
  return puts(path);
}

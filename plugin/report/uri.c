/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/uri.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *uri_path(Arena *arena, const char *path) {
  static const char KEPT[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~/";
  char *uri = arena_alloc(arena, 3 * strlen(path) + 1);
  for (char *end = uri; *path; path++)
    end += sprintf(end, strchr(KEPT, *path) ? "%c" : "%%%02X", (unsigned char)*path);
  return uri;
}

const char *uri_decode(Arena *arena, const char *uri) {
  char *path = arena_alloc(arena, strlen(uri) + 1);
  for (char *end = path; *uri; end++) {
    *end = *uri++;
    if (*end != '%')
      continue;
    if (!isxdigit((unsigned char)uri[0]) || !isxdigit((unsigned char)uri[1]))
      return NULL;
    *end = (char)strtol((char[]){uri[0], uri[1], '\0'}, NULL, 16);
    if (!*end)
      return NULL;
    uri += 2;
  }
  return path;
}

const char *current_directory(Arena *arena) {
  char *name = getcwd(NULL, 0);
  const char *directory = arena_printf(arena, "%s/", name && strcmp(name, "/") != 0 ? name : "");
  free(name);
  return directory;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/uri.h"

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

const char *current_directory(Arena *arena) {
  char *name = getcwd(NULL, 0);
  const char *directory = arena_printf(arena, "%s/", name && strcmp(name, "/") != 0 ? name : "");
  free(name);
  return directory;
}

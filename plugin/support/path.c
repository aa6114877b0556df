/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/support/path.h"

#include <string.h>

char *path_normalise(Arena *arena, const char *path) {
  char *clean = arena_alloc(arena, strlen(path) + 2), *end = clean;
  while (*(path += strspn(path, "/"))) {
    size_t length = strcspn(path, "/");
    if (length == 2 && strncmp(path, "..", 2) == 0) {
      while (end > clean && *--end != '/')
        continue;
    } else if (length != 1 || *path != '.') {
      *end++ = '/';
      end = mempcpy(end, path, length);
    }
    path += length;
  }
  *end = '\0';
  return clean;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/driver/exclusion.h"

#include <fnmatch.h>
#include <string.h>

#include "plugin/report/uri.h"
#include "plugin/support/path.h"

static bool matches(Arena *arena, const char *written, const char *file) {
  const char *pattern = path_normalise(arena, written);
  if (written[0] == '/') {
    const char *here = file[0] == '/' ? "" : current_directory(arena);
    const char *absolute = path_normalise(arena, arena_printf(arena, "%s%s", here, file));
    return fnmatch(pattern, absolute, FNM_LEADING_DIR) == 0;
  }
  const char *name = path_normalise(arena, file);
  /* A star and a slash at the start also stand for no directory at all. */
  pattern += strncmp(pattern, "/*/", 3) == 0 ? 2 : 0;
  for (const char *tail = name; *pattern && tail && *tail; tail = strchr(tail + 1, '/'))
    if (fnmatch(pattern, tail, FNM_LEADING_DIR) == 0)
      return true;
  return false;
}

bool is_excluded(const Options *options, const char *file) {
  Arena arena = {0};
  bool excluded = false;
  for (uint32_t i = 0; !excluded && i < options->excluded.count; i++)
    for (char *rest = arena_printf(&arena, "%s", options->excluded.items[i]); rest && !excluded;)
      excluded = matches(&arena, strsep(&rest, ","), file);
  arena_free(&arena);
  return excluded;
}

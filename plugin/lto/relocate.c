/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/lto/relocate.h"

#include <string.h>

#include "plugin/lto/renumber.h"

typedef struct {
  Arena arena;
  const char *here;  /* the working directory's real path and a slash, or null */
  const char *there; /* the current unit's directory, or null if it is of no use */
  Interner real_paths;
  VECTOR(const char *) names; /* for each of those */
} Relocation;

static const char *real_path(Arena *arena, const char *path, const char *suffix) {
  char *real = realpath(path, NULL);
  const char *copy = real ? arena_printf(arena, "%s%s", real, suffix) : NULL;
  free(real);
  return copy;
}

/* Relative, so that it is short and the same in every checkout, unless only the root is shared. */
static const char *seen_from_here(Relocation *relocation, const char *real) {
  const char *here = relocation->here ? relocation->here : "/";
  size_t shared = 0;
  for (size_t i = 0; here[i] && here[i] == real[i]; i++)
    if (here[i] == '/')
      shared = i + 1;
  if (shared <= 1)
    return real;
  const char *name = real + shared;
  for (const char *c = here + shared; *c; c++)
    if (*c == '/')
      name = arena_printf(&relocation->arena, "../%s", name);
  return name;
}

static const char *relocate(void *context, const char *file) {
  Relocation *relocation = context;
  Arena *arena = &relocation->arena;
  const char *spelt = real_path(arena, file, "");
  const char *real = NULL;
  if (file[0] != '/' && relocation->there)
    real = real_path(arena, arena_printf(arena, "%s/%s", relocation->there, file), "");
  if (!real)
    real = spelt;
  if (!real)
    return file;
  uint32_t id = intern(&relocation->real_paths, real, strlen(real));
  if (id == relocation->names.count) {
    bool still_leads_there = spelt && strcmp(spelt, real) == 0;
    VECTOR_PUSH(relocation->names, still_leads_there ? arena_printf(arena, "%s", file)
                                                     : seen_from_here(relocation, real));
  }
  return relocation->names.items[id];
}

void units_relocate(Program *const *units, uint32_t count) {
  Relocation relocation = {0};
  relocation.here = real_path(&relocation.arena, ".", "/");
  for (uint32_t unit = 0; unit < count; unit++) {
    const char *directory = program_string(units[unit], units[unit]->directory);
    relocation.there = directory[0] == '/' ? real_path(&relocation.arena, directory, "") : NULL;
    program_rename_files(units[unit], relocate, &relocation);
  }
  VECTOR_FREE(relocation.names);
  interner_free(&relocation.real_paths);
  arena_free(&relocation.arena);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "reporter/tree.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "plugin/support/path.h"

static const char *real_path(Arena *arena, const char *path) {
  char real[PATH_MAX];
  return realpath(path, real) ? arena_printf(arena, "%s", real) : NULL;
}

/* What follows `directory`, which ends in a slash, in `path`; null if that lies elsewhere. */
static const char *below(const char *directory, const char *path) {
  size_t length = strlen(directory);
  return strncmp(path, directory, length) == 0 && path[length] ? path + length : NULL;
}

bool tree_set_root(Tree *tree, const char *root, const char *built_in) {
  Arena *arena = &tree->arena;
  const char *real = real_path(arena, root);
  struct stat status;
  if (!real || stat(real, &status) != 0)
    return false;
  tree->root = arena_printf(arena, "%s/", path_normalise(arena, real));
  tree->built_in = built_in ? arena_printf(arena, "%s/", path_normalise(arena, built_in)) : NULL;
  errno = ENOTDIR;
  return S_ISDIR(status.st_mode);
}

const char *tree_find_checkout(Arena *arena, const char *path) {
  for (char *directory = path_normalise(arena, path);; *strrchr(directory, '/') = '\0') {
    if (access(arena_printf(arena, "%s/.git", directory), F_OK) == 0)
      return arena_printf(arena, "%s/", directory);
    if (!*directory)
      return NULL;
  }
}

/* Symbolic links are followed, unless they lead out of the tree. The build directory that the
   spelling passes through may be gone. */
static const char *canonical_path(Tree *tree, const char *spelling) {
  Arena *arena = &tree->arena;
  const char *plain = path_normalise(arena, spelling);
  const char *moved = tree->built_in ? below(tree->built_in, plain) : NULL;
  if (moved)
    spelling = plain = arena_printf(arena, "%s%s", tree->root, moved);
  const char *real = real_path(arena, spelling);
  real = real ? real : real_path(arena, plain);
  return real && (below(tree->root, real) || !below(tree->root, plain)) ? real : plain;
}

static TreeFile *file_at(Tree *tree, const char *path) {
  uint32_t id = intern(&tree->paths, path, strlen(path));
  if (id == tree->files.count) {
    const char *name = below(tree->root, path);
    TreeFile file = {name ? name : path, source_file_read(&tree->arena, path)};
    VECTOR_PUSH(tree->files, arena_copy(&tree->arena, &file, sizeof file));
  }
  return tree->files.items[id];
}

TreeFile *tree_file(Tree *tree, const char *spelling) {
  uint32_t id = intern(&tree->spellings, spelling, strlen(spelling));
  if (id == tree->by_spelling.count)
    VECTOR_PUSH(tree->by_spelling, file_at(tree, canonical_path(tree, spelling)));
  return tree->by_spelling.items[id];
}

void tree_free(Tree *tree) {
  for (uint32_t i = 0; i < tree->files.count; i++)
    source_file_free(&tree->files.items[i]->source);
  VECTOR_FREE(tree->files);
  VECTOR_FREE(tree->by_spelling);
  interner_free(&tree->spellings);
  interner_free(&tree->paths);
  arena_free(&tree->arena);
}

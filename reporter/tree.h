/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The source tree that a report speaks of: its root, and each file under one name. */
#ifndef IPA_REPORTER_TREE_H
#define IPA_REPORTER_TREE_H

#include "plugin/report/source_file.h"
#include "plugin/support/intern.h"

typedef struct {
  const char *name; /* from the root; absolute for a file outside it */
  SourceFile source;
} TreeFile;

/* Zeroed, it is ready for tree_set_root. */
typedef struct {
  Arena arena;
  const char *root;     /* absolute, ending in a slash */
  const char *built_in; /* what the logs call the root, in the same form; null if the same */
  Interner spellings, paths;
  VECTOR(TreeFile *) by_spelling;
  VECTOR(TreeFile *) files;
} Tree;

/* False, with errno set, unless `root` is a directory. `built_in` is absolute, or null. */
bool tree_set_root(Tree *tree, const char *root, const char *built_in);
/* The nearest directory at or above an absolute path that holds a Git checkout, or null. */
const char *tree_find_checkout(Arena *arena, const char *path);
/* The file at an absolute path from a log. It need not exist. */
TreeFile *tree_file(Tree *tree, const char *spelling);
void tree_free(Tree *tree);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* File names, by their text alone. */
#ifndef IPA_SUPPORT_PATH_H
#define IPA_SUPPORT_PATH_H

#include "plugin/support/arena.h"

/* The path's names, each after a slash, without "." and "..". So "/" becomes "", and "../a/./b"
   becomes "/a/b". */
char *path_normalise(Arena *arena, const char *path);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* File names as URIs. */
#ifndef IPA_REPORT_URI_H
#define IPA_REPORT_URI_H

#include "plugin/support/arena.h"

/* Percent-encodes all but slashes and unreserved characters, so that any byte survives. */
const char *uri_path(Arena *arena, const char *path);
/* The bytes that a URI's path stands for. Null if an escape is malformed or stands for zero. */
const char *uri_decode(Arena *arena, const char *uri);
/* The current directory, ending in a slash; "/" if it has no name. */
const char *current_directory(Arena *arena);

#endif

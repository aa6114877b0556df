/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Checks every rule of graph.h, so that the analysis can trust a graph that came from a file. */
#ifndef IPA_VALIDATE_VALIDATE_H
#define IPA_VALIDATE_VALIDATE_H

#include "plugin/ir/graph.h"

/* Sizes and offsets are below this in magnitude, so a few of them add up without overflow. */
#define EXTENT_LIMIT (INT64_C(1) << 60)

/* Returns null, or the first broken rule and its place, for the caller to free. The text holds
   nothing taken from the graph but numbers. Takes near-linear time. */
char *program_validate(const Program *program);

#endif

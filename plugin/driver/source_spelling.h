/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GCC folds `lo = v & 0xff` into a plain conversion, and `u - 1` into a sum, before any pass sees
   them. Only the text still says which the author wrote. */
#ifndef IPA_DRIVER_SOURCE_SPELLING_H
#define IPA_DRIVER_SOURCE_SPELLING_H

#include "plugin/ir/graph.h"

/* Sets Position.spelling, from the files that the positions name. */
void read_spellings(Program *program);

#endif

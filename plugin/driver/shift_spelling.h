/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GCC folds `(int)((unsigned)x << 4)` into `x << 4` while it parses, and so makes a signed shift of
   the very idiom that avoids one. Only the source text still tells them apart. */
#ifndef IPA_DRIVER_SHIFT_SPELLING_H
#define IPA_DRIVER_SHIFT_SPELLING_H

#include <stdbool.h>

#include "plugin/report/source_file.h"

typedef struct {
  bool has_shift;
  bool converts_operand; /* the left operand of some `<<` may be converted to another type */
  bool converts;         /* anything may be, which matters where a macro takes it as an argument */
} ShiftSpelling;

/* Adds what these lines show, for a signed shift of that width. The lines of a macro's definition
   are read from its start to its end. */
void shift_spelling_read(ShiftSpelling *spelling, const SourceFile *file, uint32_t first,
                         uint32_t last, unsigned width);

#endif

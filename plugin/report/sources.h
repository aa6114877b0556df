/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The text of the source files that positions name, each read at most once. */
#ifndef IPA_REPORT_SOURCES_H
#define IPA_REPORT_SOURCES_H

#include "plugin/ir/graph.h"
#include "plugin/report/source_file.h"

/* Zeroed but for `program`, it is ready for use. */
typedef struct {
  const Program *program;
  Arena arena;
  Interner names;
  VECTOR(SourceFile) files;
} Sources;

/* The file that the position names. Valid until the next call. */
SourceFile *source_file_at(Sources *sources, const Position *position);
/* Empty if it cannot be read, as with standard input or after #line. */
SourceLine source_line(Sources *sources, const Position *position);
/* The position's column in characters. A byte that is not UTF-8 is one character. */
uint32_t source_column(Sources *sources, const Position *position);
void sources_free(Sources *sources);

#endif

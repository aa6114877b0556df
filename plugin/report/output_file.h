/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Files that readers and parallel writers see either whole or not at all. */
#ifndef IPA_REPORT_OUTPUT_FILE_H
#define IPA_REPORT_OUTPUT_FILE_H

#include <stdio.h>

/* Where a unit's output goes, for the caller to free. `base` is the compiler's base name for
   dumps, `source` the main source file or "" in a link, and `suffix` such as ".sarif".
   - `requested` is null: `base` and `suffix`.
   - It is a directory, or ends in a slash and is then created: a file in it that no other unit
   uses.
   - Otherwise: `requested` itself. */
char *output_file_name(const char *requested, const char *base, const char *source,
                       const char *suffix);

typedef struct {
  FILE *stream;
  char *name;               /* as the user gave it */
  char *temporary, *target; /* null when written in place: a device, a pipe, a standard stream */
} OutputFile;

/* Both return null, or an error message for the caller to free. A file that failed to open needs
   no closing. After a failure the old contents remain, and no temporary does. */
char *output_file_open(OutputFile *file, const char *name);
char *output_file_close(OutputFile *file);

#endif

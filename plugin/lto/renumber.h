/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Rewrites the ids in a graph, when what they index is built anew. */
#ifndef IPA_LTO_RENUMBER_H
#define IPA_LTO_RENUMBER_H

#include "plugin/ir/graph.h"

/* Adds the unit's strings and positions to `joined`. After this the unit's functions and globals
   make sense only there, where they will have the ids that the two arrays give. */
void unit_renumber(Program *unit, Program *joined, const FunctionId *functions,
                   const GlobalId *globals);

typedef const char *FileRenamer(void *context, const char *file);

/* Asks once about each file of a position. No trace of the old names is left, and all strings
   get new ids. */
void program_rename_files(Program *program, FileRenamer *rename, void *context);

#endif

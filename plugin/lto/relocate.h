/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Makes the file names of graphs that were compiled elsewhere lead to their files from here. */
#ifndef IPA_LTO_RELOCATE_H
#define IPA_LTO_RELOCATE_H

#include "plugin/ir/graph.h"

/* A file that several units spell differently gets one name. One that cannot be found keeps its
   own. Strings get new ids. */
void units_relocate(Program *const *units, uint32_t count);

#endif

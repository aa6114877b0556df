/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Joins the units' graphs by the linker's decisions, which GCC keeps in its symbol table. */
#ifndef IPA_GCC_LTO_RESOLUTION_H
#define IPA_GCC_LTO_RESOLUTION_H

#include "plugin/gcc/lto/section.h"

namespace ipa {

/* Frees the units. Call it while summaries are read: every file still has its own symbols then. */
Program *link_as_resolved(LinkInputs &inputs);

} // namespace ipa

#endif

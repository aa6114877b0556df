/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Combines what several units say about one thing. */
#ifndef IPA_LTO_MERGE_H
#define IPA_LTO_MERGE_H

#include "plugin/ir/graph.h"

/* `into` is the prevailing definition if there is one. `other` is a declaration, or `into`. */
void function_merge(Function *into, const Function *other);
void global_merge(Global *into, const Global *other);

/* A warning given in a header for one unit counts as given for all that include it. */
void positions_merge(Program *program);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Rewrites a unit's ids to those of the program that it is being linked into. */
#ifndef IPA_FLOW_RENUMBER_H
#define IPA_FLOW_RENUMBER_H

#include "plugin/flow/graph.h"

/* Adds the unit's strings and positions to `joined`. After this the unit's functions and globals
   make sense only there, where they will have the ids that the two arrays give. */
void unit_renumber(Program *unit, Program *joined, const FunctionId *functions,
                   const GlobalId *globals);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The attributes by which a program names its sources of input. */
#ifndef IPA_GCC_LOWER_INPUTS_H
#define IPA_GCC_LOWER_INPUTS_H

#include "plugin/gcc/lower/unit.h"

namespace ipa {

/* `ipa_input`, which ipa.h spells IPA_INPUT and IPA_INPUT_AT. */
void register_input_attribute(const char *plugin_name);
/* That one, and GCC's `tainted_args`. */
void read_input_attributes(Function &function, tree decl);
/* Whether the attribute or `input=` says so. */
bool returns_aggregate_input(const Unit &unit, FunctionId id);
/* On a member, `tainted_args` holds for the function that initialises it. */
void inherit_tainted_args(Unit &unit, const_tree field, tree value);

} // namespace ipa

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whole-program analysis: a unit's graph travels in its LTO object, and the link joins them. */
#ifndef IPA_GCC_LTO_LTO_H
#define IPA_GCC_LTO_LTO_H

#include "plugin/gcc/lower/unit.h"

namespace ipa {

/* The options must outlive the compilation. */
void register_link_pass(const char *plugin_name, const Options &options);

/* Under -flto, keeps the unit's graph for the object file. Call it once the results are delivered:
   it moves the graph's strings, so afterwards the analysis serves only for its facts. */
void store_unit(const Unit &unit, const Analysis *analysis, const Options &options);

template <typename Visit> void for_each_probe(const Program *program, Visit visit) {
  for (FunctionId f = 0; f < program->functions.count; f++) {
    const Function &function = program->functions.items[f];
    for (InstructionId i = 0; i < function.instructions.count; i++)
      if (function.instructions.items[i].opcode == DO_PROBE)
        visit(function.instructions.items[i]);
  }
}

} // namespace ipa

#endif

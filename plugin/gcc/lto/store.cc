/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Adds to a unit's graph what the link will need and only the compile step knows. */
#include "plugin/gcc/lto/lto.h"

#include "plugin/gcc/diagnose/policy.h"
#include "plugin/gcc/lto/section.h"

extern "C" {
#include "plugin/driver/exclusion.h"
}

namespace ipa {
namespace {

void settle_positions(const Unit &unit, FunctionId id, const Options &options) {
  Program *program = unit.program();
  const Function &function = program->functions.items[id];
  PositionId last = 0;
  StringId last_file = 0;
  CheckSet checks = 0; /* those that may warn in that file, if the link runs them */
  for (InstructionId i = 0; i < function.instructions.count; i++) {
    PositionId next = function.instructions.items[i].position;
    if (!next || next == last)
      continue;
    Position *position = &program->positions.items[next];
    if (position->file != last_file)
      checks = is_excluded(&options, program_string(program, position->file))
                   ? 0
                   : ALL_CHECKS & ~options.disabled;
    settle_severities(position, checks, unit.origin(id).decl);
    last = next;
    last_file = position->file;
  }
}

/* Each probe is named after what it showed, so that the link can tell what is new. */
void name_probes(Program *program, const ProbeList *probes) {
  if (!probes->count)
    return;
  auto_vec<StringId> shown;
  shown.safe_grow_cleared(program->positions.count);
  for (uint32_t i = 0; i < probes->count; i++)
    shown[probes->items[i].position] = program_intern(program, probes->items[i].text);
  for_each_probe(program, [&](Instruction &probe) { probe.name = shown[probe.position]; });
}

/* Such a body is what this unit's calls run, whatever the linker finds under its name. */
bool is_private_inline_copy(tree decl) {
  cgraph_node *node = cgraph_node::get(decl);
  return node && DECL_EXTERNAL(decl) && !node->address_taken &&
         has_attribute(decl, "always_inline");
}

} // namespace

void store_unit(const Unit &unit, const Analysis *analysis, const Options &options) {
  if (!flag_generate_lto)
    return;
  Program *program = unit.program();
  for (FunctionId id = 0; id < program->functions.count; id++) {
    Function &function = program->functions.items[id];
    if (function_has_body(&function) && is_private_inline_copy(unit.origin(id).decl))
      function.symbol.flags &= ~(SYMBOL_PUBLIC | SYMBOL_EXPOSED);
    settle_positions(unit, id, options);
  }
  name_probes(program, analysis_probes(analysis));
  keep_for_section(program);
}

} // namespace ipa

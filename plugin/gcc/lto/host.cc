/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/lto/host.h"

#include "plugin/gcc/lto/lto.h"

namespace ipa {

LinkHost::LinkHost(const Program *program) : program_(program) {
  for_each_probe(program,
                 [this](const Instruction &probe) { shown_.put(probe.position, probe.name); });
}

LinkHost::~LinkHost() {
  interner_free(&faults_);
}

location_t LinkHost::location(PositionId id) {
  const Position &position = program_->positions.items[id];
  if (!position.file)
    return UNKNOWN_LOCATION;
  /* GCC keeps the name for good, and tells files apart by its address. */
  const char *&file = files_.get_or_insert(position.file);
  if (!file)
    file = xstrdup(program_string(program_, position.file));
  /* Entering a file while another is open would make it an included one. */
  bool none_open = !line_table->depth;
  linemap_add(line_table, none_open ? LC_ENTER : LC_RENAME, false, file, position.line);
  linemap_line_start(line_table, position.line, position.column + 1);
  location_t location = linemap_position_for_column(line_table, position.column);
  if (none_open)
    linemap_add(line_table, LC_LEAVE, false, nullptr, 0);
  return location;
}

/* GCC's own declaration may have been optimised away, and in C++ has lost its readable name. */
tree LinkHost::declaration(FunctionId function) {
  if (function == NO_ID)
    return NULL_TREE;
  tree &decl = declarations_.get_or_insert(function);
  if (!decl) {
    const char *name = program_string(program_, program_->functions.items[function].symbol.name);
    decl = build_fn_decl(name, build_function_type_list(void_type_node, NULL_TREE));
  }
  return decl;
}

/* Each unit that includes a header has its own copy of the static functions there. */
bool LinkHost::repeats_another_unit(const Finding &finding) {
  const Position &position = program_->positions.items[finding.position];
  const uint32_t fault[] = {position.file, position.line, position.column, finding.check};
  uint32_t unit = program_->functions.items[finding.function].symbol.unit;
  uint32_t id = intern(&faults_, fault, sizeof fault);
  if (id == first_unit_.length())
    first_unit_.safe_push(unit);
  return first_unit_[id] != unit;
}

Severity LinkHost::severity(const Finding &finding) {
  Severity severity = settled_severity(program_->positions.items[finding.position], finding.check,
                                       finding.negative_count);
  return severity == Severity::SILENT || repeats_another_unit(finding) ? Severity::SILENT
                                                                       : severity;
}

bool LinkHost::is_new(const Probe &probe) {
  const StringId *shown = shown_.get(probe.position);
  return !shown || strcmp(program_string(program_, *shown), probe.text) != 0;
}

} // namespace ipa

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/taint/format_probes.h"

#include <string.h>

/* One that only compares a magic number checks nothing. */
enum { LEAST_REJECTIONS = 2 };

static bool is_probe(const Taint *taint, FunctionId id) {
  const Outline *outline = &taint->outlines[id];
  if (!outline->function)
    return false;
  const char *name = program_string(taint->effects->program, outline->function->symbol.name);
  if (!strcasestr(name, "test") && !strcasestr(name, "probe") && !strcasestr(name, "detect"))
    return false;
  uint32_t rejections = 0;
  for (uint32_t e = 0; e < outline->function->edges.count; e++)
    rejections += outline->failing[e];
  return rejections >= LEAST_REJECTIONS;
}

static bool table_has_probe(const Taint *taint, const Global *table, FunctionId loader) {
  bool has_loader = false, found = false;
  for (uint32_t i = 0; i < table->initializers.count; i++) {
    const Variable *entry = &table->initializers.items[i].value;
    if (entry->kind != VARIABLE_FUNCTION)
      continue;
    has_loader |= entry->ref == loader;
    found |= entry->ref != loader && is_probe(taint, entry->ref);
  }
  return has_loader && found;
}

bool has_probe(const Taint *taint, const TaintInstance *instance) {
  const Program *program = taint->effects->program;
  while (instance->caller)
    instance = instance->caller;
  FunctionId loader = instance->outline->id;
  for (GlobalId g = 0;
       g < program->globals.count && taint->effects->functions[loader].address_taken; g++)
    if (table_has_probe(taint, &program->globals.items[g], loader))
      return true;
  return false;
}

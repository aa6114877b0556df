/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Names for values that hold across functions, so that a test in one speaks for a use in another.
 */
#ifndef IPA_TAINT_SUBJECTS_H
#define IPA_TAINT_SUBJECTS_H

#include "plugin/taint/instance.h"

/* A value as it is known throughout the unit: by its field, or else by its name in one function. */
typedef struct {
  uint32_t scope, id;
} Subject;

static const Subject ANY_CONSTANT = {NO_ID, 0};

static inline Subject subject_of(Taint *taint, const Outline *outline, VariableId variable) {
  variable = unconverted(outline->function, variable);
  const Variable *source = &outline->function->variables.items[variable];
  const Instruction *load = variable_definition(outline->function, variable);
  FieldId field =
      load && load->opcode == DO_LOAD ? outline_field(outline, &taint->fields, load) : 0;
  if (source->kind == VARIABLE_CONSTANT)
    return ANY_CONSTANT;
  if (field)
    return (Subject){NO_ID, field};
  return (Subject){outline->id, source->name ? source->name : ~variable};
}

/* What is itself computed has a size that its author knows. */
static inline bool is_plain(const Function *function, VariableId variable) {
  const Instruction *made = variable_definition(function, unconverted(function, variable));
  return made ? made->opcode == DO_LOAD
              : function->variables.items[unconverted(function, variable)].kind ==
                    VARIABLE_PARAMETER;
}

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Carries each use of a pointer back to the addresses and parameters that it may come from. */
#include <string.h>

#include "plugin/modref/effects.h"

typedef struct {
  FunctionId function;
  VariableId variable;
} UseSite;

typedef struct {
  Effects *effects;
  VECTOR(UseSite) changed;
} Tracer;

enum { ANY_USE = POINTER_USE_WRITTEN | POINTER_USE_LEAKED | POINTER_USE_TRAVELS };

/* What a printf format may do with a pointer: %n writes, and what %p prints can be read back.
 * Warnings take a format that is not known to do neither. */
static uint8_t format_use(const Effects *effects, const Function *caller, VariableId format) {
  const Program *program = effects->program;
  uint8_t unknown = effects->trust == TRUST_NOTHING ? ANY_USE : 0;
  const Variable *variable = &caller->variables.items[pointer_base(caller, format)];
  if (variable->kind != VARIABLE_GLOBAL)
    return unknown;
  const Global *text = &program->globals.items[variable->ref];
  if (!(text->flags & GLOBAL_READ_ONLY) || !text->bytes.count ||
      text->symbol.flags & SYMBOL_INTERPOSABLE)
    return unknown;
  bool in_conversion = false;
  for (uint32_t i = 0; i < text->bytes.count; i++) {
    char c = (char)text->bytes.items[i];
    if (in_conversion && (c == 'n' || c == 'p'))
      return ANY_USE;
    /* A NUL does not end it: a wide format has them between its letters. */
    in_conversion = c == '%' || (in_conversion && strchr("0123456789$#-+ '.*hlqLjzZtIwf", c));
  }
  return 0;
}

static uint8_t modelled_use(const Effects *effects, const Function *caller, const Instruction *call,
                            const LibcEffects *libc, uint32_t index) {
  uint8_t use = 0;
  for (uint32_t i = 0; i < libc->count; i++) {
    const LibcEffect *effect = &libc->items[i];
    if (!libc_targets(effect, index))
      continue;
    if (effect->kind == LIBC_CONVERSIONS)
      use |= format_use(effects, caller, instruction_list(caller, call)[effect->source]);
    else if (effect->kind == LIBC_ESCAPE)
      use |= ANY_USE;
    else if (libc_writes(effect))
      use |= POINTER_USE_WRITTEN;
  }
  return use;
}

uint8_t effects_external_use(const Effects *effects, const Function *caller,
                             const Instruction *call, FunctionId callee, uint32_t index) {
  if (callee == NO_ID)
    return ANY_USE;
  if (effects->functions[callee].model)
    return modelled_use(effects, caller, call, &effects->functions[callee].libc, index);
  const Function *function = &effects->program->functions.items[callee];
  /* All that a pure function can do with a pointer is to return it, perhaps inside a structure. */
  if (function->flags & (FUNCTION_CONST | FUNCTION_PURE))
    return POINTER_USE_LEAKED | POINTER_USE_TRAVELS;
  /* The attribute says what this call does. It may still keep the pointer for a later one. */
  const AccessAttribute *access = effects_declared_access(effects, callee, index);
  return access && !access->writes ? POINTER_USE_LEAKED | POINTER_USE_TRAVELS : ANY_USE;
}

const AccessAttribute *effects_declared_access(const Effects *effects, FunctionId callee,
                                               uint32_t index) {
  if (callee == NO_ID || effects->trust != TRUST_SOURCE)
    return NULL;
  const Function *function = &effects->program->functions.items[callee];
  for (uint32_t i = 0; i < function->accesses.count; i++)
    if (function->accesses.items[i].pointer == index)
      return &function->accesses.items[i];
  return NULL;
}

static void add_use(Tracer *tracer, FunctionId f, VariableId variable, uint8_t use) {
  if (variable == NO_ID)
    return;
  uint8_t *uses = &tracer->effects->functions[f].uses[variable];
  const Function *function = &tracer->effects->program->functions.items[f];
  if ((*uses & use) == use || function->variables.items[variable].type.kind != TYPE_POINTER)
    return;
  *uses |= use;
  VECTOR_PUSH(tracer->changed, (UseSite){f, variable});
}

/* A write that does not plainly name its object counts as one through an unknown pointer. */
static void add_own_use(Tracer *tracer, FunctionId f, VariableId variable, uint8_t use) {
  const Function *function = &tracer->effects->program->functions.items[f];
  bool indirect = use & POINTER_USE_WRITTEN && !is_plain_address(function, variable);
  add_use(tracer, f, variable, indirect ? use | POINTER_USE_TRAVELS : use);
}

static void add_list_use(Tracer *tracer, FunctionId f, const Instruction *instruction,
                         uint8_t use) {
  const Function *function = &tracer->effects->program->functions.items[f];
  for (uint32_t k = 0; k < instruction->list_count; k++)
    add_use(tracer, f, instruction_list(function, instruction)[k], use);
}

static bool takes_pointer(const Function *function, uint32_t index) {
  return index < function->parameters.count &&
         function->variables.items[function->parameters.items[index]].type.kind == TYPE_POINTER;
}

static void seed_call(Tracer *tracer, FunctionId f, const Instruction *call) {
  const Effects *effects = tracer->effects;
  const Function *caller = &effects->program->functions.items[f];
  FunctionId callee = direct_callee(caller, call);
  for (uint32_t k = 0; k < call->list_count; k++) {
    uint8_t use;
    if (callee == NO_ID || !effects->functions[callee].trusted)
      use = effects_external_use(effects, caller, call, callee, k);
    else
      use = takes_pointer(&effects->program->functions.items[callee], k) ? POINTER_USE_TRAVELS
                                                                         : ANY_USE;
    add_own_use(tracer, f, instruction_list(caller, call)[k], use);
  }
}

static void seed(Tracer *tracer, FunctionId f, const Instruction *instruction) {
  const Function *function = &tracer->effects->program->functions.items[f];
  switch ((Opcode)instruction->opcode) {
  case DO_OPAQUE:
  case DO_BARRIER: add_list_use(tracer, f, instruction, ANY_USE); break;
  case DO_PHI: add_list_use(tracer, f, instruction, POINTER_USE_TRAVELS); break;
  case DO_SELECT:
    add_use(tracer, f, instruction->a, POINTER_USE_TRAVELS);
    add_use(tracer, f, instruction->b, POINTER_USE_TRAVELS);
    break;
  case DO_CONVERT:
    if (function->variables.items[instruction->result].type.kind != TYPE_POINTER)
      add_use(tracer, f, instruction->a, ANY_USE);
    break;
  case DO_DISTANCE: /* added to the one pointer, it gives the other */
    if (tracer->effects->trust == TRUST_NOTHING &&
        pointer_base(function, instruction->a) != pointer_base(function, instruction->b)) {
      add_use(tracer, f, instruction->a, ANY_USE);
      add_use(tracer, f, instruction->b, ANY_USE);
    }
    break;
  case DO_STORE:
    add_use(tracer, f, instruction->b, ANY_USE);
    add_own_use(tracer, f, instruction->a, POINTER_USE_WRITTEN);
    break;
  case DO_COPY:
  case DO_CLEAR: add_own_use(tracer, f, instruction->a, POINTER_USE_WRITTEN); break;
  case DO_RETURN: add_use(tracer, f, instruction->a, ANY_USE); break;
  case DO_CALL: seed_call(tracer, f, instruction); break;
  default: break;
  }
}

static void pass_to_callers(Tracer *tracer, FunctionId f, uint32_t index, uint8_t use) {
  const FunctionEffects *info = &tracer->effects->functions[f];
  for (uint32_t i = 0; i < info->callers.count; i++) {
    CallSite site = info->callers.items[i];
    const Function *caller = &tracer->effects->program->functions.items[site.caller];
    const Instruction *call = &caller->instructions.items[site.call];
    if (index < call->list_count)
      add_use(tracer, site.caller, instruction_list(caller, call)[index], use);
  }
}

static void pass_back(Tracer *tracer, UseSite place) {
  FunctionId f = place.function;
  const Function *function = &tracer->effects->program->functions.items[f];
  const Variable *variable = &function->variables.items[place.variable];
  uint8_t use = tracer->effects->functions[f].uses[place.variable];
  if (variable->kind == VARIABLE_PARAMETER)
    pass_to_callers(tracer, f, variable->ref, use);
  const Instruction *definition = variable_definition(function, place.variable);
  if (!definition)
    return;
  if (definition->opcode == DO_PHI) {
    add_list_use(tracer, f, definition, use);
  } else if (definition->opcode == DO_CONVERT || definition->opcode == DO_OFFSET) {
    add_use(tracer, f, definition->a, use);
  } else if (definition->opcode == DO_SELECT) {
    add_use(tracer, f, definition->a, use);
    add_use(tracer, f, definition->b, use);
  } else if (definition->opcode == DO_CALL && definition->list_count) {
    FunctionId callee = direct_callee(function, definition);
    const Model *model = callee == NO_ID ? NULL : tracer->effects->functions[callee].model;
    if (model && (model->result == RESULT_ARGUMENT || model->result == RESULT_INSIDE))
      add_use(tracer, f, instruction_list(function, definition)[0], use);
  }
}

void effects_trace_pointer_uses(Effects *effects) {
  Tracer tracer = {.effects = effects};
  for (uint32_t i = 0; i < effects->order.count; i++) {
    FunctionId f = effects->order.items[i];
    const Function *function = &effects->program->functions.items[f];
    effects->functions[f].uses = ARENA_NEW(&effects->arena, uint8_t, function->variables.count);
    for (InstructionId k = 0; k < function->instructions.count; k++)
      seed(&tracer, f, &function->instructions.items[k]);
  }
  while (tracer.changed.count)
    pass_back(&tracer, VECTOR_POP(tracer.changed));
  VECTOR_FREE(tracer.changed);
}

VariableId pointer_base(const Function *function, VariableId pointer) {
  /* Stopping early only loses precision, and keeps a long chain from costing its square. */
  enum { LONGEST_CHAIN = 16 };
  for (int step = 0; step < LONGEST_CHAIN; step++) {
    const Instruction *definition = variable_definition(function, pointer);
    if (!definition || (definition->opcode != DO_OFFSET && definition->opcode != DO_CONVERT) ||
        function->variables.items[definition->a].type.kind != TYPE_POINTER)
      break;
    pointer = definition->a;
  }
  return pointer;
}

bool is_plain_address(const Function *function, VariableId pointer) {
  VariableKind kind = function->variables.items[pointer_base(function, pointer)].kind;
  return kind == VARIABLE_LOCAL || kind == VARIABLE_GLOBAL;
}

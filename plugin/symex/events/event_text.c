/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The words for one step of a path. */
#include "plugin/check/wording.h"
#include "plugin/symex/events/event_path.h"
#include "plugin/symex/memory/region.h"

typedef struct {
  Executor *executor;
  Arena *arena;
  const Provenance *provenance;
  const Function *function;
  const Instruction *instruction;
  const char *value;
} EventSubject;

PositionId call_position(const Executor *executor, const Activation *callee) {
  return executor->activations.items[callee->caller]
      .function->instructions.items[callee->call]
      .position;
}

PositionId provenance_position(const Executor *executor, ProvenanceId id) {
  const Provenance *provenance = &executor->provenances.items[id];
  if (!id)
    return 0;
  const Activation *activation = &executor->activations.items[provenance->activation];
  if (provenance->kind == PROVENANCE_ARGUMENT)
    return call_position(executor, activation);
  PositionId position = activation->function->instructions.items[provenance->instruction].position;
  bool is_parameter = provenance->kind == PROVENANCE_INPUT && provenance->variable != NO_ID;
  return position && !is_parameter ? position : activation->function->symbol.position;
}

/* The variable that a step gives its value to, or takes it from; NO_ID if there is none. */
static VariableId variable_of(const Function *function, const Provenance *provenance) {
  const Instruction *instruction = &function->instructions.items[provenance->instruction];
  switch (provenance->kind) {
  case PROVENANCE_STORED: return instruction->b;
  case PROVENANCE_RETURNED: return instruction->a;
  case PROVENANCE_INITIAL:
  case PROVENANCE_COMPUTED: return instruction->result;
  default: return provenance->variable;
  }
}

/* Whether the step's value is a real, which is then stored. Memory holds its bits. */
static bool find_real(const Executor *executor, const Provenance *provenance, Number *value) {
  const Function *function = executor->activations.items[provenance->activation].function;
  VariableId id = variable_of(function, provenance);
  if (id == NO_ID)
    return false;
  const Instruction *made = variable_definition(function, id);
  const Instruction *next = made && made->opcode == DO_LOAD ? made + 1 : made;
  if (!next || !is_real_operation(next) ||
      (next == made ? made->op != REAL_TO_BITS : next->op != REAL_FROM_BITS || next->a != id))
    return function->variables.items[id].is_real && int_type_equal(value->type, REAL_KEY_TYPE);
  *value =
      real_apply((RealOperation){REAL_FROM_BITS, next->size == 32, REAL_KEY_TYPE}, *value, *value);
  return true;
}

const char *provenance_value(Executor *executor, Arena *arena, const Provenance *provenance) {
  if (provenance->region > NULL_REGION) {
    StringId name = region_at(executor, provenance->region)->name;
    return name
               ? arena_printf(arena, "a pointer into '%s'", program_string(executor->program, name))
               : NULL;
  }
  if (provenance->region || !provenance->term)
    return provenance->region ? "null" : NULL;
  Number range = term_refresh(&executor->terms, provenance->term);
  if (find_real(executor, provenance, &range))
    return real_may_be_nan(range) && !number_is_constant(range) ? NULL : spell_real(arena, &range);
  /* A bound at the far end of the type tells the reader nothing. */
  Bits half = machine_mask(range.type) / 2;
  if (range.type.width >= 32 && range.high - range.low > half + half / 2 &&
      number_contains(range, 0))
    return NULL;
  const char *text = spell_number(arena, &range);
  return strcmp(text, "unknown") == 0 ? NULL : text;
}

static const char *called_name(const EventSubject *subject) {
  const char *name = spell_variable(subject->arena, subject->executor->program, subject->function,
                                    subject->instruction->a);
  return name ? name : "this call";
}

static const char *assignment(const EventSubject *subject, StringId name, const char *verb,
                              const char *value) {
  if (!value)
    return NULL;
  return name ? arena_printf(subject->arena, "'%s' %s %s",
                             program_string(subject->executor->program, name), verb, value)
              : arena_printf(subject->arena, "this value is %s", value);
}

static const char *computation(const EventSubject *subject) {
  const Instruction *instruction = subject->instruction;
  if (subject->value && instruction->opcode == DO_CALL)
    return arena_printf(subject->arena, "'%s' returns %s", called_name(subject), subject->value);
  if (!subject->value || subject->provenance->region || instruction->opcode == DO_OFFSET)
    return NULL;
  const char *spelling =
      spell_operation(subject->arena, subject->executor->program, subject->function, instruction);
  if (instruction->opcode == DO_CONVERT && *spelling)
    return arena_printf(subject->arena, "'%s' is cut to %d bits, which leaves %s", spelling,
                        term_at(&subject->executor->terms, subject->provenance->term)->type.width,
                        subject->value);
  return *spelling ? arena_printf(subject->arena, "'%s' is %s", spelling, subject->value) : NULL;
}

static const char *allocation(const EventSubject *subject) {
  if (subject->provenance->region == NULL_REGION)
    return arena_printf(subject->arena, "'%s' fails and returns null", called_name(subject));
  Number size = term_refresh(&subject->executor->terms, subject->provenance->term);
  return number_is_constant(size)
             ? arena_printf(subject->arena, "a block of %s byte%s is allocated",
                            spell_number(subject->arena, &size), size.low == 1 ? "" : "s")
             : NULL;
}

const char *provenance_text(Executor *executor, Arena *arena, const Provenance *provenance) {
  const Function *function = executor->activations.items[provenance->activation].function;
  const Instruction *instruction = &function->instructions.items[provenance->instruction];
  const char *value = provenance_value(executor, arena, provenance);
  EventSubject subject = {executor, arena, provenance, function, instruction, value};
  switch (provenance->kind) {
  case PROVENANCE_SET:
    return assignment(&subject, function->variables.items[provenance->variable].name, "is set to",
                      value);
  case PROVENANCE_COUNTED:
    return provenance->region
               ? NULL
               : assignment(&subject, function->variables.items[provenance->variable].name,
                            "goes on to", value);
  case PROVENANCE_STORED: return assignment(&subject, instruction->name, "is set to", value);
  case PROVENANCE_CLEARED:
    if (instruction->opcode == DO_CALL)
      return arena_printf(arena, "'%s' sets every %s to %s", called_name(&subject),
                          term_at(&executor->terms, provenance->term)->type.width > 8 ? "element"
                                                                                      : "byte",
                          value ? value : "one value");
    return assignment(&subject, instruction->name, "is set to", "all zeros");
  case PROVENANCE_INITIAL:
    return value ? arena_printf(
                       arena, "this reads %s from the initial value of '%s'", value,
                       program_string(
                           executor->program,
                           executor->program->globals.items[provenance->variable].symbol.name))
                 : NULL;
  case PROVENANCE_INPUT:
    if (provenance->variable != NO_ID)
      return "the command line is unchecked input";
    return arena_printf(arena, "'%s' gives unchecked input", called_name(&subject));
  case PROVENANCE_ALLOCATED: return allocation(&subject);
  default: return computation(&subject);
  }
}

/* GCC turns `low <= x && x <= high` into `(unsigned)x - low <= high - low`. */
static const char *range_test(const Executor *executor, Arena *arena, const Function *function,
                              const Instruction *test) {
  const Variable *width = &function->variables.items[test->b];
  const Instruction *sum = variable_definition(function, test->a);
  if ((test->op != CMP_LE && test->op != CMP_GT) || width->kind != VARIABLE_CONSTANT ||
      width->type.integer.is_signed || !sum || sum->opcode != DO_ARITHMETIC || sum->op != OP_ADD ||
      function->variables.items[sum->result].name ||
      function->variables.items[sum->b].kind != VARIABLE_CONSTANT)
    return NULL;
  IntType type = {width->type.integer.width, true};
  Bits low = machine_wrap(type, -function->variables.items[sum->b].value);
  Bits high = machine_wrap(type, low + width->value);
  const char *name = spell_variable(arena, executor->program, function, sum->a);
  if (!name || machine_is_negative(type, low) || machine_is_negative(type, high))
    return NULL;
  Number range = number_range(type, low, high);
  return arena_printf(arena, "when '%s' is %s%s", name, test->op == CMP_GT ? "not " : "",
                      spell_number(arena, &range));
}

/* The constant as a character, if the program compares it with one; else null. */
static const char *as_character(const Executor *executor, Arena *arena, const Function *function,
                                VariableId tested, VariableId constant) {
  const Variable *value = &function->variables.items[constant];
  if (value->kind != VARIABLE_CONSTANT || value->value < ' ' || value->value > '~' ||
      value->value == '\'' || value->value == '\\')
    return NULL;
  const Instruction *made = variable_definition(function, tested);
  for (; made && made->opcode == DO_CONVERT; made = variable_definition(function, tested))
    tested = made->a;
  FunctionId callee = made && made->opcode == DO_CALL ? direct_callee(function, made) : NO_ID;
  const Model *model =
      callee == NO_ID ? NULL : executor->solution->effects->functions[callee].model;
  bool is_character = function->variables.items[tested].type.integer.width == 8 ||
                      (model && model->result == RESULT_RANGE && model->high == UINT8_MAX);
  return is_character ? arena_printf(arena, "'%c'", (char)value->value) : NULL;
}

const char *branch_text(const Executor *executor, Arena *arena, const ControlDep *dep) {
  const Function *function = executor->activations.items[dep->activation].function;
  const Edge *edge = &function->edges.items[dep->edge];
  Instruction test = *block_terminator(function, edge->from);
  uint32_t way = dep->edge - function->blocks.items[edge->from].first_edge;
  if (test.opcode == DO_SWITCH) {
    const char *character = way ? as_character(executor, arena, function, test.a, edge->low) : NULL;
    if (character)
      return arena_printf(arena, "taking the case %s", character);
    const char *value = way ? spell_variable(arena, executor->program, function, edge->low) : NULL;
    return value ? arena_printf(arena, "taking 'case %s'", value) : "when no case matches";
  }
  test.op = (uint8_t)(way ? comparison_negate(test.op) : test.op);
  const Instruction *made = variable_definition(function, test.a);
  if (made && is_real_operation(made) && real_compares(made->op)) {
    const char *text = spell_operation(arena, executor->program, function, made);
    return *text ? arena_printf(arena, test.op == CMP_NE ? "when '%s'" : "when '%s' is false", text)
                 : NULL;
  }
  const char *range = range_test(executor, arena, function, &test);
  if (range)
    return range;
  const char *character =
      test.op <= CMP_NE ? as_character(executor, arena, function, test.a, test.b) : NULL;
  const char *name = character ? spell_variable(arena, executor->program, function, test.a) : NULL;
  if (name)
    return arena_printf(arena, "when '%s' is %s%s", name, test.op == CMP_NE ? "not " : "",
                        character);
  const char *condition = spell_operation(arena, executor->program, function, &test);
  return *condition ? arena_printf(arena, "when '%s'", condition) : NULL;
}

const char *subscript_clause(Executor *executor, Arena *arena, VariableId operand) {
  enum { MOST_STEPS = 6 };
  const Function *function = current(executor)->function;
  for (int steps = 0; steps < MOST_STEPS; steps++) {
    const Variable *variable = &function->variables.items[operand];
    if (variable->type.kind == TYPE_INTEGER && variable->name) {
      Number value = term_refresh(&executor->terms, sval_of(executor, operand).term);
      return arena_printf(arena, ", where '%s' is %s",
                          program_string(executor->program, variable->name),
                          spell_number(arena, &value));
    }
    const Instruction *made = variable_definition(function, operand);
    if (!made ||
        (made->opcode != DO_OFFSET && made->opcode != DO_CONVERT && made->opcode != DO_ARITHMETIC))
      break;
    operand = made->opcode == DO_OFFSET && made->b != NO_ID ? made->b : made->a;
  }
  return "";
}

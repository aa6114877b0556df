/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The words for one step of a path. */
#include "plugin/check/wording.h"
#include "plugin/symex/events/event_path.h"
#include "plugin/symex/memory/region.h"

typedef struct {
  Replay *replay;
  Arena *arena;
  const Note *note;
  const Function *function;
  const Instruction *instruction;
  const char *value;
} Subject;

PositionId call_position(const Replay *replay, const Activation *callee) {
  return replay->activations.items[callee->caller]
      .function->instructions.items[callee->call]
      .position;
}

PositionId note_position(const Replay *replay, NoteId note_id) {
  const Note *note = &replay->notes.items[note_id];
  if (!note_id)
    return 0;
  const Activation *activation = &replay->activations.items[note->activation];
  if (note->kind == NOTE_ARGUMENT)
    return call_position(replay, activation);
  PositionId position = activation->function->instructions.items[note->instruction].position;
  bool is_parameter = note->kind == NOTE_INPUT && note->variable != NO_ID;
  return position && !is_parameter ? position : activation->function->symbol.position;
}

const char *note_value(Replay *replay, Arena *arena, const Note *note) {
  if (note->thing > NULL_THING) {
    StringId name = thing_at(replay, note->thing)->name;
    return name ? arena_printf(arena, "a pointer into '%s'", program_string(replay->program, name))
                : NULL;
  }
  if (note->thing || !note->term)
    return note->thing ? "null" : NULL;
  Number range = term_refresh(&replay->terms, note->term);
  /* A bound at the far end of the type tells the reader nothing. */
  Bits half = machine_mask(range.type) / 2;
  if (range.type.width >= 32 && range.high - range.low > half + half / 2 &&
      number_contains(range, 0))
    return NULL;
  const char *text = spell_number(arena, &range);
  return strcmp(text, "unknown") == 0 ? NULL : text;
}

static const char *called_name(const Subject *subject) {
  const char *name = spell_variable(subject->arena, subject->replay->program, subject->function,
                                    subject->instruction->a);
  return name ? name : "this call";
}

static const char *assignment(const Subject *subject, StringId name, const char *verb,
                              const char *value) {
  if (!value)
    return NULL;
  return name ? arena_printf(subject->arena, "'%s' %s %s",
                             program_string(subject->replay->program, name), verb, value)
              : arena_printf(subject->arena, "this value is %s", value);
}

static const char *computation(const Subject *subject) {
  const Instruction *instruction = subject->instruction;
  if (subject->value && instruction->opcode == DO_CALL)
    return arena_printf(subject->arena, "'%s' returns %s", called_name(subject), subject->value);
  if (!subject->value || subject->note->thing || instruction->opcode == DO_OFFSET)
    return NULL;
  const char *spelling =
      spell_operation(subject->arena, subject->replay->program, subject->function, instruction);
  if (instruction->opcode == DO_CONVERT && *spelling)
    return arena_printf(subject->arena, "'%s' is cut to %d bits, which leaves %s", spelling,
                        term_at(&subject->replay->terms, subject->note->term)->type.width,
                        subject->value);
  return *spelling ? arena_printf(subject->arena, "'%s' is %s", spelling, subject->value) : NULL;
}

static const char *allocation(const Subject *subject) {
  if (subject->note->thing == NULL_THING)
    return arena_printf(subject->arena, "'%s' fails and returns null", called_name(subject));
  Number size = term_refresh(&subject->replay->terms, subject->note->term);
  return number_is_constant(size)
             ? arena_printf(subject->arena, "a block of %s byte%s is allocated",
                            spell_number(subject->arena, &size), size.low == 1 ? "" : "s")
             : NULL;
}

const char *note_sentence(Replay *replay, Arena *arena, const Note *note) {
  const Function *function = replay->activations.items[note->activation].function;
  const Instruction *instruction = &function->instructions.items[note->instruction];
  const char *value = note_value(replay, arena, note);
  Subject subject = {replay, arena, note, function, instruction, value};
  switch (note->kind) {
  case NOTE_SET:
    return assignment(&subject, function->variables.items[note->variable].name, "is set to", value);
  case NOTE_COUNTED:
    return note->thing ? NULL
                       : assignment(&subject, function->variables.items[note->variable].name,
                                    "goes on to", value);
  case NOTE_STORED: return assignment(&subject, instruction->name, "is set to", value);
  case NOTE_CLEARED:
    if (instruction->opcode == DO_CALL)
      return arena_printf(arena, "'%s' sets every byte to %s", called_name(&subject),
                          value ? value : "one value");
    return assignment(&subject, instruction->name, "is set to", "all zeros");
  case NOTE_INITIAL:
    return value ? arena_printf(
                       arena, "this reads %s from the initial value of '%s'", value,
                       program_string(replay->program,
                                      replay->program->globals.items[note->variable].symbol.name))
                 : NULL;
  case NOTE_INPUT:
    if (note->variable != NO_ID)
      return "the command line is unchecked input";
    return arena_printf(arena, "'%s' gives unchecked input", called_name(&subject));
  case NOTE_ALLOCATED: return allocation(&subject);
  default: return computation(&subject);
  }
}

/* GCC turns `low <= x && x <= high` into `(unsigned)x - low <= high - low`. */
static const char *range_test(const Replay *replay, Arena *arena, const Function *function,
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
  const char *name = spell_variable(arena, replay->program, function, sum->a);
  if (!name || machine_is_negative(type, low) || machine_is_negative(type, high))
    return NULL;
  Number range = number_range(type, low, high);
  return arena_printf(arena, "when '%s' is %s%s", name, test->op == CMP_GT ? "not " : "",
                      spell_number(arena, &range));
}

const char *region_sentence(const Replay *replay, Arena *arena, const Region *region) {
  const Function *function = replay->activations.items[region->activation].function;
  const Edge *edge = &function->edges.items[region->edge];
  Instruction test = *block_terminator(function, edge->from);
  uint32_t way = region->edge - function->blocks.items[edge->from].first_edge;
  if (test.opcode == DO_SWITCH) {
    const char *value = way ? spell_variable(arena, replay->program, function, edge->low) : NULL;
    return value ? arena_printf(arena, "taking 'case %s'", value) : "when no case matches";
  }
  test.op = (uint8_t)(way ? comparison_negate(test.op) : test.op);
  const char *range = range_test(replay, arena, function, &test);
  if (range)
    return range;
  const char *condition = spell_operation(arena, replay->program, function, &test);
  return *condition ? arena_printf(arena, "when '%s'", condition) : NULL;
}

const char *subscript_clause(Replay *replay, Arena *arena, VariableId operand) {
  enum { MOST_STEPS = 6 };
  const Function *function = current(replay)->function;
  for (int steps = 0; steps < MOST_STEPS; steps++) {
    const Variable *variable = &function->variables.items[operand];
    if (variable->type.kind == TYPE_INTEGER && variable->name) {
      Number value = term_refresh(&replay->terms, datum_of(replay, operand).term);
      return arena_printf(arena, ", where '%s' is %s",
                          program_string(replay->program, variable->name),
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

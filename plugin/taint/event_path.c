/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/taint/event_path.h"

#include "plugin/check/wording.h"
#include "plugin/taint/limits.h"

typedef struct {
  Taint *taint;
  Arena *arena;
  const Program *program;
  const TaintAlarm *alarm;
  const TraceStep *root;
  Event *events;
  uint32_t count;
  bool guarded;
} Narrator;

static const Function *function_of(const Narrator *narrator, const TraceStep *step) {
  return &narrator->program->functions.items[step->function];
}

static const Instruction *instruction_of(const Narrator *narrator, const TraceStep *step) {
  return &function_of(narrator, step)->instructions.items[step->at];
}

static const char *quoted(const Narrator *narrator, const char *name, const char *otherwise) {
  return name && *name ? arena_printf(narrator->arena, "'%s'", name) : otherwise;
}

static const char *variable_name(const Narrator *narrator, const TraceStep *step,
                                 VariableId variable, const char *otherwise) {
  return quoted(narrator,
                variable == NO_ID ? NULL
                                  : spell_variable(narrator->arena, narrator->program,
                                                   function_of(narrator, step), variable),
                otherwise);
}

static const char *operation_name(const Narrator *narrator, const TraceStep *step,
                                  const char *otherwise) {
  return quoted(narrator,
                spell_operation(narrator->arena, narrator->program, function_of(narrator, step),
                                instruction_of(narrator, step)),
                otherwise);
}

static const char *called(const Narrator *narrator, const TraceStep *step) {
  return variable_name(narrator, step, instruction_of(narrator, step)->a, "this call");
}

static const char *tell_source(const Narrator *narrator, const TraceStep *step) {
  Arena *arena = narrator->arena;
  bool is_call = instruction_of(narrator, step)->opcode == DO_CALL;
  if (step->detail == INPUT_OUTSIDE)
    return is_call ? arena_printf(arena, "the value comes from %s, whose body is elsewhere",
                                  called(narrator, step))
                   : arena_printf(arena, "%s is set elsewhere, and nothing here tests it for zero",
                                  operation_name(narrator, step, "this field"));
  if (!is_call)
    return arena_printf(arena, "%s is decoded from bytes, so it is taken to be input",
                        operation_name(narrator, step, "a number"));
  if (step->detail == INPUT_DECLARED)
    return arena_printf(arena, "input comes from %s", called(narrator, step));
  return arena_printf(arena,
                      step->detail == INPUT_READER
                          ? "%s is taken to read input, going by its name"
                          : "%s decodes a number, so that is taken to be input",
                      called(narrator, step));
}

static const char *tell_parameter(const Narrator *narrator, const TraceStep *step) {
  const char *name = variable_name(
      narrator, step, function_of(narrator, step)->parameters.items[step->at], "an argument");
  return arena_printf(narrator->arena,
                      step->detail == INPUT_DECLARED ? "input comes from %s"
                      : step->detail > INPUT_OUTSIDE ? "any caller may choose the contents of %s"
                                                     : "any caller may choose %s",
                      name);
}

static const char *tell_branch(const Narrator *narrator, const TraceStep *step,
                               const char *meaning) {
  const Function *function = function_of(narrator, step);
  const Edge *edge = &function->edges.items[step->detail];
  Instruction test = *block_terminator(function, edge->from);
  if (test.opcode == DO_BRANCH && step->detail != function->blocks.items[edge->from].first_edge)
    test.op = (uint8_t)comparison_negate(test.op);
  const char *text = test.opcode == DO_BRANCH
                         ? spell_operation(narrator->arena, narrator->program, function, &test)
                         : NULL;
  return arena_printf(narrator->arena, "%s %s", quoted(narrator, text, "this test"), meaning);
}

static const char *tell_ratio(const Narrator *narrator, const TraceStep *step) {
  static const char *const roles[] = {[RATIO_LIMIT] = "is checked for overflow",
                                      [RATIO_PERCENT] = "is the whole of a percentage",
                                      [RATIO_AVERAGE] = "is counted up from zero"};
  return arena_printf(
      narrator->arena, "%s %s, but nothing tests it for zero",
      variable_name(narrator, step, instruction_of(narrator, step)->b, "the divisor"),
      roles[step->detail]);
}

static const char *tell(Narrator *narrator, const TraceStep *step) {
  Arena *arena = narrator->arena;
  switch ((TraceKind)step->kind) {
  case TRACE_SOURCE: return tell_source(narrator, step);
  case TRACE_PARAMETER: return tell_parameter(narrator, step);
  case TRACE_CONSTANT: {
    const Instruction *in = instruction_of(narrator, step);
    const char *target =
        in->opcode == DO_STORE
            ? operation_name(narrator, step, "the value")
            : quoted(narrator,
                     program_string(narrator->program,
                                    function_of(narrator, step)->variables.items[in->result].name),
                     "the value");
    return arena_printf(
        arena, "%s is set to %s", target,
        spell_variable(arena, narrator->program, function_of(narrator, step), step->detail));
  }
  case TRACE_BELIEF: return tell_branch(narrator, step, "is a case that the program expects");
  case TRACE_NOT_FOUND:
  case TRACE_FAILURE: return arena_printf(arena, "%s may return null", called(narrator, step));
  case TRACE_VANISHES:
    if (instruction_of(narrator, step)->opcode == DO_CALL)
      return arena_printf(arena, "%s gives 0 for an empty text", called(narrator, step));
    return arena_printf(arena, "nothing compares the operands of %s",
                        operation_name(narrator, step, "this operation"));
  case TRACE_ZERO_ENTRY:
    return arena_printf(arena, "%s is read from a table that holds a zero",
                        operation_name(narrator, step, "the value"));
  case TRACE_GROWS:
    return arena_printf(arena, "%s grows each time, and no test limits it",
                        operation_name(narrator, step, "this field"));
  case TRACE_RATIO: return tell_ratio(narrator, step);
  case TRACE_AREA:
    return arena_printf(arena, "%s sizes an allocation, and no test limits its factors",
                        operation_name(narrator, step, "this product"));
  case TRACE_OPERAND:
    return arena_printf(arena, "this function evaluates expressions, so %s is taken to be input",
                        variable_name(narrator, step,
                                      step->detail ? instruction_of(narrator, step)->b
                                                   : instruction_of(narrator, step)->a,
                                      "the operand"));
  case TRACE_DEFAULT: return "it may match no case here, and the default gives 0";
  case TRACE_READ:
    return arena_printf(arena, "input decides %s", operation_name(narrator, step, "this value"));
  case TRACE_STORE:
    return arena_printf(arena, "it is stored in %s", operation_name(narrator, step, "memory"));
  case TRACE_CALL: return arena_printf(arena, "it is passed to %s", called(narrator, step));
  case TRACE_RETURN: return arena_printf(arena, "it comes back from %s", called(narrator, step));
  case TRACE_GUARD:
    narrator->guarded = true;
    return tell_branch(narrator, step, "limits it, but not enough");
  case TRACE_LOOP:
    return arena_printf(arena,
                        narrator->alarm->by_input ? "input decides how often this loop moves %s on"
                                                  : "this loop takes %s to its bound",
                        variable_name(narrator, step, step->detail, "a count"));
  default: return NULL;
  }
}

static EventKind kind_of(const TraceStep *step) {
  switch (step->kind) {
  case TRACE_CALL: return EVENT_CALL;
  case TRACE_RETURN: return EVENT_RETURN;
  case TRACE_GUARD:
  case TRACE_BELIEF:
  case TRACE_DEFAULT:
  case TRACE_LOOP: return EVENT_BRANCH;
  default: return EVENT_ORIGIN;
  }
}

static PositionId position_of(const Narrator *narrator, const TraceStep *step) {
  const Function *function = function_of(narrator, step);
  if (step->kind == TRACE_PARAMETER)
    return function->symbol.position;
  if (step->kind == TRACE_LOOP)
    return block_terminator(function,
                            narrator->taint->outlines[step->function].shape->block_of[step->at])
        ->position;
  return instruction_of(narrator, step)->position;
}

/* Recursive, to a depth of TAINT_MAX_TRACE. */
static void add_events(Narrator *narrator, TraceId trace) {
  const TraceStep *step = trace_at(&narrator->taint->traces, trace);
  if (step->parent)
    add_events(narrator, step->parent);
  const char *text = tell(narrator, step);
  if (text)
    narrator->events[narrator->count++] =
        (Event){kind_of(step), step->function, position_of(narrator, step), 0, text};
}

/* A trace shows no stack, so only its own calls and returns change the depth. */
static void set_depths(Event *events, uint32_t count) {
  int depths[TAINT_MAX_TRACE + 2];
  int depth = 0, least = 0;
  for (uint32_t i = 0; i < count; i++) {
    depth += (i && events[i - 1].kind == EVENT_CALL) - (events[i].kind == EVENT_RETURN);
    depths[i] = depth;
    least = depth < least ? depth : least;
  }
  for (uint32_t i = 0; i < count; i++)
    events[i].depth = (uint32_t)(depths[i] - least);
}

static const char *const OWN_SUFFIXES[] = {
    [OWN_BELIEF] = "as an earlier test expects",
    [OWN_CONSTANT] = "on one path",
    [OWN_COUNTER] = "when its loop runs to the end",
    [OWN_VANISHING] = "unless its operands rule that out",
    [OWN_EMPTY] = "as an earlier loop allows",
    [OWN_RATIO] = "if the data is empty",
    [OWN_AREA] = "if nothing else limits them",
    [OWN_HABIT] = "as the tests of other calls expect",
    [OWN_NOT_FOUND] = "if the input lacks what is sought",
    [OWN_ENTRY] = "for some entry of its table",
    [OWN_UNMADE] = "if an allocation fails",
    [OWN_APPENDED] = "once the array is full",
    [OWN_GROWTH] = "once it has grown that far",
};

static const char *suffix_of(const Narrator *narrator) {
  const TaintAlarm *alarm = narrator->alarm;
  if (alarm->check == CHECK_UNCHECKED)
    return arena_printf(narrator->arena, "if %s fails", called(narrator, narrator->root));
  if (!alarm->by_input)
    return OWN_SUFFIXES[alarm->culprit.own_source];
  if (alarm->culprit.input_source == INPUT_OUTSIDE)
    return "unless other code rules that out";
  return narrator->guarded ? "for some input that its guard lets through"
                           : "for some unchecked input";
}

Finding taint_finding(Taint *taint, Arena *arena, const TaintInstance *instance,
                      const TaintAlarm *alarm, TraceId trace) {
  const Function *function = instance->outline->function;
  Site site;
  site_init_with_readers(&site, taint->effects, taint->named, instance->outline,
                         &function->instructions.items[alarm->instruction]);
  for (uint32_t i = 0; i < site.operand_count; i++) {
    site.operands[i].number =
        alarm->numbers[i] ? number_at(&taint->store, alarm->numbers[i]) : NULL;
    site.operands[i].size = alarm->sizes[i] ? number_at(&taint->store, alarm->sizes[i]) : NULL;
  }
  if (alarm->culprit.flags & TAINT_POINTER)
    site.operands[alarm->operand].null = TRUTH_ALWAYS;
  site.operands[alarm->operand].from_library = alarm->check == CHECK_UNCHECKED;
  const Check *check = alarm_check(alarm);
  const char *fault = check->describe(arena, &site, check->judge(&site));
  if (alarm->is_size)
    fault = arena_printf(arena, "the %s is lost by %s",
                         outline_marks(instance->outline, site.instruction->result, MARK_SIZE)
                             ? "size of an allocation"
                             : "length of a copy",
                         fault);
  Narrator narrator = {taint,
                       arena,
                       taint->effects->program,
                       alarm,
                       trace_root(&taint->traces, trace),
                       ARENA_NEW(arena, Event, TAINT_MAX_TRACE + 2),
                       0,
                       false};
  add_events(&narrator, trace);
  Finding finding = finding_at(arena, &site, alarm->check, alarm_level(alarm),
                               arena_printf(arena, "%s, %s", fault, suffix_of(&narrator)));
  narrator.events[narrator.count++] =
      (Event){EVENT_FAULT, finding.function, finding.position, 0, finding.message};
  set_depths(narrator.events, narrator.count);
  finding.events = narrator.events;
  finding.event_count = narrator.count;
  return finding;
}

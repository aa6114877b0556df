/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/textbook_signs.h"

#include <string.h>

#include "tests/support/valid_paths.h"

/* A sign is -1, 0 or 1. A context is a call string, or the signs of the arguments and globals. */
typedef struct {
  FunctionId function;
  int32_t words[LONGEST_TEXTBOOK_STRING];
} SignContext;

typedef struct {
  SignContext context;
  InstructionId at;
  int16_t globals[MACHINE_GLOBALS];
  int16_t values[MACHINE_VARIABLES];
} SignState;

/* The states that call one context, and those that return from it. */
typedef struct {
  IdVector calls, exits;
} Meeting;

typedef struct {
  const Program *program;
  uint32_t k;
  Arena arena;
  VariableSet **live;
  Interner states, contexts; /* `states` is also the queue */
  VECTOR(Meeting) meetings;
  SignSet *seen;
} Search;

static const IntType int_type = {32, true};

static int16_t sign(Bits value) {
  return (int16_t)(((int32_t)value > 0) - ((int32_t)value < 0));
}

static const Function *code_of(const Search *search, const SignState *state) {
  return &search->program->functions.items[state->context.function];
}

static const Instruction *instruction_of(const Search *search, const SignState *state) {
  return &code_of(search, state)->instructions.items[state->at];
}

static int16_t sign_in(const Search *search, const SignState *state, VariableId id) {
  const Variable *variable = &code_of(search, state)->variables.items[id];
  if (variable->kind == VARIABLE_CONSTANT)
    return sign(variable->value);
  return state->values[id];
}

static void reach(Search *search, SignState state) {
  for (VariableId v = 0; v < code_of(search, &state)->variables.count; v++)
    if (!search->live[state.context.function][state.at].has[v])
      state.values[v] = 0;
  intern(&search->states, &state, sizeof state);
}

static void go_on(Search *search, SignState state, int16_t result) {
  VariableId variable = instruction_of(search, &state)->result;
  if (variable != NO_ID)
    state.values[variable] = result;
  state.at++;
  reach(search, state);
}

static Meeting *meeting_of(Search *search, SignContext context) {
  uint32_t id = intern(&search->contexts, &context, sizeof context);
  if (id == search->meetings.count)
    VECTOR_PUSH(search->meetings, (Meeting){0});
  return &search->meetings.items[id];
}

static void return_to(Search *search, uint32_t call, uint32_t exit) {
  SignState caller = *(const SignState *)interned(&search->states, call);
  const SignState *callee = interned(&search->states, exit);
  memcpy(caller.globals, callee->globals, sizeof caller.globals);
  go_on(search, caller, sign_in(search, callee, instruction_of(search, callee)->a));
}

static void make_call(Search *search, const SignState *state, uint32_t id) {
  const Instruction *call = instruction_of(search, state);
  SignState callee = {.context.function = direct_callee(code_of(search, state), call)};
  int32_t *words = callee.context.words;
  memcpy(callee.globals, state->globals, sizeof callee.globals);
  for (uint32_t i = 0; i < call->list_count; i++) {
    int16_t argument = sign_in(search, state, instruction_list(code_of(search, state), call)[i]);
    callee.values[code_of(search, &callee)->parameters.items[i]] = argument;
    if (search->k == TEXTBOOK_SMALL_ASSUMPTIONS)
      words[MACHINE_GLOBALS + i] = argument;
  }
  if (search->k == TEXTBOOK_SMALL_ASSUMPTIONS)
    for (GlobalId g = 0; g < MACHINE_GLOBALS; g++)
      words[g] = state->globals[g];
  else
    for (uint32_t i = 0; i < search->k; i++)
      words[i] = i ? state->context.words[i - 1]
                   : (int32_t)((state->context.function + 1) << 16 | state->at);
  reach(search, callee);
  Meeting *meeting = meeting_of(search, callee.context);
  VECTOR_PUSH(meeting->calls, id);
  for (uint32_t i = 0; i < meeting->exits.count; i++)
    return_to(search, id, meeting->exits.items[i]);
}

static void make_return(Search *search, const SignState *state, uint32_t id) {
  Meeting *meeting = meeting_of(search, state->context);
  VECTOR_PUSH(meeting->exits, id);
  for (uint32_t i = 0; i < meeting->calls.count; i++)
    return_to(search, meeting->calls.items[i], id);
}

static void take_edge(Search *search, const SignState *state, uint32_t way) {
  const Function *function = code_of(search, state);
  const Edge *edge = function->edges.items +
                     function->blocks.items[block_holding(function, state->at)].first_edge + way;
  uint32_t slot = 0;
  for (const Edge *other = function->edges.items; other < edge; other++)
    slot += other->to == edge->to;
  SignState next = *state;
  next.at = function->blocks.items[edge->to].first;
  for (const Instruction *phi; (phi = instruction_of(search, &next))->opcode == DO_PHI; next.at++)
    next.values[phi->result] = sign_in(search, state, instruction_list(function, phi)[slot]);
  reach(search, next);
}

/* Magnitudes up to 3 show every sign that these operators can give. A division by zero gives zero.
 */
static void try_operands(Search *search, const SignState *state, const Instruction *operation) {
  for (int i = 0; i < 9; i++) {
    bool same = operation->opcode == DO_BRANCH && operation->a == operation->b;
    Bits a = (Bits)((SignedBits)sign_in(search, state, operation->a) * (1 + i / 3));
    Bits b = same ? a : (Bits)((SignedBits)sign_in(search, state, operation->b) * (1 + i % 3));
    Bits result = 0;
    if (operation->opcode != DO_ARITHMETIC)
      result = machine_compare(operation->op, int_type, a, b);
    else if (!machine_apply(operation->op, int_type, a, b, &result))
      result = 0;
    if (operation->opcode == DO_BRANCH)
      take_edge(search, state, !result);
    else
      go_on(search, *state, sign(result));
  }
}

static void step(Search *search, uint32_t id) {
  SignState state = *(const SignState *)interned(&search->states, id);
  const Instruction *instruction = instruction_of(search, &state);
  const Variable *variables = code_of(search, &state)->variables.items;
  switch (instruction->opcode) {
  case DO_CONVERT: go_on(search, state, sign_in(search, &state, instruction->a)); break;
  case DO_LOAD: go_on(search, state, state.globals[variables[instruction->a].ref]); break;
  case DO_STORE:
    state.globals[variables[instruction->a].ref] = sign_in(search, &state, instruction->b);
    go_on(search, state, 0);
    break;
  case DO_PROBE:
    search->seen[instruction->position] |= 1 << (sign_in(search, &state, instruction->a) + 1);
    go_on(search, state, 0);
    break;
  case DO_OPAQUE:
    for (int16_t any = -1; any <= 1; any++)
      go_on(search, state, any);
    break;
  case DO_CALL: make_call(search, &state, id); break;
  case DO_RETURN: make_return(search, &state, id); break;
  case DO_JUMP: take_edge(search, &state, 0); break;
  default: try_operands(search, &state, instruction);
  }
}

SignSet *textbook_signs(const Program *program, uint32_t k) {
  Search search = {.program = program, .k = k, .seen = HEAP_NEW(SignSet, program->positions.count)};
  search.live = ARENA_NEW(&search.arena, VariableSet *, program->functions.count);
  for (FunctionId f = 0; f < program->functions.count; f++)
    search.live[f] = find_live(&search.arena, &program->functions.items[f]);
  SignState start = {0};
  for (GlobalId g = 0; g < MACHINE_GLOBALS; g++)
    if (program->globals.items[g].initializers.count)
      start.globals[g] = sign(program->globals.items[g].initializers.items[0].value.value);
  reach(&search, start);
  for (uint32_t id = 0; id < search.states.keys.count; id++)
    step(&search, id);

  for (uint32_t i = 0; i < search.meetings.count; i++) {
    VECTOR_FREE(search.meetings.items[i].calls);
    VECTOR_FREE(search.meetings.items[i].exits);
  }
  VECTOR_FREE(search.meetings);
  interner_free(&search.states);
  interner_free(&search.contexts);
  arena_free(&search.arena);
  return search.seen;
}

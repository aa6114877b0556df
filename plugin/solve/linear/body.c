/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every path counts, whatever its conditions. A state holds a term for each tracked global. */
#include "plugin/solve/linear/body.h"

#include <string.h>

/* Loops that have not settled after this many passes leave the function without a summary. */
enum { PASS_LIMIT = 12 };

typedef struct {
  LinearTermId globals[TRACKED_LIMIT];
} State;

typedef struct {
  const Effects *effects;
  const Summary *summaries;
  const Tracked *tracked;
  const Function *function;
  const Shape *shape;
  LinearTerms terms;
  LinearTermId *variables;
  LinearTermId *entries; /* for each block, a state of tracked->count terms */
  bool *reached;         /* for each block */
  bool unsettled;        /* something new has come back to the head of a loop */
  /* Over all returns so far. What is no output is unknown from the start. */
  LinearTermId result;
  State exit;
  bool returns;
} BodyAnalysis;

Port linear_accessed_global(const Program *program, const Function *function,
                            const Instruction *instruction) {
  const Port none = {.kind = PORT_NONE};
  if (instruction->opcode != DO_LOAD && instruction->opcode != DO_STORE)
    return none;
  const Variable *address = &function->variables.items[instruction->a];
  VariableId value = instruction->opcode == DO_LOAD ? instruction->result : instruction->b;
  if (address->kind != VARIABLE_GLOBAL || value == NO_ID || instruction->offset != 0 ||
      instruction->flags & INSTRUCTION_VOLATILE)
    return none;
  const Global *global = &program->globals.items[address->ref];
  Type type = function->variables.items[value].type;
  if (type.kind != TYPE_INTEGER || global->flags & GLOBAL_VOLATILE ||
      instruction->size < type.integer.width || instruction->size % 8 ||
      instruction->size / 8 != global->size)
    return none;
  return (Port){address->ref, PORT_GLOBAL, type.integer};
}

static bool has_type(const BodyAnalysis *body, VariableId id, IntType type) {
  return id != NO_ID &&
         type_equal(body->function->variables.items[id].type, (Type){TYPE_INTEGER, type});
}

/* Terms for constants and parameters are made when they are first needed. */
static LinearTermId operand(BodyAnalysis *body, VariableId id) {
  const Variable *variable = &body->function->variables.items[id];
  LinearTermId *term = &body->variables[id];
  if (*term != LINEAR_TERM_UNSET)
    return *term;
  IntType type = variable->type.integer;
  if (variable->type.kind == TYPE_INTEGER && variable->kind == VARIABLE_CONSTANT)
    *term = linear_term_constant(&body->terms, type, variable->value);
  else if (variable->type.kind == TYPE_INTEGER && variable->kind == VARIABLE_PARAMETER)
    *term = linear_term_input(&body->terms, (Port){variable->ref, PORT_PARAMETER, type});
  else
    return LINEAR_TERM_UNKNOWN;
  return *term;
}

static LinearTermId typed_operand(BodyAnalysis *body, VariableId id, IntType type) {
  return has_type(body, id, type) ? operand(body, id) : LINEAR_TERM_UNKNOWN;
}

/* The global's place in a state, if it is tracked with that type; else NO_ID. */
static uint32_t slot_of(const BodyAnalysis *body, Port global) {
  uint32_t slot = global.kind == PORT_GLOBAL ? tracked_find(body->tracked, global.ref) : NO_ID;
  return slot != NO_ID && port_equal(body->tracked->globals[slot], global) ? slot : NO_ID;
}

static LinearTermId initial_value(BodyAnalysis *body, Port port) {
  const Global *global = &body->effects->program->globals.items[port.ref];
  if (global->bytes.count || global->initializers.count > 1)
    return LINEAR_TERM_UNKNOWN;
  if (global->initializers.count == 0)
    return linear_term_constant(&body->terms, port.type, 0);
  const Initializer *only = &global->initializers.items[0];
  if (only->value.kind != VARIABLE_CONSTANT || only->size != global->size * 8)
    return LINEAR_TERM_UNKNOWN;
  return linear_term_constant(&body->terms, port.type, only->value.value);
}

static LinearTermId read_global(BodyAnalysis *body, const State *state, Port global) {
  if (global.kind == PORT_GLOBAL && body->effects->globals[global.ref].constant)
    return initial_value(body, global);
  uint32_t slot = slot_of(body, global);
  return slot == NO_ID ? LINEAR_TERM_UNKNOWN : state->globals[slot];
}

static void forget_by_effects(const BodyAnalysis *body, State *state, uint8_t flags) {
  for (uint32_t i = 0; flags && i < body->tracked->count; i++)
    if (effects_flags_may_write(body->effects, flags, body->tracked->globals[i].ref))
      state->globals[i] = LINEAR_TERM_UNKNOWN;
}

static void forget_target(const BodyAnalysis *body, State *state, VariableId pointer) {
  const Variable *base = &body->function->variables.items[pointer_base(body->function, pointer)];
  if (base->kind == VARIABLE_GLOBAL) {
    uint32_t slot = tracked_find(body->tracked, base->ref);
    if (slot != NO_ID)
      state->globals[slot] = LINEAR_TERM_UNKNOWN;
  } else if (base->kind != VARIABLE_LOCAL) {
    forget_by_effects(body, state, EFFECT_INDIRECT_WRITE);
  }
}

static void write_memory(BodyAnalysis *body, State *state, const Instruction *instruction) {
  if (body->tracked->count == 0)
    return;
  uint32_t slot =
      slot_of(body, linear_accessed_global(body->effects->program, body->function, instruction));
  if (slot == NO_ID)
    forget_target(body, state, instruction->a);
  else
    state->globals[slot] = operand(body, instruction->b);
}

static void call_external(const BodyAnalysis *body, State *state, const Instruction *call,
                          FunctionId callee) {
  if (body->tracked->count == 0)
    return;
  forget_by_effects(body, state, effects_of_external(body->effects, body->function, call, callee));
  for (uint32_t k = 0; k < call->list_count; k++) {
    VariableId argument = instruction_list(body->function, call)[k];
    if (body->function->variables.items[argument].type.kind == TYPE_POINTER &&
        effects_external_use(body->effects, body->function, call, callee, k) & POINTER_USE_WRITTEN)
      forget_target(body, state, argument);
  }
}

static LinearTermId output_at(BodyAnalysis *body, const State *before, const Instruction *call,
                              const LinearOutput *output) {
  Port input = output->input;
  LinearTermId passed = input.kind == PORT_PARAMETER && input.ref < call->list_count
                            ? operand(body, instruction_list(body->function, call)[input.ref])
                            : read_global(body, before, input);
  return linear_term_compose(&body->terms, output, passed);
}

/* False if the callee does not return. */
static bool follow_call(BodyAnalysis *body, State *state, const Instruction *call) {
  FunctionId callee = direct_callee(body->function, call);
  if (call->result != NO_ID)
    body->variables[call->result] = LINEAR_TERM_UNKNOWN;
  if (callee == NO_ID || !body->effects->functions[callee].trusted) {
    call_external(body, state, call, callee);
    return true;
  }
  const Summary *summary = &body->summaries[callee];
  State before = *state;
  for (uint32_t i = 0; i < body->tracked->count; i++)
    if (effects_may_write(body->effects, callee, body->tracked->globals[i].ref))
      state->globals[i] = LINEAR_TERM_UNKNOWN;
  for (uint32_t i = 0; i < summary->count; i++) {
    const LinearOutput *output = &summary->outputs[i];
    uint32_t slot = slot_of(body, output->output);
    if (slot != NO_ID)
      state->globals[slot] = output_at(body, &before, call, output);
    else if (output->output.kind == PORT_RESULT &&
             has_type(body, call->result, output->output.type))
      body->variables[call->result] = output_at(body, &before, call, output);
  }
  return summary->returns;
}

static LinearTermId value_of(BodyAnalysis *body, const State *state,
                             const Instruction *instruction) {
  Type type = body->function->variables.items[instruction->result].type;
  if (type.kind != TYPE_INTEGER)
    return LINEAR_TERM_UNKNOWN;
  switch (instruction->opcode) {
  case DO_LOAD:
    return read_global(body, state,
                       linear_accessed_global(body->effects->program, body->function, instruction));
  case DO_CONVERT:
    return linear_term_convert(&body->terms, operand(body, instruction->a), type.integer);
  case DO_ARITHMETIC: {
    LinearTermId a = operand(body, instruction->a);
    LinearTermId b =
        instruction->b == NO_ID || a == LINEAR_TERM_UNKNOWN ? a : operand(body, instruction->b);
    return linear_term_operate(&body->terms, instruction->op, a, b);
  }
  case DO_SELECT: {
    LinearTermId a = operand(body, instruction->a);
    return linear_term_join(&body->terms, a, operand(body, instruction->b));
  }
  default: return LINEAR_TERM_UNKNOWN;
  }
}

/* Whether it changed. */
static bool accumulate(BodyAnalysis *body, LinearTermId *old, LinearTermId next) {
  LinearTermId before = *old;
  *old = linear_term_join(&body->terms, before, next);
  return *old != before;
}

static void leave(BodyAnalysis *body, const State *state, VariableId value) {
  body->returns = true;
  accumulate(body, &body->result, typed_operand(body, value, body->function->result_type.integer));
  for (uint32_t i = 0; i < body->tracked->count; i++)
    accumulate(body, &body->exit.globals[i], state->globals[i]);
}

/* False if the path ends here. */
static bool execute(BodyAnalysis *body, State *state, const Instruction *instruction) {
  if (instruction->flags & INSTRUCTION_VOLATILE)
    forget_by_effects(body, state, EFFECT_HANDLERS);
  switch (instruction->opcode) {
  case DO_PHI: return true;
  case DO_CALL: return follow_call(body, state, instruction);
  case DO_STORE:
  case DO_COPY:
  case DO_CLEAR: write_memory(body, state, instruction); break;
  case DO_BARRIER: forget_by_effects(body, state, EFFECT_UNKNOWN_CODE); break;
  case DO_RETURN: leave(body, state, instruction->a); break;
  default: break;
  }
  if (instruction->result != NO_ID)
    body->variables[instruction->result] = value_of(body, state, instruction);
  return true;
}

static LinearTermId *entry_of(const BodyAnalysis *body, BlockId block) {
  return &body->entries[(size_t)block * body->tracked->count];
}

static void follow_edge(BodyAnalysis *body, const State *state, uint32_t number) {
  const Function *function = body->function;
  const Edge *edge = &function->edges.items[number];
  bool changed = !body->reached[edge->to];
  body->reached[edge->to] = true;
  for (uint32_t i = 0; i < body->tracked->count; i++)
    changed |= accumulate(body, &entry_of(body, edge->to)[i], state->globals[i]);
  const Instruction *phi = &function->instructions.items[function->blocks.items[edge->to].first];
  for (; phi->opcode == DO_PHI; phi++) {
    VariableId incoming = instruction_list(function, phi)[body->shape->slot[number]];
    if (body->variables[phi->result] != LINEAR_TERM_UNKNOWN)
      changed |= accumulate(body, &body->variables[phi->result], operand(body, incoming));
  }
  body->unsettled |=
      changed && body->shape->blocks[edge->to].rank <= body->shape->blocks[edge->from].rank;
}

static void run_block(BodyAnalysis *body, BlockId id) {
  const Block *block = &body->function->blocks.items[id];
  State state = {0};
  memcpy(state.globals, entry_of(body, id), body->tracked->count * sizeof(LinearTermId));
  for (uint32_t i = 0; i < block->count; i++)
    if (!execute(body, &state, &body->function->instructions.items[block->first + i]))
      return;
  for (uint32_t i = 0; i < block->edge_count; i++)
    follow_edge(body, &state, block->first_edge + i);
}

static bool is_hopeless(const BodyAnalysis *body) {
  for (uint32_t i = 0; i < body->tracked->count; i++)
    if (body->exit.globals[i] != LINEAR_TERM_UNKNOWN)
      return false;
  return body->result == LINEAR_TERM_UNKNOWN;
}

/* False if nothing can be said. */
static bool find_fixed_point(BodyAnalysis *body) {
  body->reached[0] = true;
  for (uint32_t i = 0; i < body->tracked->count; i++)
    entry_of(body, 0)[i] = linear_term_input(&body->terms, body->tracked->globals[i]);
  for (int pass = 0; pass < PASS_LIMIT && !is_hopeless(body); pass++) {
    body->unsettled = false;
    for (uint32_t rank = 0; rank < body->shape->order_count; rank++)
      if (body->reached[body->shape->order[rank]])
        run_block(body, body->shape->order[rank]);
    if (!body->unsettled)
      return true;
  }
  return false;
}

static void add_output(const BodyAnalysis *body, Summary *summary, Port port, LinearTermId id) {
  if (!linear_term_is_linear(id))
    return;
  const LinearTerm *term = linear_term_at(&body->terms, id);
  summary->outputs[summary->count++] = (LinearOutput){term->form, port, term->input};
}

static void solve(BodyAnalysis *body, Summary *summary) {
  const Function *function = body->function;
  body->variables = HEAP_NEW(LinearTermId, function->variables.count);
  body->entries = HEAP_NEW(LinearTermId, (size_t)function->blocks.count * body->tracked->count + 1);
  body->reached = HEAP_NEW(bool, function->blocks.count);
  if (find_fixed_point(body)) {
    summary->returns = body->returns;
    add_output(body, summary, (Port){0, PORT_RESULT, function->result_type.integer}, body->result);
    for (uint32_t i = 0; i < body->tracked->count; i++)
      add_output(body, summary, body->tracked->globals[i], body->exit.globals[i]);
  }
  free(body->variables);
  free(body->entries);
  free(body->reached);
  VECTOR_FREE(body->terms);
}

static bool has_abnormal_edge(const Function *function) {
  for (uint32_t i = 0; i < function->edges.count; i++)
    if (function->edges.items[i].abnormal)
      return true;
  return false;
}

Summary linear_summarize_body(const Effects *effects, const Summary *summaries, FunctionId function,
                              const Tracked *tracked, LinearOutput room[TRACKED_LIMIT + 1]) {
  BodyAnalysis body = {.effects = effects,
                       .summaries = summaries,
                       .tracked = tracked,
                       .function = &effects->program->functions.items[function],
                       .shape = &effects->functions[function].shape};
  if (body.function->result_type.kind != TYPE_INTEGER)
    body.result = LINEAR_TERM_UNKNOWN;
  for (uint32_t i = 0; i < tracked->count; i++)
    if (!effects_may_write(effects, function, tracked->globals[i].ref))
      body.exit.globals[i] = LINEAR_TERM_UNKNOWN;
  Summary summary = {.outputs = room, .returns = true};
  if (!is_hopeless(&body) && !has_abnormal_edge(body.function))
    solve(&body, &summary);
  return summary;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/valid_paths.h"

#include <assert.h>
#include <stddef.h>
#include <string.h>

typedef struct {
  const Program *program;
  Semantics semantics;
  Arena arena;
  VariableSet **live; /* by function and instruction: what may yet be read from there on */
  Interner states;    /* in order of discovery, so also the queue */
  Interner frames;
} Walk;

static const Function *code_of(const Walk *walk, const Machine *machine) {
  return &walk->program->functions.items[machine->function];
}

BlockId block_holding(const Function *function, InstructionId i) {
  BlockId block = 0;
  while (i >= function->blocks.items[block].first + function->blocks.items[block].count)
    block++;
  return block;
}

static void add_variable(VariableSet *set, VariableId variable) {
  if (variable != NO_ID)
    set->has[variable] = true;
}

static VariableSet live_before(const Function *function, const VariableSet *live, InstructionId i) {
  const Instruction *instruction = &function->instructions.items[i];
  VariableSet set = instruction->opcode < DO_JUMP ? live[i + 1] : (VariableSet){0};
  const Block *block = &function->blocks.items[block_holding(function, i)];
  for (uint32_t e = 0; instruction->opcode >= DO_JUMP && e < block->edge_count; e++) {
    BlockId to = function->edges.items[block->first_edge + e].to;
    for (VariableId v = 0; v < function->variables.count; v++)
      set.has[v] |= live[function->blocks.items[to].first].has[v];
  }
  if (instruction->result != NO_ID && instruction->opcode != DO_PHI)
    set.has[instruction->result] = false;
  add_variable(&set, instruction->a);
  add_variable(&set, instruction->b);
  for (uint32_t k = 0; k < instruction->list_count; k++)
    add_variable(&set, instruction_list(function, instruction)[k]);
  return set;
}

VariableSet *find_live(Arena *arena, const Function *function) {
  assert(function->variables.count <= MACHINE_VARIABLES);
  VariableSet *live = ARENA_NEW(arena, VariableSet, function->instructions.count);
  for (bool changed = true; changed;) {
    changed = false;
    for (InstructionId i = function->instructions.count; i-- > 0;) {
      VariableSet set = live_before(function, live, i);
      changed |= memcmp(&set, &live[i], sizeof set) != 0;
      live[i] = set;
    }
  }
  return live;
}

/* Dead values are cleared, or they would keep equal states apart. */
static uint32_t save(const Walk *walk, Interner *table, Machine *machine) {
  uint32_t count = code_of(walk, machine)->variables.count;
  for (VariableId v = 0; v < count; v++)
    if (!walk->live[machine->function][machine->at].has[v])
      machine->values[v] = 0;
  return intern(table, machine, offsetof(Machine, values) + count * sizeof(int32_t));
}

static Machine restore(const Interner *table, uint32_t id) {
  Machine machine = {0};
  memcpy(&machine, interned(table, id), table->keys.items[id].size);
  return machine;
}

static void schedule(Walk *walk, Machine machine) {
  save(walk, &walk->states, &machine);
}

static void enter(const Walk *walk, Machine *machine, FunctionId f) {
  const Function *function = &walk->program->functions.items[f];
  machine->function = f;
  machine->at = 0;
  machine->frame_note = 0;
  for (VariableId v = 0; v < function->variables.count; v++)
    machine->values[v] = walk->semantics.concrete ? (int32_t)function->variables.items[v].value : 0;
}

static void make_call(Walk *walk, const Machine *machine, const Instruction *call, FunctionId f) {
  Machine callee = *machine;
  enter(walk, &callee, f);
  for (uint32_t k = 0; k < call->list_count; k++)
    callee.values[code_of(walk, &callee)->parameters.items[k]] =
        machine->values[instruction_list(code_of(walk, machine), call)[k]];
  Machine suspended = *machine;
  suspended.at++;
  suspended.note = 0;
  memset(suspended.globals, 0, sizeof suspended.globals);
  callee.caller = save(walk, &walk->frames, &suspended);
  schedule(walk, callee);
}

static void make_return(Walk *walk, const Machine *machine, VariableId result) {
  if (machine->caller == NO_ID)
    return;
  Machine caller = restore(&walk->frames, machine->caller);
  caller.note = machine->note;
  memcpy(caller.globals, machine->globals, sizeof caller.globals);
  caller.values[code_of(walk, &caller)->instructions.items[caller.at - 1].result] =
      machine->values[result];
  if (walk->semantics.returned)
    walk->semantics.returned(walk->semantics.client, &caller, machine);
  schedule(walk, caller);
}

static void take_edge(Walk *walk, const Machine *machine, uint32_t edge) {
  const Function *function = code_of(walk, machine);
  BlockId to = function->edges.items[edge].to;
  uint32_t slot = 0;
  for (uint32_t e = 0; e < edge; e++)
    slot += function->edges.items[e].to == to;
  Machine next = *machine;
  for (next.at = function->blocks.items[to].first;
       function->instructions.items[next.at].opcode == DO_PHI; next.at++) {
    const Instruction *phi = &function->instructions.items[next.at];
    next.values[phi->result] = machine->values[instruction_list(function, phi)[slot]];
  }
  schedule(walk, next);
}

static bool comparison_holds(Comparison comparison, int32_t a, int32_t b) {
  const bool outcomes[] = {[CMP_EQ] = a == b, [CMP_NE] = a != b,  [CMP_LT] = (a < b),
                           [CMP_LE] = a <= b, [CMP_GT] = (a > b), [CMP_GE] = a >= b};
  return outcomes[comparison];
}

static void leave_block(Walk *walk, const Machine *machine, const Instruction *last) {
  const Function *function = code_of(walk, machine);
  const Block *block = &function->blocks.items[block_holding(function, machine->at)];
  bool decided = last->opcode == DO_BRANCH && walk->semantics.concrete;
  for (uint32_t e = 0; e < block->edge_count; e++)
    if (!decided ||
        comparison_holds(last->op, machine->values[last->a], machine->values[last->b]) == (e == 0))
      take_edge(walk, machine, block->first_edge + e);
}

/* Every sign, and both parities. */
static void try_samples(Walk *walk, Machine *machine, VariableId result) {
  machine->at++;
  for (int32_t sample = -1; sample <= 2; sample++) {
    machine->values[result] = walk->semantics.concrete ? sample : 0;
    schedule(walk, *machine);
  }
}

/* False if what follows the instruction has been scheduled instead. */
static bool advance(Walk *walk, Machine *machine, const Instruction *instruction) {
  const Function *function = code_of(walk, machine);
  int32_t *values = machine->values;
  switch (instruction->opcode) {
  case DO_CONVERT: values[instruction->result] = values[instruction->a]; return true;
  case DO_LOAD:
    values[instruction->result] = machine->globals[function->variables.items[instruction->a].ref];
    return true;
  case DO_STORE:
    machine->globals[function->variables.items[instruction->a].ref] = values[instruction->b];
    return true;
  case DO_CALL: {
    FunctionId callee = direct_callee(function, instruction);
    if (!function_has_body(&walk->program->functions.items[callee]))
      return true;
    make_call(walk, machine, instruction, callee);
    return false;
  }
  case DO_OPAQUE: try_samples(walk, machine, instruction->result); return false;
  case DO_RETURN: make_return(walk, machine, instruction->a); return false;
  case DO_JUMP:
  case DO_BRANCH: leave_block(walk, machine, instruction); return false;
  default: return true;
  }
}

static void run(Walk *walk, Machine machine) {
  for (;; machine.at++) {
    const Instruction *instruction = &code_of(walk, &machine)->instructions.items[machine.at];
    if (!walk->semantics.execute(walk->semantics.client, &machine, instruction) ||
        !advance(walk, &machine, instruction))
      return;
  }
}

bool walk_valid_paths(const Program *program, Semantics semantics, uint32_t most_states) {
  Walk walk = {.program = program, .semantics = semantics};
  walk.live = ARENA_NEW(&walk.arena, VariableSet *, program->functions.count);
  for (FunctionId f = 0; f < program->functions.count; f++)
    walk.live[f] = find_live(&walk.arena, &program->functions.items[f]);
  Machine start = {.caller = NO_ID};
  enter(&walk, &start, 0);
  for (GlobalId g = 0; semantics.concrete && g < MACHINE_GLOBALS; g++)
    if (program->globals.items[g].initializers.count)
      start.globals[g] = (int32_t)program->globals.items[g].initializers.items[0].value.value;
  schedule(&walk, start);

  uint32_t next = 0;
  while (next < walk.states.keys.count && next < most_states)
    run(&walk, restore(&walk.states, next++));
  bool complete = next == walk.states.keys.count;
  interner_free(&walk.states);
  interner_free(&walk.frames);
  arena_free(&walk.arena);
  return complete;
}

typedef struct {
  ProbedValues values;
  Interner seen;
} Recorder;

static bool calculate(Operator op, int32_t a, int32_t b, int32_t *result) {
  if (op == OP_AND) {
    *result = a & b;
    return true;
  }
  if (op == OP_DIV || op == OP_REM) {
    if (b == 0 || (a == INT32_MIN && b == -1))
      return false;
    *result = op == OP_DIV ? a / b : a % b;
    return true;
  }
  if (op == OP_MUL)
    return !__builtin_mul_overflow(a, b, result);
  assert(op == OP_ADD || op == OP_SUB);
  return !(op == OP_ADD ? __builtin_add_overflow(a, b, result)
                        : __builtin_sub_overflow(a, b, result));
}

static bool execute_concretely(void *client, Machine *machine, const Instruction *instruction) {
  Recorder *recorder = client;
  int32_t *values = machine->values;
  if (instruction->opcode == DO_ARITHMETIC)
    return calculate(instruction->op, values[instruction->a], values[instruction->b],
                     &values[instruction->result]);
  if (instruction->opcode == DO_COMPARE)
    values[instruction->result] =
        comparison_holds(instruction->op, values[instruction->a], values[instruction->b]);
  if (instruction->opcode == DO_PROBE) {
    const uint32_t sighting[] = {instruction->position, (uint32_t)values[instruction->a]};
    uint32_t known = recorder->seen.keys.count;
    if (intern(&recorder->seen, sighting, sizeof sighting) == known)
      VECTOR_PUSH(recorder->values.at[instruction->position], values[instruction->a]);
  }
  return true;
}

ProbedValues probe_valid_paths(const Program *program, uint32_t most_states) {
  Recorder recorder = {.values = {.at = HEAP_NEW(ValueSet, program->positions.count),
                                  .count = program->positions.count}};
  Semantics semantics = {.concrete = true, .execute = execute_concretely, .client = &recorder};
  bool complete = walk_valid_paths(program, semantics, most_states);
  recorder.values.complete = complete;
  interner_free(&recorder.seen);
  return recorder.values;
}

void probed_values_free(ProbedValues *values) {
  for (uint32_t i = 0; i < values->count; i++)
    VECTOR_FREE(values->at[i]);
  free(values->at);
}

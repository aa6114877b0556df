/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/symex/latent_guards.h"

bool call_may_not_return(const Effects *effects, FunctionId callee) {
  if (callee == NO_ID)
    return true;
  const FunctionEffects *info = &effects->functions[callee];
  if (info->trusted)
    return info->may_stop || info->flags & EFFECT_UNKNOWN_CODE;
  return !info->model && !info->trait &&
         !(effects->program->functions.items[callee].flags & (FUNCTION_CONST | FUNCTION_PURE));
}

static PositionId current_position(const Executor *executor) {
  return current(executor)->function->instructions.items[executor->path.at].position;
}

static ProvenanceId origin_of(const Executor *executor, SVal value) {
  return executor->provenances.items[value.provenance].origin;
}

/* A loop's counter has one origin, and another value at each test. */
static bool is_loop_variable(const Executor *executor, VariableId id) {
  const Function *function = current(executor)->function;
  const Shape *shape = current(executor)->instance->plan->shape;
  const Instruction *made = id == NO_ID ? NULL : variable_definition(function, id);
  return made && made->opcode == DO_PHI &&
         shape->blocks[shape->block_of[made - function->instructions.items]].loop_end;
}

/* `mask & 1 << i` asks about one bit of the mask, and is no limit on `i`. */
static bool selects_bit(const Function *function, VariableId id) {
  const Instruction *made = variable_definition(function, unconverted(function, id));
  for (int i = 0; made && made->opcode == DO_ARITHMETIC && made->op == OP_AND && i < 2; i++) {
    const Instruction *shift =
        variable_definition(function, unconverted(function, i ? made->b : made->a));
    if (shift && shift->opcode == DO_ARITHMETIC && operator_shifts(shift->op) &&
        !variable_constant(function, shift->b) &&
        !variable_constant(function, shift->op == OP_SHL ? (i ? made->a : made->b) : shift->a))
      return true;
  }
  return false;
}

void guards_open_test(Executor *executor, uint32_t edge, SVal condition, SVal a, SVal b) {
  const Plan *plan = current(executor)->instance->plan;
  const Edge *edges = plan->function->edges.items;
  BlockId from = edges[edge].from;
  const Block *block = &plan->function->blocks.items[from];
  const Instruction *branch = block_terminator(plan->function, from);
  if (is_loop_variable(executor, branch->a) || is_loop_variable(executor, branch->b) ||
      selects_bit(plan->function, branch->a))
    return;
  OpenTest test = {.enclosing = executor->path.open_test,
                   .activation = executor->path.activation,
                   .merge = executor_cfg(executor, plan->id)->merge_points[from],
                   .position = branch->position,
                   .condition = condition.term,
                   .origins = {origin_of(executor, a), origin_of(executor, b)}};
  if (block->edge_count == 2)
    test.has_no_else = edges[2 * block->first_edge + 1 - edge].to == test.merge;
  VECTOR_PUSH(executor->tests, test);
  executor->path.open_test = executor->tests.count;
}

void guards_close_tests(Executor *executor, BlockId block) {
  while (executor->path.open_test) {
    const OpenTest *test = &executor->tests.items[executor->path.open_test - 1];
    if (test->activation != executor->path.activation || (block != NO_ID && test->merge != block))
      return;
    executor->path.open_test = test->enclosing;
  }
}

/* Whether the arm of the test ends with the instruction that its activation is at. */
static bool ends_arm(const Executor *executor, const OpenTest *test) {
  InstructionId at = executor->path.at;
  for (ActivationId id = executor->path.activation; id != test->activation;
       id = executor->activations.items[id].caller)
    at = executor->activations.items[id].call;
  Opcode next =
      executor->activations.items[test->activation].function->instructions.items[at + 1].opcode;
  return next == DO_JUMP || next == DO_RETURN;
}

void guards_meet_possible_exit(Executor *executor) {
  uint32_t id = executor->path.open_test;
  for (int scanned = 0; id && scanned < MAX_TESTS_BEFORE_EXIT; scanned++) {
    const OpenTest *test = &executor->tests.items[id - 1];
    if (test->has_no_else || ends_arm(executor, test))
      VECTOR_PUSH(executor->latent_guards, (LatentGuard){LATENT_EXIT,
                                                         id,
                                                         test->position,
                                                         test->condition,
                                                         {test->origins[0], test->origins[1]}});
    id = test->enclosing;
  }
}

static void add_closed(Executor *executor, LatentKind kind, TermId condition, ProvenanceId origin) {
  VECTOR_PUSH(executor->latent_guards,
              (LatentGuard){(uint8_t)kind, 0, current_position(executor), condition, {origin, 0}});
}

void guards_pass_condition(Executor *executor, SVal condition) {
  add_closed(executor, LATENT_EXIT, condition.term, origin_of(executor, condition));
}

void guards_pass_sole_arm(Executor *executor, SVal condition) {
  if (sval_sources(executor, condition) & SOURCE_LOST) {
    executor->path.lost_guard_at = executor->path.time;
    executor->path.lost_guard = current_position(executor);
    return;
  }
  for (size_t i = 0; condition.involves_known && i < COUNT_OF(executor->path.tested); i++)
    add_closed(executor, LATENT_UNREAD, 0, origin_of(executor, executor->path.tested[i]));
  if (!(sval_sources(executor, condition) & SOURCE_UNINTERPRETED))
    return;
  terms_slice(&executor->terms, &condition.term, 1, MAX_SLICE);
  for (uint32_t i = 0; i < executor->uninterpreted.count; i++) {
    Uninterpreted applied = executor->uninterpreted.items[i];
    if (applied.origin && term_in_slice(&executor->terms, applied.result))
      add_closed(executor, LATENT_UNREAD, 0, applied.origin);
  }
}

bool guard_is_open(const Executor *executor, const LatentGuard *guard) {
  uint32_t id = executor->path.open_test;
  while (id > guard->test)
    id = executor->tests.items[id - 1].enclosing;
  return id && id == guard->test;
}

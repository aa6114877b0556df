/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Branches on one path: which way to go, and what the choice means for the values after it. */

#include "plugin/symex/latent_guards.h"
#include "plugin/symex/step.h"

bool path_assume(Executor *executor, TermId condition) {
  if (term_is_constant(&executor->terms, condition))
    return term_at(&executor->terms, condition)->value != 0;
  VECTOR_PUSH(executor->conditions, condition);
  return term_assume(&executor->terms, condition, number_constant(TRUTH_TYPE, 1));
}

static const CfgFacts *current_cfg(Executor *executor) {
  return executor_cfg(executor, current(executor)->instance->plan->id);
}

static const Shape *current_shape(const Executor *executor) {
  return current(executor)->instance->plan->shape;
}

static bool is_merge(const Executor *executor, BlockId block, bool back_edge) {
  const BlockShape *info = &current_shape(executor)->blocks[block];
  return back_edge || info->incoming_count > (info->loop_end ? 2U : 1U);
}

/* The implicit flow from the open branches whose other arms may also arrive at this block. */
static ImplicitFlow implicit_flow_at_merge(Executor *executor, BlockId block) {
  const Function *function = current(executor)->function;
  ImplicitFlow implicit = IMPLICIT_NONE;
  ControlDepId at = executor->path.dep;
  for (int scanned = 0; at && executor->deps.items[at].activation == executor->path.activation;
       scanned++) {
    const ControlDep *dep = &executor->deps.items[at];
    const Dominion *dominions = current_cfg(executor)->dominions;
    BlockId arm = function->edges.items[dep->edge].to;
    if (scanned == MAX_CONTROL_DEPS_SCANNED)
      return greater(implicit, dep->worst);
    if (is_merge(executor, arm, false) || !dominion_covers(dominions[arm], dominions[block]))
      implicit = greater(implicit, dep->implicit);
    at = dep->enclosing;
  }
  return implicit;
}

static void close_control_deps_at(Executor *executor, BlockId block) {
  for (;;) {
    const ControlDep *dep = &executor->deps.items[executor->path.dep];
    if (!executor->path.dep || dep->activation != executor->path.activation || dep->merge != block)
      return;
    executor->path.merged_at[dep->implicit] = executor->path.time;
    executor->path.dep = dep->enclosing;
  }
}

static bool take_edge(Executor *executor, uint32_t e) {
  const Function *function = current(executor)->function;
  const Shape *shape = current_shape(executor);
  const Edge *edge = &function->edges.items[e];
  bool back_edge = shape->blocks[edge->to].rank <= shape->blocks[edge->from].rank;
  ImplicitFlow implicit = is_merge(executor, edge->to, back_edge)
                              ? implicit_flow_at_merge(executor, edge->to)
                              : IMPLICIT_NONE;
  executor->path.merged_at[implicit] = executor->path.time;
  const Instruction *phis = &function->instructions.items[function->blocks.items[edge->to].first];
  executor->incoming.count = 0;
  for (const Instruction *phi = phis; phi->opcode == DO_PHI; phi++) {
    SVal sval = sval_of(executor, instruction_list(function, phi)[shape->slot[e]]);
    if (!sval.fixed_at && sval.region <= NULL_REGION)
      sval = sval_traced(executor, sval, PROVENANCE_SET, phi->result);
    add_implicit_flow(&sval, implicit);
    VECTOR_PUSH(executor->incoming, sval);
  }
  close_control_deps_at(executor, edge->to);
  guards_close_tests(executor, edge->to);
  executor->path.at = function->blocks.items[edge->to].first + executor->incoming.count;
  if (shape->blocks[edge->to].loop_end && !loop_arrive(executor, edge->to, back_edge))
    return false;
  for (uint32_t i = 0; i < executor->incoming.count; i++)
    sval_set(executor, phis[i].result, executor->incoming.items[i]);
  return true;
}

/* Whether this edge can lead to the target, or to anything else worth executing. */
static bool is_useful(Executor *executor, uint32_t e, bool undecided) {
  const Activation *activation = current(executor);
  const Edge *edge = &activation->function->edges.items[e];
  if (activation->instance->edge_taken[e] && edge->abnormal)
    mark_incomplete(executor);
  if (!activation->instance->edge_taken[e] || edge->abnormal)
    return false;
  if (activation->link != NO_ID)
    return executor->search.chain[activation->link].leads_there[edge->to];
  if (!undecided)
    return true;
  const bool *returns = current_cfg(executor)->returns;
  return returns[edge->to] || (!executor->search.chain && !returns[edge->from]);
}

static bool leaves_loop(const Shape *shape, BlockId head, const Edge *edge) {
  return head != NO_ID && !loop_contains(shape, head, edge->to);
}

/* Records that the path could have taken another edge, unless none of those returns. */
static void open_control_dep(Executor *executor, uint32_t taken, ImplicitFlow implicit,
                             SVal condition) {
  SourceSet sources = sval_sources(executor, condition);
  const Activation *activation = current(executor);
  const Function *function = activation->function;
  const Shape *shape = current_shape(executor);
  const CfgFacts *cfg = current_cfg(executor);
  const Edge *edge = &function->edges.items[taken];
  const Block *block = &function->blocks.items[edge->from];
  BlockId head = loop_around(shape, edge->from);
  bool has_alternative = false;
  bool may_leave = leaves_loop(shape, head, edge);
  for (uint32_t e = block->first_edge; e < block->first_edge + block->edge_count; e++) {
    const Edge *other = &function->edges.items[e];
    if (e == taken || !activation->instance->edge_taken[e] ||
        (cfg->returns[edge->to] && !cfg->returns[other->to]))
      continue;
    has_alternative = true;
    may_leave |= leaves_loop(shape, head, other);
  }
  if (!has_alternative) {
    if (implicit == IMPLICIT_OPAQUE)
      guards_pass_sole_arm(executor, condition);
    return;
  }
  ControlDep dep = {executor->path.dep,
                    executor->path.activation,
                    taken,
                    executor->path.time,
                    cfg->merge_points[edge->from],
                    condition.term,
                    (uint8_t)implicit,
                    sources,
                    !sources || sources & SOURCE_UNINTERPRETED || condition.involves_known,
                    condition.implicit || condition.speculative,
                    (uint8_t)implicit};
  if (executor->deps.items[dep.enclosing].activation == dep.activation)
    dep.worst = (uint8_t)greater(implicit, executor->deps.items[dep.enclosing].worst);
  executor->path.dep = executor->deps.count;
  VECTOR_PUSH(executor->deps, dep);
  if (may_leave) {
    LoopRun *run = TRAIL_EDIT(&executor->trail, executor->loops, activation->first_loop + head);
    run->implicit = (uint8_t)greater(run->implicit, implicit);
  }
}

/* Whether the last branch has fixed errno to one error, which the call may never give. */
static bool picks_an_error(const Executor *executor) {
  const TermState *state = &executor->terms.states.items[executor->path.errno_value];
  return state->narrowed_at == executor->path.time && number_is_constant(state->range) &&
         state->range.low;
}

static bool follow(Executor *executor, uint32_t edge, SVal condition, bool undecided) {
  /* A condition that holds for all values of its unknowns does not depend on the path. */
  bool open = undecided || executor->terms.states.items[condition.term].narrowed_at != 0;
  SourceSet sources = open ? sval_sources(executor, condition) : 0;
  ImplicitFlow implicit = greater(
      condition.speculative & SPECULATION_STALE && !sources ? IMPLICIT_OPAQUE : condition.implicit,
      implicit_flow_from(sources));
  if (undecided && picks_an_error(executor))
    implicit = IMPLICIT_OPAQUE;
  if (implicit)
    open_control_dep(executor, edge, implicit, condition);
  return take_edge(executor, edge);
}

static uint32_t choose(Executor *executor, uint32_t count, SVal condition) {
  if (count > 1 && !executor->resumed &&
      implicit_flow_from(sval_sources(executor, condition)) == IMPLICIT_OPAQUE)
    executor->opaque_forks++;
  return count > 1 ? executor_fork(executor, count) : 0;
}

static bool step_branch(Executor *executor, const Instruction *branch, const Block *block) {
  Terms *terms = &executor->terms;
  SVal a = sval_of(executor, branch->a);
  SVal b = sval_of(executor, branch->b);
  SVal condition = sval_compare(executor, branch->op, a, b);
  executor->path.tested[0] = a;
  executor->path.tested[1] = b;
  executor->path.test = executor->path.at;
  executor->path.test_is_settled = term_is_constant(terms, condition.term);
  Number truth = term_refresh(terms, condition.term);
  bool undecided = !number_is_constant(truth);
  const Shape *shape = current_shape(executor);
  const Edge *edges = &current(executor)->function->edges.items[block->first_edge];
  /* Leaving a loop first gives the shorter path. */
  BlockId head = loop_around(shape, edges[0].from);
  uint32_t first = leaves_loop(shape, head, &edges[1]);
  /* But what a loop with a known bound does when it runs out is worth seeing. */
  const LoopRun *run =
      head == NO_ID ? NULL : &executor->loops.items[current(executor)->first_loop + head];
  if (run && run->bounded && leaves_loop(shape, head, &edges[first]))
    first = !first;
  uint32_t ways[2];
  uint32_t count = 0;
  for (uint32_t i = 0; i < 2; i++) {
    uint32_t way = i ^ first;
    if (number_contains(truth, way == 0) && is_useful(executor, block->first_edge + way, undecided))
      ways[count++] = way;
  }
  if (!count)
    return false;
  uint32_t way = ways[choose(executor, count, condition)];
  if (run && term_is_constant(terms, condition.term) && leaves_loop(shape, head, &edges[!way]) &&
      !run->tests_known)
    TRAIL_EDIT(&executor->trail, executor->loops, current(executor)->first_loop + head)
        ->tests_known = true;
  if (undecided && !path_assume(executor, way ? term_not(terms, condition.term) : condition.term))
    return false;
  guards_open_test(executor, block->first_edge + way, condition, a, b);
  return follow(executor, block->first_edge + way, condition, undecided);
}

static TermId is_in_case(Executor *executor, TermId index, const Edge *edge) {
  Terms *terms = &executor->terms;
  Number values = case_values(current(executor)->function, edge);
  TermId low = term_constant(terms, values.type, values.low);
  if (number_is_constant(values))
    return term_compare(terms, CMP_EQ, index, low);
  TermId above = term_compare(terms, CMP_GE, index, low);
  TermId below = term_compare(terms, CMP_LE, index, term_constant(terms, values.type, values.high));
  return term_wrapping(terms, OP_AND, above, below);
}

static bool assume_default(Executor *executor, TermId index, const Edge *edges, uint32_t count) {
  if (count > MAX_CASES_EXCLUDED) {
    mark_incomplete(executor);
    return false;
  }
  for (uint32_t i = 1; i < count; i++)
    if (!path_assume(executor, term_not(&executor->terms, is_in_case(executor, index, &edges[i]))))
      return false;
  return true;
}

static bool step_switch(Executor *executor, const Instruction *choice, const Block *block) {
  SVal index = sval_of(executor, choice->a);
  Number range = term_refresh(&executor->terms, index.term);
  const Function *function = current(executor)->function;
  const Edge *edges = &function->edges.items[block->first_edge];
  bool undecided = !number_is_constant(range);
  bool matched = false;
  IdVector *ways = &executor->scratch;
  ways->count = 0;
  executor->terms.steps += block->edge_count / 4;
  for (uint32_t i = 1; i < block->edge_count; i++) {
    if (number_is_bottom(number_meet(range, case_values(function, &edges[i]))))
      continue;
    matched = true;
    if (is_useful(executor, block->first_edge + i, undecided))
      VECTOR_PUSH(*ways, i);
  }
  if ((undecided || !matched) && is_useful(executor, block->first_edge, undecided))
    VECTOR_PUSH(*ways, 0);
  if (!ways->count)
    return false;
  uint32_t way = ways->items[choose(executor, ways->count, index)];
  if (undecided && !(way ? path_assume(executor, is_in_case(executor, index.term, &edges[way]))
                         : assume_default(executor, index.term, edges, block->edge_count)))
    return false;
  guards_open_test(executor, block->first_edge + way, index, index, (SVal){0});
  return follow(executor, block->first_edge + way, index, undecided);
}

bool step_terminator(Executor *executor, const Instruction *terminator) {
  const Block *block = &current(executor)->function->blocks.items[current_block(executor)];
  if (terminator->opcode == DO_BRANCH)
    return step_branch(executor, terminator, block);
  if (terminator->opcode == DO_SWITCH)
    return step_switch(executor, terminator, block);
  if (terminator->opcode == DO_RETURN)
    return step_return(executor, terminator);
  for (uint32_t e = block->first_edge; e < block->first_edge + block->edge_count; e++)
    if (is_useful(executor, e, false))
      return take_edge(executor, e);
  return false;
}

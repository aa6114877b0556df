/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Branches on one path: which way to go, and what the choice means for the values after it. */
#include "plugin/symex/executor.h"

bool path_assume(Replay *replay, TermId condition) {
  if (term_is_constant(&replay->terms, condition))
    return term_at(&replay->terms, condition)->value != 0;
  VECTOR_PUSH(replay->conditions, condition);
  return term_assume(&replay->terms, condition, number_constant(TRUTH_TYPE, 1));
}

static const Layout *current_layout(Replay *replay) {
  return replay_layout(replay, current(replay)->instance->plan->id);
}

static const Shape *current_shape(const Replay *replay) {
  return current(replay)->instance->plan->shape;
}

/* The doubt of the open branches whose other ways may also arrive at this block. */
static Doubt doubt_at_merge(Replay *replay, BlockId block) {
  const Function *function = current(replay)->function;
  Doubt doubt = DOUBT_NONE;
  RegionId at = replay->cursor.region;
  for (int scanned = 0; at && replay->regions.items[at].activation == replay->cursor.activation;
       scanned++) {
    const Region *region = &replay->regions.items[at];
    const Dominion *dominions = current_layout(replay)->dominions;
    BlockId arm = function->edges.items[region->edge].to;
    const BlockShape *info = &current_shape(replay)->blocks[arm];
    if (scanned == MAX_REGIONS_SCANNED)
      return later(doubt, region->worst);
    if (info->incoming_count > (info->loop_end ? 2U : 1U) ||
        !dominion_covers(dominions[arm], dominions[block]))
      doubt = later(doubt, region->doubt);
    at = region->enclosing;
  }
  return doubt;
}

static void close_regions_at(Replay *replay, BlockId block) {
  for (;;) {
    const Region *region = &replay->regions.items[replay->cursor.region];
    if (!replay->cursor.region || region->activation != replay->cursor.activation ||
        region->merge != block)
      return;
    replay->cursor.merged_at[region->doubt] = replay->cursor.time;
    replay->cursor.region = region->enclosing;
  }
}

static bool is_merge(const Replay *replay, BlockId block, bool round_trip) {
  const BlockShape *info = &current_shape(replay)->blocks[block];
  return round_trip || info->incoming_count > (info->loop_end ? 2U : 1U);
}

static bool take_edge(Replay *replay, uint32_t e) {
  const Function *function = current(replay)->function;
  const Shape *shape = current_shape(replay);
  const Edge *edge = &function->edges.items[e];
  bool round_trip = shape->blocks[edge->to].rank <= shape->blocks[edge->from].rank;
  Doubt doubt =
      is_merge(replay, edge->to, round_trip) ? doubt_at_merge(replay, edge->to) : DOUBT_NONE;
  replay->cursor.merged_at[doubt] = replay->cursor.time;
  const Instruction *phis = &function->instructions.items[function->blocks.items[edge->to].first];
  replay->incoming.count = 0;
  for (const Instruction *phi = phis; phi->opcode == DO_PHI; phi++) {
    Datum datum = datum_of(replay, instruction_list(function, phi)[shape->slot[e]]);
    if (!datum.born && datum.thing <= NULL_THING)
      datum = datum_noted(replay, datum, NOTE_SET, phi->result);
    add_doubt(&datum, doubt);
    VECTOR_PUSH(replay->incoming, datum);
  }
  close_regions_at(replay, edge->to);
  replay->cursor.at = function->blocks.items[edge->to].first + replay->incoming.count;
  if (shape->blocks[edge->to].loop_end && !loop_arrive(replay, edge->to, round_trip))
    return false;
  for (uint32_t i = 0; i < replay->incoming.count; i++)
    datum_set(replay, phis[i].result, replay->incoming.items[i]);
  return true;
}

/* Whether the search has any business down this edge. */
static bool is_useful(Replay *replay, uint32_t e, bool undecided) {
  const Activation *activation = current(replay);
  const Edge *edge = &activation->function->edges.items[e];
  if (activation->instance->edge_taken[e] && edge->abnormal)
    give_out(replay);
  if (!activation->instance->edge_taken[e] || edge->abnormal)
    return false;
  if (activation->link != NO_ID)
    return replay->search.chain[activation->link].leads_there[edge->to];
  if (!undecided)
    return true;
  const bool *returns = current_layout(replay)->returns;
  return returns[edge->to] || (!replay->search.chain && !returns[edge->from]);
}

static bool leaves_loop(const Shape *shape, BlockId head, const Edge *edge) {
  return head != NO_ID && !loop_contains(shape, head, edge->to);
}

/* Notes that the path could have gone another way here, unless all others lead nowhere. */
static void open_region(Replay *replay, uint32_t taken, Doubt doubt, Datum condition) {
  uint8_t sources = datum_sources(replay, condition);
  const Activation *activation = current(replay);
  const Function *function = activation->function;
  const Shape *shape = current_shape(replay);
  const Layout *layout = current_layout(replay);
  const Edge *edge = &function->edges.items[taken];
  const Block *block = &function->blocks.items[edge->from];
  BlockId head = loop_around(shape, edge->from);
  bool has_alternative = false;
  bool may_leave = leaves_loop(shape, head, edge);
  for (uint32_t e = block->first_edge; e < block->first_edge + block->edge_count; e++) {
    const Edge *other = &function->edges.items[e];
    if (e == taken || !activation->instance->edge_taken[e] ||
        (layout->returns[edge->to] && !layout->returns[other->to]))
      continue;
    has_alternative = true;
    may_leave |= leaves_loop(shape, head, other);
  }
  if (!has_alternative)
    return;
  Region region = {replay->cursor.region,
                   replay->cursor.activation,
                   taken,
                   replay->cursor.time,
                   layout->merge_points[edge->from],
                   condition.term,
                   (uint8_t)doubt,
                   sources,
                   !sources || sources & SOURCE_OPINION || condition.weighs_known,
                   condition.doubt || condition.unfounded,
                   (uint8_t)doubt};
  if (replay->regions.items[region.enclosing].activation == region.activation)
    region.worst = (uint8_t)later(doubt, replay->regions.items[region.enclosing].worst);
  replay->cursor.region = replay->regions.count;
  VECTOR_PUSH(replay->regions, region);
  if (may_leave) {
    LoopRun *run = TRAIL_EDIT(&replay->trail, replay->loops, activation->first_loop + head);
    run->doubt = (uint8_t)later(run->doubt, doubt);
    run->sources |= sources;
  }
}

static bool follow(Replay *replay, uint32_t edge, Datum condition, bool undecided) {
  /* Unknowns leave no doubt about a condition that held before any branch narrowed them. */
  bool open = undecided || replay->terms.states.items[condition.term].narrowed_at != 0;
  uint8_t sources = open ? datum_sources(replay, condition) : 0;
  Doubt doubt = later(condition.unfounded & GUESS_STALE && !sources ? DOUBT_BLIND : condition.doubt,
                      doubt_of_choice(sources));
  if (doubt)
    open_region(replay, edge, doubt, condition);
  return take_edge(replay, edge);
}

static uint32_t choose(Replay *replay, uint32_t count, Datum condition) {
  if (count > 1 && !replay->resumed &&
      doubt_of_choice(datum_sources(replay, condition)) == DOUBT_BLIND)
    replay->blind_forks++;
  return count > 1 ? replay_fork(replay, count) : 0;
}

static bool step_branch(Replay *replay, const Instruction *branch, const Block *block) {
  Terms *terms = &replay->terms;
  Datum a = datum_of(replay, branch->a);
  Datum b = datum_of(replay, branch->b);
  Datum condition = datum_compare(replay, branch->op, a, b);
  replay->cursor.tested[0] = a;
  replay->cursor.tested[1] = b;
  replay->cursor.test = replay->cursor.at;
  replay->cursor.test_is_settled = term_is_constant(terms, condition.term);
  Number truth = term_refresh(terms, condition.term);
  bool undecided = !number_is_constant(truth);
  const Shape *shape = current_shape(replay);
  const Edge *edges = &current(replay)->function->edges.items[block->first_edge];
  /* Leaving a loop first gives the shorter path. */
  BlockId head = loop_around(shape, edges[0].from);
  uint32_t first = leaves_loop(shape, head, &edges[1]);
  /* But what a loop with a known bound does when it runs out is worth seeing. */
  const LoopRun *run =
      head == NO_ID ? NULL : &replay->loops.items[current(replay)->first_loop + head];
  if (run && run->bounded && leaves_loop(shape, head, &edges[first]))
    first = !first;
  uint32_t ways[2];
  uint32_t count = 0;
  for (uint32_t i = 0; i < 2; i++) {
    uint32_t way = i ^ first;
    if (number_contains(truth, way == 0) && is_useful(replay, block->first_edge + way, undecided))
      ways[count++] = way;
  }
  if (!count)
    return false;
  uint32_t way = ways[choose(replay, count, condition)];
  if (run && term_is_constant(terms, condition.term) && leaves_loop(shape, head, &edges[!way]) &&
      !run->tests_known)
    TRAIL_EDIT(&replay->trail, replay->loops, current(replay)->first_loop + head)->tests_known =
        true;
  if (undecided && !path_assume(replay, way ? term_not(terms, condition.term) : condition.term))
    return false;
  return follow(replay, block->first_edge + way, condition, undecided);
}

static TermId is_in_case(Replay *replay, TermId index, const Edge *edge) {
  Terms *terms = &replay->terms;
  Number values = case_values(current(replay)->function, edge);
  TermId low = term_constant(terms, values.type, values.low);
  if (number_is_constant(values))
    return term_compare(terms, CMP_EQ, index, low);
  TermId above = term_compare(terms, CMP_GE, index, low);
  TermId below = term_compare(terms, CMP_LE, index, term_constant(terms, values.type, values.high));
  return term_wrapping(terms, OP_AND, above, below);
}

static bool assume_default(Replay *replay, TermId index, const Edge *edges, uint32_t count) {
  if (count > MAX_CASES_EXCLUDED) {
    give_out(replay);
    return false;
  }
  for (uint32_t i = 1; i < count; i++)
    if (!path_assume(replay, term_not(&replay->terms, is_in_case(replay, index, &edges[i]))))
      return false;
  return true;
}

static bool step_switch(Replay *replay, const Instruction *choice, const Block *block) {
  Datum index = datum_of(replay, choice->a);
  Number range = term_refresh(&replay->terms, index.term);
  const Function *function = current(replay)->function;
  const Edge *edges = &function->edges.items[block->first_edge];
  bool undecided = !number_is_constant(range);
  bool matched = false;
  IdVector *ways = &replay->scratch;
  ways->count = 0;
  replay->terms.steps += block->edge_count / 4;
  for (uint32_t i = 1; i < block->edge_count; i++) {
    if (number_is_bottom(number_meet(range, case_values(function, &edges[i]))))
      continue;
    matched = true;
    if (is_useful(replay, block->first_edge + i, undecided))
      VECTOR_PUSH(*ways, i);
  }
  if ((undecided || !matched) && is_useful(replay, block->first_edge, undecided))
    VECTOR_PUSH(*ways, 0);
  if (!ways->count)
    return false;
  uint32_t way = ways->items[choose(replay, ways->count, index)];
  if (undecided && !(way ? path_assume(replay, is_in_case(replay, index.term, &edges[way]))
                         : assume_default(replay, index.term, edges, block->edge_count)))
    return false;
  return follow(replay, block->first_edge + way, index, undecided);
}

bool step_terminator(Replay *replay, const Instruction *terminator) {
  const Block *block = &current(replay)->function->blocks.items[current_block(replay)];
  if (terminator->opcode == DO_BRANCH)
    return step_branch(replay, terminator, block);
  if (terminator->opcode == DO_SWITCH)
    return step_switch(replay, terminator, block);
  if (terminator->opcode == DO_RETURN)
    return step_return(replay, terminator);
  for (uint32_t e = block->first_edge; e < block->first_edge + block->edge_count; e++)
    if (is_useful(replay, e, false))
      return take_edge(replay, e);
  return false;
}

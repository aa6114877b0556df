/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The depth-first search over paths. */
#include "plugin/symex/memory/region.h"

void replay_init(Replay *replay, Solution *solution, FindingSet *findings) {
  const Program *program = solution->effects->program;
  *replay = (Replay){.solution = solution, .program = program, .findings = findings};
  replay->suspects = ARENA_NEW(&replay->arena, CheckSet *, program->functions.count);
  replay->layouts = ARENA_NEW(&replay->arena, Layout, program->functions.count);
  replay->global_things = ARENA_NEW(&replay->arena, ThingId, program->globals.count);
  replay->function_things = ARENA_NEW(&replay->arena, ThingId, program->functions.count);
  terms_init(&replay->terms, &replay->trail);
}

void replay_free(Replay *replay) {
#define FREE_VECTOR(type, name) VECTOR_FREE(replay->name);
  REPLAY_VECTORS(FREE_VECTOR)
#undef FREE_VECTOR
  VECTOR_FREE(replay->forks);
  VECTOR_FREE(replay->fork_counts);
  VECTOR_FREE(replay->incoming);
  VECTOR_FREE(replay->scratch);
  VECTOR_FREE(replay->trail.entries);
  VECTOR_FREE(replay->trail.bytes);
  terms_free(&replay->terms);
  arena_free(&replay->arena);
}

const Layout *replay_layout(Replay *replay, FunctionId function_id) {
  Layout *layout = &replay->layouts[function_id];
  if (!layout->returns) {
    const Function *function = &replay->program->functions.items[function_id];
    layout->returns = ARENA_NEW(&replay->arena, bool, function->blocks.count);
    layout->merge_points = shape_merge_points(
        &replay->arena, function, &replay->solution->effects->functions[function_id].shape,
        layout->returns);
    layout->dominions = dominions_of(&replay->arena, function);
  }
  return layout;
}

/* Each place forks only a few times; later paths just pass it. Otherwise the last branches of a
   function would use up the search before it came back to the first. */
static bool may_fork_here(Replay *replay) {
  uint32_t place[] = {current(replay)->path_hash, replay->cursor.at};
  uint32_t id = intern(&replay->fork_places, place, sizeof place);
  if (id == replay->fork_counts.count)
    VECTOR_PUSH(replay->fork_counts, 0);
  return replay->fork_counts.items[id]++ <
         (uint32_t)(FORKS_PER_PLACE * replay->level * replay->level);
}

uint32_t replay_fork(Replay *replay, uint32_t count) {
  uint32_t resumed = replay->resumed;
  replay->resumed = 0;
  if (resumed)
    return resumed < count ? resumed : 0;
  if (!may_fork_here(replay)) {
    give_out(replay);
    return 0;
  }
  Fork fork = {
      .cursor = replay->cursor, .mark = trail_mark(&replay->trail), .next = 1, .count = count};
#define SAVE_COUNT(type, name) fork.name = replay->name.count;
  REPLAY_VECTORS(SAVE_COUNT)
#undef SAVE_COUNT
  VECTOR_PUSH(replay->forks, fork);
  return 0;
}

static bool backtrack(Replay *replay) {
  if (!replay->forks.count)
    return false;
  Fork *fork = &VECTOR_LAST(replay->forks);
  trail_undo(&replay->trail, fork->mark);
  replay->cursor = fork->cursor;
#define RESTORE_COUNT(type, name) replay->name.count = fork->name;
  REPLAY_VECTORS(RESTORE_COUNT)
#undef RESTORE_COUNT
  replay->resumed = fork->next++;
  replay->forks.count -= fork->next == fork->count;
  return true;
}

static bool step(Replay *replay) {
  const Instruction *instruction =
      &current(replay)->function->instructions.items[replay->cursor.at];
  replay->terms.time = ++replay->cursor.time;
  replay->terms.steps++;
  bool goes_on = true;
  if (instruction->opcode == DO_CALL) {
    goes_on = step_call(replay, instruction);
  } else if (instruction->opcode >= DO_JUMP) {
    goes_on = step_terminator(replay, instruction);
  } else {
    step_plain(replay, instruction);
    replay->cursor.at++;
  }
  replay->resumed = 0;
  return goes_on;
}

static const bool *blocks_leading_to(Arena *arena, const Instance *instance, InstructionId target,
                                     IdVector *pending) {
  const Shape *shape = instance->plan->shape;
  bool *leads = ARENA_NEW(arena, bool, instance->plan->function->blocks.count);
  leads[shape->block_of[target]] = true;
  pending->count = 0;
  VECTOR_PUSH(*pending, shape->block_of[target]);
  while (pending->count) {
    const BlockShape *block = &shape->blocks[VECTOR_POP(*pending)];
    for (uint32_t i = 0; i < block->incoming_count; i++) {
      uint32_t e = shape->incoming[block->first_incoming + i];
      const Edge *edge = &instance->plan->function->edges.items[e];
      if (instance->edge_taken[e] && !edge->abnormal && !leads[edge->from]) {
        leads[edge->from] = true;
        VECTOR_PUSH(*pending, edge->from);
      }
    }
  }
  return leads;
}

/* Whoever calls an exported function chooses its integers. Its pointers, and the arguments of any
   other function, obey rules that are not seen from here. */
static void bind_first_parameters(Replay *replay, const Instance *start) {
  const Function *function = start->plan->function;
  bool exported = start->root && function->symbol.flags & SYMBOL_EXPOSED;
  for (uint32_t i = 0; i < function->parameters.count; i++) {
    VariableId parameter = function->parameters.items[i];
    Datum datum = datum_unknown(replay, function->variables.items[parameter].type,
                                exported      ? SOURCE_FREE
                                : start->root ? SOURCE_HIDDEN
                                              : SOURCE_CALLER);
    if (function->flags & FUNCTION_MAIN && datum.thing) {
      replay->things.items[datum.thing].holds = SOURCE_INPUT;
      datum = datum_noted(replay, datum, NOTE_INPUT, parameter);
    }
    datum_set(replay, parameter, datum);
  }
}

static void begin(Replay *replay, Search search, Arena *arena) {
  replay->search = search;
  replay->result = SEARCH_REFUTED;
  replay->blind_forks = replay->resumed = 0;
  replay->skipped_rounds = false;
  replay->cursor = (Cursor){.time = 2, .test = NO_ID};
  replay->forks.count = replay->fork_counts.count = 0;
#define CLEAR_VECTOR(type, name) replay->name.count = 0;
  REPLAY_VECTORS(CLEAR_VECTOR)
#undef CLEAR_VECTOR
  VECTOR_PUSH(replay->notes, (Note){.kind = NOTE_SET});
  VECTOR_PUSH(replay->regions, (Region){0});
  VECTOR_PUSH(replay->writes, (Write){0});
  VECTOR_PUSH(replay->things, (Thing){.kind = THING_UNKNOWN});
  VECTOR_PUSH(replay->things, (Thing){.kind = THING_NULL});
  for (uint32_t i = 0; search.chain && i < search.chain_length; i++) {
    const Instance *instance = instance_at(replay->solution, search.chain[i].instance);
    search.chain[i].leads_there =
        blocks_leading_to(arena, instance, search.chain[i].instruction, &replay->scratch);
    replay->terms.steps += instance->plan->function->blocks.count / 8;
  }
  const Instance *start = instance_at(replay->solution, search.start);
  activation_push(replay, start, search.chain ? 0 : NO_ID);
  bind_first_parameters(replay, start);
  replay->cursor.at = start->plan->function->blocks.items[search.first_block].first;
  while (start->plan->function->instructions.items[replay->cursor.at].opcode == DO_PHI)
    replay->cursor.at++;
}

uint64_t replay_search(Replay *replay, Search search) {
  uint64_t before = replay->terms.steps;
  uint32_t blind_limit = search.chain        ? UINT32_MAX
                         : replay->level > 1 ? BLIND_FORKS_AT_LEVEL_2
                                             : BLIND_FORKS_AT_LEVEL_1;
  Arena arena = {0};
  begin(replay, search, &arena);
  while (replay->result < SEARCH_HELD && (step(replay) || backtrack(replay)))
    if (replay->terms.steps - before >= search.steps || replay->blind_forks > blind_limit) {
      give_out(replay);
      break;
    }
  replay->searches++;
  replay->incomplete_searches += replay->result == SEARCH_GAVE_OUT;
  trail_undo(&replay->trail, 0);
  interner_free(&replay->fork_places);
  arena_free(&arena);
  return replay->terms.steps - before;
}

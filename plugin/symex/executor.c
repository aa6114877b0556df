/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The depth-first search over paths. */
#include "plugin/symex/memory/region.h"
#include "plugin/symex/step.h"

void executor_init(Executor *executor, Solution *solution, Inspector *inspect, void *client) {
  const Program *program = solution->effects->program;
  *executor =
      (Executor){.solution = solution, .program = program, .inspect = inspect, .client = client};
  executor->cfgs = ARENA_NEW(&executor->arena, CfgFacts, program->functions.count);
  executor->global_regions = ARENA_NEW(&executor->arena, RegionId, program->globals.count);
  executor->function_regions = ARENA_NEW(&executor->arena, RegionId, program->functions.count);
  terms_init(&executor->terms, &executor->trail);
}

void executor_free(Executor *executor) {
#define FREE_VECTOR(type, name) VECTOR_FREE(executor->name);
  PATH_VECTORS(FREE_VECTOR)
#undef FREE_VECTOR
  VECTOR_FREE(executor->forks);
  VECTOR_FREE(executor->fork_counts);
  VECTOR_FREE(executor->incoming);
  VECTOR_FREE(executor->scratch);
  VECTOR_FREE(executor->trail.entries);
  VECTOR_FREE(executor->trail.bytes);
  terms_free(&executor->terms);
  arena_free(&executor->arena);
}

const CfgFacts *executor_cfg(Executor *executor, FunctionId function_id) {
  CfgFacts *cfg = &executor->cfgs[function_id];
  if (!cfg->returns) {
    const Function *function = &executor->program->functions.items[function_id];
    cfg->returns = ARENA_NEW(&executor->arena, bool, function->blocks.count);
    cfg->merge_points = shape_merge_points(
        &executor->arena, function, &executor->solution->effects->functions[function_id].shape,
        cfg->returns);
    cfg->dominions = dominions_of(&executor->arena, function);
  }
  return cfg;
}

/* Each place forks only a few times; later paths just pass it. Otherwise the last branches of a
   function would use up the search before it came back to the first. */
static bool may_fork_here(Executor *executor) {
  uint32_t place[] = {current(executor)->path_hash, executor->path.at};
  uint32_t id = intern(&executor->fork_places, place, sizeof place);
  if (id == executor->fork_counts.count)
    VECTOR_PUSH(executor->fork_counts, 0);
  return executor->fork_counts.items[id]++ <
         (uint32_t)(FORKS_PER_PLACE * executor->level * executor->level);
}

Fork executor_snapshot(const Executor *executor) {
  Fork snapshot = {.path = executor->path, .mark = trail_mark(&executor->trail)};
#define SAVE_COUNT(type, name) snapshot.name = executor->name.count;
  PATH_VECTORS(SAVE_COUNT)
#undef SAVE_COUNT
  return snapshot;
}

void executor_restore(Executor *executor, const Fork *snapshot) {
  trail_undo(&executor->trail, snapshot->mark);
  executor->path = snapshot->path;
#define RESTORE_COUNT(type, name) executor->name.count = snapshot->name;
  PATH_VECTORS(RESTORE_COUNT)
#undef RESTORE_COUNT
}

uint32_t executor_fork(Executor *executor, uint32_t count) {
  uint32_t resumed = executor->resumed;
  executor->resumed = 0;
  if (resumed)
    return resumed < count ? resumed : 0;
  if (!may_fork_here(executor)) {
    mark_incomplete(executor);
    return 0;
  }
  Fork fork = executor_snapshot(executor);
  fork.next = 1;
  fork.count = count;
  VECTOR_PUSH(executor->forks, fork);
  return 0;
}

static bool backtrack(Executor *executor) {
  if (!executor->forks.count)
    return false;
  Fork *fork = &VECTOR_LAST(executor->forks);
  executor_restore(executor, fork);
  executor->resumed = fork->next++;
  executor->forks.count -= fork->next == fork->count;
  return true;
}

bool executor_step(Executor *executor) {
  const Instruction *instruction =
      &current(executor)->function->instructions.items[executor->path.at];
  executor->terms.time = ++executor->path.time;
  executor->terms.steps++;
  bool goes_on = true;
  if (instruction->opcode == DO_CALL) {
    goes_on = step_call(executor, instruction);
  } else if (instruction->opcode >= DO_JUMP) {
    goes_on = step_terminator(executor, instruction);
  } else {
    step_plain(executor, instruction);
    executor->path.at++;
  }
  executor->resumed = 0;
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
static void bind_first_parameters(Executor *executor, const Instance *start) {
  const Function *function = start->plan->function;
  bool exported = start->root && function->symbol.flags & SYMBOL_EXPOSED;
  for (uint32_t i = 0; i < function->parameters.count; i++) {
    VariableId parameter = function->parameters.items[i];
    SVal sval = sval_unknown(executor, function->variables.items[parameter].type,
                             exported      ? SOURCE_FREE
                             : start->root ? SOURCE_HIDDEN
                                           : SOURCE_CALLER);
    if (function->flags & FUNCTION_MAIN && sval.region) {
      executor->regions.items[sval.region].holds = SOURCE_INPUT;
      sval = sval_traced(executor, sval, PROVENANCE_INPUT, parameter);
    }
    sval_set(executor, parameter, sval);
  }
}

static void begin(Executor *executor, Search search, Arena *arena) {
  terms_trim(&executor->terms);
  executor->search = search;
  executor->result = SEARCH_REFUTED;
  executor->opaque_forks = executor->resumed = 0;
  executor->entered_callee = executor->skipped_iterations = false;
  executor->path = (PathState){.time = 2, .test = NO_ID};
  executor->forks.count = executor->fork_counts.count = 0;
#define CLEAR_VECTOR(type, name) executor->name.count = 0;
  PATH_VECTORS(CLEAR_VECTOR)
#undef CLEAR_VECTOR
  VECTOR_PUSH(executor->provenances, (Provenance){.kind = PROVENANCE_SET});
  VECTOR_PUSH(executor->deps, (ControlDep){0});
  VECTOR_PUSH(executor->writes, (Write){0});
  VECTOR_PUSH(executor->regions, (Region){.kind = REGION_UNKNOWN});
  VECTOR_PUSH(executor->regions, (Region){.kind = REGION_NULL});
  for (uint32_t i = 0; search.chain && i < search.chain_length; i++) {
    const Instance *instance = instance_at(executor->solution, search.chain[i].instance);
    search.chain[i].leads_there =
        blocks_leading_to(arena, instance, search.chain[i].instruction, &executor->scratch);
    executor->terms.steps += instance->plan->function->blocks.count / 8;
  }
  const Instance *start = instance_at(executor->solution, search.start);
  activation_push(executor, start, search.chain ? 0 : NO_ID);
  bind_first_parameters(executor, start);
  executor->path.at = start->plan->function->blocks.items[search.first_block].first;
  while (start->plan->function->instructions.items[executor->path.at].opcode == DO_PHI)
    executor->path.at++;
}

static bool may_go_on(const Executor *executor, uint64_t steps, uint64_t symbolic) {
  const Search *search = &executor->search;
  return executor->opaque_forks <= search->opaque_forks &&
         (steps < search->steps || (steps < search->steps + search->reserve &&
                                    STEPS_PER_SYMBOLIC_TERM * symbolic < search->steps));
}

uint64_t executor_run(Executor *executor, Search search) {
  const Terms *terms = &executor->terms;
  uint64_t before = terms->steps;
  uint64_t symbolic_before = terms->symbolic;
  Arena arena = {0};
  begin(executor, search, &arena);
  while (executor->result < SEARCH_PROVISIONAL && (executor_step(executor) || backtrack(executor)))
    if (!may_go_on(executor, terms->steps - before, terms->symbolic - symbolic_before)) {
      mark_incomplete(executor);
      break;
    }
  executor->searches++;
  executor->incomplete_searches += executor->result == SEARCH_INCOMPLETE;
  trail_undo(&executor->trail, 0);
  interner_free(&executor->fork_places);
  arena_free(&arena);
  return terms->steps - before;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/symex/events/event_path.h"

#include "plugin/symex/memory/region.h"

/* A point that the event path must visit. Without a text, it only causes the calls and returns
   that lead there. */
typedef struct {
  uint32_t time;
  ActivationId activation;
  EventKind kind;
  PositionId position;
  const char *text;
} Milestone;

/* What the event path says of one activation. */
typedef struct {
  bool involved;
  const char *arguments, *result;
} Role;

typedef struct {
  Executor *executor;
  Arena *arena;
  Role *roles;
  VECTOR(Milestone) milestones;
  uint32_t sentences;
  VECTOR(Event) events;
  ActivationId at;
  uint32_t base_depth;
} PathBuilder;

static const Activation *activation_at(const Executor *executor, ActivationId id) {
  return &executor->activations.items[id];
}

static void add_milestone(PathBuilder *builder, Milestone milestone) {
  for (uint32_t i = 0; milestone.text && i < builder->milestones.count; i++) {
    Milestone *told = &builder->milestones.items[i];
    if (told->text && told->position == milestone.position && told->kind == milestone.kind &&
        told->activation == milestone.activation && told->time != milestone.time) {
      *told = told->time < milestone.time ? milestone
                                          : *told; /* a loop's last iteration stands for all */
      return;
    }
  }
  VECTOR_PUSH(builder->milestones, milestone);
  builder->sentences += milestone.text != NULL;
  for (ActivationId id = milestone.activation; id != NO_ID && !builder->roles[id].involved;
       id = activation_at(builder->executor, id)->caller)
    builder->roles[id].involved = true;
}

static void add_argument(PathBuilder *builder, const Provenance *provenance, const char *value) {
  const Activation *callee = activation_at(builder->executor, provenance->activation);
  Role *role = &builder->roles[provenance->activation];
  StringId name = callee->function->variables.items[provenance->variable].name;
  if (name && value)
    role->arguments = arena_printf(
        builder->arena, "'%s' is %s%s%s", program_string(builder->executor->program, name), value,
        role->arguments ? " and " : "", role->arguments ? role->arguments : "");
  add_milestone(builder, (Milestone){provenance->time, callee->caller, EVENT_CALL, 0, NULL});
  add_milestone(builder,
                (Milestone){provenance->time, provenance->activation, EVENT_ENTRY, 0, NULL});
}

static void add_provenance(PathBuilder *builder, ProvenanceId id) {
  Executor *executor = builder->executor;
  const Provenance *provenance = &executor->provenances.items[id];
  Milestone milestone = {provenance->time, provenance->activation, EVENT_ORIGIN,
                         provenance_position(executor, id), NULL};
  if (provenance->kind == PROVENANCE_RETURNED || provenance->kind == PROVENANCE_ARGUMENT) {
    const char *value = provenance_value(executor, builder->arena, provenance);
    if (provenance->kind == PROVENANCE_ARGUMENT) {
      add_argument(builder, provenance, value);
    } else if (value) {
      builder->roles[provenance->activation].result = value;
      add_milestone(builder, milestone);
    }
    return;
  }
  const Symbol *global = provenance->kind == PROVENANCE_INITIAL
                             ? &executor->program->globals.items[provenance->variable].symbol
                             : NULL;
  if (global && global->position && global->name)
    add_milestone(builder,
                  (Milestone){provenance->time - 1, provenance->activation, EVENT_ORIGIN,
                              global->position,
                              arena_printf(builder->arena, "'%s' gets its initial value here",
                                           program_string(executor->program, global->name))});
  if (builder->sentences < MAX_MILESTONES || !provenance->parent)
    milestone.text = provenance_text(executor, builder->arena, provenance);
  if (milestone.text)
    add_milestone(builder, milestone);
}

static void add_history(PathBuilder *builder, const SVal *blamed, uint32_t count) {
  const Executor *executor = builder->executor;
  bool *wanted = HEAP_NEW(bool, executor->provenances.count);
  for (uint32_t i = 0; i < count; i++)
    wanted[blamed[i].provenance] = true;
  uint32_t followed = 0;
  for (ProvenanceId id = executor->provenances.count;
       id-- > 1 && followed < MAX_PROVENANCE_FOLLOWED;) {
    if (!wanted[id])
      continue;
    const Provenance *provenance = &executor->provenances.items[id];
    wanted[provenance->parent] = wanted[provenance->other_parent] = true;
    add_provenance(builder, id);
    followed++;
  }
  free(wanted);
}

/* A callee's branch can keep a bad value in place, by passing over the store that would mend it. */
static bool may_have_spared(const PathBuilder *builder, const ControlDep *dep,
                            const SVal *culprit) {
  ActivationId caller = activation_at(builder->executor, dep->activation)->caller;
  return culprit->implicit && dep->time > culprit->fixed_at && caller != NO_ID &&
         builder->roles[caller].involved &&
         activation_at(builder->executor, dep->activation)->instance->plan->effects->flags &
             EFFECT_INDIRECT_WRITE;
}

static bool add_branch(PathBuilder *builder, const ControlDep *dep, const char *fallback) {
  const char *text = branch_text(builder->executor, builder->arena, dep);
  PositionId position = branch_position(builder->executor, dep);
  if ((text || fallback) && position)
    add_milestone(builder, (Milestone){dep->time, dep->activation, EVENT_BRANCH, position,
                                       text ? text : fallback});
  return text != NULL;
}

/* The branch that made the value bad: by narrowing it, or by leading to where it was written. */
static ControlDepId deciding_branch(const Executor *executor, SVal culprit) {
  const Provenance *origin =
      &executor->provenances.items[executor->provenances.items[culprit.provenance].origin];
  TermId term = culprit.region ? region_at(executor, culprit.region)->address : culprit.term;
  uint32_t narrowed_at = executor->terms.states.items[term].narrowed_at;
  for (ControlDepId id = executor->deps.count; id-- > 1;) {
    const ControlDep *dep = &executor->deps.items[id];
    if (dep->time == narrowed_at ||
        (!narrowed_at && culprit.implicit && dep->activation == origin->activation &&
         dep->time <= origin->time))
      return id;
  }
  return 0;
}

static void add_branches(PathBuilder *builder, const SVal *culprit, ControlDepId decisive) {
  const Executor *executor = builder->executor;
  uint32_t told = 0;
  for (ControlDepId id = executor->deps.count; id-- > 1 && told < MAX_BRANCHES_TOLD;) {
    const ControlDep *dep = &executor->deps.items[id];
    const Activation *activation = activation_at(executor, dep->activation);
    bool matters =
        builder->roles[dep->activation].involved
            ? activation->depth >= builder->base_depth
            : activation->depth > builder->base_depth && may_have_spared(builder, dep, culprit);
    if (matters && id != decisive)
      told += add_branch(builder, dep, NULL);
  }
}

static ActivationId common_caller(const Executor *executor, ActivationId a, ActivationId b) {
  while (a != b) /* a caller is always the older */
    if (a > b)
      a = activation_at(executor, a)->caller;
    else
      b = activation_at(executor, b)->caller;
  return a;
}

static void emit(PathBuilder *builder, ActivationId id, EventKind kind, PositionId position,
                 const char *text) {
  const Activation *activation = activation_at(builder->executor, id);
  VECTOR_PUSH(builder->events, (Event){kind, activation->instance->plan->id, position,
                                       activation->depth - builder->base_depth, text});
}

static void move_to(PathBuilder *builder, ActivationId goal) {
  const Executor *executor = builder->executor;
  ActivationId common = common_caller(executor, builder->at, goal);
  for (; builder->at != common; builder->at = activation_at(executor, builder->at)->caller) {
    const Activation *callee = activation_at(executor, builder->at);
    const char *result = builder->roles[builder->at].result;
    emit(builder, callee->caller, EVENT_RETURN, call_position(executor, callee),
         arena_printf(builder->arena, "'%s' returns%s%s",
                      program_string(executor->program, callee->function->symbol.name),
                      result ? " " : "", result ? result : ""));
  }
  IdVector way = {0};
  for (ActivationId id = goal; id != common; id = activation_at(executor, id)->caller)
    VECTOR_PUSH(way, id);
  while (way.count) {
    builder->at = VECTOR_POP(way);
    const Activation *callee = activation_at(executor, builder->at);
    const char *name = program_string(executor->program, callee->function->symbol.name);
    const char *arguments = builder->roles[builder->at].arguments;
    emit(builder, callee->caller, EVENT_CALL, call_position(executor, callee),
         arena_printf(builder->arena, "calling '%s'%s%s", name, arguments ? ", where " : "",
                      arguments ? arguments : ""));
    emit(builder, builder->at, EVENT_ENTRY, callee->function->symbol.position,
         arena_printf(builder->arena, "entering '%s'", name));
  }
  VECTOR_FREE(way);
}

static int compare_milestones(const void *a, const void *b) {
  const Milestone *left = a;
  const Milestone *right = b;
  if (left->time != right->time)
    return left->time < right->time ? -1 : 1;
  if (left->activation != right->activation)
    return left->activation < right->activation ? -1 : 1;
  if (left->kind != right->kind)
    return left->kind > right->kind ? -1 : 1;
  return strcmp(left->text ? left->text : "", right->text ? right->text : "");
}

void event_path_build(Executor *executor, Arena *arena, const SVal *blamed, uint32_t count,
                      Finding *finding) {
  PathBuilder builder = {executor, arena, HEAP_NEW(Role, executor->activations.count),
                         .at = executor->path.activation};
  add_milestone(&builder, (Milestone){UINT32_MAX, builder.at, EVENT_FAULT, finding->position,
                                      finding->message});
  add_history(&builder, blamed, count);
  ControlDepId decisive = deciding_branch(executor, blamed[0]);
  if (decisive)
    add_branch(&builder, &executor->deps.items[decisive], "when this branch is taken");
  for (uint32_t i = 0; i < builder.milestones.count; i++)
    builder.at = common_caller(executor, builder.at, builder.milestones.items[i].activation);
  builder.base_depth = activation_at(executor, builder.at)->depth;
  add_branches(&builder, &blamed[0], decisive);
  qsort(builder.milestones.items, builder.milestones.count, sizeof(Milestone), compare_milestones);
  for (uint32_t i = 0; i < builder.milestones.count; i++) {
    Milestone milestone = builder.milestones.items[i];
    move_to(&builder, milestone.activation);
    if (milestone.text)
      emit(&builder, milestone.activation, milestone.kind, milestone.position, milestone.text);
  }
  finding->events = arena_copy(arena, builder.events.items, builder.events.count * sizeof(Event));
  finding->event_count = builder.events.count;
  VECTOR_FREE(builder.events);
  VECTOR_FREE(builder.milestones);
  free(builder.roles);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/symex/events/event_path.h"

enum { MAX_NOTES_FOLLOWED = 20000, MAX_REMARKS = 24, MAX_BRANCHES_TOLD = 6 };

/* Something to say at one moment of the path. Without a text, it only leads the story there. */
typedef struct {
  uint32_t time;
  ActivationId activation;
  EventKind kind;
  PositionId position;
  const char *text;
} Remark;

/* What the story has to say about one activation. */
typedef struct {
  bool involved;
  const char *arguments, *result;
} Role;

typedef struct {
  Replay *replay;
  Arena *arena;
  Role *roles;
  VECTOR(Remark) remarks;
  uint32_t sentences;
  VECTOR(Event) events;
  ActivationId at;
  uint32_t base_depth;
} Story;

static const Activation *activation_at(const Replay *replay, ActivationId id) {
  return &replay->activations.items[id];
}

static void add_remark(Story *story, Remark remark) {
  for (uint32_t i = 0; remark.text && i < story->remarks.count; i++) {
    Remark *told = &story->remarks.items[i];
    if (told->text && told->position == remark.position && told->kind == remark.kind &&
        told->activation == remark.activation && told->time != remark.time) {
      *told = told->time < remark.time ? remark : *told; /* a loop's last round stands for all */
      return;
    }
  }
  VECTOR_PUSH(story->remarks, remark);
  story->sentences += remark.text != NULL;
  for (ActivationId id = remark.activation; id != NO_ID && !story->roles[id].involved;
       id = activation_at(story->replay, id)->caller)
    story->roles[id].involved = true;
}

static void add_argument(Story *story, const Note *note, const char *value) {
  const Activation *callee = activation_at(story->replay, note->activation);
  Role *role = &story->roles[note->activation];
  StringId name = callee->function->variables.items[note->variable].name;
  if (name)
    role->arguments =
        arena_printf(story->arena, "'%s' is %s%s%s", program_string(story->replay->program, name),
                     value, role->arguments ? " and " : "", role->arguments ? role->arguments : "");
  add_remark(story, (Remark){note->time, callee->caller, EVENT_CALL, 0, NULL});
  add_remark(story, (Remark){note->time, note->activation, EVENT_ENTRY, 0, NULL});
}

static void add_note(Story *story, NoteId id) {
  Replay *replay = story->replay;
  const Note *note = &replay->notes.items[id];
  Remark remark = {note->time, note->activation, EVENT_ORIGIN, note_position(replay, id), NULL};
  if (note->kind == NOTE_RETURNED || note->kind == NOTE_ARGUMENT) {
    const char *value = note_value(replay, story->arena, note);
    if (value && note->kind == NOTE_ARGUMENT) {
      add_argument(story, note, value);
    } else if (value) {
      story->roles[note->activation].result = value;
      add_remark(story, remark);
    }
    return;
  }
  const Symbol *global =
      note->kind == NOTE_INITIAL ? &replay->program->globals.items[note->variable].symbol : NULL;
  if (global && global->position && global->name)
    add_remark(story, (Remark){note->time - 1, note->activation, EVENT_ORIGIN, global->position,
                               arena_printf(story->arena, "'%s' gets its initial value here",
                                            program_string(replay->program, global->name))});
  if (story->sentences < MAX_REMARKS || !note->parent)
    remark.text = note_sentence(replay, story->arena, note);
  if (remark.text)
    add_remark(story, remark);
}

static void add_history(Story *story, const Datum *blamed, uint32_t count) {
  const Replay *replay = story->replay;
  bool *wanted = HEAP_NEW(bool, replay->notes.count);
  for (uint32_t i = 0; i < count; i++)
    wanted[blamed[i].note] = true;
  uint32_t followed = 0;
  for (NoteId id = replay->notes.count; id-- > 1 && followed < MAX_NOTES_FOLLOWED;) {
    if (!wanted[id])
      continue;
    const Note *note = &replay->notes.items[id];
    wanted[note->parent] = wanted[note->other_parent] = true;
    add_note(story, id);
    followed++;
  }
  free(wanted);
}

/* A callee's branch can keep a bad value in place, by passing over the store that would mend it. */
static bool may_have_spared(const Story *story, const Region *region, const Datum *culprit) {
  ActivationId caller = activation_at(story->replay, region->activation)->caller;
  return culprit->doubt && region->time > culprit->born && caller != NO_ID &&
         story->roles[caller].involved &&
         activation_at(story->replay, region->activation)->instance->plan->effects->flags &
             EFFECT_INDIRECT_WRITE;
}

static void add_branches(Story *story, const Datum *culprit) {
  const Replay *replay = story->replay;
  uint32_t told = 0;
  for (RegionId id = replay->regions.count; id-- > 1 && told < MAX_BRANCHES_TOLD;) {
    const Region *region = &replay->regions.items[id];
    const Activation *activation = activation_at(replay, region->activation);
    const Function *function = activation->function;
    bool matters =
        story->roles[region->activation].involved
            ? activation->depth >= story->base_depth
            : activation->depth > story->base_depth && may_have_spared(story, region, culprit);
    if (!matters)
      continue;
    const char *text = region_sentence(replay, story->arena, region);
    PositionId position =
        block_terminator(function, function->edges.items[region->edge].from)->position;
    if (text && position)
      add_remark(story, (Remark){region->time, region->activation, EVENT_BRANCH, position, text});
    told += text != NULL;
  }
}

static ActivationId common_caller(const Replay *replay, ActivationId a, ActivationId b) {
  while (a != b) /* a caller is always the older */
    if (a > b)
      a = activation_at(replay, a)->caller;
    else
      b = activation_at(replay, b)->caller;
  return a;
}

static void emit(Story *story, ActivationId id, EventKind kind, PositionId position,
                 const char *text) {
  const Activation *activation = activation_at(story->replay, id);
  VECTOR_PUSH(story->events, (Event){kind, activation->instance->plan->id, position,
                                     activation->depth - story->base_depth, text});
}

static void move_to(Story *story, ActivationId goal) {
  const Replay *replay = story->replay;
  ActivationId common = common_caller(replay, story->at, goal);
  for (; story->at != common; story->at = activation_at(replay, story->at)->caller) {
    const Activation *callee = activation_at(replay, story->at);
    const char *result = story->roles[story->at].result;
    emit(story, callee->caller, EVENT_RETURN, call_position(replay, callee),
         arena_printf(story->arena, "'%s' returns%s%s",
                      program_string(replay->program, callee->function->symbol.name),
                      result ? " " : "", result ? result : ""));
  }
  IdVector way = {0};
  for (ActivationId id = goal; id != common; id = activation_at(replay, id)->caller)
    VECTOR_PUSH(way, id);
  while (way.count) {
    story->at = VECTOR_POP(way);
    const Activation *callee = activation_at(replay, story->at);
    const char *name = program_string(replay->program, callee->function->symbol.name);
    const char *arguments = story->roles[story->at].arguments;
    emit(story, callee->caller, EVENT_CALL, call_position(replay, callee),
         arena_printf(story->arena, "calling '%s'%s%s", name, arguments ? ", where " : "",
                      arguments ? arguments : ""));
    emit(story, story->at, EVENT_ENTRY, callee->function->symbol.position,
         arena_printf(story->arena, "entering '%s'", name));
  }
  VECTOR_FREE(way);
}

static int compare_remarks(const void *a, const void *b) {
  const Remark *left = a;
  const Remark *right = b;
  if (left->time != right->time)
    return left->time < right->time ? -1 : 1;
  if (left->activation != right->activation)
    return left->activation < right->activation ? -1 : 1;
  if (left->kind != right->kind)
    return left->kind > right->kind ? -1 : 1;
  return strcmp(left->text ? left->text : "", right->text ? right->text : "");
}

void story_tell(Replay *replay, Arena *arena, const Datum *blamed, uint32_t count,
                Finding *finding) {
  Story story = {replay, arena, HEAP_NEW(Role, replay->activations.count),
                 .at = replay->cursor.activation};
  add_remark(&story,
             (Remark){UINT32_MAX, story.at, EVENT_FAULT, finding->position, finding->message});
  add_history(&story, blamed, count);
  for (uint32_t i = 0; i < story.remarks.count; i++)
    story.at = common_caller(replay, story.at, story.remarks.items[i].activation);
  story.base_depth = activation_at(replay, story.at)->depth;
  add_branches(&story, &blamed[0]);
  qsort(story.remarks.items, story.remarks.count, sizeof(Remark), compare_remarks);
  for (uint32_t i = 0; i < story.remarks.count; i++) {
    Remark remark = story.remarks.items[i];
    move_to(&story, remark.activation);
    if (remark.text)
      emit(&story, remark.activation, remark.kind, remark.position, remark.text);
  }
  finding->events = arena_copy(arena, story.events.items, story.events.count * sizeof(Event));
  finding->event_count = story.events.count;
  VECTOR_FREE(story.events);
  VECTOR_FREE(story.remarks);
  free(story.roles);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each unit's symbol is a copy of one entity of the joined program. The best copy moves there, and
   the others are merged into it as declarations. */
#include "plugin/lto/link.h"

#include <string.h>

#include "plugin/lto/merge.h"
#include "plugin/lto/renumber.h"

typedef enum { FUNCTIONS, GLOBALS, KINDS } Kind;

/* How well a copy stands for its entity. From RANK_WEAK up, its definition may prevail. */
typedef enum { RANK_NONE, RANK_BARE, RANK_DECLARED, RANK_WEAK, RANK_REPLACEABLE, RANK_STRONG } Rank;

typedef struct {
  Resolution resolution;
  uint32_t entity[KINDS]; /* or NO_ID */
} Name;

typedef struct {
  uint32_t name;     /* NO_ID if it is private to its unit */
  uint32_t unit, id; /* the best copy */
  Rank rank;
  bool pinned;
  bool inlined; /* a dropped copy may have been inlined, and so still runs */
  bool listed;  /* its references are in Linker.references */
} Entity;

typedef struct {
  uint32_t from_kind, from, to_kind, to;
} Reference;

typedef struct {
  Program *const *units;
  uint32_t unit_count;
  Resolver *resolve;
  void *context;
  Program *joined;
  Arena arena;
  Interner spellings; /* numbers the names */
  VECTOR(Name) names;
  VECTOR(Entity) entities[KINDS];
  uint32_t **entity_of[KINDS]; /* by unit and id */
  Interner references;
} Linker;

static uint32_t symbol_count(const Program *program, Kind kind) {
  return kind == FUNCTIONS ? program->functions.count : program->globals.count;
}

static Symbol *symbol_at(const Program *program, Kind kind, uint32_t id) {
  return kind == FUNCTIONS ? &program->functions.items[id].symbol
                           : &program->globals.items[id].symbol;
}

static uint32_t find_name(Linker *linker, const char *spelling) {
  uint32_t name = intern(&linker->spellings, spelling, strlen(spelling));
  if (name == linker->names.count)
    VECTOR_PUSH(linker->names, (Name){linker->resolve(linker->context, spelling), {NO_ID, NO_ID}});
  return name;
}

static uint32_t follow_alias(Linker *linker, uint32_t name) {
  Resolution alias = linker->names.items[name].resolution;
  if (!alias.alias_of)
    return name;
  uint32_t target = find_name(linker, alias.alias_of);
  linker->names.items[target].resolution.enclosed &= alias.enclosed;
  return target;
}

static uint32_t find_entity(Linker *linker, Kind kind, uint32_t name) {
  uint32_t unnamed = NO_ID;
  uint32_t *entity = name == NO_ID ? &unnamed : &linker->names.items[name].entity[kind];
  if (*entity == NO_ID) {
    *entity = linker->entities[kind].count;
    VECTOR_PUSH(linker->entities[kind], (Entity){.name = name});
  }
  return *entity;
}

static Rank rank_of(const Symbol *symbol, bool may_prevail) {
  if (!may_prevail || !(symbol->flags & SYMBOL_DEFINED))
    return symbol->name ? RANK_DECLARED : RANK_BARE;
  if (symbol->flags & SYMBOL_WEAK)
    return RANK_WEAK;
  return symbol->flags & SYMBOL_INTERPOSABLE ? RANK_REPLACEABLE : RANK_STRONG;
}

static uint32_t enter_copy(Linker *linker, uint32_t unit, Kind kind, uint32_t id) {
  const Symbol *symbol = symbol_at(linker->units[unit], kind, id);
  uint32_t name = NO_ID;
  bool may_prevail = true;
  if (symbol->flags & SYMBOL_PUBLIC && symbol->link_name) {
    uint32_t own = find_name(linker, program_string(linker->units[unit], symbol->link_name));
    name = follow_alias(linker, own);
    Resolution resolution = linker->names.items[name].resolution;
    may_prevail = name == own && (resolution.home == HOME_UNDECIDED ||
                                  (resolution.home == HOME_UNIT && resolution.unit == unit));
  }
  uint32_t number = find_entity(linker, kind, name);
  Entity *entity = &linker->entities[kind].items[number];
  Rank rank = rank_of(symbol, may_prevail);
  if (rank > entity->rank)
    *entity = (Entity){.name = name, .unit = unit, .id = id, .rank = rank};
  return number;
}

static void enter_unit(Linker *linker, uint32_t unit) {
  for (Kind kind = 0; kind < KINDS; kind++) {
    uint32_t count = symbol_count(linker->units[unit], kind);
    linker->entity_of[kind][unit] = ARENA_NEW(&linker->arena, uint32_t, count);
    for (uint32_t id = 0; id < count; id++)
      linker->entity_of[kind][unit][id] = enter_copy(linker, unit, kind, id);
  }
  unit_renumber(linker->units[unit], linker->joined, linker->entity_of[FUNCTIONS][unit],
                linker->entity_of[GLOBALS][unit]);
  linker->joined->target.null_is_valid |= linker->units[unit]->target.null_is_valid;
  if (linker->joined->target.wchar_width != linker->units[unit]->target.wchar_width)
    linker->joined->target.wchar_width = 0;
}

typedef void ReferenceVisitor(Linker *linker, Reference reference);

static void visit_references(Linker *linker, uint32_t unit, Kind kind, uint32_t id,
                             ReferenceVisitor *visit) {
  const Program *program = linker->units[unit];
  uint32_t count = kind == FUNCTIONS ? program->functions.items[id].variables.count
                                     : program->globals.items[id].initializers.count;
  for (uint32_t i = 0; i < count; i++) {
    const Variable *value = kind == FUNCTIONS
                                ? &program->functions.items[id].variables.items[i]
                                : &program->globals.items[id].initializers.items[i].value;
    if (value->kind == VARIABLE_FUNCTION || value->kind == VARIABLE_GLOBAL)
      visit(linker, (Reference){kind, linker->entity_of[kind][unit][id],
                                value->kind == VARIABLE_GLOBAL ? GLOBALS : FUNCTIONS, value->ref});
  }
}

static void list_reference(Linker *linker, Reference reference) {
  intern(&linker->references, &reference, sizeof reference);
}

static void pin_unless_listed(Linker *linker, Reference reference) {
  if (intern_find(&linker->references, &reference, sizeof reference) == NO_ID)
    linker->entities[reference.to_kind].items[reference.to].pinned = true;
}

/* The compiler may have used a definition that the linker drops. What only that copy refers to, a
   static of its unit for one, is from now on used by code that the graph does not show. */
static void drop_definition(Linker *linker, uint32_t unit, Kind kind, uint32_t id) {
  Entity *entity = &linker->entities[kind].items[linker->entity_of[kind][unit][id]];
  if (entity->rank >= RANK_WEAK && !entity->listed)
    visit_references(linker, entity->unit, kind, entity->id, list_reference);
  entity->listed = true;
  visit_references(linker, unit, kind, id, pin_unless_listed);
  if (kind == FUNCTIONS) {
    Function *function = &linker->units[unit]->functions.items[id];
    entity->inlined |= !(function->symbol.flags & SYMBOL_WEAK);
    function_drop_body(function);
  } else {
    Global *global = &linker->units[unit]->globals.items[id];
    global->symbol.flags &= (uint8_t)~SYMBOL_DEFINED;
    VECTOR_FREE(global->bytes);
    VECTOR_FREE(global->initializers);
  }
}

/* Merges each of the unit's copies into the best one, where it still lies. */
static void merge_copies(Linker *linker, uint32_t unit, Kind kind) {
  Program *program = linker->units[unit];
  for (uint32_t id = 0; id < symbol_count(program, kind); id++) {
    const Entity *entity = &linker->entities[kind].items[linker->entity_of[kind][unit][id]];
    Program *home = linker->units[entity->unit];
    bool is_best = entity->unit == unit && entity->id == id;
    if (symbol_at(program, kind, id)->flags & SYMBOL_DEFINED &&
        (!is_best || entity->rank < RANK_WEAK))
      drop_definition(linker, unit, kind, id);
    if (kind == FUNCTIONS)
      function_merge(&home->functions.items[entity->id], &program->functions.items[id]);
    else
      global_merge(&home->globals.items[entity->id], &program->globals.items[id]);
  }
}

static uint8_t resolved_flags(const Name *name, const Entity *entity, unsigned flags) {
  Resolution resolution = name->resolution;
  /* A function in one unit and a variable in another: each kind misses the other's uses. */
  if (name->entity[FUNCTIONS] != NO_ID && name->entity[GLOBALS] != NO_ID)
    flags |= SYMBOL_PINNED;
  flags |= SYMBOL_EXPOSED;
  if (flags & SYMBOL_DEFINED && resolution.enclosed)
    flags &= ~(unsigned)SYMBOL_EXPOSED;
  if (flags & SYMBOL_DEFINED && resolution.final)
    flags &= ~(unsigned)(SYMBOL_WEAK | SYMBOL_INTERPOSABLE);
  return (uint8_t)(entity->inlined ? flags | SYMBOL_INTERPOSABLE : flags);
}

static void move_best_copy(Linker *linker, Kind kind, const Entity *entity) {
  Program *home = linker->units[entity->unit];
  Symbol *symbol = symbol_at(home, kind, entity->id);
  symbol->unit = entity->unit;
  if (entity->name != NO_ID)
    symbol->flags = resolved_flags(&linker->names.items[entity->name], entity, symbol->flags);
  if (entity->pinned || symbol->flags & SYMBOL_PINNED ||
      (kind == FUNCTIONS && home->functions.items[entity->id].flags & FUNCTION_CONSTRUCTOR))
    symbol->flags |= SYMBOL_PINNED | SYMBOL_EXPOSED;
  if (kind == FUNCTIONS) {
    VECTOR_PUSH(linker->joined->functions, home->functions.items[entity->id]);
    home->functions.items[entity->id] = function_blank();
  } else {
    VECTOR_PUSH(linker->joined->globals, home->globals.items[entity->id]);
    home->globals.items[entity->id] = (Global){0};
  }
}

static void linker_free(Linker *linker) {
  for (uint32_t unit = 0; unit < linker->unit_count; unit++)
    program_free(linker->units[unit]);
  for (Kind kind = 0; kind < KINDS; kind++)
    VECTOR_FREE(linker->entities[kind]);
  VECTOR_FREE(linker->names);
  interner_free(&linker->spellings);
  interner_free(&linker->references);
  arena_free(&linker->arena);
}

Program *program_link(Program *const *units, uint32_t count, Resolver *resolve, void *context) {
  Program *joined = program_new(units[0]->target);
  Linker linker = {.units = units,
                   .unit_count = count,
                   .resolve = resolve,
                   .context = context,
                   .joined = joined};
  for (Kind kind = 0; kind < KINDS; kind++)
    linker.entity_of[kind] = ARENA_NEW(&linker.arena, uint32_t *, count);
  for (uint32_t unit = 0; unit < count; unit++)
    enter_unit(&linker, unit);
  for (uint32_t unit = 0; unit < count; unit++)
    for (Kind kind = 0; kind < KINDS; kind++)
      merge_copies(&linker, unit, kind);
  for (Kind kind = 0; kind < KINDS; kind++)
    for (uint32_t e = 0; e < linker.entities[kind].count; e++)
      move_best_copy(&linker, kind, &linker.entities[kind].items[e]);
  positions_merge(joined);
  linker_free(&linker);
  return joined;
}

bool targets_agree(Target a, Target b) {
  return a.pointer_width == b.pointer_width && a.big_endian == b.big_endian;
}

void program_pin(Program *program, const char *link_name, bool is_function) {
  Symbol symbol = {.link_name = program_intern(program, link_name),
                   .flags = SYMBOL_PUBLIC | SYMBOL_EXPOSED | SYMBOL_PINNED};
  if (is_function) {
    VECTOR_PUSH(program->functions, function_blank());
    VECTOR_LAST(program->functions).symbol = symbol;
  } else {
    VECTOR_PUSH(program->globals, (Global){.symbol = symbol, .size = UNKNOWN_SIZE});
  }
}

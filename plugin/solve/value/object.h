/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The things that pointers point to. In any one state, an id stands for one concrete object, which
   is what makes strong updates sound. Where a second one would take the same id (the next iteration
   of a loop, a recursive call), pointers to the older one become unknown first. */
#ifndef IPA_SOLVE_VALUE_OBJECT_H
#define IPA_SOLVE_VALUE_OBJECT_H

#include "plugin/solve/value/store.h"

typedef enum {
  OBJECT_GLOBAL,   /* global `index` */
  OBJECT_FUNCTION, /* function `index` */
  OBJECT_LOCAL,    /* local `index` of `owner` */
  OBJECT_HEAP, /* made by the call at instruction `index` of `owner`, as `inner` in the callee */
  /* Whatever the current function's unknown pointer parameter `index` points to. It may overlap
     any escaped object, and its id never leaves the function. */
  OBJECT_VIEW,
} ObjectKind;

typedef struct {
  uint16_t kind;  /* ObjectKind */
  uint16_t depth; /* how many times a heap block was returned */
  FunctionId owner;
  uint32_t index;
  ObjectId inner;
} Object;

static inline const Object *object_at(const Store *store, ObjectId id) {
  return interned(&store->objects, id);
}

static inline ObjectId object_named(Store *store, ObjectKind kind, FunctionId owner,
                                    uint32_t index) {
  Object object = {(uint16_t)kind, 0, owner, index, NO_ID};
  return intern(&store->objects, &object, sizeof object);
}

/* Whether nothing can write it. */
static inline bool object_is_constant(const Store *store, ObjectId id) {
  const Object *object = object_at(store, id);
  return object->kind == OBJECT_FUNCTION ||
         (object->kind == OBJECT_GLOBAL && store->effects->globals[object->index].constant);
}

/* Whether a state can say what it holds. */
static inline bool object_keeps_contents(const Store *store, ObjectId id) {
  const Object *object = object_at(store, id);
  return !object_is_constant(store, id) &&
         (object->kind != OBJECT_GLOBAL ||
          !(store->effects->program->globals.items[object->index].flags & GLOBAL_VOLATILE));
}

/* Gives an object its new id, or NO_ID to make pointers to it unknown. */
typedef struct Renaming {
  ObjectId (*rename)(Store *store, ObjectId object, const struct Renaming *renaming);
  const void *context;
} Renaming;

#endif

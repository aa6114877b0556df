/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Growable arrays, usable from C and C++. A zeroed vector is empty. */
#ifndef IPA_SUPPORT_VECTOR_H
#define IPA_SUPPORT_VECTOR_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#include "plugin/support/arena.h"

#define VECTOR(type)                                                                               \
  struct {                                                                                         \
    type *items;                                                                                   \
    uint32_t count, capacity;                                                                      \
  }

typedef VECTOR(uint32_t) IdVector;

static inline void *vector_grow(void *items, uint32_t *capacity, size_t needed, size_t item_size) {
  if (needed <= *capacity)
    return items;
  size_t doubled = *capacity ? 2 * (size_t)*capacity : 8;
  *capacity = (uint32_t)(needed > doubled ? needed : doubled);
  return checked_realloc(items, *capacity * item_size);
}

#define VECTOR_RESERVE(vector, needed)                                                             \
  ((vector).items = (__typeof__((vector).items))vector_grow(                                       \
       (vector).items, &(vector).capacity, needed, sizeof(__typeof__(*(vector).items))))

/* Appends an item, which must not itself change the vector. May move the items. */
#define VECTOR_PUSH(vector, ...)                                                                   \
  (VECTOR_RESERVE(vector, (size_t)(vector).count + 1),                                             \
   (vector).items[(vector).count] = (__VA_ARGS__), (void)(vector).count++)

/* Gives back the room that it does not use. */
#define VECTOR_TRIM(vector)                                                                        \
  ((vector).capacity = (vector).count,                                                             \
   (vector).items = (__typeof__((vector).items))checked_realloc(                                   \
       (vector).items, (vector).count * sizeof(__typeof__(*(vector).items))))

#define VECTOR_POP(vector) ((vector).items[--(vector).count])
#define VECTOR_LAST(vector) ((vector).items[(vector).count - 1])
#define VECTOR_FREE(vector)                                                                        \
  (free((vector).items), (vector).items = NULL, (void)((vector).count = (vector).capacity = 0))

/* Appends the id unless it is there, and returns whether it did. Meant for short vectors. */
static inline bool id_vector_add(IdVector *vector, uint32_t id) {
  for (uint32_t i = 0; i < vector->count; i++)
    if (vector->items[i] == id)
      return false;
  VECTOR_PUSH(*vector, id);
  return true;
}

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What little is known of library functions whose effect on memory is not modelled. They remain
   unknown code; a trait only says what their result is worth, or what they do to later calls. */
#ifndef IPA_LIBC_TRAITS_H
#define IPA_LIBC_TRAITS_H

#include "plugin/ir/graph.h"

typedef enum {
  TRAIT_NONE,
  /* The environment can make these fail, whatever their arguments are. */
  TRAIT_STATUS,  /* 0, or -1 */
  TRAIT_COUNT,   /* not negative, or -1 */
  TRAIT_ANSWER,  /* 0 or 1 */
  TRAIT_POINTER, /* null on failure */
  TRAIT_READY,   /* as TRAIT_COUNT, and 0 only if the timeout in the last argument runs out */
  /* The rest are no evidence of anything, but do return. */
  TRAIT_RETURNS,
  TRAIT_UNREADS,          /* the next read of the stream may give what was read before */
  TRAIT_SETS_ENVIRONMENT, /* getenv may then give the program's own text */
  TRAIT_HOOKS_STREAMS,    /* reading a stream may run the program's code, or write its memory */
  TRAIT_HOOKS_PRINTF,     /* so may any format */
  TRAIT_ABORTS,           /* the one exception: it ends the program as a failed assertion does */
} Trait;

typedef struct {
  const char *name;
  Trait trait;
} TraitRow;

/* For tests: the whole table, sorted by name. */
const TraitRow *library_traits(size_t *count);
/* TRAIT_NONE unless it has no body and belongs to the system. */
Trait library_trait(const Program *program, const Function *function);

static inline bool trait_can_fail(Trait trait) {
  return trait >= TRAIT_STATUS && trait <= TRAIT_READY;
}

#endif

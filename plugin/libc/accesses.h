/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every pointer that one modelled call reads or writes through, and how far. The checks work from
   this list. Beyond the model's effects, it has the strings that are read, and what a literal
   format does with the arguments after it. */
#ifndef IPA_LIBC_ACCESSES_H
#define IPA_LIBC_ACCESSES_H

#include "plugin/libc/decode.h"

typedef enum {
  ACCESS_ALL,      /* every counted element */
  ACCESS_RESULT,   /* writes the string that libc_string_write describes */
  ACCESS_STRING,   /* reads up to a NUL */
  ACCESS_SEARCH,   /* reads up to the element that argument `sought` holds */
  ACCESS_UNSTATED, /* writes a string of any length up to the count, as scanf's %s does */
} LibcAccessKind;

enum { NO_LIMIT = -1, MAX_LIBC_ACCESSES = 16 };

/* The count is argument `count` times argument `factor`, or else `fixed`. For all kinds but
   ACCESS_ALL it is an upper bound, which may be NO_LIMIT. A count of zero touches nothing. */
typedef struct {
  int32_t fixed;
  uint8_t kind;                           /* LibcAccessKind */
  uint8_t pointer, count, factor, sought; /* arguments from 0, or NO_ARGUMENT */
  uint8_t unit;                           /* bytes in an element */
  bool optional;                          /* null is allowed, and then nothing is touched */
} LibcAccess;

/* Strings that are read come first. Only arguments that the call has are named. */
typedef struct {
  LibcAccess items[MAX_LIBC_ACCESSES];
  uint32_t count;
} LibcAccesses;

void libc_accesses(const Program *program, const Function *caller, const Instruction *call,
                   const Model *model, const LibcEffects *effects, LibcAccesses *accesses);

/* Whether only what lies in memory, or what comes in, says where it ends. */
static inline bool access_is_open_ended(const LibcAccess *access) {
  return access->kind >= ACCESS_STRING;
}

static inline LibcAccess access_of(LibcAccessKind kind, uint32_t pointer, uint8_t unit) {
  return (LibcAccess){.fixed = NO_LIMIT,
                      .kind = (uint8_t)kind,
                      .pointer = (uint8_t)pointer,
                      .count = NO_ARGUMENT,
                      .factor = NO_ARGUMENT,
                      .sought = NO_ARGUMENT,
                      .unit = unit};
}

/* Drops one that does not fit the list, or names an argument that the call lacks. */
void accesses_add(LibcAccesses *accesses, const Instruction *call, LibcAccess access);
/* conversions.c. Those of the conversions in a format of the printf or scanf family. */
void accesses_add_conversions(LibcAccesses *accesses, const Program *program,
                              const Function *caller, const Instruction *call, const Model *model);

#endif

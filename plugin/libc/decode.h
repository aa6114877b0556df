/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a modelled call does to memory, as a short list of effects. Each analysis interprets them
   in its own domain, so a function that they can describe needs only a row in the model table. Code
   that knows more of one family of functions also reads the columns itself. */
#ifndef IPA_LIBC_DECODE_H
#define IPA_LIBC_DECODE_H

#include "plugin/libc/model.h"

/* How many elements an effect covers. */
typedef enum {
  EXTENT_REST,    /* all from the pointer on */
  EXTENT_COUNTED, /* argument `count`, times argument `factor` if there is one */
  EXTENT_STRING,  /* the string at `source`, cut short by `count` if there is one, and a NUL */
  EXTENT_POINTER, /* one pointer */
} ExtentKind;

typedef enum {
  LIBC_READ,     /* reads the bytes at `target` */
  LIBC_ALLOCATE, /* returns a new block, which starts as a copy of `source` if there is one */
  LIBC_ESCAPE,   /* keeps the pointer `target`, or hands it out again */
  /* The rest write through `target`. */
  LIBC_COPY,        /* the bytes at `source` */
  LIBC_APPEND,      /* the same, after the string that is there */
  LIBC_PAD,         /* the string at `source`, then zeros; no NUL if it fills the extent */
  LIBC_FILL,        /* the element in argument `source`; zero if there is none */
  LIBC_PRINT,       /* what the printf format at `source` gives */
  LIBC_INPUT,       /* unchecked input */
  LIBC_END_POINTER, /* a pointer into the string at `source` */
  LIBC_NEW_BLOCK,   /* a pointer to a new block of `count` bytes, if it succeeds */
  LIBC_CLOBBER,     /* anything */
  LIBC_FREE,
  LIBC_CONVERSIONS, /* only if the printf format at `source` asks for it, with %n */
} LibcEffectKind;

/* Arguments count from 0, and are NO_ARGUMENT where they do not apply. */
typedef struct {
  uint8_t kind;   /* LibcEffectKind */
  uint8_t extent; /* ExtentKind */
  uint8_t target, source, count, factor;
  uint8_t unit;  /* bytes in an element */
  bool cuts;     /* EXTENT_STRING: `count` limits all that is at `target`, not just the source */
  bool exact;    /* all counted bytes must exist; otherwise the count is an upper bound */
  bool variadic; /* it applies to every argument from `target` on */
  bool zeroed;   /* LIBC_ALLOCATE */
} LibcEffect;

enum { MAX_LIBC_EFFECTS = 4 };

/* In the order in which they happen. */
typedef struct {
  LibcEffect items[MAX_LIBC_EFFECTS];
  uint32_t count;
} LibcEffects;

LibcEffects libc_decode(const Model *model);

/* The first effect of this kind, or null. */
const LibcEffect *libc_find(const LibcEffects *effects, LibcEffectKind kind);

static inline bool libc_writes(const LibcEffect *effect) {
  return effect->kind >= LIBC_COPY;
}

static inline bool libc_targets(const LibcEffect *effect, uint32_t argument) {
  return effect->target != NO_ARGUMENT &&
         (effect->variadic ? argument >= effect->target : argument == effect->target);
}

/* The effect that leaves a string at its target, whose length then decides what it covers. */
const LibcEffect *libc_string_write(const LibcEffects *effects);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the C library's functions and GCC's builtins do, as one table. */
#ifndef IPA_LIBC_MODEL_H
#define IPA_LIBC_MODEL_H

#include "lattice/real.h"
#include "plugin/ir/graph.h"

typedef enum {
  RESULT_ANY,
  RESULT_RANGE,       /* within [low, high] */
  RESULT_BIT_COUNT,   /* from 0 to the width of argument 0 */
  RESULT_BIT_INDEX,   /* from 0 to below that width; any value if the argument is zero */
  RESULT_ARGUMENT,    /* argument 0 itself */
  RESULT_MAGNITUDE,   /* the absolute value of argument 0 */
  RESULT_SWAPPED,     /* argument 0 with its bytes in the opposite order */
  RESULT_LENGTH,      /* of the string at argument 0, and at most `count` if there is one */
  RESULT_TRANSFERRED, /* from `low` to `count` */
  RESULT_BLOCK,       /* a new heap block of `count` * `factor` bytes, or null */
  RESULT_STACK_BLOCK, /* the same, but never null */
  RESULT_INSIDE,      /* null, or a pointer into the object of argument 0 */
  RESULT_CLASSES,     /* the address of a pointer to the table that <ctype.h> subscripts */
  RESULT_ERRNO,       /* the address of errno */
  RESULT_UNCUT,       /* the length that the string at `target` would have without `count` */
  RESULT_REAL,        /* `real` applied to its arguments, and converted if it returns an integer */
} ModelResult;

/* What happens to the `count` * `factor` bytes at `target`, or to all from there on. */
typedef enum {
  WRITE_NOTHING,
  WRITE_UNKNOWN,
  WRITE_COPY,   /* the bytes at `source` */
  WRITE_STRING, /* the string at `source`, with its NUL; `count` limits only the source */
  WRITE_APPEND, /* the same, after the string already there */
  WRITE_PADDED, /* as much of the string at `source` as fits, then zeros */
  WRITE_FILL,   /* the element in argument 1 */
  WRITE_ZERO,
  WRITE_BLOCK, /* one pointer, to a new heap block of `count` bytes, if it returns 0 */
} ModelWrite;

/* What it works out from the text at argument 0. Only symbolic execution knows texts that well. */
typedef enum {
  TEXT_NOTHING,
  TEXT_COMPARE,        /* like strcmp, or strncmp if there is a `count` */
  TEXT_COMPARE_FOLDED, /* strcasecmp, strncasecmp */
  TEXT_COMPARE_BYTES,  /* memcmp */
  TEXT_FIND,           /* strchr */
  TEXT_FIND_LAST,      /* strrchr */
  TEXT_FIND_BYTE,      /* memchr */
  TEXT_FIND_TEXT,      /* strstr */
  TEXT_FIND_ANY,       /* strpbrk */
  TEXT_SPAN,           /* strspn */
  TEXT_SPAN_UNTIL,     /* strcspn */
  TEXT_NUMBER,         /* atoi, or strtol if it has MODEL_END_POINTER */
} ModelText;

typedef enum {
  MODEL_ZEROED = 1 << 0,       /* the new block is all zero */
  MODEL_INPUT = 1 << 1,        /* what it writes is unchecked input */
  MODEL_INPUT_RESULT = 1 << 2, /* so is its result, or the text that its result points to */
  MODEL_SCANS = 1 << 3,        /* writes through every argument from `target` on */
  MODEL_PRINTS = 1 << 4,      /* `source` is a printf format, whose %n writes through an argument */
  MODEL_WAITS = 1 << 5,       /* does I/O, so handlers and other threads may run meanwhile */
  MODEL_KEEPS = 1 << 6,       /* pointer arguments escape */
  MODEL_ASSERT_FAIL = 1 << 7, /* reports a failed assertion */
  MODEL_EXACT_COUNT = 1 << 8, /* all `count` bytes must exist at `target` and `source` */
  MODEL_ERRNO = 1 << 9,       /* may set errno */
  MODEL_FREES = 1 << 10,      /* ends the life of the block at argument 0 */
  MODEL_END_POINTER = 1 << 11, /* it writes one pointer, into argument 0, unless `target` is null */
  MODEL_TRUNCATES = 1 << 12,   /* flags after `count` may make it return more than that */
  MODEL_BUILTIN = 1 << 13,     /* without `__builtin_`, the name is anybody's */
  MODEL_LITTLE_ENDIAN = 1 << 14, /* the row holds only on such a target */
  MODEL_NAMES_SENDER = 1 << 15,  /* it also writes through the arguments after `count` */
  MODEL_WRITES_STREAM = 1 << 16, /* to a FILE: its first argument if it prints, else its last */
  MODEL_WIDE = 1 << 17,          /* it counts in wchar_t, and its strings are made of those */
  MODEL_CUTS = 1 << 18,     /* `count` is the room at `target` instead, with that for the NUL */
  MODEL_PRESUMED = 1 << 19, /* programs declare it themselves, since many C libraries lack it */
  MODEL_SINGLE = 1 << 20,   /* it computes a float */
} ModelFlag;

/* Argument numbers are NO_ARGUMENT where they do not apply. */
typedef struct {
  const char *name;
  uint8_t result; /* ModelResult */
  uint8_t write;  /* ModelWrite */
  uint8_t text;   /* ModelText */
  uint8_t real;   /* RealOperator */
  uint8_t target, source, count, factor;
  uint32_t flags; /* ModelFlag */
  int32_t low, high;
  uint8_t nonnull; /* bit i: it always dereferences argument i */
  uint8_t texts;   /* bit i: it reads a string at argument i, which no other column says */
} Model;

enum { WIDE_UNIT = 4 }; /* the wide rows hold where wchar_t has this many bytes */

/* The bytes in one of the elements that it counts. */
static inline uint8_t model_unit(const Model *model) {
  return model->flags & MODEL_WIDE ? WIDE_UNIT : 1;
}

/* The whole table, sorted by name. */
const Model *library_models(size_t *count);

/* The model of a library function, under any of its spellings (`__builtin_memcpy`,
   `__memcpy_chk`, `__isoc99_scanf`, `*pread64`), or null. */
const Model *library_find(const char *name);

/* The model that stands for this function: it has no body, and belongs to the system or is
   MODEL_PRESUMED. */
const Model *library_model(const Program *program, const Function *function);

static inline RealOperation model_real_operation(const Model *model) {
  return (RealOperation){model->real, (model->flags & MODEL_SINGLE) != 0, REAL_KEY_TYPE};
}

/* The result of a model that computes one integer from another; top for any other model. */
Number model_arithmetic(const Model *model, Number argument, IntType result);

#endif

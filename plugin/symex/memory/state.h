/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a path remembers of memory: its regions, and logs of what was done to them. */
#ifndef IPA_SYMEX_MEMORY_STATE_H
#define IPA_SYMEX_MEMORY_STATE_H

#include "plugin/symex/value.h"

typedef enum {
  REGION_NULL,
  REGION_UNKNOWN, /* what a symbolic pointer points to; it may overlap any that has escaped */
  REGION_LOCAL,
  REGION_HEAP,
  REGION_GLOBAL,
  REGION_FUNCTION,
  REGION_MEMBER /* only the bounds of an array member: `address` is its offset in its object */
} RegionKind;
enum { NULL_REGION = 1 };

typedef struct {
  uint8_t kind;      /* RegionKind */
  SourceSet holds;   /* the source of its first contents, if that is more than hidden state */
  bool lost;         /* the pointer to it has SOURCE_LOST, and so have its address and contents */
  bool dereferenced; /* so it is not null */
  bool is_counted;   /* REGION_MEMBER: another member holds its length */
  bool own_text;     /* the program printed into it */
  uint32_t
      ref; /* a GlobalId or FunctionId; for an unknown one, 1 + the function that returned it */
  ActivationId made_in;
  StringId name;
  TermId address, size; /* 0 until needed, and if unknown */
  RegionId part_of;     /* the region that an unknown one lies somewhere in, or 0 */
  WriteId last_write;
  uint32_t escaped_at;                 /* 0 while private */
  TermId string_length, string_offset; /* of the string last measured in it, until it is written */
  /* Likewise, whether the first `open_bytes` bytes of the string at `string_offset` lack a NUL. */
  TermId is_open;
  uint32_t open_bytes;
  uint32_t measured_at;
  uint8_t string_unit; /* bytes in an element of the measured string */
} Region;

typedef enum {
  WROTE_VALUE,
  WROTE_NOTHING, /* a load of an unknown value, which the next load must see again */
  WROTE_BYTES,   /* the value over and over */
  WROTE_COPY,
  WROTE_UNKNOWN, /* something that the executor could not follow */
  WROTE_FOREIGN, /* what unknown code put into a fresh region */
  WROTE_INPUT
} WriteKind;

typedef struct {
  WriteId previous;
  uint32_t time;
  uint8_t kind;         /* WriteKind */
  int64_t offset, size; /* the bits that it may touch */
  TermId place;         /* their offset in bits if that is not constant, else 0 */
  int64_t width;        /* of a value written at `place` */
  SVal value;           /* the value, or the pointer to the source */
  WriteId source_write;
  int64_t source_offset;
} Write;

/* Something that may have changed regions without a write of their own. */
typedef struct {
  uint32_t time;
  uint8_t flags;       /* EffectFlag */
  FunctionId function; /* a callee that was not entered, or NO_ID */
  RegionId written;    /* a write to this region, which others may alias; or 0 */
  int64_t offset, width;
} Clobber;

/* A read of input: of the bits of `extent`, or by a model of the string at `extent.place`. */
typedef struct {
  RegionId region;
  const Model *model;
  Write extent;   /* with the time, and the value seen */
  int64_t base;   /* in which a model read a number */
  bool finds_end; /* it says where the string ends, and nothing of the number that it spells */
} InputRead;

/* `result` is f(`argument`), for a function or table f that the executor does not interpret. */
typedef struct {
  TermId result, argument;
  ProvenanceId origin; /* of an argument that is known */
} Uninterpreted;

#endif

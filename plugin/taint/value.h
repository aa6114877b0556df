/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The values of the input analysis. Beside "what may this be", each says which of those values
   there is evidence for: those that input can choose, and those that the program itself writes or
   expects. Evidence errs on the small side, so what an unknown operand could add is left out. */
#ifndef IPA_TAINT_VALUE_H
#define IPA_TAINT_VALUE_H

#include "plugin/solve/value/value.h"
#include "plugin/taint/trace.h"

/* Why a value counts as input, from the weakest reason to the strongest. */
typedef enum {
  INPUT_NONE,
  INPUT_OUTSIDE,  /* a divisor that comes from outside the graph; evidence only of 0 and 1 */
  INPUT_SAMPLES,  /* in an array of wider integers that it is given; or an evaluator's operand */
  INPUT_BUFFER,   /* in a buffer that an exported function is given with a length */
  INPUT_DECODED,  /* put together from bytes, swapped, or parsed from unknown text */
  INPUT_READER,   /* from a function without a body that is named like a reader */
  INPUT_DECLARED, /* from the C library, or from what the user named */
} InputSource;

typedef enum {
  OWN_NONE,
  OWN_BELIEF,    /* a test shows that the program expects it */
  OWN_CONSTANT,  /* the program writes it on some path */
  OWN_LIBRARY,   /* a library call gives null when it fails */
  OWN_COUNTER,   /* a loop counts up to it */
  OWN_EMPTY,     /* a loop over that many allows for none */
  OWN_NOT_FOUND, /* a search of input gives null */
  OWN_ENTRY,     /* a constant table holds it */
  /* See conventions.h. */
  OWN_VANISHING, /* a difference or a quotient comes out as zero */
  OWN_RATIO,     /* the form of a division shows that it is by data, which may be empty */
  OWN_AREA,      /* a dimension has no limit */
  OWN_HABIT,     /* other callers of the function expect a null */
  OWN_UNMADE,    /* the function that makes the object returns null if it gets no memory */
  OWN_GROWTH,    /* a member grows without a limit */
  OWN_APPENDED,  /* so does the count of the items in an array */
  OWN_SOURCE_COUNT
} OwnSource;

typedef enum {
  TAINT_POINTER = 1 << 0,
  TAINT_AT_START = 1 << 1, /* a pointer to the start of its array */
  TAINT_RELATED = 1 << 2,  /* compared with another variable, which ranges cannot express */
  TAINT_BITS = 1 << 3,     /* input at unknown bit positions, until a mask picks some out */
  TAINT_COUNTED = 1 << 4,  /* grew in a loop, so it passes every value on its way */
  TAINT_STEPPED = 1 << 5,  /* in memory, and made by adding to what was there before */
} TaintFlag;

/* In Evidence.range: bytes of input, which give any value of whatever type reads them. */
enum { RAW_INPUT = VALUE_ANY };

typedef struct {
  ValueId range; /* may be VALUE_NONE: the source has a say, but no value is sure to be reached */
  TraceId trace;
} Evidence;

/* A pointer counts as an unsigned integer, and its `input` is about what it points to. */
typedef struct {
  ValueId all;
  Evidence input, own;
  uint32_t room;        /* bytes from a pointer to the end of its array; 0 if unknown */
  uint8_t input_source; /* InputSource */
  uint8_t own_source;   /* OwnSource */
  uint16_t flags;       /* TaintFlag */
} TaintValue;

/* Ranges. These accept VALUE_NONE and VALUE_ANY. */
ValueId range_top(Store *store, Type type);
ValueId range_between(Store *store, IntType type, int64_t low, int64_t high);
ValueId range_constant(Store *store, IntType type, Bits value);
ValueId range_meet(Store *store, ValueId a, ValueId b);

/* What that many bits can give of the number `all`. A signed reading needs at least one. */
ValueId range_of_bits(Store *store, ValueId all, bool is_signed, int64_t bits);

static inline bool range_is_number(ValueId range) {
  return range > VALUE_ANY;
}

static inline bool range_is_constant(const Store *store, ValueId range) {
  return range_is_number(range) && number_at(store, range)->low == number_at(store, range)->high;
}

static inline bool range_admits_zero(const Store *store, ValueId range) {
  return range == VALUE_ANY || (range && number_contains(*number_at(store, range), 0));
}

TaintValue taint_unknown(Store *store, Type type);
TaintValue taint_with_input(TaintValue value, ValueId range, InputSource source, TraceId trace);
TaintValue taint_from_outside(Store *store, Type type, TraceId trace);
TaintValue taint_without_own(TaintValue value);
/* Ignores the traces. */
bool taint_equal(TaintValue a, TaintValue b);

static inline bool taint_has_evidence(TaintValue value) {
  return value.input_source || value.own.range;
}

/* Whether it is an integer, some of whose values input can choose. */
static inline bool taint_is_chosen(TaintValue value) {
  return range_is_number(value.input.range) && !(value.flags & TAINT_POINTER);
}

static inline bool taint_has_type(const Store *store, TaintValue value, Type type) {
  if (!range_is_number(value.all))
    return type.kind == TYPE_OTHER;
  IntType own = number_at(store, value.all)->type;
  return own.width == type.integer.width && own.is_signed == type.integer.is_signed &&
         (type.kind == TYPE_POINTER) == ((value.flags & TAINT_POINTER) != 0);
}

/* The values that there is evidence for, of either kind, or the constant that it is. */
ValueId taint_witnessed(const Store *store, TaintValue value);

TaintValue taint_join(Store *store, TaintValue a, TaintValue b);
/* Keeps the values in `all`, and of the evidence only what also lies in `witnessed`. */
TaintValue taint_restrict(Store *store, TaintValue value, ValueId all, ValueId witnessed);
/* The values of `a` that there can be evidence for once `a comparison b` holds. An unknown bound
   caps `a`: only what any sensible bound lets through is left. */
ValueId taint_passing(Store *store, Comparison comparison, TaintValue a, TaintValue b);

TaintValue taint_convert(Store *store, TaintValue value, Type to);
/* What a load of that type gives from memory that holds the value. */
TaintValue taint_reinterpret(Store *store, TaintValue value, Type type);
/* `dependent` says that the operands were computed from a common value. */
TaintValue taint_apply(Store *store, Operator op, OverflowRule rule, TaintValue a, TaintValue b,
                       bool dependent);

#endif

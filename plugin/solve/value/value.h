/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Abstract values: a Number, a pointer, or anything. */
#ifndef IPA_SOLVE_VALUE_VALUE_H
#define IPA_SOLVE_VALUE_VALUE_H

#include "plugin/solve/value/object.h"

enum { VALUE_NONE, VALUE_ANY }; /* bottom of every type, and the one value of TYPE_OTHER */

typedef enum {
  POINTER_NULL = 1 << 0,
  POINTER_NEAR_NULL = 1 << 1,    /* null plus an offset, as in &p->field */
  POINTER_WRITTEN_NULL = 1 << 2, /* the program itself wrote that null */
  POINTER_FOREIGN = 1 << 3,      /* to any escaped object; then there are no targets */
  POINTER_ANY_NULL = POINTER_NULL | POINTER_NEAR_NULL | POINTER_WRITTEN_NULL,
} PointerFlag;

enum { MAX_TARGETS = 4 };

typedef struct {
  uint16_t flags; /* PointerFlag */
  uint16_t target_count;
  ObjectId targets[MAX_TARGETS]; /* ascending; the rest are 0 */
  /* Where it points in its object and how large that is, in bytes of Store.offset_type. Known even
     for some foreign pointers. VALUE_NONE if it is only null. */
  ValueId offset, size;
} Pointer;

typedef struct {
  uint32_t kind; /* TypeKind */
  Pointer pointer;
  Number number; /* not stored for pointers */
} Value;

void values_init(Store *store);

static inline const Value *value_at(const Store *store, ValueId id) {
  return interned(&store->values, id);
}

static inline bool value_is_number(const Store *store, ValueId id) {
  return value_at(store, id)->kind == TYPE_INTEGER;
}

static inline bool value_is_pointer(const Store *store, ValueId id) {
  return value_at(store, id)->kind == TYPE_POINTER;
}

static inline const Number *number_at(const Store *store, ValueId id) {
  return &value_at(store, id)->number;
}

static inline const Pointer *pointer_at(const Store *store, ValueId id) {
  return &value_at(store, id)->pointer;
}

/* Bottom becomes VALUE_NONE. Only the first rounds to the chosen domain. */
ValueId value_of_number(Store *store, Number number);
ValueId value_of_exact_number(Store *store, Number number);
ValueId value_of_pointer(Store *store, Pointer pointer);
ValueId value_top(Store *store, Type type);
/* A constant or an address. */
ValueId value_of_operand(Store *store, FunctionId function, const Variable *variable);

ValueId value_join(Store *store, ValueId a, ValueId b);
/* Covers both, and ends every ascending chain. */
ValueId value_widen(Store *store, ValueId old, ValueId next, Thresholds thresholds);
/* Covers what a and b have in common, and is no larger than a. */
ValueId value_meet(Store *store, ValueId a, ValueId b);

ValueId value_apply(Store *store, Operator op, ValueId a, ValueId b, OverflowRule rule);
ValueId value_convert(Store *store, ValueId value, Type to);
/* The members of a for which `a comparison b` can hold. */
ValueId value_assume(Store *store, Comparison comparison, ValueId a, ValueId b);
/* The members of a number that convert to one of `result`. */
ValueId value_assume_converted(Store *store, ValueId source, ValueId result);
/* The members of operands[which] with which the operation can give one of `result`. */
ValueId value_assume_result(Store *store, Operator op, OverflowRule rule, const ValueId operands[2],
                            ValueId result, int which);
Truth value_compare(Store *store, Comparison comparison, ValueId a, ValueId b);
Truth value_overflows(Store *store, Operator op, ValueId a, ValueId b);
ValueId value_of_truth(Store *store, Truth truth, IntType type);

/* Notes that the value is no longer followed. */
void value_lose(Store *store, ValueId value);
ValueId value_rename(Store *store, ValueId value, const Renaming *renaming);

static inline CacheLine *cache_line_of_three(Store *store, uint32_t operation, ValueId a, ValueId b,
                                             ValueId c) {
  return cache_find(&store->cache, operation, a, b, c);
}

static inline CacheLine *cache_line(Store *store, uint32_t operation, ValueId a, ValueId b) {
  return cache_line_of_three(store, operation, a, b, 0);
}

typedef enum {
  CACHED_JOIN = 1 << 24,
  CACHED_APPLY = 2 << 24,
  CACHED_CONVERT = 3 << 24,
  CACHED_ASSUME = 4 << 24,
  CACHED_OFFSET = 5 << 24,
  CACHED_SOURCE = 6 << 24,
  CACHED_OPERAND = 7 << 24,
  CACHED_TRUTH = 8 << 24,
  CACHED_BYTES = 9 << 24,
  CACHED_SCALED = 10 << 24,
  CACHED_WITHOUT = 11 << 24,
  CACHED_CLOBBER = 12 << 24,
  CACHED_BETWEEN = 13 << 24,
  CACHED_CONSTANT = 14 << 24,
  CACHED_OVERFLOWS = 15 << 24,
} CachedOperation;

#endif

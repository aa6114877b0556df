/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Operations on abstract pointers. */
#ifndef IPA_SOLVE_VALUE_POINTER_H
#define IPA_SOLVE_VALUE_POINTER_H

#include "plugin/solve/value/value.h"

ValueId offset_constant(Store *store, int64_t bytes);
/* count * factor as a size in bytes: unknown if it may not fit the offset type. Without a factor,
   pass VALUE_NONE. */
ValueId size_of_product(Store *store, ValueId count, ValueId factor);

/* To the start of an object. `flags` are further PointerFlags. */
ValueId pointer_to(Store *store, ObjectId object, unsigned flags, ValueId size);
ValueId pointer_foreign(Store *store, unsigned flags, ValueId size);
ValueId pointer_of_operand(Store *store, FunctionId function, const Variable *variable);

static inline bool pointer_is_only_null(const Pointer *pointer) {
  return !pointer->target_count && !(pointer->flags & POINTER_FOREIGN);
}

ValueId pointer_join(Store *store, ValueId a, ValueId b);
ValueId pointer_widen(Store *store, ValueId old, ValueId joined, Thresholds thresholds);
ValueId pointer_meet(Store *store, ValueId a, ValueId b);
ValueId pointer_assume(Store *store, Comparison comparison, ValueId a, ValueId b);
/* What is left of it without these flags, or VALUE_NONE. */
ValueId pointer_without(Store *store, ValueId pointer, unsigned flags);

/* `bytes` has the offset type. */
ValueId pointer_add(Store *store, ValueId pointer, ValueId bytes);
ValueId pointer_distance(Store *store, ValueId a, ValueId b, Type result);
ValueId pointer_to_integer(Store *store, ValueId pointer, Type to);
ValueId pointer_from_integer(Store *store, Number address);

/* The value as other functions and memory may see it: with no OBJECT_VIEW. */
ValueId value_without_views(Store *store, ValueId value);

#endif

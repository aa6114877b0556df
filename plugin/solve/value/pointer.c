/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/solve/value/pointer.h"

#include <string.h>

#include "plugin/solve/limits.h"

ValueId offset_constant(Store *store, int64_t bytes) {
  CacheLine *line =
      cache_line(store, CACHED_BYTES, (uint32_t)bytes, (uint32_t)((uint64_t)bytes >> 32));
  if (line->result == NO_ID)
    line->result = value_of_exact_number(store, number_constant(store->offset_type, (Bits)bytes));
  return line->result;
}

ValueId size_of_product(Store *store, ValueId count, ValueId factor) {
  if (!value_is_number(store, count) || (factor != VALUE_NONE && !value_is_number(store, factor)))
    return store->any_offset;
  Number size = number_convert(*number_at(store, count), store->offset_type);
  if (factor != VALUE_NONE) {
    Number times = number_convert(*number_at(store, factor), store->offset_type);
    if (number_min(times) < 0 || number_overflows(OP_MUL, size, times) != TRUTH_NEVER)
      return store->any_offset;
    size = number_apply(OP_MUL, size, times, OVERFLOW_WRAPS);
  }
  return number_min(size) < 0 ? store->any_offset : value_of_exact_number(store, size);
}

ValueId value_of_pointer(Store *store, Pointer pointer) {
  if (pointer.flags & POINTER_FOREIGN && pointer.size == store->any_offset) {
    pointer.offset = store->any_offset;
    if (pointer.flags & POINTER_NEAR_NULL)
      pointer.flags = (pointer.flags & ~POINTER_NEAR_NULL) | POINTER_NULL;
  }
  if (pointer_is_only_null(&pointer)) {
    if (!(pointer.flags & (POINTER_NULL | POINTER_NEAR_NULL)))
      return VALUE_NONE;
    pointer.offset = pointer.size = VALUE_NONE;
  }
  Value value = {.kind = TYPE_POINTER, .pointer = pointer};
  return intern(&store->values, &value, offsetof(Value, pointer) + sizeof pointer);
}

ValueId pointer_to(Store *store, ObjectId object, unsigned flags, ValueId size) {
  return value_of_pointer(store, (Pointer){(uint16_t)flags, 1, {object}, store->zero_offset, size});
}

ValueId pointer_foreign(Store *store, unsigned flags, ValueId size) {
  return value_of_pointer(
      store, (Pointer){(uint16_t)(flags | POINTER_FOREIGN), 0, {0}, store->zero_offset, size});
}

static ValueId declared_size(Store *store, int64_t bytes) {
  return bytes == UNKNOWN_SIZE ? store->any_offset : offset_constant(store, bytes);
}

ValueId pointer_of_operand(Store *store, FunctionId function, const Variable *variable) {
  const Program *program = store->effects->program;
  unsigned flags = program->target.null_is_valid ? POINTER_NULL : 0;
  uint32_t ref = variable->ref;
  switch (variable->kind) {
  case VARIABLE_CONSTANT:
    return pointer_from_integer(store, number_constant(variable->type.integer, variable->value));
  case VARIABLE_FUNCTION:
    return pointer_to(store, object_named(store, OBJECT_FUNCTION, NO_ID, ref), flags,
                      store->any_offset);
  case VARIABLE_GLOBAL:
    return pointer_to(store, object_named(store, OBJECT_GLOBAL, NO_ID, ref), flags,
                      declared_size(store, program->globals.items[ref].size));
  case VARIABLE_LOCAL: {
    ValueId size = declared_size(store, program->functions.items[function].locals.items[ref].size);
    if (ref >= MAX_TRACKED_LOCALS)
      return pointer_foreign(store, 0, size);
    return pointer_to(store, object_named(store, OBJECT_LOCAL, function, ref), 0, size);
  }
  default: return store->any_pointer;
  }
}

static void lose_targets(Store *store, const Pointer *pointer) {
  for (uint32_t i = 0; i < pointer->target_count; i++) {
    ObjectKind kind = object_at(store, pointer->targets[i])->kind;
    if (kind == OBJECT_LOCAL || kind == OBJECT_HEAP)
      VECTOR_PUSH(store->lost, pointer->targets[i]);
  }
}

void value_lose(Store *store, ValueId value) {
  lose_targets(store, pointer_at(store, value));
}

static void make_foreign(Store *store, Pointer *pointer) {
  lose_targets(store, pointer);
  memset(pointer->targets, 0, sizeof pointer->targets);
  pointer->target_count = 0;
  pointer->flags |= POINTER_FOREIGN;
}

static void add_target(Store *store, Pointer *pointer, ObjectId target) {
  uint32_t at = 0;
  while (at < pointer->target_count && pointer->targets[at] < target)
    at++;
  if (at < pointer->target_count && pointer->targets[at] == target)
    return;
  if (pointer->target_count == MAX_TARGETS || pointer->flags & POINTER_FOREIGN) {
    make_foreign(store, pointer);
    lose_targets(store, &(Pointer){.target_count = 1, .targets = {target}});
    return;
  }
  for (uint32_t i = pointer->target_count++; i > at; i--)
    pointer->targets[i] = pointer->targets[i - 1];
  pointer->targets[at] = target;
}

static ValueId join_exactly(Store *store, ValueId a, ValueId b) {
  if (a == b || a == VALUE_NONE || b == VALUE_NONE)
    return a == VALUE_NONE ? b : a;
  if (a == store->any_offset || b == store->any_offset)
    return store->any_offset;
  return value_of_exact_number(store, number_join(*number_at(store, a), *number_at(store, b)));
}

static ValueId join_uncached(Store *store, ValueId a, ValueId b) {
  Pointer joined = *pointer_at(store, a);
  const Pointer *other = pointer_at(store, b);
  joined.flags |= other->flags;
  if (other->flags & POINTER_FOREIGN)
    make_foreign(store, &joined);
  for (uint32_t i = 0; i < other->target_count; i++)
    add_target(store, &joined, other->targets[i]);
  joined.offset = join_exactly(store, joined.offset, other->offset);
  joined.size = join_exactly(store, joined.size, other->size);
  return value_of_pointer(store, joined);
}

ValueId pointer_join(Store *store, ValueId a, ValueId b) {
  CacheLine *line = cache_find(&store->pointer_cache, CACHED_JOIN, a, b, 0);
  if (line->result != NO_ID)
    return line->result;
  uint32_t lost = store->lost.count;
  ValueId joined = join_uncached(store, a, b);
  line->result = store->lost.count == lost ? joined : NO_ID; /* a loss must be noted each time */
  return joined;
}

static ValueId widen_exactly(Store *store, ValueId old, ValueId next, Thresholds thresholds) {
  if (old == next || old == VALUE_NONE)
    return next;
  return value_of_exact_number(
      store, number_widen(*number_at(store, old), *number_at(store, next), thresholds));
}

ValueId pointer_widen(Store *store, ValueId old, ValueId joined, Thresholds thresholds) {
  const Pointer *before = pointer_at(store, old);
  Pointer widened = *pointer_at(store, joined);
  widened.offset = widen_exactly(store, before->offset, widened.offset, thresholds);
  if (before->size != widened.size && before->size != VALUE_NONE)
    widened.size = store->any_offset;
  return value_of_pointer(store, widened);
}

ValueId pointer_without(Store *store, ValueId pointer, unsigned flags) {
  Pointer rest = *pointer_at(store, pointer);
  if (!(rest.flags & flags))
    return pointer;
  CacheLine *line = cache_find(&store->pointer_cache, CACHED_WITHOUT, pointer, flags, 0);
  if (line->result != NO_ID)
    return line->result;
  rest.flags &= (uint16_t)~flags;
  if (!(rest.flags & (POINTER_NULL | POINTER_NEAR_NULL)))
    rest.flags &= (uint16_t)~POINTER_WRITTEN_NULL;
  return line->result = value_of_pointer(store, rest);
}

static bool is_exactly_null(const Pointer *pointer) {
  return pointer_is_only_null(pointer) && !(pointer->flags & POINTER_NEAR_NULL);
}

static bool may_be_null(const Pointer *pointer) {
  return pointer->flags & (POINTER_NULL | POINTER_NEAR_NULL);
}

ValueId pointer_meet(Store *store, ValueId a, ValueId b) {
  const Pointer *left = pointer_at(store, a);
  const Pointer *right = pointer_at(store, b);
  if (!may_be_null(right))
    return pointer_without(store, a, POINTER_NULL);
  /* Where an object may lie at address 0, a pointer equal to null still points to it. */
  if (!is_exactly_null(right) || store->effects->program->target.null_is_valid)
    return a;
  if (!may_be_null(left))
    return VALUE_NONE;
  return value_of_pointer(store,
                          (Pointer){.flags = POINTER_NULL | (left->flags & POINTER_WRITTEN_NULL)});
}

static bool share_one_target(const Pointer *a, const Pointer *b) {
  return a->target_count == 1 && b->target_count == 1 && a->targets[0] == b->targets[0] &&
         !may_be_null(a) && !may_be_null(b);
}

/* Whether no other object can be at this address: not one past an end, not in a block that may
   have been freed and reused, and not something that a linker may fold into another. */
static bool has_own_address(const Store *store, const Pointer *pointer) {
  if (pointer->target_count != 1 || may_be_null(pointer))
    return false;
  const Program *program = store->effects->program;
  const Object *object = object_at(store, pointer->targets[0]);
  const Number *offset = number_at(store, pointer->offset);
  if (object->kind == OBJECT_FUNCTION)
    return pointer->offset == store->zero_offset && store->effects->trust == TRUST_SOURCE;
  if (number_min(*offset) < 0 ||
      number_max(*offset) >= number_min(*number_at(store, pointer->size)))
    return false;
  if (object->kind != OBJECT_GLOBAL)
    return object->kind == OBJECT_LOCAL && store->effects->trust == TRUST_SOURCE;
  const Global *global = &program->globals.items[object->index];
  return !(global->flags & (GLOBAL_LITERAL | GLOBAL_READ_ONLY)) &&
         !(global->symbol.flags & SYMBOL_EXPOSED);
}

ValueId pointer_assume(Store *store, Comparison comparison, ValueId a, ValueId b) {
  Pointer left = *pointer_at(store, a);
  const Pointer *right = pointer_at(store, b);
  if (share_one_target(&left, right)) {
    Number offset = *number_at(store, left.offset);
    Number other = *number_at(store, right->offset);
    number_assume(comparison, &offset, &other);
    left.offset = value_of_exact_number(store, offset);
    return left.offset == VALUE_NONE ? VALUE_NONE : value_of_pointer(store, left);
  }
  if (comparison == CMP_NE)
    return is_exactly_null(right) ? pointer_without(store, a, POINTER_NULL) : a;
  if (comparison != CMP_EQ)
    return a;
  if (has_own_address(store, &left) && has_own_address(store, right))
    return VALUE_NONE;
  return pointer_meet(store, a, b);
}

static ValueId add_uncached(Store *store, ValueId pointer, ValueId bytes) {
  Pointer sum = *pointer_at(store, pointer);
  const Number *added = number_at(store, bytes);
  if (sum.flags & POINTER_NULL) {
    sum.flags |= POINTER_NEAR_NULL;
    if (!number_contains(*added, 0))
      sum.flags &= (uint16_t)~POINTER_NULL;
  }
  /* Stepping back from an unknown address can reach null: container_of on a list's end. */
  bool unknown_start = sum.size == store->any_offset;
  if (unknown_start && number_min(*added) < 0 && store->effects->trust == TRUST_NOTHING)
    sum.flags |= POINTER_NEAR_NULL;
  if (sum.offset != VALUE_NONE)
    sum.offset = value_of_exact_number(
        store, number_apply(OP_ADD, *number_at(store, sum.offset), *added, OVERFLOW_UNDEFINED));
  return value_of_pointer(store, sum);
}

ValueId pointer_add(Store *store, ValueId pointer, ValueId bytes) {
  if (bytes == store->zero_offset || pointer == store->any_pointer)
    return pointer;
  CacheLine *line = cache_line(store, CACHED_OFFSET, pointer, bytes);
  if (line->result == NO_ID)
    line->result = add_uncached(store, pointer, bytes);
  return line->result;
}

ValueId pointer_distance(Store *store, ValueId a, ValueId b, Type result) {
  const Pointer *left = pointer_at(store, a);
  const Pointer *right = pointer_at(store, b);
  if (!share_one_target(left, right)) {
    /* The difference can be added to the one to get the other. */
    value_lose(store, a);
    value_lose(store, b);
    return value_top(store, result);
  }
  Number bytes = number_apply(OP_SUB, *number_at(store, left->offset),
                              *number_at(store, right->offset), OVERFLOW_WRAPS);
  return value_of_number(store, number_convert(bytes, result.integer));
}

ValueId pointer_to_integer(Store *store, ValueId pointer, Type to) {
  value_lose(store, pointer);
  if (to.kind != TYPE_INTEGER)
    return VALUE_ANY;
  if (is_exactly_null(pointer_at(store, pointer)))
    return value_of_number(store, number_constant(to.integer, 0));
  if (!may_be_null(pointer_at(store, pointer)) && to.integer.width >= store->offset_type.width)
    return value_of_number(store, number_nonzero(to.integer));
  return value_top(store, to);
}

ValueId pointer_from_integer(Store *store, Number address) {
  if (!number_contains(address, 0))
    return store->valid_pointer;
  bool null = number_is_constant(address) && !store->effects->program->target.null_is_valid;
  return null ? store->null_pointer : store->any_pointer;
}

ValueId value_rename(Store *store, ValueId value, const Renaming *renaming) {
  const Pointer *old = pointer_at(store, value);
  if (!old->target_count)
    return value;
  Pointer renamed = {.flags = old->flags, .offset = old->offset, .size = old->size};
  bool changed = false;
  for (uint32_t i = 0; i < old->target_count; i++) {
    ObjectId target = renaming->rename(store, old->targets[i], renaming);
    changed |= target != old->targets[i];
    if (target == NO_ID)
      make_foreign(store, &renamed);
    else
      add_target(store, &renamed, target);
  }
  return changed ? value_of_pointer(store, renamed) : value;
}

static ObjectId drop_view(Store *store, ObjectId object, const Renaming *renaming) {
  (void)renaming;
  return object_at(store, object)->kind == OBJECT_VIEW ? NO_ID : object;
}

ValueId value_without_views(Store *store, ValueId value) {
  return value_rename(store, value, &(Renaming){drop_view, NULL});
}

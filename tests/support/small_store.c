/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/small_store.h"

#include "tests/support/graph_builder.h"

void small_store_init(SmallStore *small) {
  Builder *builder = builder_new();
  FunctionId owner = build_function(builder, "owner", NO_TYPE, SYMBOL_EXPOSED);
  for (int i = 0; i < SMALL_OBJECTS; i++)
    build_local(builder, "object", OBJECT_BYTES);
  build_return(builder, NO_ID);
  small->program = builder_finish(builder);
  small->effects = effects_of(small->program, TRUST_NOTHING);
  store_init(&small->store, small->effects, KEEP_ALL);
  for (LocalId i = 0; i < SMALL_OBJECTS; i++)
    small->starts[i] =
        pointer_of_operand(&small->store, owner, &(Variable){.kind = VARIABLE_LOCAL, .ref = i});
}

void small_store_free(SmallStore *small) {
  store_free(&small->store);
  effects_free(small->effects);
  program_free(small->program);
}

static Witnessed exact_pointer(SmallStore *small, Random *random, uint32_t object) {
  Store *store = &small->store;
  if (random_percent(random, 15))
    return (Witnessed){store->null_pointer, 0};
  uint32_t offset = 4 * random_below(random, OBJECT_BYTES / 4 + 1);
  return (Witnessed){pointer_add(store, small->starts[object], offset_constant(store, offset)),
                     (uint64_t)(object + 1) * OBJECT_SPACING + offset};
}

Witnessed small_store_pointer(SmallStore *small, Random *random) {
  uint32_t object = random_below(random, random_percent(random, 50) ? 1 : SMALL_OBJECTS);
  Witnessed pointer = exact_pointer(small, random, object);
  for (uint32_t others = random_below(random, MAX_TARGETS); others-- > 0;) {
    object = random_percent(random, 50) ? object : random_below(random, SMALL_OBJECTS);
    pointer.value =
        value_join(&small->store, pointer.value, exact_pointer(small, random, object).value);
  }
  return pointer;
}

static bool is_among(const ObjectId *objects, uint32_t count, ObjectId object) {
  for (uint32_t i = 0; i < count; i++)
    if (objects[i] == object)
      return true;
  return false;
}

bool small_store_covers(const SmallStore *small, ValueId pointer, uint64_t address) {
  const Store *store = &small->store;
  if (!value_is_pointer(store, pointer))
    return false;
  const Pointer *known = pointer_at(store, pointer);
  bool foreign = known->flags & POINTER_FOREIGN;
  if (address == 0)
    return known->flags & (POINTER_NULL | POINTER_NEAR_NULL);
  if (address <= OBJECT_BYTES)
    return foreign || known->flags & POINTER_NEAR_NULL;
  uint64_t index = address / OBJECT_SPACING - 1;
  if (index >= SMALL_OBJECTS || address % OBJECT_SPACING > OBJECT_BYTES)
    return foreign;
  ObjectId object = pointer_at(store, small->starts[index])->targets[0];
  bool named = foreign ? is_among(store->lost.items, store->lost.count, object)
                       : is_among(known->targets, known->target_count, object);
  return named && number_contains(*number_at(store, known->offset), address % OBJECT_SPACING) &&
         number_contains(*number_at(store, known->size), OBJECT_BYTES);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Making and combining symbolic values. */
#include "plugin/symex/memory/region.h"

TermId offset_term(Executor *executor, int64_t bytes) {
  return term_constant(&executor->terms, offset_type_of(executor), (Bits)bytes);
}

SVal sval_number(Executor *executor, Number range, SourceSet sources) {
  TermId term = number_is_constant(range)
                    ? term_constant(&executor->terms, range.type, range.low)
                    : term_unknown(&executor->terms, executor->path.unknowns++, range, sources);
  return (SVal){.term = term, .fixed_at = executor->path.time};
}

SVal sval_unknown(Executor *executor, Type type, SourceSet sources) {
  if (type.kind == TYPE_POINTER)
    return region_new(executor, (Region){.kind = REGION_UNKNOWN, .lost = sources & SOURCE_LOST});
  return sval_number(executor, number_top(type.kind == TYPE_INTEGER ? type.integer : TRUTH_TYPE),
                     sources);
}

static SVal null_pointer(Executor *executor) {
  return (SVal){.term = offset_term(executor, 0), .region = NULL_REGION};
}

SVal sval_constant(Executor *executor, Type type, Bits value) {
  if (type.kind == TYPE_OTHER)
    return sval_unknown(executor, type, SOURCE_LOST);
  return sval_convert(executor,
                      (SVal){.term = term_constant(&executor->terms, type.integer, value)}, type);
}

static SVal pointer_from_value(Executor *executor, const Pointer *pointer, SourceSet sources) {
  const Store *store = &executor->solution->store;
  if (pointer_is_only_null(pointer))
    return null_pointer(executor);
  const Object *object = pointer->target_count == 1 && !(pointer->flags & POINTER_ANY_NULL)
                             ? object_at(store, pointer->targets[0])
                             : NULL;
  SVal sval;
  if (object && object->kind == OBJECT_GLOBAL) {
    sval = region_of_global(executor, object->index);
  } else if (object && object->kind == OBJECT_FUNCTION) {
    sval = region_of_function(executor, object->index);
  } else {
    Region region = {.kind = REGION_UNKNOWN, .lost = sources & SOURCE_LOST};
    if (pointer->size != store->any_offset)
      region.size = sval_number(executor, *number_at(store, pointer->size), sources).term;
    if (!(pointer->flags & POINTER_ANY_NULL))
      region.address =
          sval_number(executor, number_nonzero((IntType){store->offset_type.width, false}),
                      SOURCE_HIDDEN)
              .term;
    sval = region_new(executor, region);
    if (!region.size)
      return sval;
  }
  sval.term = sval_number(executor, *number_at(store, pointer->offset), sources).term;
  return sval;
}

SVal sval_from_value(Executor *executor, ValueId value, Type type, SourceSet sources) {
  const Store *store = &executor->solution->store;
  if (value_is_number(store, value))
    return sval_number(executor, *number_at(store, value), sources);
  if (value_is_pointer(store, value))
    return pointer_from_value(executor, pointer_at(store, value), sources);
  return sval_unknown(executor, type, sources);
}

SVal sval_imported(Executor *executor, VariableId variable, SourceSet sources) {
  SVal sval = sval_from_value(executor, current(executor)->instance->values[variable],
                              current_variable(executor, variable)->type, sources);
  if (!term_is_constant(&executor->terms, sval.term) || sval.region > NULL_REGION)
    return sval;
  sval.fixed_at = 1; /* it may have been settled anywhere before */
  return sval_traced(executor, sval, PROVENANCE_IMPORTED, variable);
}

static SVal of_local(Executor *executor, LocalId id) {
  const Function *function = current(executor)->function;
  uint32_t slot = current(executor)->first_sval + function->variables.count + id;
  if (!executor->svals.items[slot].term) {
    const Local *local = &function->locals.items[id];
    TermId size = local->size == UNKNOWN_SIZE ? 0 : offset_term(executor, local->size);
    SVal pointer =
        region_new(executor, (Region){.kind = REGION_LOCAL, .name = local->name, .size = size});
    *TRAIL_EDIT(&executor->trail, executor->svals, slot) = pointer;
  }
  return executor->svals.items[slot];
}

/* Whether the solution has one value for it, whichever way the path came. */
static bool is_settled(const Executor *executor, VariableId variable) {
  const Store *store = &executor->solution->store;
  ValueId value = current(executor)->instance->values[variable];
  if (value_is_number(store, value))
    return number_is_constant(*number_at(store, value));
  const Pointer *pointer = pointer_at(store, value);
  if (!value_is_pointer(store, value) || pointer_is_only_null(pointer))
    return value_is_pointer(store, value);
  return number_is_constant(*number_at(store, pointer->offset)) &&
         number_is_constant(*number_at(store, pointer->size)) && pointer->target_count <= 1;
}

static SVal unless_path_independent(const Executor *executor, VariableId variable, SVal sval) {
  if ((!sval.implicit && !sval.speculative) || !is_settled(executor, variable))
    return sval;
  const Pointer *settled =
      pointer_at(&executor->solution->store, current(executor)->instance->values[variable]);
  if (sval.region != NULL_REGION || pointer_is_only_null(settled)) {
    sval.implicit = IMPLICIT_NONE;
    sval.speculative = 0;
  }
  return sval;
}

/* A value that a loop leaves behind depends on when the loop was left. */
static SVal seen_from_here(const Executor *executor, VariableId variable, SVal sval) {
  const Activation *activation = current(executor);
  const Shape *shape = activation->instance->plan->shape;
  BlockId head = loop_around(shape, shape->block_of[current_variable(executor, variable)->ref]);
  if (head == NO_ID || loop_contains(shape, head, current_block(executor)))
    return sval;
  add_implicit_flow(&sval, executor->loops.items[activation->first_loop + head].implicit);
  return unless_path_independent(executor, variable, sval);
}

SVal sval_of(Executor *executor, VariableId variable_id) {
  const Variable *variable = current_variable(executor, variable_id);
  uint32_t slot = current(executor)->first_sval + variable_id;
  SVal sval = executor->svals.items[slot];
  if (sval.term)
    return variable->kind == VARIABLE_RESULT ? seen_from_here(executor, variable_id, sval) : sval;
  switch (variable->kind) {
  case VARIABLE_CONSTANT: sval = sval_constant(executor, variable->type, variable->value); break;
  case VARIABLE_LOCAL: return of_local(executor, variable->ref);
  case VARIABLE_GLOBAL: sval = region_of_global(executor, variable->ref); break;
  case VARIABLE_FUNCTION: sval = region_of_function(executor, variable->ref); break;
  default: sval = sval_unknown(executor, variable->type, SOURCE_LOST);
  }
  *TRAIL_EDIT(&executor->trail, executor->svals, slot) = sval;
  return sval;
}

void sval_set(Executor *executor, VariableId variable, SVal sval) {
  sval = unless_path_independent(executor, variable, sval);
  *TRAIL_EDIT(&executor->trail, executor->svals, current(executor)->first_sval + variable) = sval;
}

SVal sval_traced(Executor *executor, SVal sval, ProvenanceKind kind, VariableId variable) {
  ProvenanceId id = executor->provenances.count;
  Provenance provenance = {
      .kind = (uint8_t)kind,
      .activation = executor->path.activation,
      .instruction = executor->path.at,
      .variable = variable,
      .time = executor->path.time,
      .parent = sval.provenance,
      .origin = sval.provenance ? executor->provenances.items[sval.provenance].origin : id,
      .term = sval.term,
      .region = sval.region};
  VECTOR_PUSH(executor->provenances, provenance);
  sval.provenance = id;
  sval.fixed_at = sval.fixed_at ? sval.fixed_at : executor->path.time;
  return sval;
}

static bool is_known(const Executor *executor, SVal sval) {
  bool constant = sval.region <= NULL_REGION && term_is_constant(&executor->terms, sval.term);
  return sval.involves_known || (constant && sval.provenance);
}

SVal sval_merge(const Executor *executor, TermId term, SVal a, SVal b) {
  SVal younger = b.fixed_at > a.fixed_at ? b : a;
  return (SVal){.term = term,
                .provenance = younger.provenance,
                .fixed_at = younger.fixed_at,
                .implicit = (uint8_t)greater(a.implicit, b.implicit),
                .speculative = a.speculative | b.speculative,
                .involves_known = is_known(executor, a) || is_known(executor, b)};
}

SVal sval_combine(Executor *executor, TermId term, SVal a, SVal b) {
  SVal result = sval_traced(executor, sval_merge(executor, term, a, b), PROVENANCE_COMPUTED, NO_ID);
  executor->provenances.items[result.provenance].other_parent =
      b.fixed_at > a.fixed_at ? a.provenance : b.provenance;
  return result;
}

static TermId address_of(Executor *executor, SVal pointer) {
  TermId base = region_address(executor, pointer.region);
  TermId offset =
      term_convert(&executor->terms, pointer.term, term_at(&executor->terms, base)->type);
  return term_wrapping(&executor->terms, OP_ADD, base, offset);
}

SVal sval_convert(Executor *executor, SVal sval, Type to) {
  if (to.kind == TYPE_POINTER && sval.region)
    return sval;
  if (sval.region) {
    region_escape(executor, sval.region);
    sval.term = address_of(executor, sval);
    sval.region = sval.member = 0;
  }
  if (to.kind == TYPE_OTHER)
    return sval_unknown(executor, to, SOURCE_LOST);
  if (to.kind == TYPE_INTEGER) {
    sval.term = term_convert(&executor->terms, sval.term, to.integer);
    return sval;
  }
  TermId address =
      term_convert(&executor->terms, sval.term, (IntType){offset_type_of(executor).width, false});
  bool null =
      term_is_constant(&executor->terms, address) && term_at(&executor->terms, address)->value == 0;
  sval.region =
      null ? NULL_REGION
           : region_new(executor, (Region){.kind = REGION_UNKNOWN, .address = address}).region;
  sval.term = offset_term(executor, 0);
  return sval;
}

static TermId compare_pointers(Executor *executor, Comparison comparison, SVal a, SVal b) {
  Terms *terms = &executor->terms;
  if (a.region == b.region)
    return term_compare(terms, comparison, a.term, b.term);
  bool known = region_at(executor, a.region)->kind != REGION_UNKNOWN &&
               region_at(executor, b.region)->kind != REGION_UNKNOWN;
  bool member_with_null = b.region == NULL_REGION && a.term != b.term;
  if ((known || member_with_null) && comparison <= CMP_NE)
    return term_constant(terms, TRUTH_TYPE, comparison == CMP_NE);
  TermId left = address_of(executor, a);
  return term_compare(terms, comparison, left, address_of(executor, b));
}

SVal sval_compare(Executor *executor, Comparison comparison, SVal a, SVal b) {
  return sval_merge(executor,
                    a.region ? compare_pointers(executor, comparison, a, b)
                             : term_compare(&executor->terms, comparison, a.term, b.term),
                    a, b);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What each plain instruction does on one path. */
#include "plugin/symex/step.h"
#include "plugin/ir/semantics.h"
#include "plugin/symex/latent_guards.h"
#include "plugin/symex/memory/region.h"

/* Recursive, as deep as can_redo_as_signed allows. */
static TermId signed_index(Terms *terms, TermId index, IntType type, int depth) {
  const Term *term = term_at(terms, index);
  if (term->kind != TERM_APPLY || term->type.width != type.width || term->type.is_signed ||
      !can_redo_as_signed(term->op, depth))
    return term_convert(terms, index, type);
  TermId a = signed_index(terms, term->a, type, depth + 1);
  return term_wrapping(terms, term->op, a, signed_index(terms, term->b, type, depth + 1));
}

static SVal offset_pointer(Executor *executor, const Instruction *instruction) {
  Terms *terms = &executor->terms;
  if (current_variable(executor, instruction->a)->kind == VARIABLE_CONSTANT)
    return sval_unknown(executor, current_variable(executor, instruction->result)->type,
                        SOURCE_LOST);
  SVal pointer = sval_of(executor, instruction->a);
  if (instruction->b != NO_ID) {
    SVal index = sval_of(executor, instruction->b);
    TermId count = signed_index(terms, index.term, offset_type_of(executor), 0);
    TermId scaled = term_wrapping(terms, OP_MUL, count, offset_term(executor, instruction->size));
    TermId sum = term_wrapping(terms, OP_ADD, pointer.term, scaled);
    RegionId region = pointer.region;
    RegionId member = pointer.member;
    /* The index is to blame for where it points, but has no part in its being null. */
    if (region != NULL_REGION && index.provenance) {
      pointer.fixed_at = pointer.fixed_at < index.fixed_at ? pointer.fixed_at : index.fixed_at - 1;
      pointer = sval_combine(executor, sum, pointer, index);
    }
    if (region != NULL_REGION)
      add_implicit_flow(&pointer, index.implicit);
    pointer.term = sum;
    pointer.region = region;
    pointer.member = member;
  }
  pointer.term =
      term_wrapping(terms, OP_ADD, pointer.term, offset_term(executor, instruction->offset));
  return pointer;
}

/* Operand a if the condition holds, else b. */
static SVal either(Executor *executor, const Instruction *instruction, SVal condition) {
  Number truth = term_refresh(&executor->terms, condition.term);
  bool first = number_is_constant(truth) ? truth.low != 0 : executor_fork(executor, 2) == 0;
  SVal chosen = sval_of(executor, first ? instruction->a : instruction->b);
  add_implicit_flow(
      &chosen, greater(condition.implicit, implicit_flow_from(sval_sources(executor, condition))));
  if (!path_assume(executor, first ? condition.term : term_not(&executor->terms, condition.term)))
    chosen.speculative |= SPECULATION_STALE;
  return chosen.provenance ? chosen
                           : sval_traced(executor, chosen, PROVENANCE_SET, instruction->result);
}

static bool wraps_on_constants(const Terms *terms, Operator op, TermId left, TermId right) {
  const Term *a = term_at(terms, left);
  const Term *b = term_at(terms, right);
  if (a->kind != TERM_CONSTANT || b->kind != TERM_CONSTANT || a->type.is_signed)
    return false;
  if (op == OP_SHL)
    return b->value < a->type.width && a->value > machine_max(a->type) >> b->value;
  return machine_overflows(op, a->type, a->value, b->value);
}

static SVal arithmetic(Executor *executor, const Instruction *instruction) {
  Terms *terms = &executor->terms;
  SVal a = sval_of(executor, instruction->a);
  SVal b = instruction->b == NO_ID ? a : sval_of(executor, instruction->b);

  /* GCC folds a clamp into these, which hides that the program wrote its bound. */
  bool clamps = (instruction->op == OP_MIN || instruction->op == OP_MAX) &&
                term_is_constant(terms, a.term) != term_is_constant(terms, b.term);
  if (clamps && executor->level > 1 &&
      implicit_flow_from(sval_sources(executor, a) | sval_sources(executor, b)) == IMPLICIT_FREE)
    return either(executor, instruction,
                  sval_compare(executor, instruction->op == OP_MIN ? CMP_LT : CMP_GT, a, b));
  if (instruction->op == OP_SUB && sval_sources(executor, a) && sval_sources(executor, b) &&
      !((sval_sources(executor, a) | sval_sources(executor, b)) & SOURCE_LOST)) {
    TermId equal = term_compare(terms, CMP_EQ, a.term, b.term);
    if (term_range(terms, equal).low && !term_is_constant(terms, equal)) {
      b.term = a.term;
      b.fixed_at = terms->states.items[equal].narrowed_at;
      b.implicit = IMPLICIT_FREE;
    }
  }
  SVal result = sval_combine(
      executor, term_apply(terms, instruction->op, a.term, b.term, overflow_rule(instruction)), a,
      b);
  if (wraps_on_constants(terms, instruction->op, a.term, b.term)) {
    Provenance *step = &executor->provenances.items[result.provenance];
    step->wrapped[0] = a.term;
    step->wrapped[1] = b.term;
    executor->path.has_wrapped = true;
  }
  return result;
}

static SVal select_sval(Executor *executor, const Instruction *select) {
  Terms *terms = &executor->terms;
  SVal condition = sval_of(executor, select->c);
  Type type = current_variable(executor, select->result)->type;
  if (condition.region || type.kind == TYPE_OTHER)
    return sval_unknown(executor, type, SOURCE_LOST);
  TermId zero = term_constant(terms, term_at(terms, condition.term)->type, 0);
  condition.term = term_compare(terms, CMP_NE, condition.term, zero);
  return either(executor, select, condition);
}

/* Forks over the entries of a small table whose subscript is free to choose. */
static void choose_entry(Executor *executor, SVal *pointer) {
  Terms *terms = &executor->terms;
  SourceSet sources = sval_sources(executor, *pointer);
  if (!sources || sources & ~SOURCE_CHOSEN || !region_at(executor, pointer->region)->size)
    return;
  Number offsets = term_refresh(terms, pointer->term);
  Bits count = (offsets.high - offsets.low) / offsets.modulus + 1;
  if (count < 2 || count > MAX_TABLE_CHOICES)
    return;
  Bits entry = executor_fork(executor, (uint32_t)count);
  TermId chosen = term_constant(terms, offsets.type, offsets.low + entry * offsets.modulus);
  if (!path_assume(executor, term_compare(terms, CMP_EQ, pointer->term, chosen)))
    pointer->speculative |= SPECULATION_STALE;
  add_implicit_flow(pointer, IMPLICIT_FREE);
  pointer->term = chosen;
}

static SVal load(Executor *executor, const Instruction *instruction) {
  Type type = current_variable(executor, instruction->result)->type;
  if (instruction->flags & INSTRUCTION_VOLATILE)
    return sval_unknown(executor, type, SOURCE_FREE);
  SVal pointer = sval_of(executor, instruction->a);
  if (executor->level > 1 || type.kind == TYPE_POINTER)
    choose_entry(executor, &pointer);
  SVal value = region_load(executor, (Location){pointer, instruction->offset, instruction->size},
                           type, instruction->result);
  region_dereference(executor, pointer.region);
  add_implicit_flow(&value, pointer.implicit);
  value.speculative |= pointer.speculative & SPECULATION_STALE;
  if (pointer.region == executor->path.errno_region)
    executor->path.errno_value = value.term;
  /* Unless they have cleared it, programs read errno only after a failure. */
  if (pointer.region == executor->path.errno_region && !executor->path.errno_was_written &&
      type.kind == TYPE_INTEGER)
    path_assume(executor, term_compare(&executor->terms, CMP_GT, value.term,
                                       term_constant(&executor->terms, type.integer, 0)));
  /* The provenance of a table's entry includes that of the subscript. */
  if (value.provenance == executor->provenances.count - 1 &&
      executor->provenances.items[value.provenance].kind == PROVENANCE_INITIAL) {
    executor->provenances.items[value.provenance].other_parent = pointer.provenance;
    value.fixed_at = greater(value.fixed_at, pointer.fixed_at);
  }
  return value;
}

static void store(Executor *executor, const Instruction *instruction) {
  Location place = {sval_of(executor, instruction->a), instruction->offset, instruction->size};
  region_dereference(executor, place.pointer.region);
  executor->path.errno_was_written |= place.pointer.region == executor->path.errno_region;
  if (instruction->opcode == DO_COPY)
    region_copy(executor, place,
                (Location){sval_of(executor, instruction->b), 0, instruction->size});
  else if (instruction->opcode == DO_CLEAR)
    region_fill(executor, place, sval_constant(executor, BYTE_TYPE, 0));
  else if (current_variable(executor, instruction->b)->type.kind == TYPE_OTHER)
    region_write(executor, place, WROTE_UNKNOWN, (SVal){0});
  else
    region_write(
        executor, place, WROTE_VALUE,
        sval_traced(executor, sval_of(executor, instruction->b), PROVENANCE_STORED, NO_ID));
}

static SVal distance(Executor *executor, const Instruction *instruction, Type type) {
  SVal a = sval_of(executor, instruction->a);
  SVal b = sval_of(executor, instruction->b);
  if (a.region != b.region)
    return sval_unknown(executor, type, SOURCE_LOST);
  TermId bytes = term_wrapping(&executor->terms, OP_SUB, a.term, b.term);
  return sval_combine(executor, term_convert(&executor->terms, bytes, type.integer), a, b);
}

static SVal convert(Executor *executor, const Instruction *instruction, Type type) {
  if (current_variable(executor, instruction->a)->type.kind == TYPE_OTHER)
    return sval_unknown(executor, type, SOURCE_LOST);
  SVal source = sval_of(executor, instruction->a);
  SVal result = sval_convert(executor, source, type);
  const Term *before = term_at(&executor->terms, source.term);
  bool cuts = before->kind == TERM_CONSTANT && !source.region &&
              type.integer.width < before->type.width &&
              before->value != term_at(&executor->terms, result.term)->value;
  if (!result.fixed_at || cuts)
    return sval_traced(executor, result, result.fixed_at ? PROVENANCE_COMPUTED : PROVENANCE_SET,
                       instruction->result);
  return result;
}

static SVal not_modelled(Executor *executor, const Instruction *instruction, Type type) {
  for (uint32_t i = 0; i < instruction->list_count; i++)
    region_escape(
        executor,
        sval_of(executor, instruction_list(current(executor)->function, instruction)[i]).region);
  if (instruction->opcode == DO_BARRIER) {
    clobber_memory(executor, EFFECT_UNKNOWN_CODE, NO_ID);
    guards_meet_possible_exit(executor);
  }
  return sval_unknown(executor, type, SOURCE_LOST);
}

static SVal test(Executor *executor, const Instruction *instruction, Type type) {
  SVal a = sval_of(executor, instruction->a);
  SVal b = sval_of(executor, instruction->b);
  TermId truth = instruction->opcode == DO_COMPARE
                     ? sval_compare(executor, instruction->op, a, b).term
                     : term_overflows(&executor->terms, instruction->op, a.term, b.term);
  return sval_combine(executor, term_convert(&executor->terms, truth, type.integer), a, b);
}

static SVal real(Executor *executor, const Instruction *instruction) {
  SVal a = sval_of(executor, instruction->a);
  return sval_real(executor, real_operation(current(executor)->function, instruction), a,
                   instruction->b == NO_ID ? a : sval_of(executor, instruction->b));
}

/* Keeps the bounds of an array member with the pointer that the instruction makes. */
static SVal with_member(Executor *executor, const Instruction *instruction, SVal pointer) {
  if (instruction->c == NO_ID || executor->level < 2 || pointer.region <= NULL_REGION)
    return pointer;
  SVal bytes = sval_of(executor, instruction->c);
  /* A count that depends on the path is in doubt, in a way that the pointer does not show. */
  if (bytes.implicit == IMPLICIT_OPAQUE || bytes.speculative)
    return pointer;
  Region member = {.kind = REGION_MEMBER,
                   .is_counted =
                       current_variable(executor, instruction->c)->kind != VARIABLE_CONSTANT,
                   .name = instruction->name,
                   .address = pointer.term,
                   .size = term_convert(&executor->terms, bytes.term, offset_type_of(executor))};
  pointer.member = region_new(executor, member).region;
  executor->path.has_member = true;
  return pointer;
}

static SVal evaluate(Executor *executor, const Instruction *instruction, Type type) {
  switch (instruction->opcode) {
  case DO_CONVERT: return with_member(executor, instruction, convert(executor, instruction, type));
  case DO_ARITHMETIC: return arithmetic(executor, instruction);
  case DO_COMPARE:
  case DO_OVERFLOWS: return test(executor, instruction, type);
  case DO_SELECT: return select_sval(executor, instruction);
  case DO_OFFSET: return with_member(executor, instruction, offset_pointer(executor, instruction));
  case DO_DISTANCE: return distance(executor, instruction, type);
  case DO_LOAD: return load(executor, instruction);
  case DO_STORE:
  case DO_COPY:
  case DO_CLEAR: store(executor, instruction); return (SVal){0};
  case DO_INDEX:
  case DO_PROBE: return (SVal){0};
  default:
    return is_real_operation(instruction) ? real(executor, instruction)
                                          : not_modelled(executor, instruction, type);
  }
}

void step_plain(Executor *executor, const Instruction *instruction) {
  bool fails = executor->inspect(executor->client, instruction);
  if (instruction->result == NO_ID) {
    if (!fails)
      evaluate(executor, instruction, (Type){0});
    return;
  }
  Type type = current_variable(executor, instruction->result)->type;
  sval_set(executor, instruction->result,
           fails ? sval_unknown(executor, type, SOURCE_FAULT)
                 : evaluate(executor, instruction, type));
}

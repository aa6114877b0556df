/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/symex/term/term.h"

#include "plugin/symex/limits.h"

typedef enum { CACHED_FORWARD = 1, CACHED_FIRST, CACHED_SECOND, CACHED_MEET } Cached;

static TermState state_with(Terms *terms, Number range) {
  return (TermState){.range = range, .range_id = range_of(&terms->ranges, range)};
}

static RangeId range_id(const Terms *terms, TermId id) {
  return terms->states.items[id].range_id;
}

/* The line for the term's operation, on the ranges that its operands have now. */
static CacheLine *line_for(Terms *terms, Cached what, const Term *term, uint32_t result) {
  uint32_t operation = what | term->kind << 4 | term->op << 8 | term->rule << 16;
  return cache_find(&terms->ranges.cache, operation, range_id(terms, term->a),
                    range_id(terms, term->b), result);
}

static void start_table(Terms *terms) {
  interner_free(&terms->table);
  intern(&terms->table, &(Term){.kind = TERM_UNKNOWN}, sizeof(Term));
  terms->states.count = 0;
  VECTOR_PUSH(terms->states, state_with(terms, number_top(TRUTH_TYPE)));
}

void terms_init(Terms *terms, Trail *trail) {
  *terms = (Terms){.trail = trail};
  ranges_init(&terms->ranges);
  start_table(terms);
}

void terms_trim(Terms *terms) {
  if (terms->states.count > MAX_KEPT_TERMS)
    start_table(terms);
}

void terms_free(Terms *terms) {
  interner_free(&terms->table);
  ranges_free(&terms->ranges);
  VECTOR_FREE(terms->states);
  VECTOR_FREE(terms->slice);
}

static TermId term_intern(Terms *terms, Term term) {
  TermId id = intern(&terms->table, &term, sizeof term);
  if (id == terms->states.count)
    VECTOR_PUSH(terms->states, state_with(terms, term.kind == TERM_CONSTANT
                                                     ? number_constant(term.type, term.value)
                                                     : number_top(term.type)));
  return id;
}

TermId term_constant(Terms *terms, IntType type, Bits value) {
  return term_intern(
      terms, (Term){.kind = TERM_CONSTANT, .type = type, .value = machine_wrap(type, value)});
}

TermId term_unknown(Terms *terms, uint32_t serial, Number range, SourceSet sources) {
  TermId id = term_intern(
      terms, (Term){.kind = TERM_UNKNOWN, .type = range.type, .value = serial, .sources = sources});
  if (!number_is_top(range) && !number_is_bottom(range)) {
    TermState state = state_with(terms, range);
    state.changed = ++terms->clock;
    *TRAIL_EDIT(terms->trail, terms->states, id) = state;
  }
  return id;
}

static Number of_truth(Truth truth) {
  return truth == TRUTH_MAYBE ? number_top(TRUTH_TYPE)
                              : number_constant(TRUTH_TYPE, truth == TRUTH_ALWAYS);
}

static Number forward(const Terms *terms, const Term *term) {
  Number a = term_range(terms, term->a);
  switch (term->kind) {
  case TERM_APPLY: return number_apply(term->op, a, term_range(terms, term->b), term->rule);
  case TERM_CONVERT: return number_convert(a, term->type);
  case TERM_SWAP: return number_swap_bytes(a);
  case TERM_COMPARE: return of_truth(number_compare(term->op, a, term_range(terms, term->b)));
  case TERM_OVERFLOWS: return of_truth(number_overflows(term->op, a, term_range(terms, term->b)));
  case TERM_REAL:
    return real_apply((RealOperation){term->op, term->rule, term->type}, a,
                      term_range(terms, term->b));
  default: return number_top(term->type);
  }
}

static RangeId forward_cached(Terms *terms, const Term *term) {
  CacheLine *line =
      line_for(terms, CACHED_FORWARD, term, 2U * term->type.width + term->type.is_signed);
  if (line->result == NO_ID)
    line->result = range_of(&terms->ranges, forward(terms, term));
  return line->result;
}

static RangeId meet(Ranges *ranges, RangeId old, RangeId range) {
  if (range == old || number_is_top(*range_at(ranges, range)))
    return old;
  if (number_is_top(*range_at(ranges, old)))
    return range;
  CacheLine *line = cache_find(&ranges->cache, CACHED_MEET, old, range, 0);
  if (line->result == NO_ID)
    line->result = range_of(ranges, number_meet(*range_at(ranges, old), *range_at(ranges, range)));
  return line->result;
}

static bool narrow_at(Terms *terms, TermId id, RangeId range, uint32_t time) {
  RangeId met = meet(&terms->ranges, range_id(terms, id), range);
  if (met == range_id(terms, id))
    return true;
  if (number_is_bottom(*range_at(&terms->ranges, met)))
    return false;
  TermState *state = TRAIL_EDIT(terms->trail, terms->states, id);
  state->range = *range_at(&terms->ranges, met);
  state->range_id = met;
  state->changed = ++terms->clock;
  state->narrowed_at = time > state->narrowed_at ? time : state->narrowed_at;
  return true;
}

static bool narrow_by_path(Terms *terms, TermId id, RangeId range) {
  uint32_t before = terms->states.items[id].changed;
  bool possible = narrow_at(terms, id, range, terms->time);
  terms->states.items[id].assumed |= terms->states.items[id].changed != before;
  return possible;
}

bool term_narrow(Terms *terms, TermId id, Number range) {
  return narrow_by_path(terms, id, range_of(&terms->ranges, range));
}

static bool changed_since(const Terms *terms, const Term *term, uint32_t clock) {
  return terms->states.items[term->a].changed >= clock ||
         terms->states.items[term->b].changed >= clock;
}

static bool narrow_forward(Terms *terms, TermId id) {
  const Term *term = term_at(terms, id);
  if (term->kind == TERM_UNKNOWN || !changed_since(terms, term, terms->states.items[id].pulled))
    return true;
  TRAIL_EDIT(terms->trail, terms->states, id)->pulled = ++terms->clock;
  uint32_t a = terms->states.items[term->a].narrowed_at;
  uint32_t b = terms->states.items[term->b].narrowed_at;
  return narrow_at(terms, id, forward_cached(terms, term), a > b ? a : b);
}

static TermId compound(Terms *terms, Term term) {
  term.sources = term_at(terms, term.a)->sources | term_at(terms, term.b)->sources;
  if (term_is_constant(terms, term.a) && term_is_constant(terms, term.b)) {
    Number result = forward(terms, &term);
    if (number_is_constant(result))
      return term_constant(terms, term.type, result.low);
    term.sources = SOURCE_FAULT;
  }
  terms->symbolic++;
  TermId id = term_intern(terms, term);
  narrow_forward(terms, id);
  return id;
}

static bool is_value(const Terms *terms, TermId id, Bits value) {
  return term_is_constant(terms, id) && term_at(terms, id)->value == value;
}

/* Takes a term apart as base + constant. */
static TermId base_of(const Terms *terms, TermId id, Bits *added) {
  const Term *term = term_at(terms, id);
  bool sum = term->kind == TERM_APPLY && term->op == OP_ADD && term_is_constant(terms, term->b);
  *added = sum ? term_at(terms, term->b)->value : 0;
  return sum ? term->a : id;
}

TermId term_apply(Terms *terms, Operator op, TermId a, TermId b, OverflowRule rule) {
  IntType type = term_at(terms, a)->type;
  bool commutes = op == OP_ADD || op == OP_MUL || op == OP_AND || op == OP_OR || op == OP_XOR;
  if (commutes && !term_is_constant(terms, b) && (term_is_constant(terms, a) || a > b)) {
    TermId first = b;
    b = a;
    a = first;
  }
  if (((op == OP_ADD || op == OP_SUB) && is_value(terms, b, 0)) ||
      (op == OP_MUL && is_value(terms, b, 1)))
    return a;
  Bits left;
  Bits right;
  if (op == OP_ADD && term_is_constant(terms, b) && base_of(terms, a, &left) != a &&
      term_at(terms, a)->rule == OVERFLOW_WRAPS) {
    b = term_constant(terms, type, left + term_at(terms, b)->value);
    a = term_at(terms, a)->a;
    rule = OVERFLOW_WRAPS;
    if (is_value(terms, b, 0))
      return a;
  }
  if (op == OP_SUB && base_of(terms, a, &left) == base_of(terms, b, &right))
    return term_constant(terms, type, left - right);
  if ((op == OP_XOR && a == b) || ((op == OP_MUL || op == OP_AND) && is_value(terms, b, 0)))
    return term_constant(terms, type, 0);
  return compound(terms,
                  (Term){.kind = TERM_APPLY, .op = op, .rule = rule, .type = type, .a = a, .b = b});
}

TermId term_convert(Terms *terms, TermId a, IntType to) {
  const Term *source = term_at(terms, a);
  if (source->kind == TERM_CONVERT && source->type.width >= to.width)
    a = source->a;
  if (int_type_equal(term_at(terms, a)->type, to))
    return a;
  return compound(terms, (Term){.kind = TERM_CONVERT, .type = to, .a = a, .b = a});
}

TermId term_swap_bytes(Terms *terms, TermId a) {
  const Term *source = term_at(terms, a);
  return source->kind == TERM_SWAP
             ? source->a
             : compound(terms, (Term){.kind = TERM_SWAP, .type = source->type, .a = a, .b = a});
}

TermId term_real(Terms *terms, RealOperation operation, TermId a, TermId b) {
  return compound(terms, (Term){.kind = TERM_REAL,
                                .op = operation.op,
                                .rule = operation.is_single,
                                .type = operation.result,
                                .a = a,
                                .b = b});
}

/* Takes a term apart as base + a small signed constant, if that sum cannot wrap on this path. */
static TermId exact_base_of(Terms *terms, TermId id, int64_t *added) {
  Bits bits;
  TermId base = base_of(terms, id, &bits);
  Number range = term_range(terms, base);
  IntType as_signed = {range.type.width, true};
  *added = machine_clamp(as_signed, machine_wrap(as_signed, bits));
  Number amount = number_constant(range.type, *added < 0 ? -(Bits)*added : (Bits)*added);
  bool may_wrap = !range.type.is_signed || term_at(terms, id)->rule == OVERFLOW_WRAPS;
  if (base != id && may_wrap &&
      (number_min(amount) < 0 ||
       number_overflows(*added < 0 ? OP_SUB : OP_ADD, range, amount) != TRUTH_NEVER)) {
    *added = 0;
    return id;
  }
  return base;
}

Proportion term_proportion(const Terms *terms, TermId id) {
  enum { LARGEST_FACTOR = 1 << 20, MOST_STEPS = 8 };
  Proportion line = {id, 1, 0};
  for (int steps = 0; steps < MOST_STEPS && line.factor <= LARGEST_FACTOR; steps++) {
    const Term *term = term_at(terms, line.base);
    IntType as_signed = {term->type.width, true};
    int64_t constant =
        machine_clamp(as_signed, machine_wrap(as_signed, term_at(terms, term->b)->value));
    bool with_constant = term->kind == TERM_APPLY && term_is_constant(terms, term->b) &&
                         constant >= -LARGEST_FACTOR && constant <= LARGEST_FACTOR;
    if (with_constant && (term->op == OP_ADD || term->op == OP_SUB))
      line.shift += line.factor * (term->op == OP_ADD ? constant : -constant);
    else if (with_constant && term->op == OP_MUL && constant > 0)
      line.factor *= constant;
    else if (term->kind != TERM_CONVERT || term->type.width < 32)
      break;
    line.base = term->a;
  }
  return line;
}

/* Every comparison is == or <, or the negation of one, so that its spellings share one term. */
TermId term_compare(Terms *terms, Comparison comparison, TermId a, TermId b) {
  bool negated = comparison == CMP_NE || comparison == CMP_GE || comparison == CMP_LE;
  bool equality = comparison == CMP_EQ || comparison == CMP_NE;
  bool swapped = equality ? a > b : comparison == CMP_GT || comparison == CMP_LE;
  Bits ignored;
  if (base_of(terms, a, &ignored) == base_of(terms, b, &ignored)) {
    int64_t left;
    int64_t right;
    if (exact_base_of(terms, a, &left) == exact_base_of(terms, b, &right))
      return term_constant(
          terms, TRUTH_TYPE,
          machine_compare(comparison, (IntType){64, true}, (Bits)left, (Bits)right));
  }
  TermId plain = compound(terms, (Term){.kind = TERM_COMPARE,
                                        .op = equality ? CMP_EQ : CMP_LT,
                                        .type = TRUTH_TYPE,
                                        .a = swapped ? b : a,
                                        .b = swapped ? a : b});
  return negated ? term_not(terms, plain) : plain;
}

TermId term_overflows(Terms *terms, Operator op, TermId a, TermId b) {
  return compound(terms,
                  (Term){.kind = TERM_OVERFLOWS, .op = op, .type = TRUTH_TYPE, .a = a, .b = b});
}

static void add_to_slice(Terms *terms, TermId id) {
  if (!id || term_in_slice(terms, id) || term_is_constant(terms, id))
    return;
  terms->states.items[id].stamp = terms->stamp;
  VECTOR_PUSH(terms->slice, id);
}

/* A slice arrives almost in descending order, and is short. */
static void sort_slice(IdVector *slice) {
  TermId *ids = slice->items;
  for (uint32_t i = 0; i < slice->count / 2; i++) {
    TermId last = ids[slice->count - 1 - i];
    ids[slice->count - 1 - i] = ids[i];
    ids[i] = last;
  }
  for (uint32_t i = 1; i < slice->count; i++) {
    TermId id = ids[i];
    uint32_t at = i;
    for (; at > 0 && ids[at - 1] > id; at--)
      ids[at] = ids[at - 1];
    ids[at] = id;
  }
}

bool terms_slice(Terms *terms, const TermId *roots, uint32_t count, uint32_t most) {
  terms->stamp++;
  terms->slice.count = 0;
  for (uint32_t i = count; i-- > 0 && terms->slice.count <= most;)
    add_to_slice(terms, roots[i]);
  uint32_t next = 0;
  for (; next < terms->slice.count && terms->slice.count <= most; next++) {
    const Term *term = term_at(terms, terms->slice.items[next]);
    add_to_slice(terms, term->a);
    add_to_slice(terms, term->b);
  }
  sort_slice(&terms->slice);
  return next == terms->slice.count;
}

/* What the term's own range leaves of its operands'. */
static void backward(const Terms *terms, TermId id, Number *a, Number *b) {
  const Term *term = term_at(terms, id);
  Number result = term_range(terms, id);
  *a = term_range(terms, term->a);
  *b = term_range(terms, term->b);
  if (term->kind == TERM_CONVERT)
    *a = *b = number_assume_converted(*a, result);
  else if (term->kind == TERM_SWAP)
    *a = *b = number_swap_bytes(result);
  else if (term->kind == TERM_APPLY)
    number_assume_result(term->op, result, a, b, term->rule);
  else if (term->kind == TERM_COMPARE)
    number_assume(result.low ? term->op : comparison_negate(term->op), a, b);
}

static bool narrow_backward(Terms *terms, TermId id) {
  const Term *term = term_at(terms, id);
  const TermState *state = &terms->states.items[id];
  /* A range that only its operands gave it tells them nothing. */
  if (term->kind == TERM_UNKNOWN || !state->assumed ||
      (state->changed < state->pushed && !changed_since(terms, term, state->pushed)))
    return true;
  TRAIL_EDIT(terms->trail, terms->states, id)->pushed = ++terms->clock;
  RangeId first = line_for(terms, CACHED_FIRST, term, state->range_id)->result;
  RangeId second = line_for(terms, CACHED_SECOND, term, state->range_id)->result;
  if (first == NO_ID || second == NO_ID) {
    Number a;
    Number b;
    backward(terms, id, &a, &b);
    first = range_of(&terms->ranges, a);
    second = range_of(&terms->ranges, b);
    line_for(terms, CACHED_FIRST, term, state->range_id)->result = first;
    line_for(terms, CACHED_SECOND, term, state->range_id)->result = second;
  }
  return narrow_by_path(terms, term->a, first) && narrow_by_path(terms, term->b, second);
}

bool terms_propagate(Terms *terms) {
  terms->steps += terms->slice.count;
  for (uint32_t i = 0; i < terms->slice.count; i++)
    if (!narrow_forward(terms, terms->slice.items[i]))
      return false;
  for (uint32_t i = terms->slice.count; i-- > 0;)
    if (!narrow_backward(terms, terms->slice.items[i]))
      return false;
  return true;
}

bool term_assume(Terms *terms, TermId id, Number range) {
  terms_slice(terms, &id, 1, MAX_SLICE);
  return term_narrow(terms, id, range) && terms_propagate(terms);
}

Number term_refresh(Terms *terms, TermId id) {
  if (term_at(terms, id)->kind > TERM_UNKNOWN) {
    terms_slice(terms, &id, 1, MAX_SLICE);
    terms->steps += terms->slice.count / 2;
    for (uint32_t i = 0; i < terms->slice.count; i++)
      narrow_forward(terms, terms->slice.items[i]);
  }
  return term_range(terms, id);
}

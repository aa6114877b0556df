/* SPDX-License-Identifier: GPL-3.0-or-later */
/* strcpy, strcat and their bounded and wide kin: how long a string they leave, and its contents. */
#include "plugin/symex/libc/library_call.h"

SVal call_count(const LibraryCall *call, uint32_t index) {
  Executor *executor = call->executor;
  Terms *terms = &executor->terms;
  SVal count = call_argument(call, index, TYPE_INTEGER);
  /* A count beyond the offset type is as good as none. */
  IntType size_type = {offset_type_of(executor).width, false};
  TermId largest = term_constant(terms, size_type, machine_max(offset_type_of(executor)));
  count.term = term_convert(terms, count.term, size_type);
  if (term_refresh(terms, count.term).high > term_at(terms, largest)->value)
    count.term = term_wrapping(terms, OP_MIN, count.term, largest);
  count.term = term_convert(terms, count.term, offset_type_of(executor));
  return count;
}

/* One that is sure to be the lesser stands alone, so that the other is not blamed. */
static SVal lesser(Executor *executor, SVal a, SVal b) {
  Number left = term_refresh(&executor->terms, a.term);
  Number right = term_refresh(&executor->terms, b.term);
  TermId term = number_max(left) <= number_min(right) ? a.term
                : number_max(right) <= number_min(left)
                    ? b.term
                    : term_wrapping(&executor->terms, OP_MIN, a.term, b.term);
  return sval_merge(executor, term, a, b);
}

static SVal length_at(const LibraryCall *call, uint32_t index) {
  return string_length(call->executor, call_argument(call, index, TYPE_POINTER),
                       model_unit(call->model));
}

/* How much of the source is taken. With a count, it need not have a terminator. */
static SVal taken_length(const LibraryCall *call, const LibcEffect *effect) {
  if (effect->count == NO_ARGUMENT || effect->cuts)
    return length_at(call, effect->source);
  return lesser(call->executor, length_at(call, effect->source), call_count(call, effect->count));
}

SVal string_uncut_length(const LibraryCall *call, const LibcEffect *effect) {
  Executor *executor = call->executor;
  SVal length = taken_length(call, effect);
  if (effect->kind != LIBC_APPEND)
    return length;
  SVal old = length_at(call, effect->target);
  return sval_combine(executor, term_wrapping(&executor->terms, OP_ADD, old.term, length.term), old,
                      length);
}

SVal string_cut(const LibraryCall *call, SVal length) {
  if (call->model->count == NO_ARGUMENT)
    return length;
  SVal room = call_count(call, call->model->count);
  room.term =
      term_wrapping(&call->executor->terms, OP_SUB, room.term, offset_term(call->executor, 1));
  return lesser(call->executor, length, room);
}

SVal string_written_length(const LibraryCall *call, const LibcEffect *effect) {
  if (effect->kind == LIBC_PRINT)
    return string_cut(call, format_print(call).shortest);
  SVal length = string_uncut_length(call, effect);
  return effect->cuts ? string_cut(call, length) : length;
}

SVal string_longest_written(const LibraryCall *call, const LibcEffect *effect) {
  Executor *executor = call->executor;
  Terms *terms = &executor->terms;
  if (effect->count == NO_ARGUMENT)
    return (SVal){0};
  SVal count = call_count(call, effect->count);
  int64_t most = number_max(term_range(terms, count.term));
  /* A huge count says "no limit", and not how large the buffer is thought to be. */
  if (!term_is_constant(terms, count.term) || most >= LONGEST_INPUT_TEXT ||
      (effect->kind == LIBC_APPEND && !effect->cuts &&
       !term_is_constant(terms, length_at(call, effect->target).term)))
    return (SVal){0};
  Printed printed = effect->kind == LIBC_PRINT ? format_print(call) : (Printed){0};
  SVal length = printed.shortest.term ? printed.shortest : string_uncut_length(call, effect);
  int64_t longest = number_max(term_refresh(terms, length.term));
  longest = (longest < LONGEST_INPUT_TEXT ? longest : LONGEST_INPUT_TEXT) + printed.slack;
  if ((effect->kind == LIBC_PRINT || effect->cuts) && longest >= most)
    longest = most - 1;
  count.term = offset_term(executor, longest);
  add_implicit_flow(&count, length.implicit);
  return count;
}

/* The location of so many elements, or of all from there on if their number is not known. */
static Location elements_at(const Executor *executor, SVal pointer, int unit, TermId count) {
  Number number = term_range(&executor->terms, count);
  bool known = number_is_constant(number) && number_min(number) >= 0 &&
               number_max(number) < FARTHEST_BIT / 16 / unit;
  return (Location){pointer, 0, known ? 8 * number_min(number) * unit : UNKNOWN_SIZE};
}

static SVal moved(Executor *executor, SVal pointer, int unit, TermId elements) {
  Terms *terms = &executor->terms;
  pointer.term = term_wrapping(terms, OP_ADD, pointer.term,
                               term_wrapping(terms, OP_MUL, elements, offset_term(executor, unit)));
  return pointer;
}

static void copy_elements(Executor *executor, SVal target, SVal source, int unit, TermId count) {
  Location to = elements_at(executor, target, unit, count);
  if (to.size)
    region_copy(executor, to, (Location){source, 0, to.size});
}

static void write_zeros(Executor *executor, Location place, SVal cause) {
  cause.term = sval_constant(executor, BYTE_TYPE, 0).term;
  if (place.size)
    region_write(executor, place, WROTE_BYTES, cause);
}

static void write_padded(const LibraryCall *call, const LibcEffect *effect, SVal target,
                         SVal source) {
  Executor *executor = call->executor;
  Terms *terms = &executor->terms;
  int unit = effect->unit;
  SVal count = call_count(call, effect->count);
  SVal length = length_at(call, effect->source);
  SVal taken = lesser(executor, length, count);
  Location all = elements_at(executor, target, unit, count.term);
  if (all.size != UNKNOWN_SIZE && term_is_constant(terms, taken.term)) {
    copy_elements(executor, target, source, unit, taken.term);
    write_zeros(executor,
                elements_at(executor, moved(executor, target, unit, taken.term), unit,
                            term_wrapping(terms, OP_SUB, count.term, taken.term)),
                taken);
    return;
  }
  region_write(executor, all, WROTE_UNKNOWN, length);
  if (all.size != UNKNOWN_SIZE && sval_sources(executor, length) == SOURCE_INPUT)
    string_set_open(executor, target, all.size / 8,
                    term_compare(terms, CMP_GE, length.term, count.term));
}

void string_write(const LibraryCall *call, const LibcEffect *effect) {
  Executor *executor = call->executor;
  Terms *terms = &executor->terms;
  int unit = effect->unit;
  SVal target = call_argument(call, effect->target, TYPE_POINTER);
  SVal source = call_argument(call, effect->source, TYPE_POINTER);
  if (effect->kind == LIBC_PAD) {
    write_padded(call, effect, target, source);
    return;
  }
  TermId one = offset_term(executor, 1);
  TermId old =
      effect->kind == LIBC_APPEND ? length_at(call, effect->target).term : offset_term(executor, 0);
  SVal taken = taken_length(call, effect);
  SVal total = taken;
  total.term = term_wrapping(terms, OP_ADD, old, taken.term);
  if (effect->cuts) {
    total = string_cut(call, total);
    taken.term = term_wrapping(terms, OP_SUB, total.term, old);
  }
  SVal end = moved(executor, target, unit, old);
  if (effect->count == NO_ARGUMENT) {
    copy_elements(executor, end, source, unit, term_wrapping(terms, OP_ADD, taken.term, one));
  } else if (number_min(term_refresh(terms, taken.term)) >= 0) {
    copy_elements(executor, end, source, unit, taken.term);
    if (term_is_constant(terms, total.term))
      write_zeros(executor, (Location){moved(executor, target, unit, total.term), 0, 8L * unit},
                  total);
  } else { /* there may be no room even for the NUL */
    if (!term_is_constant(terms, taken.term))
      region_write(executor, (Location){target, 0, UNKNOWN_SIZE}, WROTE_UNKNOWN, (SVal){0});
    return;
  }
  string_set_length(executor, target, unit, total.term);
}

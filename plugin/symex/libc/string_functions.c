/* SPDX-License-Identifier: GPL-3.0-or-later */
/* strcmp, strchr, atoi and their kin, on texts that the path knows. The host's own functions give
   the answers. */
#include <errno.h>
#include <strings.h>

#include "plugin/symex/libc/library_call.h"

typedef struct {
  const LibraryCall *call;
  SVal history; /* of all that was read */
} Inputs;

static bool read_number(Inputs *inputs, uint32_t index, int64_t *value) {
  Executor *executor = inputs->call->executor;
  SVal number = call_argument(inputs->call, index, TYPE_INTEGER);
  inputs->history = sval_merge(executor, 0, inputs->history, number);
  *value = number_min(term_range(&executor->terms, number.term));
  return term_is_constant(&executor->terms, number.term);
}

static bool read_text(Inputs *inputs, uint32_t index, KnownString *text) {
  const Model *model = inputs->call->model;
  int64_t most = INT64_MAX;
  bool raw = model->text == TEXT_COMPARE_BYTES || model->text == TEXT_FIND_BYTE;
  if ((model->count != NO_ARGUMENT && !read_number(inputs, model->count, &most)) ||
      !string_read(inputs->call->executor, call_argument(inputs->call, index, TYPE_POINTER),
                   model_unit(model), most, raw ? PAST_NULS : UP_TO_NUL, text))
    return false;
  inputs->history = sval_merge(inputs->call->executor, 0, inputs->history, text->history);
  return true;
}

static bool give_number(const Inputs *inputs, int64_t value, SVal *result) {
  Executor *executor = inputs->call->executor;
  Type type = inputs->call->result;
  if (type.kind != TYPE_INTEGER || number_is_bottom(number_between(type.integer, value, value)))
    return false;
  *result = inputs->history;
  result->term = term_constant(&executor->terms, type.integer, (Bits)value);
  *result = sval_traced(executor, *result, PROVENANCE_COMPUTED, NO_ID);
  return true;
}

/* Only the sign of a comparison is specified, so the host's magnitude is left out. */
static bool give_order(const Inputs *inputs, int order, SVal *result) {
  return give_number(inputs, (order > 0) - (order < 0), result);
}

/* The pointer to `place` in the text at argument 0, or null. */
static SVal pointer_at_place(const Inputs *inputs, const KnownString *text, const char *place) {
  Executor *executor = inputs->call->executor;
  SVal start = call_argument(inputs->call, 0, TYPE_POINTER);
  SVal pointer = inputs->history;
  pointer.region = place ? start.region : NULL_REGION;
  pointer.term = place ? term_wrapping(&executor->terms, OP_ADD, start.term,
                                       offset_term(executor, (place - text->bytes) *
                                                                 model_unit(inputs->call->model)))
                       : offset_term(executor, 0);
  return pointer;
}

static bool give_place(const Inputs *inputs, const KnownString *text, const char *place,
                       SVal *result) {
  if (inputs->call->result.kind != TYPE_POINTER)
    return false;
  *result = sval_traced(inputs->call->executor, pointer_at_place(inputs, text, place),
                        PROVENANCE_COMPUTED, NO_ID);
  return true;
}

static bool find_byte(Inputs *inputs, const KnownString *text, SVal *result) {
  int64_t wanted;
  if (!read_number(inputs, 1, &wanted) ||
      (inputs->call->model->flags & MODEL_WIDE && wanted != (signed char)wanted))
    return false;
  ModelText kind = inputs->call->model->text;
  const char *place = kind == TEXT_FIND        ? strchr(text->bytes, (int)wanted)
                      : kind == TEXT_FIND_LAST ? strrchr(text->bytes, (int)wanted)
                                               : memchr(text->bytes, (int)wanted, text->length);
  return give_place(inputs, text, place, result);
}

static bool parse_number(Inputs *inputs, const KnownString *text, SVal *result) {
  const LibraryCall *call = inputs->call;
  bool has_end = call->model->flags & MODEL_END_POINTER;
  int64_t base = 10;
  if (has_end && !read_number(inputs, call->model->target + 1U, &base))
    return false;
  char *end = NULL;
  errno = 0;
  int64_t value = strtoll(text->bytes, &end, (int)base);
  if (errno || !give_number(inputs, value, result))
    return false;
  if (has_end)
    region_write(call->executor,
                 (Location){call_argument(call, call->model->target, TYPE_POINTER), 0,
                            offset_type_of(call->executor).width},
                 WROTE_VALUE, pointer_at_place(inputs, text, end));
  return true;
}

static bool weigh_two_texts(Inputs *inputs, const KnownString *first, SVal *result) {
  KnownString second;
  if (!read_text(inputs, 1, &second))
    return false;
  const char *a = first->bytes;
  const char *b = second.bytes;
  switch (inputs->call->model->text) {
  case TEXT_COMPARE: return give_order(inputs, strcmp(a, b), result);
  case TEXT_COMPARE_FOLDED: return give_order(inputs, strcasecmp(a, b), result);
  case TEXT_COMPARE_BYTES: return give_order(inputs, memcmp(a, b, first->length), result);
  case TEXT_FIND_TEXT: return give_place(inputs, first, strstr(a, b), result);
  case TEXT_FIND_ANY: return give_place(inputs, first, strpbrk(a, b), result);
  case TEXT_SPAN: return give_number(inputs, (int64_t)strspn(a, b), result);
  default: return give_number(inputs, (int64_t)strcspn(a, b), result);
  }
}

bool run_string_function(const LibraryCall *call, SVal *result) {
  Inputs inputs = {call, {0}};
  KnownString text;
  if (call->model->text == TEXT_NOTHING || !read_text(&inputs, 0, &text))
    return false;
  switch (call->model->text) {
  case TEXT_FIND:
  case TEXT_FIND_LAST:
  case TEXT_FIND_BYTE: return find_byte(&inputs, &text, result);
  case TEXT_NUMBER: return parse_number(&inputs, &text, result);
  default: return weigh_two_texts(&inputs, &text, result);
  }
}

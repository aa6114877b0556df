/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/symex/memory/input_reads.h"

SVal read_input(Executor *executor, RegionId region, uint32_t since, Write extent, Type type) {
  bool overlaps = false;
  executor->terms.steps += executor->input_reads.count / 8;
  for (uint32_t i = executor->input_reads.count;
       i-- > 0 && executor->input_reads.items[i].extent.time >= since;) {
    const InputRead *earlier = &executor->input_reads.items[i];
    if (earlier->region != region || earlier->model)
      continue;
    SVal value = earlier->extent.value;
    if (is_same_place(&earlier->extent, &extent) &&
        (value.region != 0) == (type.kind == TYPE_POINTER))
      return sval_convert(executor, value, type);
    overlaps |= writes_overlap(&earlier->extent, &extent);
  }
  extent.value = type.kind == TYPE_POINTER
                     ? region_new(executor, (Region){.kind = REGION_UNKNOWN, .holds = SOURCE_INPUT})
                     : sval_unknown(executor, type, overlaps ? SOURCE_HIDDEN : SOURCE_INPUT);
  VECTOR_PUSH(executor->input_reads, (InputRead){.region = region, .extent = extent});
  return extent.value;
}

void record_examined(Executor *executor, RegionId region, bool finds_end) {
  if (region <= NULL_REGION || executor->level < 2 || region_is_constant(executor, region))
    return;
  InputRead read = {
      .region = region, .extent = write_everywhere(executor, WROTE_VALUE), .finds_end = finds_end};
  VECTOR_PUSH(executor->input_reads, read);
}

void record_skipped_reads(Executor *executor, uint32_t first) {
  for (uint32_t i = first, count = executor->input_reads.count; i < count; i++)
    if (!executor->input_reads.items[i].model &&
        (i == first ||
         executor->input_reads.items[i].region != executor->input_reads.items[i - 1].region))
      record_examined(executor, executor->input_reads.items[i].region, false);
}

void record_uninterpreted(Executor *executor, SVal result, SVal argument) {
  Terms *terms = &executor->terms;
  if (result.region)
    return;
  if (argument.provenance && argument.region <= NULL_REGION &&
      term_is_constant(terms, argument.term))
    VECTOR_PUSH(
        executor->uninterpreted,
        (Uninterpreted){result.term, 0, executor->provenances.items[argument.provenance].origin});
  if (executor->level < 2 || !(sval_sources(executor, argument) & SOURCE_CHOSEN))
    return;
  terms_slice(terms, &argument.term, 1, MAX_SLICE);
  for (uint32_t i = 0; i < terms->slice.count; i++)
    if (term_at(terms, terms->slice.items[i])->kind == TERM_UNKNOWN)
      VECTOR_PUSH(executor->uninterpreted, (Uninterpreted){result.term, terms->slice.items[i], 0});
}

bool slice_has_uninterpreted_test(const Executor *executor) {
  for (uint32_t i = 0; i < executor->uninterpreted.count; i++)
    if (executor->uninterpreted.items[i].argument &&
        term_in_slice(&executor->terms, executor->uninterpreted.items[i].result) &&
        term_in_slice(&executor->terms, executor->uninterpreted.items[i].argument))
      return true;
  return false;
}

static uint32_t last_changed(const Executor *executor, RegionId region) {
  const Write *write = region_last_change(executor, region);
  return write ? write->time : 0;
}

static bool is_same_text(const Executor *executor, RegionId a, RegionId b) {
  if (a == b || !region_is_constant(executor, a) || !region_is_constant(executor, b))
    return a == b;
  const Global *left = &executor->program->globals.items[region_at(executor, a)->ref];
  const Global *right = &executor->program->globals.items[region_at(executor, b)->ref];
  return left->bytes.count && left->bytes.count == right->bytes.count &&
         memcmp(left->bytes.items, right->bytes.items, left->bytes.count) == 0;
}

const InputRead *recall_result(const Executor *executor, const Model *model, SVal text) {
  uint32_t since = last_changed(executor, text.region);
  for (uint32_t i = executor->input_reads.count;
       i-- > 0 && executor->input_reads.items[i].extent.time > since;) {
    const InputRead *earlier = &executor->input_reads.items[i];
    bool same_job =
        earlier->model == model ||
        (earlier->model && earlier->model->text == TEXT_NUMBER && model->text == TEXT_NUMBER);
    if (same_job && is_same_text(executor, earlier->region, text.region) &&
        earlier->extent.place == text.term)
      return earlier;
  }
  return NULL;
}

bool may_repeat_parse(const Executor *executor, SVal text) {
  const Region *region = region_at(executor, text.region);
  for (uint32_t i = 0; region->kind == REGION_UNKNOWN && (region->ref || region->lost) &&
                       i < executor->input_reads.count;
       i++) {
    const InputRead *earlier = &executor->input_reads.items[i];
    const Region *other = region_at(executor, earlier->region);
    if (earlier->model && earlier->model->text == TEXT_NUMBER && other->kind == REGION_UNKNOWN &&
        (region->lost || other->ref == region->ref))
      return true;
  }
  return false;
}

void record_result(Executor *executor, const Model *model, SVal text, SVal result, int64_t base) {
  VECTOR_PUSH(executor->input_reads,
              (InputRead){text.region,
                          model,
                          {.time = executor->path.time, .place = text.term, .value = result},
                          base,
                          model->result == RESULT_LENGTH});
}

static bool only_finds_end(const Executor *executor, const InputRead *read) {
  Number seen = term_range(&executor->terms, read->extent.value.term);
  return read->finds_end ||
         (read->extent.value.term && number_equal(seen, number_nonzero(seen.type)));
}

bool is_from_examined_text(const Executor *executor, TermId unknown) {
  RegionId text = 0;
  uint32_t since = 0;
  bool is_length = false;
  for (uint32_t i = 0; i < executor->input_reads.count && !text; i++)
    if (executor->input_reads.items[i].model &&
        executor->input_reads.items[i].extent.value.term == unknown) {
      text = executor->input_reads.items[i].region;
      since = executor->input_reads.items[i].extent.time;
      is_length = executor->input_reads.items[i].finds_end;
    }
  /* Only what was looked at after the input came in counts. */
  WriteId at = region_at(executor, text)->last_write;
  while (at && (executor->writes.items[at].kind < WROTE_UNKNOWN ||
                executor->writes.items[at].time > since))
    at = executor->writes.items[at].previous;
  for (uint32_t i = 0; i < executor->input_reads.count && text; i++) {
    const InputRead *read = &executor->input_reads.items[i];
    if (read->region == text && !read->model &&
        read->extent.time >= executor->writes.items[at].time &&
        (is_length || !only_finds_end(executor, read)))
      return true;
  }
  return false;
}

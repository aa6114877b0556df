/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/symex/memory/input_reads.h"

static const Write whole_object = {.offset = -FARTHEST_BIT, .size = 2 * FARTHEST_BIT};

Datum read_input(Replay *replay, ThingId thing, uint32_t since, Write extent, Type type) {
  bool overlaps = false;
  replay->terms.steps += replay->readings.count / 8;
  for (uint32_t i = replay->readings.count;
       i-- > 0 && replay->readings.items[i].extent.time >= since;) {
    const Reading *earlier = &replay->readings.items[i];
    if (earlier->thing != thing || earlier->model)
      continue;
    Datum value = earlier->extent.value;
    if (is_same_place(&earlier->extent, &extent) &&
        (value.thing != 0) == (type.kind == TYPE_POINTER))
      return datum_convert(replay, value, type);
    overlaps |= writes_overlap(&earlier->extent, &extent);
  }
  extent.value = type.kind == TYPE_POINTER
                     ? thing_new(replay, (Thing){.kind = THING_UNKNOWN, .holds = SOURCE_INPUT})
                     : datum_unknown(replay, type, overlaps ? SOURCE_HIDDEN : SOURCE_INPUT);
  VECTOR_PUSH(replay->readings, (Reading){.thing = thing, .extent = extent});
  return extent.value;
}

void note_examined(Replay *replay, ThingId thing, bool finds_end) {
  if (thing <= NULL_THING || replay->level < 2 || thing_is_constant(replay, thing))
    return;
  Reading reading = {.thing = thing, .extent = whole_object, .finds_end = finds_end};
  reading.extent.time = replay->cursor.time;
  VECTOR_PUSH(replay->readings, reading);
}

void note_read_on(Replay *replay, uint32_t first) {
  for (uint32_t i = first, count = replay->readings.count; i < count; i++)
    if (!replay->readings.items[i].model &&
        (i == first || replay->readings.items[i].thing != replay->readings.items[i - 1].thing))
      note_examined(replay, replay->readings.items[i].thing, false);
}

void note_opinion(Replay *replay, Datum verdict, TermId subject) {
  Terms *terms = &replay->terms;
  if (replay->level < 2 || verdict.thing || !(term_at(terms, subject)->sources & SOURCE_CHOSEN))
    return;
  terms_slice(terms, &subject, 1, MAX_SLICE);
  for (uint32_t i = 0; i < terms->slice.count; i++)
    if (term_at(terms, terms->slice.items[i])->kind == TERM_UNKNOWN)
      VECTOR_PUSH(replay->opinions, (Opinion){verdict.term, terms->slice.items[i]});
}

bool slice_has_judged_value(const Replay *replay) {
  for (uint32_t i = 0; i < replay->opinions.count; i++)
    if (term_in_slice(&replay->terms, replay->opinions.items[i].verdict) &&
        term_in_slice(&replay->terms, replay->opinions.items[i].subject))
      return true;
  return false;
}

static uint32_t last_changed(const Replay *replay, ThingId thing) {
  const Write *write = thing_last_change(replay, thing);
  return write ? write->time : 0;
}

static bool is_same_text(const Replay *replay, ThingId a, ThingId b) {
  if (a == b || !thing_is_constant(replay, a) || !thing_is_constant(replay, b))
    return a == b;
  const Global *left = &replay->program->globals.items[thing_at(replay, a)->ref];
  const Global *right = &replay->program->globals.items[thing_at(replay, b)->ref];
  return left->bytes.count && left->bytes.count == right->bytes.count &&
         memcmp(left->bytes.items, right->bytes.items, left->bytes.count) == 0;
}

const Reading *recall_result(const Replay *replay, const Model *model, Datum text) {
  uint32_t since = last_changed(replay, text.thing);
  for (uint32_t i = replay->readings.count;
       i-- > 0 && replay->readings.items[i].extent.time > since;) {
    const Reading *earlier = &replay->readings.items[i];
    bool same_job =
        earlier->model == model ||
        (earlier->model && earlier->model->text == TEXT_NUMBER && model->text == TEXT_NUMBER);
    if (same_job && is_same_text(replay, earlier->thing, text.thing) &&
        earlier->extent.place == text.term)
      return earlier;
  }
  return NULL;
}

void note_result(Replay *replay, const Model *model, Datum text, Datum result, int64_t base) {
  VECTOR_PUSH(replay->readings,
              (Reading){text.thing,
                        model,
                        {.time = replay->cursor.time, .place = text.term, .value = result},
                        base,
                        model->result == RESULT_LENGTH});
}

static bool only_finds_end(const Replay *replay, const Reading *reading) {
  Number seen = term_range(&replay->terms, reading->extent.value.term);
  return reading->finds_end ||
         (reading->extent.value.term && number_equal(seen, number_nonzero(seen.type)));
}

bool is_from_examined_text(const Replay *replay, TermId unknown) {
  ThingId text = 0;
  uint32_t since = 0;
  bool is_length = false;
  for (uint32_t i = 0; i < replay->readings.count && !text; i++)
    if (replay->readings.items[i].model && replay->readings.items[i].extent.value.term == unknown) {
      text = replay->readings.items[i].thing;
      since = replay->readings.items[i].extent.time;
      is_length = replay->readings.items[i].finds_end;
    }
  /* Only what was looked at after the input came in counts. */
  WriteId at = thing_at(replay, text)->last_write;
  while (at &&
         (replay->writes.items[at].kind < WROTE_UNKNOWN || replay->writes.items[at].time > since))
    at = replay->writes.items[at].previous;
  for (uint32_t i = 0; i < replay->readings.count && text; i++) {
    const Reading *reading = &replay->readings.items[i];
    if (reading->thing == text && !reading->model &&
        reading->extent.time >= replay->writes.items[at].time &&
        (is_length || !only_finds_end(replay, reading)))
      return true;
  }
  return false;
}

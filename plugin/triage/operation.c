/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/triage/operation.h"

#include "plugin/symex/libc/library_call.h"
#include "plugin/symex/memory/input_reads.h"

/* Of the string that a library call leaves at its target; blank if it leaves none. */
static Datum written_length(Replay *replay, const Scene *scene) {
  const Site *site = &scene->site;
  uint8_t source = site->model ? site_argument(site, site->model->source) : 0;
  uint8_t target = source ? site_argument(site, site->model->target) : 0;
  if (!target || !scene->data[source].thing || !scene->data[target].thing)
    return (Datum){0};
  if (model_formats_text(site->model)) {
    LibraryCall call = {.replay = replay, .instruction = site->instruction, .model = site->model};
    return format_stored_length(&call, format_print(&call));
  }
  if (!model_writes_text(site->model))
    return (Datum){0};
  Datum length = text_length(replay, scene->data[source]);
  if (site->model->write != WRITE_APPEND)
    return length;
  Datum old = text_length(replay, scene->data[target]);
  return datum_combine(replay, term_wrapping(&replay->terms, OP_ADD, old.term, length.term), old,
                       length);
}

void scene_init(Replay *replay, Scene *scene, const Instruction *instruction) {
  Site *site = &scene->site;
  site_init(site, replay->solution->effects, current(replay)->function, instruction);
  for (uint32_t i = 0; i < site->operand_count; i++)
    scene->data[i] = datum_of(replay, site->operands[i].variable);
  scene->text_length = written_length(replay, scene);
  scene_refresh(replay, scene);
}

static Truth nullness(const Replay *replay, ThingId id) {
  const Thing *thing = thing_at(replay, id);
  if (id == NULL_THING ||
      (thing->address && number_max(term_range(&replay->terms, thing->address)) == 0))
    return TRUTH_ALWAYS;
  return thing->kind == THING_UNKNOWN ? TRUTH_MAYBE : TRUTH_NEVER;
}

void scene_refresh(Replay *replay, Scene *scene) {
  Site *site = &scene->site;
  for (uint32_t i = 0; i < site->operand_count; i++) {
    Operand *operand = &site->operands[i];
    Datum datum = scene->data[i];
    const Thing *thing = thing_at(replay, datum.thing);
    operand->number = operand->size = NULL;
    operand->null = nullness(replay, datum.thing);
    if (datum.thing ? thing->size != 0
                    : current_variable(replay, operand->variable)->type.kind == TYPE_INTEGER) {
      scene->numbers[i] = term_refresh(&replay->terms, datum.term);
      operand->number = &scene->numbers[i];
    }
    if (thing->size) {
      scene->sizes[i] = term_refresh(&replay->terms, thing->size);
      operand->size = number_max(scene->sizes[i]) < 0 ? NULL : &scene->sizes[i];
      operand->object = thing->name ? program_string(replay->program, thing->name) : NULL;
    }
  }
  if (scene->text_length.term) {
    scene->length = term_refresh(&replay->terms, scene->text_length.term);
    site->text_length = &scene->length;
  }
}

static void add_term(const Replay *replay, Blame *blame, TermId term) {
  if (!term)
    return;
  blame->terms[blame->term_count++] = term;
  blame->sources |= term_at(&replay->terms, term)->sources;
  blame->narrowed_at = later(blame->narrowed_at, replay->terms.states.items[term].narrowed_at);
  blame->born = later(blame->born, blame->narrowed_at);
}

static Blame blame_without_terms(const Replay *replay, Datum culprit, Datum accomplice) {
  return (Blame){.data = {culprit, accomplice},
                 .doubt = (uint8_t)later(culprit.doubt, accomplice.doubt),
                 .unfounded = culprit.unfounded || accomplice.unfounded,
                 .born = later(culprit.born, accomplice.born),
                 .origin =
                     replay->notes.items[culprit.note ? culprit.note : accomplice.note].origin};
}

Blame blame_values(const Replay *replay, Datum culprit, Datum accomplice) {
  Blame blame = blame_without_terms(replay, culprit, accomplice);
  for (size_t i = 0; i < COUNT_OF(blame.data); i++)
    add_term(replay, &blame,
             blame.data[i].thing ? thing_at(replay, blame.data[i].thing)->address
                                 : blame.data[i].term);
  return blame;
}

Blame scene_blame(const Replay *replay, const Scene *scene, CheckId check, Judgement judgement) {
  Datum culprit = scene->data[judgement.culprit];
  Datum accomplice = scene->data[judgement.accomplice];
  if (check != CHECK_BOUNDS)
    return blame_values(replay, culprit, accomplice);
  if (scene->text_length.term)
    culprit = scene->text_length;
  Blame blame = blame_without_terms(replay, culprit, accomplice);
  add_term(replay, &blame, culprit.term);
  add_term(replay, &blame, accomplice.term);
  blame.size = thing_at(replay, accomplice.thing)->size;
  add_term(replay, &blame, blame.size);
  uint8_t factor = scene->site.model ? site_argument(&scene->site, scene->site.model->factor) : 0;
  add_term(replay, &blame, factor ? scene->data[factor].term : 0);
  return blame;
}

/* That a caller could pass a number at the far end of its type is no evidence that one does. Nor
   can a value be chosen once a test such as `isdigit` has had its say. */
static bool keep_choices_plausible(Replay *replay) {
  Terms *terms = &replay->terms;
  terms_slice(terms, replay->conditions.items, replay->conditions.count, MAX_WITNESS_SLICE);
  if (slice_has_judged_value(replay))
    return false;
  for (uint32_t i = 0; i < terms->slice.count; i++) {
    const Term *term = term_at(terms, terms->slice.items[i]);
    if (term->kind == TERM_UNKNOWN && term->sources == SOURCE_FREE &&
        !term_narrow(terms, terms->slice.items[i],
                     number_between(term->type, -PLAUSIBLE_ARGUMENT, PLAUSIBLE_ARGUMENT)))
      return false;
  }
  return true;
}

bool path_has_witness(Replay *replay, const Blame *blame, int level) {
  uint32_t conditions = replay->conditions.count;
  for (uint32_t i = 0; i < blame->term_count; i++)
    VECTOR_PUSH(replay->conditions, blame->terms[i]);
  bool found =
      (level == 1 || keep_choices_plausible(replay)) &&
      terms_find_witness(&replay->terms, replay->conditions.items, replay->conditions.count);
  if (!found && replay->terms.slice.count > SMALL_SLICE)
    give_out(replay);
  replay->conditions.count = conditions;
  return found;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Decides whether what a path shows of an operation is evidence enough, and for which level. */
#include "plugin/check/wording.h"
#include "plugin/symex/events/event_path.h"
#include "plugin/triage/confidence.h"

static bool is_sought(const Replay *replay, CheckId check) {
  const Search *search = &replay->search;
  return !search->chain ||
         (current(replay)->link + 1 == search->chain_length && check == search->check &&
          search->chain[search->chain_length - 1].instruction == replay->cursor.at);
}

static Cause cause_of(const Replay *replay, const Blame *blame) {
  bool unknown = blame->term_count && !term_is_constant(&replay->terms, blame->terms[0]);
  return (Cause){blame->origin, unknown ? blame->terms[0] : 0, current(replay)->path_hash,
                 replay->cursor.at, ALL_CHECKS};
}

static bool is_consequence(Cause later_one, CheckId check, Cause first) {
  return first.hides >> check & 1 &&
         ((first.origin && first.origin == later_one.origin) ||
          (first.unknown && first.unknown == later_one.unknown) ||
          (first.path_hash == later_one.path_hash && first.instruction == later_one.instruction));
}

static bool is_news(Replay *replay, const Site *site, CheckId check, int level,
                    const Blame *blame) {
  if (level > replay->level)
    return false;
  for (uint32_t i = 0; i < replay->faults.count; i++)
    if (is_consequence(cause_of(replay, blame), check, replay->faults.items[i]))
      return false;
  if (finding_set_wants(replay->findings, site->instruction->position, check, level,
                        note_position(replay, blame->origin)))
    return true;
  if (replay->search.chain)
    replay->result = SEARCH_FOUND;
  return false;
}

static void report(Replay *replay, const Site *site, CheckId check, int level, const Blame *blame,
                   const char *message) {
  Arena *arena = &replay->findings->arena;
  Finding finding = finding_at(arena, site, check, level, message);
  story_tell(replay, arena, blame->data, COUNT_OF(blame->data), &finding);
  PositionId cause = note_position(replay, blame->origin);
  if (needs_longer_path(replay) && replay->search.target_always_fails) {
    replay->held = finding;
    replay->held_cause = cause;
    replay->result = SEARCH_HELD;
    return;
  }
  finding_set_add(replay->findings, finding, cause);
  if (replay->search.chain)
    replay->result = SEARCH_FOUND;
}

static bool is_feasible(Replay *replay, const Blame *blame, int level) {
  uint32_t mark = trail_mark(&replay->trail);
  bool feasible = path_has_witness(replay, blame, level);
  trail_undo(&replay->trail, mark);
  return feasible;
}

static Verdict proved_verdict(const Replay *replay, Site site, CheckId check) {
  site_observe(&site, replay->solution, current(replay)->instance);
  return check_of(check)->judge(&site).verdict;
}

static const char *path_qualifier(int level) {
  return level > 1 ? ", on one path" : "";
}

static const char *with_reason(Replay *replay, const Scene *scene, CheckId check,
                               const char *reason) {
  Arena *arena = &replay->findings->arena;
  Judgement judgement = check_of(check)->judge(&scene->site);
  bool in_bytes = check == CHECK_BOUNDS && scene->site.instruction->opcode != DO_INDEX;
  return arena_printf(
      arena, "%s%s%s", check_of(check)->describe(arena, &scene->site, judgement),
      in_bytes ? subscript_clause(replay, arena, scene->site.operands[judgement.culprit].variable)
               : "",
      reason);
}

static void consider_failure(Replay *replay, Scene *scene, CheckId check, const Blame *blame) {
  int level = evidence_level(replay, &scene->site, check, blame,
                             proved_verdict(replay, scene->site, check));
  if (is_news(replay, &scene->site, check, level, blame) && is_feasible(replay, blame, level))
    report(replay, &scene->site, check, level, blame,
           with_reason(replay, scene, check, path_qualifier(level)));
}

static bool is_reached_by_input(const Replay *replay, const Site *site, Judgement judgement) {
  FunctionId function = current(replay)->instance->plan->id;
  return input_reaches(replay->input, function, site->operands[judgement.culprit].variable) ||
         input_reaches(replay->input, function, site->operands[judgement.accomplice].variable) ||
         site->instruction->opcode != DO_ARITHMETIC; /* a size or a loop's count may carry it */
}

/* Whether the value that fails is also where the solution's range for it ends. */
static bool ends_proved_range(const Replay *replay, const Scene *scene, Judgement judgement) {
  Site proved = scene->site;
  site_observe(&proved, replay->solution, current(replay)->instance);
  const Number *range = proved.operands[judgement.culprit].number;
  const Number *value = scene->site.operands[judgement.culprit].number;
  return range && value && (range->low == value->low || range->high == value->high);
}

static void consider_choice(Replay *replay, Scene *scene, CheckId check, Judgement judgement) {
  Blame blame = scene_blame(replay, scene, check, judgement);
  bool by_input =
      blame.sources == SOURCE_INPUT && is_reached_by_input(replay, &scene->site, judgement);
  if ((!by_input && blame.sources != SOURCE_FREE) || blame.unfounded ||
      blame.doubt == DOUBT_BLIND ||
      level_behind_guards(replay, &scene->site, check,
                          later(blame.data[0].born, blame.data[1].born), false) == NO_EVIDENCE ||
      proved_verdict(replay, scene->site, check) <= VERDICT_SAFE ||
      !is_news(replay, &scene->site, check, 2, &blame))
    return;
  uint32_t mark = trail_mark(&replay->trail);
  bool fails = by_input ? fail_by_input(replay, scene, check, &blame)
                        : fail_at_bound(replay, scene, check, &blame) &&
                              ends_proved_range(replay, scene, judgement);
  if (fails)
    report(replay, &scene->site, check, 2, &blame,
           with_reason(replay, scene, check,
                       by_input ? ", for some unchecked input" : ", which its guard lets through"));
  trail_undo(&replay->trail, mark);
  scene_refresh(replay, scene);
}

/* The guard that is missing before one use of a value would serve its further uses of that kind. */
static void pass_unguarded(Replay *replay, const Scene *scene, CheckId check, Judgement judgement) {
  if (!finding_set_has(replay->findings, scene->site.instruction->position, check))
    return;
  Blame blame = scene_blame(replay, scene, check, judgement);
  Cause cause = cause_of(replay, &blame);
  cause.origin = 0; /* one read brings in many values */
  cause.hides = (CheckSet)(1 << check);
  VECTOR_PUSH(replay->faults, cause);
}

static bool consider_proportion(Replay *replay, Scene *scene, Judgement judgement) {
  Blame blame = scene_blame(replay, scene, CHECK_BOUNDS, judgement);
  uint32_t mark = trail_mark(&replay->trail);
  if (!blame.size || !fail_in_proportion(replay, scene, &blame)) {
    scene_refresh(replay, scene);
    return false;
  }
  blame.born = later(blame.data[0].born, blame.data[1].born);
  Cause cause = cause_of(replay, &blame);
  blame.sources = blame.narrowed_at = blame.origin = 0; /* the unknown makes no difference */
  int level = evidence_level(replay, &scene->site, CHECK_BOUNDS, &blame, VERDICT_UNPROVED);
  if (is_sought(replay, CHECK_BOUNDS) && is_news(replay, &scene->site, CHECK_BOUNDS, level, &blame))
    report(replay, &scene->site, CHECK_BOUNDS, level, &blame,
           with_reason(replay, scene, CHECK_BOUNDS, ", and likewise for larger sizes"));
  trail_undo(&replay->trail, mark);
  VECTOR_PUSH(replay->faults, cause);
  return true;
}

/* Whether an earlier part of the same assertion could have let it pass. */
static bool assertion_was_open(const Replay *replay, const Site *site) {
  const Region *region = &replay->regions.items[replay->cursor.region];
  return replay->cursor.region && region->sources && is_part_of_assertion(replay, site, region);
}

static const char *tested_value(Replay *replay, Arena *arena, const Function *function) {
  Datum tested = replay->cursor.tested[0];
  const char *name = spell_variable(arena, replay->program, function,
                                    function->instructions.items[replay->cursor.test].a);
  Number range = term_refresh(&replay->terms, tested.term);
  if (!name || tested.thing > NULL_THING)
    return NULL;
  return arena_printf(arena, "'%s' is %s", name,
                      tested.thing ? "null" : spell_number(arena, &range));
}

static void consider_assertion(Replay *replay, const Site *site) {
  const Cursor *cursor = &replay->cursor;
  const Function *function = site->function;
  if (!is_sought(replay, CHECK_ASSERT) || cursor->test >= function->instructions.count ||
      !belongs_to_assertion(site, &function->instructions.items[cursor->test]))
    return;
  Blame blame = blame_values(replay, cursor->tested[0], cursor->tested[1]);
  if (cursor->test_is_settled && !cursor->tested[0].thing)
    blame.sources = blame.narrowed_at = 0;
  Verdict proved = judge_assertion(site, current(replay)->instance);
  /* `if (!p) assert(p)` is one more way to say "cannot happen". */
  bool tested_here = blame.sources && blame.born >= current(replay)->time;
  if (tested_here ||
      (proved != VERDICT_FAILS && (blame.sources || assertion_was_open(replay, site))))
    return;
  int level = evidence_level(replay, site, CHECK_ASSERT, &blame, proved);
  Arena *arena = &replay->findings->arena;
  if (is_news(replay, site, CHECK_ASSERT, level, &blame) && is_feasible(replay, &blame, level))
    report(replay, site, CHECK_ASSERT, level, &blame,
           arena_printf(arena, "%s%s",
                        describe_assertion(arena, site, VERDICT_FAILS,
                                           tested_value(replay, arena, function)),
                        path_qualifier(level)));
}

/* Most accesses go through a pointer of which nothing is known. */
static bool is_blank_access(Replay *replay, const Instruction *instruction) {
  if (instruction->opcode != DO_LOAD && instruction->opcode != DO_STORE)
    return false;
  ThingId id = datum_of(replay, instruction->a).thing;
  const Thing *thing = thing_at(replay, id);
  return thing->kind == THING_UNKNOWN && !thing->size && !thing->address;
}

bool inspect_for_faults(Replay *replay, const Instruction *instruction) {
  const CheckSet *suspects = replay->suspects[current(replay)->instance->plan->id];
  CheckSet checks = suspects ? suspects[replay->cursor.at] : 0;
  /* The solution does not check blocks of unknown size, but a path may relate size and index. */
  if (replay->cursor.has_sized_block && instruction->opcode != DO_INDEX)
    checks |= replay->checks & checks_for(instruction) & 1 << CHECK_BOUNDS;
  if (!checks || replay->resumed || is_blank_access(replay, instruction))
    return false;
  Scene scene;
  scene_init(replay, &scene, instruction);
  if (checks >> CHECK_ASSERT & 1)
    consider_assertion(replay, &scene.site);
  for (CheckId check = 0; check < CHECK_COUNT; check++) {
    Judgement judgement = checks >> check & 1 && check_of(check)
                              ? check_of(check)->judge(&scene.site)
                              : (Judgement){0};
    if (judgement.verdict == VERDICT_UNPROVED && check == CHECK_BOUNDS &&
        consider_proportion(replay, &scene, judgement))
      return true;
    if (judgement.verdict == VERDICT_UNPROVED && replay->level > 1 && check != CHECK_NULL) {
      if (is_sought(replay, check))
        consider_choice(replay, &scene, check, judgement);
      pass_unguarded(replay, &scene, check, judgement);
    }
    if (judgement.verdict == VERDICT_SAFE && check != CHECK_NULL)
      replay->cursor.spared_at = replay->cursor.time;
    if (judgement.verdict != VERDICT_FAILS)
      continue;
    Blame blame = scene_blame(replay, &scene, check, judgement);
    if (is_sought(replay, check))
      consider_failure(replay, &scene, check, &blame);
    VECTOR_PUSH(replay->faults, cause_of(replay, &blame));
    return true;
  }
  return false;
}

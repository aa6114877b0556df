/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/triage/confidence.h"

bool is_part_of_assertion(const Replay *replay, const Site *site, const Region *region) {
  const Function *function = site->function;
  return reports_failed_assertion(site) && region->activation == replay->cursor.activation &&
         belongs_to_assertion(site,
                              block_terminator(function, function->edges.items[region->edge].from));
}

/* The level to which one branch of which nothing is known holds a sure fault back. Programs pass
   null, or -1 for an index, along with a flag that says not to use it, and keep the flag where no
   analysis follows it. They hardly ever do that with a zero divisor or a bad count. */
static int level_behind(const Region *region, CheckId check) {
  bool outside = !(region->sources & ~(SOURCE_OUTSIDE | SOURCE_SYSTEM));
  if (region->weighs_known)
    return NO_EVIDENCE;
  if (check == CHECK_NULL || check == CHECK_ASSERT)
    return outside ? 2 : NO_EVIDENCE;
  return check == CHECK_BOUNDS && !outside ? 2 : 1;
}

int level_behind_guards(const Replay *replay, const Site *site, CheckId check, uint32_t born,
                        bool sure) {
  int level = 1;
  for (RegionId at = replay->cursor.region; at; at = replay->regions.items[at].enclosing) {
    const Region *region = &replay->regions.items[at];
    if (region->sources & SOURCE_FAULT) /* then this fault is a mere consequence */
      return NO_EVIDENCE;
    /* A call may well fail, but need not do so whatever came before it. */
    bool blind = region->doubt == DOUBT_BLIND || region->sources == SOURCE_SYSTEM;
    if (region->time > born && blind && !is_part_of_assertion(replay, site, region))
      level =
          (int)later((uint32_t)level, sure ? (uint32_t)level_behind(region, check) : NO_EVIDENCE);
  }
  return level;
}

/* Whether every path to where its activation now is takes the same way at this branch. */
static bool is_unavoidable(Replay *replay, const Region *region) {
  InstructionId at = replay->cursor.at;
  ActivationId id = replay->cursor.activation;
  for (; id != NO_ID && id != region->activation; id = replay->activations.items[id].caller)
    at = replay->activations.items[id].call;
  if (id == NO_ID)
    return false;
  const Plan *plan = replay->activations.items[id].instance->plan;
  const Dominion *dominions = replay_layout(replay, plan->id)->dominions;
  BlockId arm = plan->function->edges.items[region->edge].to;
  BlockId loop = loop_around(plan->shape, plan->function->edges.items[region->edge].from);
  if (loop != NO_ID && !loop_contains(plan->shape, loop, plan->shape->block_of[at]))
    return false; /* it could have left the loop in a later round */
  return plan->shape->blocks[arm].incoming_count == 1 &&
         dominion_covers(dominions[arm], dominions[plan->shape->block_of[at]]);
}

static bool tests_any(Terms *terms, TermId condition, const IdVector *unknowns) {
  terms_slice(terms, &condition, 1, MAX_SLICE);
  for (uint32_t i = 0; i < unknowns->count; i++)
    if (term_in_slice(terms, unknowns->items[i]))
      return true;
  return false;
}

/* Whether the unknowns are bad because of branches that the operation cannot be reached without. */
static bool is_forced_by_guards(Replay *replay, const Blame *blame) {
  Terms *terms = &replay->terms;
  IdVector *unknowns = &replay->scratch;
  unknowns->count = 0;
  terms_slice(terms, blame->terms, blame->term_count, MAX_SLICE);
  for (uint32_t i = 0; i < terms->slice.count; i++)
    if (term_at(terms, terms->slice.items[i])->kind == TERM_UNKNOWN)
      VECTOR_PUSH(*unknowns, terms->slice.items[i]);
  bool narrowed_by_guard = false;
  for (RegionId id = 1; id < replay->regions.count; id++) {
    const Region *region = &replay->regions.items[id];
    if (!tests_any(terms, region->condition, unknowns))
      continue;
    if (region->weighs_doubtful || !is_unavoidable(replay, region))
      return false;
    narrowed_by_guard |= region->time == blame->narrowed_at;
  }
  return narrowed_by_guard;
}

/* Whether the first activation's instance knows something that only its callers can explain. */
static bool starts_too_low(const Replay *replay) {
  const Instance *start = replay->activations.items[0].instance;
  const Input *input = input_at(replay->solution, start->input);
  const IdVector *parameters = &start->plan->function->parameters;
  bool informed = input->memory != MEMORY_UNKNOWN;
  for (uint32_t i = 0; i < parameters->count; i++)
    informed |= input->arguments[i] != start->plan->initial_values[parameters->items[i]];
  return (informed && !start->root) || replay->search.first_block;
}

bool needs_longer_path(const Replay *replay) {
  if (replay->search.first_block)
    return true;
  for (RegionId at = replay->cursor.region; at; at = replay->regions.items[at].enclosing) {
    const Region *region = &replay->regions.items[at];
    if (region->sources & SOURCE_CALLER || (region->doubt == DOUBT_BLIND && starts_too_low(replay)))
      return true;
  }
  return false;
}

static int level_of_values(Replay *replay, const Blame *blame, Verdict proved) {
  if (blame->narrowed_at && !blame->doubt && !blame->unfounded &&
      is_forced_by_guards(replay, blame))
    return 1;
  /* A path that only heard of the value from the solution has not seen what else guards it. */
  bool hearsay = blame->sources || replay->notes.items[blame->origin].kind == NOTE_IMPORTED;
  if (hearsay && !(blame->sources & SOURCE_INPUT) && starts_too_low(replay))
    return NO_EVIDENCE;
  if (proved == VERDICT_FAILS)
    return 1;
  /* That a branch narrowed an unknown to bad values shows only that the branch may be dead. */
  if (blame->unfounded || blame->sources & ~SOURCE_INPUT || blame->doubt == DOUBT_BLIND)
    return NO_EVIDENCE;
  return blame->doubt == DOUBT_NONE && !blame->sources ? 1 : 2;
}

int evidence_level(Replay *replay, const Site *site, CheckId check, const Blame *blame,
                   Verdict proved) {
  if (proved <= VERDICT_SAFE || blame->sources & SOURCE_FAULT ||
      (!replay->search.target_always_fails && needs_longer_path(replay)))
    return NO_EVIDENCE;
  int level = level_behind_guards(replay, site, check, blame->born, proved == VERDICT_FAILS);
  return level == NO_EVIDENCE
             ? level
             : (int)later((uint32_t)level, (uint32_t)level_of_values(replay, blame, proved));
}

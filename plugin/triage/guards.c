/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The rules about branches that may keep a bad value from its use. */
#include "plugin/symex/latent_guards.h"
#include "plugin/triage/confidence.h"

bool is_part_of_assertion(const Executor *executor, const Site *site, const ControlDep *dep) {
  const Function *function = site->function;
  return reports_failed_assertion(site) && dep->activation == executor->path.activation &&
         belongs_to_assertion(site,
                              block_terminator(function, function->edges.items[dep->edge].from));
}

/* For an opaque branch before an operation that always fails. Programs pass null, or -1 for an
   index, along with a flag that says not to use it, and keep the flag where no analysis follows
   it. They hardly ever do that with a zero divisor or a bad count. */
static RuleId rule_for_guard(const ControlDep *dep, CheckId check) {
  bool outside = !(dep->sources & ~(SOURCE_OUTSIDE | SOURCE_SYSTEM));
  if (dep->involves_known)
    return RULE_GUARD_ON_KNOWN_VALUE;
  switch (check_of(check)->confidence) {
  case GUARDED_BY_ANYTHING:
    return outside ? RULE_OUTSIDE_GUARDS_SENTINEL : RULE_STATE_GUARDS_SENTINEL;
  case GUARDED_BY_STATE: return outside ? RULE_NONE : RULE_STATE_GUARDS_INDEX;
  default: return RULE_NONE;
  }
}

/* Whether the condition picks bits out of a word. Recursive, to the `depth` given. */
static bool tests_bits(const Terms *terms, TermId id, int depth) {
  const Term *term = term_at(terms, id);
  if (term->kind == TERM_APPLY && term->op == OP_AND)
    return term->type.width > 1;
  return id && depth && term->kind != TERM_CONSTANT && term->kind != TERM_UNKNOWN &&
         (tests_bits(terms, term->a, depth - 1) || tests_bits(terms, term->b, depth - 1));
}

/* A word of flags that is handed on has only the bits that the function's callers mean for it. */
static bool is_option_for_null(const Executor *executor, const ControlDep *dep, CheckId check) {
  enum { DEPTH = 6 };
  return check == CHECK_NULL && dep->sources == SOURCE_FREE && dep->activation &&
         tests_bits(&executor->terms, dep->condition, DEPTH);
}

/* `handlers[kind](p)` is a branch on `kind`, though the path shows none. */
static void lower_for_dispatch(const Executor *executor, Confidence *confidence, CheckId check,
                               uint32_t fixed_at) {
  for (const Activation *callee = current(executor);
       callee->caller != NO_ID && callee->time > fixed_at;
       callee = &executor->activations.items[callee->caller]) {
    const Activation *caller = &executor->activations.items[callee->caller];
    const Instruction *call = &caller->function->instructions.items[callee->call];
    if (direct_callee(caller->function, call) == NO_ID &&
        executor->svals.items[caller->first_sval + call->a].implicit == IMPLICIT_OPAQUE)
      confidence_lower(confidence, rule_for_guard(&(ControlDep){.sources = SOURCE_HIDDEN}, check),
                       call->position);
  }
}

Confidence confidence_behind_guards(const Executor *executor, const Site *site, CheckId check,
                                    uint32_t fixed_at, bool sure) {
  Confidence confidence = {0};
  for (ControlDepId at = executor->path.dep; at; at = executor->deps.items[at].enclosing) {
    const ControlDep *dep = &executor->deps.items[at];
    RuleId rule = RULE_NONE;
    /* A system call may well fail, but need not do so whatever came before it. */
    bool opaque = dep->implicit == IMPLICIT_OPAQUE || dep->sources == SOURCE_SYSTEM;
    if (dep->sources & SOURCE_FAULT)
      rule = RULE_AFTER_FAULT;
    else if (dep->time > fixed_at && dep->sources & SOURCE_LOST)
      rule = RULE_GUARD_ON_LOST_VALUE;
    else if (dep->time > fixed_at && opaque && !is_part_of_assertion(executor, site, dep))
      rule = sure ? rule_for_guard(dep, check) : RULE_OPAQUE_GUARD;
    else if (dep->time > fixed_at && is_option_for_null(executor, dep, check))
      rule = RULE_OUTSIDE_GUARDS_SENTINEL;
    confidence_lower(&confidence, rule, branch_position(executor, dep));
  }
  lower_for_dispatch(executor, &confidence, check, fixed_at);
  if (executor->path.lost_guard_at > fixed_at)
    confidence_lower(&confidence, RULE_GUARD_ON_LOST_VALUE, executor->path.lost_guard);
  return confidence;
}

static bool shares_origin(const Executor *executor, const LatentGuard *guard, const Blame *blame) {
  for (size_t i = 0; i < COUNT_OF(blame->svals); i++) {
    ProvenanceId origin = executor->provenances.items[blame->svals[i].provenance].origin;
    /* One read brings in many values, and a block is not to blame for being tested against null. */
    ProvenanceKind kind = executor->provenances.items[origin].kind;
    if (origin && kind != PROVENANCE_INPUT &&
        (kind != PROVENANCE_ALLOCATED || blame->svals[i].region <= NULL_REGION) &&
        (origin == guard->origins[0] || origin == guard->origins[1]))
      return true;
  }
  return false;
}

void lower_for_latent_guards(Executor *executor, Confidence *confidence, const Blame *blame) {
  if (!executor->latent_guards.count || confidence_level(*confidence) == 3)
    return;
  /* A value may be bad because it was found equal to the one that was tested. */
  TermId roots[COUNT_OF(blame->terms) + 1] = {0};
  memcpy(roots, blame->terms, blame->term_count * sizeof *roots);
  const ControlDep *narrowing = control_dep_at(executor, blame->narrowed_at);
  roots[blame->term_count] = narrowing ? narrowing->condition : 0;
  const IdVector *unknowns = unknowns_in(executor, roots, blame->term_count + 1);
  for (uint32_t i = 0; i < executor->latent_guards.count; i++) {
    const LatentGuard *guard = &executor->latent_guards.items[i];
    if ((shares_origin(executor, guard, blame) ||
         (unknowns->count && tests_any(&executor->terms, guard->condition, unknowns))) &&
        !guard_is_open(executor, guard))
      confidence_lower(confidence,
                       guard->kind == LATENT_EXIT ? RULE_MAY_NOT_RETURN : RULE_GUARD_ON_KNOWN_VALUE,
                       guard->position);
  }
}

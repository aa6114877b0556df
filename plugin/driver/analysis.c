/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <string.h>
#include <time.h>

#include "plugin/driver/source_spelling.h"
#include "plugin/driver/state.h"
#include "plugin/report/dump.h"
#include "plugin/triage/unproved.h"

static double cpu_seconds(void) {
  struct timespec now = {0};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static void end_phase(Analysis *analysis, Phase phase, double *start) {
  double now = cpu_seconds();
  analysis->seconds[phase] += now - *start;
  *start = now;
}

/* The probe's own conversion to long long should not make "any int" read as a range. */
static bool shows_any_integer(const Function *function, const Instruction *probe, Number value) {
  const Instruction *made = variable_definition(function, probe->a);
  if (!made || made->opcode != DO_CONVERT)
    return false;
  Type source = function->variables.items[made->a].type;
  return source.kind == TYPE_INTEGER && source.integer.width >= 32 &&
         number_equal(value, number_convert(number_top(source.integer), value.type));
}

static const char *probe_text(Analysis *analysis, FunctionId f, InstructionId i) {
  Solution *solution = analysis->for_proofs.solution;
  const Function *function = &analysis->program->functions.items[f];
  ValueId value = solution_probe(solution, f, i);
  if (!value_is_number(&solution->store, value))
    return value == VALUE_NONE ? "unreachable" : "unknown";
  Number number = *number_at(&solution->store, value);
  Projection projection = solution->store.projection;
  if (projection != KEEP_SIGN &&
      shows_any_integer(function, &function->instructions.items[i], number))
    return "unknown";
  char text[NUMBER_TEXT_SIZE];
  return arena_printf(&analysis->findings.arena, "%s", number_format(projection, number, text));
}

static void need_proofs(Analysis *analysis) {
  if (analysis->for_proofs.solution)
    return;
  analysis->for_proofs.effects = effects_of(analysis->program, TRUST_NOTHING);
  analysis->for_proofs.solution = solve(analysis->for_proofs.effects, analysis->options->solver);
}

static void answer_probes(Analysis *analysis) {
  for (FunctionId f = 0; f < analysis->program->functions.count; f++) {
    const Function *function = &analysis->program->functions.items[f];
    for (InstructionId i = 0; i < function->instructions.count; i++) {
      if (function->instructions.items[i].opcode != DO_PROBE)
        continue;
      need_proofs(analysis);
      Probe probe = {f, function->instructions.items[i].position, probe_text(analysis, f, i)};
      VECTOR_PUSH(analysis->probes, probe);
    }
  }
}

static const Program *program_for_warnings(Analysis *analysis) {
  Program *adapted = &analysis->adapted;
  *adapted = *analysis->program;
  /* With force=null, warnings take it that no object lies at address 0, whatever GCC was told.
     Proofs never do. */
  adapted->target.null_is_valid &= !(analysis->options->forced & check_bit(CHECK_NULL));
  if (analysis->options->checks & (check_bit(CHECK_CONVERSION) | check_bit(CHECK_WRAP))) {
    adapted->positions.items = arena_copy(&analysis->arena, adapted->positions.items,
                                          adapted->positions.count * sizeof(Position));
    read_spellings(adapted);
  }
  return adapted;
}

Analysis *analysis_run(const Program *program, const Options *options) {
  Analysis *analysis = HEAP_NEW(Analysis, 1);
  *analysis = (Analysis){.program = program, .options = options, .findings.program = program};
  analysis->findings.reasons.wanted = options->explain.wanted || options->level >= 2;
  Solved *solved = &analysis->for_warnings;
  double start = cpu_seconds();
  solved->effects = effects_of(program_for_warnings(analysis), TRUST_SOURCE);
  end_phase(analysis, PHASE_EFFECTS, &start);
  SolverSettings settings = options->solver;
  settings.recorded = checked_instructions(options->checks);
  solved->solution = solve(solved->effects, settings);
  end_phase(analysis, PHASE_SOLVING, &start);
  analysis->results = check_solution(solved->solution, options->checks);
  end_phase(analysis, PHASE_CHECKING, &start);
  Searcher *searcher = search_begin(solved->solution, &analysis->results,
                                    options->level < 2 ? 1 : 2, &analysis->findings);
  end_phase(analysis, PHASE_SEARCH, &start);
  CheckSet followed =
      options->checks & (options->level >= 2 ? ALL_CHECKS : check_bit(CHECK_UNCHECKED));
  if (followed)
    analysis->input =
        find_input_faults(solved->solution, &analysis->results,
                          (TaintSettings){followed, &options->inputs, options->strict_divisors,
                                          options->link_follows, searcher},
                          &analysis->findings);
  end_phase(analysis, PHASE_INPUT, &start);
  analysis->search = search_end(searcher);
  end_phase(analysis, PHASE_SEARCH, &start);
  if (options->level >= 3)
    report_unproved(solved->solution, &analysis->results, &analysis->findings);
  if (options->explain.wanted)
    analysis->explanations = explain_unproved(solved->solution, &analysis->results,
                                              &analysis->findings, &options->explain);
  finding_set_finish(&analysis->findings);
  end_phase(analysis, PHASE_CHECKING, &start);
  if (options->annotate || options->verify || options->dump.wanted || options->dot.wanted)
    need_proofs(analysis);
  answer_probes(analysis);
  end_phase(analysis, PHASE_PROVING, &start);
  return analysis;
}

static void solved_free(Solved solved) {
  solution_free(solved.solution);
  effects_free(solved.effects);
}

void analysis_free(Analysis *analysis) {
  if (!analysis)
    return;
  solved_free(analysis->for_warnings);
  solved_free(analysis->for_proofs);
  check_results_free(&analysis->results);
  finding_set_free(&analysis->findings);
  VECTOR_FREE(analysis->probes);
  VECTOR_FREE(analysis->explanations);
  arena_free(&analysis->arena);
  free(analysis);
}

const FindingList *analysis_findings(const Analysis *analysis) {
  return &analysis->findings.list;
}

const ExplanationList *analysis_explanations(const Analysis *analysis) {
  return &analysis->explanations;
}

const ProbeList *analysis_probes(const Analysis *analysis) {
  return &analysis->probes;
}

bool analysis_fact(const Analysis *analysis, FunctionId function, VariableId variable, Fact *fact) {
  Solution *solution = analysis->for_proofs.solution;
  ValueId value = solution_value(solution, function, variable);
  *fact = (Fact){0};
  if (value_is_pointer(&solution->store, value)) {
    fact->nonnull = !(pointer_at(&solution->store, value)->flags & POINTER_ANY_NULL);
    return fact->nonnull;
  }
  if (!value_is_number(&solution->store, value))
    return false;
  fact->number = *number_at(&solution->store, value);
  return !number_is_top(fact->number);
}

bool analysis_proves_unreachable(const Analysis *analysis, FunctionId function, BlockId block) {
  return !solution_reaches(analysis->for_proofs.solution, function, block);
}

bool analysis_misses_focus(const Analysis *analysis) {
  const Options *options = analysis->options;
  if (!options->focus || !(options->dump.wanted || options->dot.wanted))
    return false;
  const Program *program = analysis->program;
  for (FunctionId f = 0; f < program->functions.count; f++) {
    const Function *function = &program->functions.items[f];
    if (function_has_body(function) &&
        strcmp(options->focus, program_string(program, function->symbol.name)) == 0)
      return false;
  }
  return true;
}

void analysis_write_dump(const Analysis *analysis, FILE *out) {
  dump_write(analysis->for_proofs.solution, analysis->options->focus, out);
}

void analysis_write_dot(const Analysis *analysis, FILE *out) {
  dot_write(analysis->for_proofs.solution, analysis->options->focus, out);
}

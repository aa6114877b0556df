/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The sign-states domain gives exactly what the textbook's equations do. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "plugin/solve/solution.h"
#include "tests/support/small_programs.h"
#include "tests/support/textbook_signs.h"

enum { SEEDS = 400 };

static Program *program_for(uint64_t seed, bool recursion) {
  return small_program(seed, (ProgramFeatures){.assignments = ASSIGN_ANY,
                                               .loops = seed & 1,
                                               .globals = seed & 6,
                                               .recursion = recursion,
                                               .related_signs = seed % 7 != 0,
                                               .comparisons = seed % 5 != 0});
}

static SignSet *solved_signs(const Program *program, ContextPolicy context, uint32_t k) {
  Effects *effects = effects_of(program, TRUST_NOTHING);
  Solution *solution = solve(effects, (SolverSettings){.context = context,
                                                       .domain = DOMAIN_SIGN_STATES,
                                                       .k = k,
                                                       .budget = BUDGET_AUTOMATIC});
  SignSet *signs = HEAP_NEW(SignSet, program->positions.count);
  for (FunctionId f = 0; f < program->functions.count; f++) {
    const Function *function = &program->functions.items[f];
    for (InstructionId i = 0; i < function->instructions.count; i++)
      if (function->instructions.items[i].opcode == DO_PROBE)
        signs[function->instructions.items[i].position] =
            number_at(&solution->store, solution_probe(solution, f, i))->signs;
  }
  solution_free(solution);
  effects_free(effects);
  return signs;
}

/* Checks the solver against the textbook's results for two contexts, which may be the same.
   Returns at how many probes those differ. */
static uint32_t check_between(uint64_t seed, bool recursion, ContextPolicy context, uint32_t k,
                              uint32_t finer, uint32_t coarser) {
  Program *program = program_for(seed, recursion);
  SignSet *least = textbook_signs(program, finer);
  SignSet *most = finer == coarser ? least : textbook_signs(program, coarser);
  SignSet *solved = solved_signs(program, context, k);
  uint32_t differences = 0;
  for (PositionId at = 0; at < program->positions.count; at++) {
    if (least[at] & ~solved[at] || solved[at] & ~most[at]) {
      small_program_print(program, seed);
      fail_msg("probe %u with context %d and k=%u is %s, not between %s and %s", at, context, k,
               sign_text(solved[at]), sign_text(least[at]), sign_text(most[at]));
    }
    differences += least[at] != most[at];
  }
  if (most != least)
    free(most);
  free(least);
  free(solved);
  program_free(program);
  return differences;
}

static void call_strings_are_the_textbooks(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < SEEDS; seed++)
    for (uint32_t k = 0; k <= 2; k++)
      check_between(seed, seed & 8, CONTEXT_CALL_STRINGS, k, k, k);
}

static void small_assumptions_are_the_textbooks(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < SEEDS; seed++)
    check_between(seed, seed & 8, seed % 3 ? CONTEXT_SMALL_ASSUMPTIONS : CONTEXT_FUNCTIONAL, 0,
                  TEXTBOOK_SMALL_ASSUMPTIONS, TEXTBOOK_SMALL_ASSUMPTIONS);
}

/* Without recursion, no chain of calls is longer than the longest string. */
static void large_assumptions_are_unbounded_call_strings(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < SEEDS; seed++)
    check_between(seed, false, seed % 3 ? CONTEXT_LARGE_ASSUMPTIONS : CONTEXT_CALL_STRINGS,
                  K_UNBOUNDED, LONGEST_TEXTBOOK_STRING, LONGEST_TEXTBOOK_STRING);
}

static void large_assumptions_lie_between_the_others_under_recursion(void **state) {
  (void)state;
  uint32_t differences = 0;
  for (uint64_t seed = 0; seed < SEEDS; seed++)
    differences +=
        check_between(seed, true, CONTEXT_LARGE_ASSUMPTIONS, 0, TEXTBOOK_SMALL_ASSUMPTIONS, 2);
  assert_true(differences > SEEDS / 40);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(call_strings_are_the_textbooks),
      cmocka_unit_test(small_assumptions_are_the_textbooks),
      cmocka_unit_test(large_assumptions_are_unbounded_call_strings),
      cmocka_unit_test(large_assumptions_lie_between_the_others_under_recursion),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every context policy and domain against the join over enumerated valid paths. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <inttypes.h>
#include <string.h>

#include "plugin/driver/analysis.h"
#include "plugin/report/listing.h"
#include "tests/support/small_programs.h"
#include "tests/support/valid_paths.h"

/* Loops and recursion have endless paths. A short walk nearly always shows all that they can do;
   before a result is called imprecise, a long one is tried. */
enum { SEEDS = 200, SHORT_WALK = 2000, LONG_WALK = 200000, CLAIM_SIZE = NUMBER_TEXT_SIZE };

/* One plugin argument. */
typedef struct {
  const char *key, *value;
} Method;

static const Method methods[] = {{"k", "0"},
                                 {"k", "1"},
                                 {"k", "2"},
                                 {"k", "3"},
                                 {"k", "inf"},
                                 {"context", "functional"},
                                 {"context", "none"},
                                 {"context", "small-assumptions"},
                                 {"context", "large-assumptions"}};
enum { UNBOUNDED = 4, FUNCTIONAL }; /* places in `methods`; up to UNBOUNDED, k ascends */

typedef struct {
  char text[CLAIM_SIZE];
} Claim;

typedef struct {
  uint64_t seed;
  Program *program;
  ProbedValues seen;
  const char *domain;
} Trial;

static Trial trial_new(uint64_t seed, ProgramFeatures features, const char *domain) {
  Program *program = small_program(seed, features);
  return (Trial){seed, program, probe_valid_paths(program, SHORT_WALK), domain};
}

static void trial_free(Trial *trial) {
  probed_values_free(&trial->seen);
  program_free(trial->program);
}

/* What the analysis says, by position. Where it shows nothing, it holds no probe to be reached. */
static Claim *claims_of(const Trial *trial, Method method, const char *budget) {
  Options options = options_default();
  assert_null(options_set(&options, "domain", trial->domain));
  assert_null(options_set(&options, method.key, method.value));
  if (budget)
    assert_null(options_set(&options, "budget", budget));
  Claim *claims = HEAP_NEW(Claim, trial->seen.count);
  for (PositionId at = 0; at < trial->seen.count; at++)
    claims[at] = (Claim){"unreachable"};
  Analysis *analysis = analysis_run(trial->program, &options);
  const ProbeList *probes = analysis_probes(analysis);
  for (uint32_t i = 0; i < probes->count; i++) {
    const Probe *probe = &probes->items[i];
    (void)snprintf(claims[probe->position].text, CLAIM_SIZE, "%.*s", (int)strcspn(probe->text, ";"),
                   probe->text);
  }
  analysis_free(analysis);
  return claims;
}

static void print_case(const Trial *trial, Method method, PositionId at) {
  small_program_print(trial->program, trial->seed);
  Listing *listing = listing_new(trial->program);
  for (FunctionId f = 0; f < trial->program->functions.count; f++) {
    const Function *function = &trial->program->functions.items[f];
    for (InstructionId i = 0; i < function->instructions.count; i++)
      if (function->instructions.items[i].position == at)
        printf("domain=%s %s=%s, label %" PRIu32 "\n", trial->domain, method.key, method.value,
               listing_label(listing, f, i));
  }
  listing_free(listing);
  (void)fflush(stdout);
}

static int sign_symbol(int64_t value) {
  return "-0+"[(value >= 0) + (value > 0)];
}

static const char *parity_of(int64_t value) {
  return value % 2 ? "odd" : "even";
}

static bool covers(const char *claim, int64_t value) {
  if (claim[0] == '{')
    return strchr(claim, sign_symbol(value));
  if (strcmp(claim, "unknown") == 0 || strcmp(claim, parity_of(value)) == 0)
    return true;
  char *end = NULL;
  for (const char *range = strchr(claim, '['); range; range = strchr(end, '['))
    if (strtoll(range + 1, &end, 10) <= value && value <= strtoll(end + 1, &end, 10))
      return true;
  return strtoll(claim, &end, 10) == value && end != claim;
}

static Claim join_of_signs(const ValueSet *values) {
  Claim join = {"{"};
  size_t length = 1;
  for (const char *sign = "-0+"; *sign; sign++) {
    bool present = false;
    for (uint32_t i = 0; i < values->count; i++)
      present |= sign_symbol(values->items[i]) == *sign;
    if (present) {
      join.text[length++] = *sign;
      join.text[length++] = ',';
    }
  }
  join.text[length - 1] = '}';
  return join;
}

/* The least claim of a domain without widening that covers the values. */
static Claim join_of(const char *domain, const ValueSet *values) {
  if (!values->count)
    return (Claim){"unreachable"};
  if (strncmp(domain, "sign", strlen("sign")) == 0)
    return join_of_signs(values);
  Claim join;
  if (strcmp(domain, "parity") == 0)
    (void)snprintf(join.text, CLAIM_SIZE, "%s", parity_of(values->items[0]));
  else
    (void)snprintf(join.text, CLAIM_SIZE, "%" PRId32, values->items[0]);
  for (uint32_t i = 0; i < values->count; i++)
    if (!covers(join.text, values->items[i]))
      return (Claim){"unknown"};
  return join;
}

/* Whether `wide` covers all that `refine` does, for signs, parities and constants. */
static bool includes(const char *wide, const char *narrow) {
  const int64_t witnesses[] = {-1, 0, 1, strtoll(narrow, NULL, 10)};
  for (size_t i = 0; i < COUNT_OF(witnesses); i++)
    if (covers(narrow, witnesses[i]) && !covers(wide, witnesses[i]))
      return false;
  return true;
}

static void check_cover(const Trial *trial, Method method, const char *budget) {
  Claim *claims = claims_of(trial, method, budget);
  for (PositionId at = 0; at < trial->seen.count; at++)
    for (uint32_t i = 0; i < trial->seen.at[at].count; i++)
      if (!covers(claims[at].text, trial->seen.at[at].items[i])) {
        print_case(trial, method, at);
        fail_msg("a path gives %d, but the claim is %s", trial->seen.at[at].items[i],
                 claims[at].text);
      }
  free(claims);
}

static PositionId first_difference(const Trial *trial, const Claim *claims) {
  for (PositionId at = 0; at < trial->seen.count; at++) {
    Claim join = join_of(trial->domain, &trial->seen.at[at]);
    if (!includes(join.text, claims[at].text) || !includes(claims[at].text, join.text))
      return at;
  }
  return NO_ID;
}

static void check_equal(Trial *trial, Method method) {
  Claim *claims = claims_of(trial, method, NULL);
  if (!trial->seen.complete && first_difference(trial, claims) != NO_ID) {
    probed_values_free(&trial->seen);
    trial->seen = probe_valid_paths(trial->program, LONG_WALK);
  }
  PositionId at = first_difference(trial, claims);
  if (at != NO_ID) {
    print_case(trial, method, at);
    fail_msg("the join over the paths is %s, but the claim is %s",
             join_of(trial->domain, &trial->seen.at[at]).text, claims[at].text);
  }
  free(claims);
}

/* Returns at how many probes the longer call strings do better. */
static uint32_t check_no_worse(const Trial *trial, Method shorter, Method longer) {
  Claim *coarse = claims_of(trial, shorter, NULL);
  Claim *fine = claims_of(trial, longer, NULL);
  uint32_t gains = 0;
  for (PositionId at = 0; at < trial->seen.count; at++) {
    if (!includes(coarse[at].text, fine[at].text)) {
      print_case(trial, longer, at);
      fail_msg("the claim is %s, but k=%s gives %s", fine[at].text, shorter.value, coarse[at].text);
    }
    gains += !includes(fine[at].text, coarse[at].text);
  }
  free(coarse);
  free(fine);
  return gains;
}

static ProgramFeatures varied_features(uint64_t seed, Assignments assignments) {
  return (ProgramFeatures){.assignments = assignments,
                           .loops = seed & 1,
                           .recursion = seed & 2,
                           .globals = seed & 4,
                           .comparisons = assignments == ASSIGN_ANY && seed % 5 != 0};
}

static void every_method_covers_the_join(void **state) {
  static const char *const small_budgets[] = {"1", "30", "200"};
  for (uint64_t seed = 0; seed < SEEDS; seed++) {
    Trial trial =
        trial_new(seed, varied_features(seed, seed % 3 ? ASSIGN_ANY : ASSIGN_LINEAR), *state);
    for (size_t m = 0; m < COUNT_OF(methods); m++)
      check_cover(&trial, methods[m], NULL);
    check_cover(&trial, methods[seed % COUNT_OF(methods)],
                small_budgets[seed / COUNT_OF(methods) % COUNT_OF(small_budgets)]);
    trial_free(&trial);
  }
}

/* Recursion can feed a function endless different constants, and the budget then costs precision.
 */
static bool has_finite_inputs(const char *domain, ProgramFeatures features) {
  return strcmp(domain, "constant") != 0 || !features.recursion ||
         features.assignments == ASSIGN_COPIES;
}

static void check_distributive(const char *domain, Assignments assignments) {
  for (uint64_t seed = 0; seed < SEEDS; seed++) {
    ProgramFeatures features = varied_features(seed, assignments);
    features.recursion &= has_finite_inputs(domain, features);
    Trial trial = trial_new(seed, features, domain);
    check_equal(&trial, methods[UNBOUNDED]);
    check_equal(&trial, methods[FUNCTIONAL]);
    trial_free(&trial);
  }
}

static void unbounded_methods_are_exact_on_copies(void **state) {
  check_distributive(*state, ASSIGN_COPIES);
}

static void unbounded_methods_are_exact_on_linear_arithmetic(void **state) {
  check_distributive(*state, ASSIGN_LINEAR);
}

static void a_larger_k_is_never_worse(void **state) {
  uint32_t gains = 0;
  for (uint64_t seed = 0; seed < SEEDS; seed++) {
    ProgramFeatures features = varied_features(seed, ASSIGN_ANY);
    Trial trial = trial_new(seed, features, *state);
    size_t last = has_finite_inputs(trial.domain, features) ? UNBOUNDED : UNBOUNDED - 1;
    for (size_t m = 0; m < last; m++)
      gains += check_no_worse(&trial, methods[m], methods[m + 1]);
    trial_free(&trial);
  }
  assert_true(gains > SEEDS / 10);
}

#define IN_DOMAIN(test, domain)                                                                    \
  { .name = #test " (" domain ")", .test_func = (test), .initial_state = (domain) }

int main(void) {
  const struct CMUnitTest tests[] = {
      IN_DOMAIN(every_method_covers_the_join, "product"),
      IN_DOMAIN(every_method_covers_the_join, "sign"),
      IN_DOMAIN(every_method_covers_the_join, "sign-states"),
      IN_DOMAIN(every_method_covers_the_join, "constant"),
      IN_DOMAIN(every_method_covers_the_join, "parity"),
      IN_DOMAIN(every_method_covers_the_join, "interval"),
      IN_DOMAIN(every_method_covers_the_join, "linear"),
      IN_DOMAIN(unbounded_methods_are_exact_on_copies, "sign"),
      IN_DOMAIN(unbounded_methods_are_exact_on_copies, "sign-states"),
      IN_DOMAIN(unbounded_methods_are_exact_on_copies, "constant"),
      IN_DOMAIN(unbounded_methods_are_exact_on_copies, "parity"),
      IN_DOMAIN(unbounded_methods_are_exact_on_linear_arithmetic, "constant"),
      IN_DOMAIN(unbounded_methods_are_exact_on_linear_arithmetic, "parity"),
      IN_DOMAIN(a_larger_k_is_never_worse, "sign"),
      IN_DOMAIN(a_larger_k_is_never_worse, "sign-states"),
      IN_DOMAIN(a_larger_k_is_never_worse, "constant"),
      IN_DOMAIN(a_larger_k_is_never_worse, "parity"),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Both clients of tabulation against the join over enumerated valid paths. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <string.h>

#include "plugin/ifds/available.h"
#include "plugin/ifds/input_reach.h"
#include "plugin/validate/validate.h"
#include "tests/support/small_programs.h"
#include "tests/support/valid_paths.h"

/* Recursion has endless paths. A short walk nearly always shows all that they can do; before a
   solution is called imprecise, a long one is tried. */
enum { SEEDS = 600, SHORT_WALK = 1000, LONG_WALK = 200000 };

/* How a solution compares with the paths, from best to worst. */
typedef enum { EQUAL, IMPRECISE, UNSOUND } Verdict;

typedef struct {
  Verdict verdict;
  uint32_t holding, failing; /* places where the paths make the property true, and false */
} Judgement;

typedef Judgement Judge(const Effects *effects, uint32_t most_states);

static void worsen(Judgement *judgement, Verdict verdict) {
  if (verdict > judgement->verdict)
    judgement->verdict = verdict;
}

/* A value is 1 if it depends on input. `client` has a flag for the position of each probe. */
static bool execute_input(void *client, Machine *machine, const Instruction *instruction) {
  bool *reached = client;
  int32_t *values = machine->values;
  if (instruction->opcode == DO_ARITHMETIC || instruction->opcode == DO_COMPARE)
    values[instruction->result] = values[instruction->a] | values[instruction->b];
  else if (instruction->opcode == DO_CALL)
    values[instruction->result] = 1; /* getchar; a callee with a body overwrites this */
  else if (instruction->opcode == DO_PROBE)
    reached[instruction->position] |= values[instruction->a];
  return true;
}

static Judgement judge_input(const Effects *effects, uint32_t most_states) {
  const Program *program = effects->program;
  bool *reached = HEAP_NEW(bool, program->positions.count);
  walk_valid_paths(program, (Semantics){.execute = execute_input, .client = reached}, most_states);
  InputReach *reach = input_reach(effects);
  Judgement judgement = {0};
  for (FunctionId f = 0; f < program->functions.count; f++) {
    const Function *function = &program->functions.items[f];
    for (InstructionId i = 0; i < function->instructions.count; i++) {
      const Instruction *probe = &function->instructions.items[i];
      if (probe->opcode != DO_PROBE)
        continue;
      bool truth = reached[probe->position];
      judgement.holding += truth;
      judgement.failing += !truth;
      if (input_reaches(reach, f, probe->a) != truth)
        worsen(&judgement, truth ? UNSOUND : IMPRECISE);
    }
  }
  input_reach_free(reach);
  free(reached);
  return judgement;
}

/* Sets of spellings, with a bit for each StringId. Machine.note has the available ones without a
   parameter. Machine.frame_note has the others, and the names of the globals written in this call.
 */
typedef uint64_t Spellings;

typedef struct {
  bool reached;
  Spellings missing;
} Point;

typedef struct {
  const Program *program;
  Point **points; /* by function: before each instruction, then the exit */
  Spellings global_names;
} Availability;

static Spellings bit(StringId spelling) {
  assert_in_range(spelling, 1, 63);
  return UINT64_C(1) << spelling;
}

static Spellings without_users(const Availability *walk, Spellings set, Spellings names) {
  for (GlobalId g = 0; g < walk->program->globals.count; g++) {
    if (!(names & bit(walk->program->globals.items[g].symbol.name)))
      continue;
    for (StringId s = 1; s < walk->program->strings.keys.count; s++)
      if (set & bit(s) & ~walk->global_names &&
          strchr(program_string(walk->program, s), GLOBAL_NAMES[g]))
        set &= ~bit(s);
  }
  return set;
}

static void write_globals(const Availability *walk, Machine *machine, Spellings names) {
  machine->note = without_users(walk, machine->note, names);
  machine->frame_note = without_users(walk, machine->frame_note, names) | names;
}

static void observe(const Availability *walk, const Machine *machine, uint32_t place) {
  Point *point = &walk->points[machine->function][place];
  point->reached = true;
  point->missing |= ~(machine->note | machine->frame_note) | walk->global_names;
}

static bool execute_availability(void *client, Machine *machine, const Instruction *instruction) {
  const Availability *walk = client;
  const Function *function = &walk->program->functions.items[machine->function];
  observe(walk, machine, machine->at);
  if (instruction->opcode == DO_RETURN) {
    observe(walk, machine, function->instructions.count);
  } else if (instruction->opcode == DO_STORE) {
    write_globals(walk, machine, bit(instruction->name));
  } else if (instruction->opcode == DO_CALL && instruction->result == NO_ID) {
    write_globals(walk, machine, bit(walk->program->globals.items[0].symbol.name));
  } else if (instruction->opcode == DO_ARITHMETIC && instruction->name) {
    bool local = strpbrk(program_string(walk->program, instruction->name), PARAMETER_NAMES);
    *(local ? &machine->frame_note : &machine->note) |= bit(instruction->name);
  }
  return true;
}

static void return_availability(void *client, Machine *caller, const Machine *callee) {
  const Availability *walk = client;
  Spellings names = callee->frame_note & walk->global_names;
  caller->frame_note = without_users(walk, caller->frame_note, names) | names;
}

static void judge_point(const Program *program, Point truth, bool reached,
                        const ExpressionTexts *texts, Judgement *judgement) {
  if (!truth.reached || !reached) {
    if (truth.reached != reached)
      worsen(judgement, reached ? IMPRECISE : UNSOUND);
    return;
  }
  Spellings claimed = 0;
  for (uint32_t i = 0; i < texts->count; i++)
    claimed |= bit(intern_find(&program->strings, texts->items[i], strlen(texts->items[i]) + 1));
  judgement->holding += ~truth.missing != 0;
  judgement->failing += ~truth.missing == 0;
  if (claimed != ~truth.missing)
    worsen(judgement, claimed & truth.missing ? UNSOUND : IMPRECISE);
}

static void judge_function(const Availability *walk, const Available *available, FunctionId f,
                           Judgement *judgement) {
  const Function *function = &walk->program->functions.items[f];
  const Point *points = walk->points[f];
  ExpressionTexts texts = {0};
  judge_point(walk->program, points[0], available_at_entry(available, f, &texts), &texts,
              judgement);
  for (InstructionId i = 0; i < function->instructions.count; i++)
    if (function->instructions.items[i].opcode == DO_CALL)
      judge_point(walk->program, points[i + 1], available_after_call(available, f, i, &texts),
                  &texts, judgement);
  judge_point(walk->program, points[function->instructions.count],
              available_at_exit(available, f, &texts), &texts, judgement);
  VECTOR_FREE(texts);
}

static Judgement judge_availability(const Effects *effects, uint32_t most_states) {
  const Program *program = effects->program;
  Arena arena = {0};
  Availability walk = {.program = program,
                       .points = ARENA_NEW(&arena, Point *, program->functions.count)};
  for (FunctionId f = 0; f < program->functions.count; f++)
    walk.points[f] = ARENA_NEW(&arena, Point, program->functions.items[f].instructions.count + 1);
  for (GlobalId g = 0; g < program->globals.count; g++)
    walk.global_names |= bit(program->globals.items[g].symbol.name);
  Semantics semantics = {
      .execute = execute_availability, .returned = return_availability, .client = &walk};
  walk_valid_paths(program, semantics, most_states);

  Available *available = available_expressions(effects);
  Judgement judgement = {0};
  for (FunctionId f = 0; f < program->functions.count; f++)
    judge_function(&walk, available, f, &judgement);
  available_free(available);
  arena_free(&arena);
  return judgement;
}

static void check_seeds(Judge *judge, ProgramFeatures features, Verdict allowed) {
  Judgement total = {0};
  features.assignments = ASSIGN_ANY;
  for (uint64_t seed = 0; seed < SEEDS; seed++) {
    features.loops = seed & 1;
    features.recursion = seed & 2;
    Program *program = small_program(seed, features);
    assert_null(program_validate(program));
    Effects *effects = effects_of(program, TRUST_SOURCE);
    Judgement judgement = judge(effects, SHORT_WALK);
    if (judgement.verdict > allowed)
      judgement = judge(effects, LONG_WALK);
    if (judgement.verdict > allowed) {
      small_program_print(program, seed);
      fail_msg("the solution is %s", judgement.verdict == UNSOUND ? "unsound" : "imprecise");
    }
    total.holding += judgement.holding;
    total.failing += judgement.failing;
    effects_free(effects);
    program_free(program);
  }
  /* The programs must put both answers to the test. */
  assert_true(total.holding > SEEDS / 2 && total.failing > SEEDS / 2);
}

static void input_in_variables_equals_the_join(void **state) {
  (void)state;
  check_seeds(judge_input, (ProgramFeatures){.input = true}, EQUAL);
}

static void input_in_memory_covers_the_join(void **state) {
  (void)state;
  check_seeds(judge_input, (ProgramFeatures){.input = true, .globals = true}, IMPRECISE);
}

static void available_expressions_equal_the_join(void **state) {
  (void)state;
  check_seeds(judge_availability, (ProgramFeatures){.globals = true}, EQUAL);
  check_seeds(judge_availability, (ProgramFeatures){.globals = true, .unknown_code = true}, EQUAL);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(input_in_variables_equals_the_join),
      cmocka_unit_test(input_in_memory_covers_the_join),
      cmocka_unit_test(available_expressions_equal_the_join),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

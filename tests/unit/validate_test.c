/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The validator, and the dominators that it relies on. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "lattice/real.h"
#include "plugin/cfg/dominance.h"
#include "plugin/lto/envelope.h"
#include "plugin/validate/validate.h"
#include "tests/support/graph_builder.h"
#include "tests/support/random.h"
#include "tests/support/sample_graph.h"
#include "tests/support/scratch.h"

static Program *program;

static void assert_breaks(const char *rule) {
  assert_owned_text_has(program_validate(program), rule);
  program_free(program);
}

/* Makes one change to a fresh sample. */
#define BREAKS(change, rule) (program = sample_graph(FORMAT_VERSION), (change), assert_breaks(rule))

static Function *function(FunctionId id) {
  return &program->functions.items[id];
}

static Global *global(GlobalId id) {
  return &program->globals.items[id];
}

static Instruction *first(FunctionId in, Opcode opcode) {
  Instruction *instruction = function(in)->instructions.items;
  while (instruction->opcode != opcode)
    instruction++;
  return instruction;
}

static Variable *variable(FunctionId in, VariableId id) {
  return &function(in)->variables.items[id];
}

static Edge *edge(BlockId from, uint32_t number) {
  const Function *f = function(SAMPLE_MAIN);
  return &f->edges.items[f->blocks.items[from].first_edge + number];
}

static void the_sample_is_valid(void **state) {
  (void)state;
  program = sample_graph(FORMAT_VERSION);
  assert_null(program_validate(program));
  program_free(program);
}

static void ids_must_be_in_range(void **state) {
  (void)state;
  BREAKS(program->directory = program->strings.keys.count, "no such string");
  BREAKS(program->positions.items[2].file = NO_ID, "position 2: no such string");
  BREAKS(global(SAMPLE_TEXT)->symbol.link_name = 999, "global 1: no such string");
  BREAKS(first(SAMPLE_RATIO, DO_RETURN)->position = 999, "function 1: instruction 4: no such pos");
  BREAKS(first(SAMPLE_RATIO, DO_SELECT)->c = 999, "operand c");
  BREAKS(function(SAMPLE_MAIN)->operands.items[0] = NO_ID, "no such variable");
  BREAKS(first(SAMPLE_MAIN, DO_CALL)->list = NO_ID, "runs past");
  BREAKS(variable(SAMPLE_MAIN, first(SAMPLE_MAIN, DO_CALL)->a)->ref = SAMPLE_LABEL + 1,
         "address of nothing");
  BREAKS(variable(SAMPLE_MEMORY, first(SAMPLE_MEMORY, DO_CLEAR)->a)->ref = 2, "address of nothing");
  BREAKS(edge(0, 0)->to = 6, "leads nowhere");
}

static void types_must_suit(void **state) {
  (void)state;
  BREAKS(program->target.pointer_width = 32, "target's width");
  BREAKS(program->target.pointer_width = 0, "not 8 to 64");
  BREAKS(variable(SAMPLE_RATIO, 0)->type.integer.width = 0, "not 1 to 128");
  BREAKS(variable(SAMPLE_RATIO, 0)->type.integer.width = 129, "not 1 to 128");
  BREAKS(variable(SAMPLE_RATIO, 1)->type = LONG_TYPE, "operand types differ");
  BREAKS(variable(SAMPLE_RATIO, 0)->type = POINTER_TYPE, "operand a");
  BREAKS(function(SAMPLE_RATIO)->result_type = CHAR_TYPE, "result's type");
  BREAKS(first(SAMPLE_RATIO, DO_ARITHMETIC)->op = OP_NEG, "number of operands");
  BREAKS(first(SAMPLE_RATIO, DO_OVERFLOWS)->op = OP_AND, "cannot overflow");
  BREAKS(first(SAMPLE_RATIO, DO_SELECT)->opcode = 99, "unknown opcode");
  BREAKS(first(SAMPLE_MAIN, DO_BRANCH)->op = 6, "unknown comparison");
  BREAKS(variable(SAMPLE_MAIN, first(SAMPLE_MAIN, DO_BRANCH)->b)->value = 1U << 31, "does not fit");
  BREAKS(first(SAMPLE_MEMORY, DO_LOAD)->size = 8, "wider than the access");
}

static void sizes_must_be_sane(void **state) {
  (void)state;
  BREAKS(first(SAMPLE_MEMORY, DO_OFFSET)->offset = -EXTENT_LIMIT, "huge");
  BREAKS(first(SAMPLE_MEMORY, DO_COPY)->size = -2, "negative size");
  BREAKS(function(SAMPLE_MEMORY)->locals.items[0].size = EXTENT_LIMIT, "huge");
  BREAKS(global(SAMPLE_TEXT)->size = 2, "larger than the global");
  BREAKS(global(SAMPLE_TABLE)->initializers.items[1].offset = 63, "overlap");
  BREAKS(global(SAMPLE_TABLE)->initializers.items[2].size = 4, "wider than its place");
  BREAKS(global(SAMPLE_TABLE)->initializers.items[0].value.kind = VARIABLE_LOCAL, "kind of value");
  BREAKS(global(SAMPLE_TEXT)->symbol.flags = 0, "declaration has an initial value");
}

static Pointee *pointee(uint32_t index) {
  return &function(SAMPLE_PARSE)->pointees.items[index];
}

static void give_a_declaration_a_pointee(void) {
  VECTOR_PUSH(function(SAMPLE_FETCH)->pointees, (Pointee){0});
}

static void members_and_pointees_must_be_sane(void **state) {
  (void)state;
  BREAKS(first(SAMPLE_PARSE, DO_STORE)->member = 999, "instruction 2: no such string");
  BREAKS(pointee(0)->record = program->strings.keys.count, "pointee 0: no such string");
  BREAKS(pointee(1)->member = NO_ID, "pointee 1: no such string");
  BREAKS(pointee(1)->pointer = function(SAMPLE_PARSE)->variables.count, "1: no such variable");
  BREAKS(pointee(1)->kind = POINTEE_RECORD + 1, "pointee 1: unknown kind");
  BREAKS(pointee(1)->extent = UNKNOWN_SIZE, "pointee 1: negative or huge");
  BREAKS(pointee(1)->extent = EXTENT_LIMIT, "pointee 1: negative or huge");
  BREAKS(give_a_declaration_a_pointee(), "declaration has a body");
  BREAKS(first(SAMPLE_LABEL, DO_OPAQUE)->op = REAL_OPERATOR_COUNT, "unknown operator");
  BREAKS(first(SAMPLE_LABEL, DO_OPAQUE)->op = REAL_SQRT, "wrong number of operands");
  BREAKS(first(SAMPLE_LABEL, DO_OPAQUE)->op = REAL_NONE, "operand a");
  BREAKS(first(SAMPLE_LABEL, DO_OPAQUE)->size = 80, "unknown precision");
  BREAKS(first(SAMPLE_LABEL, DO_OPAQUE)->a = first(SAMPLE_LABEL, DO_ARITHMETIC)->b, "is no real");
  BREAKS(first(SAMPLE_LABEL, DO_CONVERT)->c = first(SAMPLE_LABEL, DO_OFFSET)->c, "no pointer");
  BREAKS(function(SAMPLE_LABEL)->variables.items[0].is_real = true, "type of a key");
  BREAKS(function(SAMPLE_SCALE)->flags = FUNCTION_TAINTED_ARGS << 1, "unknown flag");
}

static void control_flow_must_be_whole(void **state) {
  (void)state;
  BREAKS(function(SAMPLE_FILL)->symbol.flags |= SYMBOL_DEFINED, "no body");
  BREAKS(function(SAMPLE_RATIO)->symbol.flags = 0, "declaration has a body");
  BREAKS(first(SAMPLE_MEMORY, DO_RETURN)->opcode = DO_OPAQUE, "one terminator");
  BREAKS(first(SAMPLE_MAIN, DO_PROBE)->opcode = DO_SWITCH, "one terminator");
  BREAKS(function(SAMPLE_MAIN)->blocks.items[1].edge_count = 1, "two edges");
  BREAKS(function(SAMPLE_MAIN)->blocks.items[5].count = NO_ID, "do not follow");
  BREAKS(edge(1, 0)->to = 0, "leads to the entry");
  BREAKS(edge(1, 0)->abnormal = true, "needs a jump");
  BREAKS(edge(2, 1)->high = NO_ID, "not constants");
  BREAKS(edge(2, 1)->low = edge(2, 2)->low, "empty case");
  BREAKS(edge(1, 1)->to = 1, "one operand for each edge");
}

static void definitions_must_dominate_uses(void **state) {
  (void)state;
  BREAKS(function(SAMPLE_RATIO)->parameters.items[0] = 1, "not the parameter");
  BREAKS(first(SAMPLE_RATIO, DO_SELECT)->result = 0, "does not define it");
  BREAKS(first(SAMPLE_RATIO, DO_SELECT)->a = first(SAMPLE_RATIO, DO_SELECT)->result, "dominate");
  BREAKS(VECTOR_LAST(function(SAMPLE_MAIN)->instructions).a = first(SAMPLE_MAIN, DO_CALL)->result,
         "dominate");
  BREAKS(function(SAMPLE_MAIN)->operands.items[first(SAMPLE_MAIN, DO_PHI)->list] =
             first(SAMPLE_MAIN, DO_PHI)->result,
         "phi operand");
}

enum { MOST_BLOCKS = 24 };

/* The blocks that can be reached without passing through `avoided`. */
static uint32_t reached_without(const Function *f, BlockId avoided) {
  uint32_t reached = avoided != 0;
  for (uint32_t round = 0; round < f->blocks.count; round++)
    for (const Edge *e = f->edges.items; e < f->edges.items + f->edges.count; e++)
      if (reached >> e->from & 1 && e->to != avoided)
        reached |= 1U << e->to;
  return reached;
}

static Program *random_control_flow(Random *random, uint32_t count) {
  Builder *b = builder_new();
  build_function(b, "f", NO_TYPE, 0);
  for (BlockId block = 1; block < count; block++)
    build_block(b);
  for (BlockId block = 0; block < count; block++) {
    build_in(b, block);
    build_jump(b, 1 + random_below(random, count - 1));
    while (random_percent(random, 45))
      build_abnormal_edge(b, 1 + random_below(random, count - 1));
  }
  return builder_finish(b);
}

static void dominators_match_their_definition(void **state) {
  (void)state;
  Random random = random_new(5);
  for (int trial = 0; trial < 1000; trial++) {
    uint32_t count = 2 + random_below(&random, MOST_BLOCKS - 1);
    program = random_control_flow(&random, count);
    Arena arena = {0};
    const Dominion *dominions = dominions_of(&arena, function(0));
    uint32_t reachable = reached_without(function(0), NO_ID);
    for (BlockId a = 0; a < count; a++) {
      uint32_t dominated = reachable & ~reached_without(function(0), a);
      assert_int_equal(dominions[a].count, __builtin_popcount(dominated));
      for (BlockId b = 0; b < count; b++)
        if (reachable >> b & 1)
          assert_int_equal(dominion_covers(dominions[a], dominions[b]), dominated >> b & 1);
    }
    arena_free(&arena);
    program_free(program);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_sample_is_valid),
      cmocka_unit_test(ids_must_be_in_range),
      cmocka_unit_test(types_must_suit),
      cmocka_unit_test(sizes_must_be_sane),
      cmocka_unit_test(members_and_pointees_must_be_sane),
      cmocka_unit_test(control_flow_must_be_whole),
      cmocka_unit_test(definitions_must_dominate_uses),
      cmocka_unit_test(dominators_match_their_definition),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

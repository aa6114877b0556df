/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/solve/linear/summary.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

/* Runs random programs along random paths, and compares what they do with their summaries. */
#include "plugin/solve/linear/body.h"
#include "tests/support/exact.h"
#include "tests/support/graph_builder.h"
#include "tests/support/samples.h"

enum { FUNCTIONS = 4, MOST_GLOBALS = TRACKED_LIMIT + 4, MOST_VARIABLES = 512, MOST_DEPTH = 6 };
enum { EXTERNAL = FUNCTIONS }; /* the one function without a body */

static const Type TYPES[] = {{TYPE_INTEGER, {8, true}},
                             {TYPE_INTEGER, {8, false}},
                             {TYPE_INTEGER, {16, true}},
                             {TYPE_INTEGER, {64, false}}};

typedef struct {
  Random *random;
  Builder *b;
  /* Only global 0, changed only by invertible lines. Then no precision may be lost. */
  bool distributive;
  uint32_t global_count;
  Type results[FUNCTIONS], parameters[FUNCTIONS], globals[MOST_GLOBALS];
  VariableId parameter, latest; /* the values in scope */
  VariableId pointer;           /* a parameter that points to some global */
} Generator;

static Type any_type(Generator *g) {
  bool usual = g->distributive || random_percent(g->random, 70);
  return TYPES[usual ? 0 : random_below(g->random, COUNT_OF(TYPES))];
}

static VariableId small_constant(Generator *g, Type type) {
  return build_constant(g->b, type, random_between(g->random, 0, 3));
}

static VariableId any_value(Generator *g, Type type) {
  switch (random_below(g->random, 5)) {
  case 0: return small_constant(g, type);
  case 1: return build_convert(g->b, type, g->parameter);
  case 2:
    return build_convert(g->b, type, build_get(g->b, random_below(g->random, g->global_count)));
  default: return build_convert(g->b, type, g->latest);
  }
}

static VariableId any_expression(Generator *g, Type type) {
  static const Operator operators[] = {OP_ADD, OP_ADD, OP_SUB, OP_MUL,
                                       OP_SHL, OP_NEG, OP_XOR, OP_SHR};
  Operator op = operators[random_below(g->random, COUNT_OF(operators))];
  VariableId left = any_value(g, type);
  if (operator_is_unary(op))
    return build_arithmetic(g->b, op, left, NO_ID);
  bool constant = operator_shifts(op) || random_percent(g->random, 70);
  return build_arithmetic(g->b, op, left, constant ? small_constant(g, type) : any_value(g, type));
}

static void emit_call(Generator *g) {
  FunctionId callee = random_below(g->random, FUNCTIONS);
  VariableId pointer = random_percent(g->random, 50) ? g->pointer : build_global_address(g->b, 0);
  g->latest = BUILD_CALL(g->b, callee, any_value(g, g->parameters[callee]), pointer);
}

static void emit_invertible_line(Generator *g) {
  VariableId slope = build_constant(g->b, TYPES[0], random_between(g->random, -1, 1) * 2 + 1);
  VariableId product = build_arithmetic(g->b, OP_MUL, build_get(g->b, 0), slope);
  VariableId offset = build_constant(g->b, TYPES[0], random_between(g->random, 0, 1) * 4);
  build_set(g->b, 0, build_arithmetic(g->b, OP_ADD, product, offset));
}

static void emit_hidden_write(Generator *g, GlobalId global) {
  switch (random_below(g->random, 4)) {
  case 0: build_call(g->b, EXTERNAL, NULL, 0); break;
  case 1: build_instruction(g->b, instruction_blank(DO_BARRIER, 0), NO_TYPE, NULL, 0); break;
  case 2: build_store(g->b, g->pointer, 0, any_value(g, TYPES[0])); break;
  default: build_store(g->b, build_global_address(g->b, global), 0, any_value(g, TYPES[1]));
  }
}

static void emit_statement(Generator *g) {
  uint32_t choice = random_below(g->random, 10);
  GlobalId global = random_below(g->random, g->global_count);
  if (choice < 2)
    emit_call(g);
  else if (g->distributive)
    emit_invertible_line(g);
  else if (choice < 3)
    emit_hidden_write(g, global);
  else if (choice < 7)
    build_set(g->b, global, any_expression(g, g->globals[global]));
  else
    g->latest = any_expression(g, any_type(g));
}

static void either(Builder *b, BlockId first, BlockId second) {
  if (first == second)
    build_jump(b, first);
  else
    build_fork(b, first, second);
}

/* A statement that may be skipped, or one that may be repeated. */
static void emit_choice(Generator *g, bool loop) {
  Builder *b = g->b;
  Type type = any_type(g);
  VariableId initial = any_value(g, type);
  BlockId before = builder_block(b);
  BlockId inside = build_block(b);
  BlockId after = build_block(b);
  either(b, inside, loop ? inside : after);
  build_in(b, loop ? inside : after);
  VariableId phi = build_phi(b, type);
  build_phi_input(b, phi, before, initial);
  g->latest = loop ? phi : initial;
  build_in(b, inside);
  emit_statement(g);
  build_phi_input(b, phi, inside, build_convert(b, type, g->latest));
  either(b, after, loop ? inside : after);
  build_in(b, after);
  g->latest = phi;
}

static void emit_body(Generator *g, FunctionId f) {
  build_body(g->b, f);
  g->latest = g->parameter = build_parameter(g->b, "n", g->parameters[f]);
  g->pointer = build_parameter(g->b, "p", POINTER_TYPE);
  uint32_t length = g->global_count > TRACKED_LIMIT ? 24 : 4;
  for (uint32_t count = 1 + random_below(g->random, length); count > 0; count--)
    if (random_percent(g->random, 30))
      emit_choice(g, random_percent(g->random, 30));
    else
      emit_statement(g);
  build_return(g->b, any_value(g, g->results[f]));
}

static Program *random_program(Random *random, bool distributive) {
  Generator g = {.random = random, .b = builder_new(), .distributive = distributive};
  g.global_count = distributive ? 1 : random_percent(random, 15) ? MOST_GLOBALS : 3;
  for (GlobalId i = 0; i < g.global_count; i++) {
    g.globals[i] = any_type(&g);
    build_global(g.b, "g", g.globals[i], i, i == 1 ? SYMBOL_PUBLIC | SYMBOL_EXPOSED : 0);
  }
  for (FunctionId f = 0; f < FUNCTIONS; f++) {
    g.results[f] = any_type(&g);
    g.parameters[f] = any_type(&g);
    build_declaration(g.b, "f", g.results[f], f == 0 ? SYMBOL_PUBLIC | SYMBOL_EXPOSED : 0);
  }
  build_declaration(g.b, "external", NO_TYPE, SYMBOL_PUBLIC);
  for (FunctionId f = 0; f < FUNCTIONS; f++)
    emit_body(&g, f);
  return builder_finish(g.b);
}

/* A pointer is a GlobalId, and memory is little-endian. */
typedef struct {
  Random *random;
  const Effects *effects;
  Bits memory[MOST_GLOBALS];
  unsigned depth;
} Machine;

static bool run(Machine *m, FunctionId f, Bits argument, GlobalId pointer, Bits *result);

/* Changes the exported global, and may call the exported function. */
static bool run_unknown_code(Machine *m) {
  Bits ignored;
  m->memory[1] = random_next(m->random);
  return random_percent(m->random, 50) || run(m, 0, random_next(m->random), 1, &ignored);
}

/* False if the run is abandoned. */
static bool step(Machine *m, const Function *function, const Instruction *at, Bits *values) {
  Bits a = at->a == NO_ID ? 0 : values[at->a];
  Bits b = at->b == NO_ID ? 0 : values[at->b];
  Bits value = a;
  const VariableId *list = instruction_list(function, at);
  if (at->opcode == DO_BARRIER || (at->opcode == DO_CALL && a == EXTERNAL))
    return run_unknown_code(m);
  if (at->opcode == DO_CALL &&
      !run(m, (FunctionId)a, values[list[0]], (GlobalId)values[list[1]], &value))
    return false;
  if (at->opcode == DO_STORE)
    m->memory[a] ^= (m->memory[a] ^ b) & machine_mask((IntType){(uint8_t)at->size, false});
  if (at->result == NO_ID || at->opcode == DO_PHI)
    return true;
  IntType type = function->variables.items[at->result].type.integer;
  if (at->opcode == DO_LOAD)
    value = m->memory[a];
  if (at->opcode == DO_ARITHMETIC)
    value = exact_apply(at->op, type, a, b).value;
  values[at->result] = machine_wrap(type, value);
  return true;
}

static void load_operands(const Function *function, Bits argument, GlobalId pointer, Bits *values) {
  assert_in_range(function->variables.count, 2, MOST_VARIABLES);
  for (VariableId v = 0; v < function->variables.count; v++) {
    const Variable *variable = &function->variables.items[v];
    values[v] = variable->kind == VARIABLE_CONSTANT ? variable->value : variable->ref;
  }
  VariableId first = function->parameters.items[0];
  values[first] = machine_wrap(function->variables.items[first].type.integer, argument);
  values[function->parameters.items[1]] = pointer;
}

static bool run(Machine *m, FunctionId f, Bits argument, GlobalId pointer, Bits *result) {
  const Function *function = &m->effects->program->functions.items[f];
  Bits values[MOST_VARIABLES];
  load_operands(function, argument, pointer, values);
  if (++m->depth > MOST_DEPTH)
    return false;
  const Block *block = &function->blocks.items[0];
  for (const Instruction *at = function->instructions.items; step(m, function, at, values); at++) {
    if (at->opcode == DO_RETURN) {
      *result = values[at->a];
      m->depth--;
      return true;
    }
    if (at->opcode != DO_JUMP)
      continue;
    uint32_t edge = block->first_edge + random_below(m->random, block->edge_count);
    block = &function->blocks.items[function->edges.items[edge].to];
    const Instruction *first = &function->instructions.items[block->first];
    if (first->opcode == DO_PHI)
      values[first->result] =
          values[instruction_list(function, first)[m->effects->functions[f].shape.slot[edge]]];
    at = first - 1;
  }
  return false;
}

static Number read_port(const Machine *m, Port port, Bits passed) {
  if (port.kind == PORT_NONE)
    return number_top(TYPES[0].integer);
  return number_constant(port.type, port.kind == PORT_GLOBAL ? m->memory[port.ref] : passed);
}

static Machine random_machine(Random *random, const Effects *effects) {
  Machine m = {.random = random, .effects = effects};
  for (GlobalId g = 0; g < effects->program->globals.count; g++)
    m.memory[g] = effects->globals[g].constant ? g : sample_value(random, TYPES[2].integer);
  return m;
}

/* Returns how many constants the summary foretold. */
static unsigned check_sound(Random *random, const Effects *effects, FunctionId f,
                            const LinearOutput *outputs, uint32_t count) {
  unsigned foretold = 0;
  for (int attempt = 0; attempt < 30; attempt++) {
    Machine before = random_machine(random, effects);
    Machine after = before;
    Bits argument = sample_value(random, TYPES[2].integer);
    Bits result;
    if (!run(&after, f, argument, 1, &result))
      continue;
    for (uint32_t i = 0; i < count; i++) {
      Number claimed = linear_apply(&outputs[i], read_port(&before, outputs[i].input, argument));
      Number seen = read_port(&after, outputs[i].output, result);
      REQUIRE("sound", number_leq(seen, claimed), seen, claimed);
      foretold += number_is_constant(claimed);
    }
  }
  return foretold;
}

/* Where global 0 is not said to be constant, two paths must give it different values. */
static unsigned check_exact(Random *random, const Effects *effects, FunctionId f,
                            const LinearOutput *outputs, uint32_t count) {
  Machine before = random_machine(random, effects);
  Port port = {0, PORT_GLOBAL, TYPES[0].integer};
  Number claimed =
      effects_may_write(effects, f, 0) ? number_top(port.type) : read_port(&before, port, 0);
  if (count && outputs[count - 1].output.kind == PORT_GLOBAL)
    claimed = linear_apply(&outputs[count - 1], read_port(&before, port, 0));
  Number seen = number_bottom(port.type);
  for (int attempt = 0; attempt < 300 && !number_is_top(seen); attempt++) {
    Machine after = before;
    Bits result;
    if (run(&after, f, 0, 0, &result))
      seen = number_project(KEEP_CONSTANT, number_join(seen, read_port(&after, port, 0)));
  }
  REQUIRE("exact", number_is_bottom(seen) || number_equal(seen, claimed), seen, claimed);
  return number_is_constant(seen);
}

static unsigned check_programs(int rounds, bool distributive) {
  Random random = random_new(11);
  unsigned constants = 0;
  for (int round = 0; round < rounds; round++) {
    Program *program = random_program(&random, distributive);
    Effects *effects = effects_of(program, TRUST_NOTHING);
    LinearSummaries *summaries = linear_summarize(effects);
    for (uint32_t i = 0; i < effects->order.count; i++) {
      FunctionId f = effects->order.items[i];
      uint32_t count;
      const LinearOutput *outputs = linear_outputs(summaries, f, &count);
      constants += (distributive ? check_exact : check_sound)(&random, effects, f, outputs, count);
    }
    linear_free(summaries);
    effects_free(effects);
    program_free(program);
  }
  return constants;
}

static void summaries_cover_every_run(void **state) {
  (void)state;
  assert_true(check_programs(3000, false) > 30000);
}

static void distributive_summaries_equal_the_join_over_paths(void **state) {
  (void)state;
  assert_true(check_programs(300, true) > 100);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(summaries_cover_every_run),
      cmocka_unit_test(distributive_summaries_equal_the_join_over_paths),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

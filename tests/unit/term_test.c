/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Random terms, against the concrete evaluation of the expressions that they were asked for. */
#include "plugin/symex/term/term.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "tests/support/samples.h"

enum { UNKNOWNS = 3, NODES = 12, CONDITIONS = 3 };

/* An expression as it was written, whatever term it was simplified to. */
typedef struct {
  TermKind kind;
  IntType type;
  uint8_t op;
  uint32_t a, b;
  Bits value; /* given for the leaves, computed for the rest */
  TermId term;
} Node;

typedef struct {
  Random random;
  Trail trail;
  Terms terms;
  Node nodes[NODES];
  uint32_t count;
} World;

/* False if the operation is not defined. */
static bool evaluate(const World *world, Node *node) {
  const Node *a = &world->nodes[node->a];
  Bits b = world->nodes[node->b].value;
  switch (node->kind) {
  case TERM_APPLY: return machine_apply(node->op, node->type, a->value, b, &node->value);
  case TERM_CONVERT: node->value = machine_wrap(node->type, a->value); break;
  case TERM_SWAP: node->value = machine_swap_bytes(node->type, a->value); break;
  case TERM_COMPARE: node->value = machine_compare(node->op, a->type, a->value, b); break;
  case TERM_OVERFLOWS: node->value = machine_overflows(node->op, a->type, a->value, b); break;
  default: break;
  }
  return true;
}

static TermId term_of(World *world, const Node *node) {
  Terms *terms = &world->terms;
  TermId a = world->nodes[node->a].term;
  TermId b = world->nodes[node->b].term;
  switch (node->kind) {
  case TERM_APPLY: return term_wrapping(terms, node->op, a, b);
  case TERM_CONVERT: return term_convert(terms, a, node->type);
  case TERM_SWAP: return term_swap_bytes(terms, a);
  case TERM_COMPARE: return term_compare(terms, node->op, a, b);
  case TERM_OVERFLOWS: return term_overflows(terms, node->op, a, b);
  default: return term_constant(terms, node->type, node->value);
  }
}

static Node random_node(World *world) {
  static const Operator operators[] = {OP_ADD, OP_ADD, OP_SUB, OP_SUB, OP_MUL, OP_AND,
                                       OP_OR,  OP_XOR, OP_MIN, OP_MAX, OP_NEG, OP_NOT};
  Random *random = &world->random;
  Node node = {.kind = TERM_APPLY, .a = random_below(random, world->count)};
  node.type = world->nodes[node.a].type;
  do
    node.b = random_below(random, world->count);
  while (!int_type_equal(world->nodes[node.b].type, node.type));
  switch (random_below(random, 11)) {
  case 0:
  case 1:
    node.kind = TERM_CONSTANT;
    node.value = machine_wrap(node.type, (Bits)random_between(random, -1, 3));
    break;
  case 2: node.kind = TERM_CONVERT, node.type = sample_type(random); break;
  case 3:
  case 4:
    node.kind = TERM_COMPARE, node.type = TRUTH_TYPE, node.op = random_below(random, CMP_GE + 1);
    break;
  case 5:
    node.kind = TERM_OVERFLOWS, node.type = TRUTH_TYPE, node.op = random_below(random, OP_MUL + 1);
    break;
  case 6: node.kind = node.type.width % 8 ? TERM_CONVERT : TERM_SWAP; break;
  default:
    node.op = operators[random_below(random, COUNT_OF(operators))];
    node.b = operator_is_unary(node.op) ? node.a : node.b;
  }
  return node;
}

static void start(World *world) {
  terms_init(&world->terms, &world->trail);
  IntType type = sample_type(&world->random);
  for (world->count = 0; world->count < UNKNOWNS; world->count++) {
    Sample sample;
    do
      sample = sample_number(&world->random, type);
    while (!sample.count);
    TermId term = term_unknown(&world->terms, world->count + 1, sample.number, SOURCE_FREE);
    world->nodes[world->count] = (Node){TERM_UNKNOWN, type, .value = sample.members[0], term};
  }
  while (world->count < NODES) {
    Node node = random_node(world);
    assert_true(evaluate(world, &node));
    node.term = term_of(world, &node);
    world->nodes[world->count++] = node;
  }
}

static void finish(World *world) {
  trail_undo(&world->trail, 0);
  VECTOR_FREE(world->trail.entries);
  VECTOR_FREE(world->trail.bytes);
  terms_free(&world->terms);
}

/* A range for the node that holds `value`. */
static Number around(World *world, const Node *node, Bits value) {
  Number other = number_constant(node->type, sample_value(&world->random, node->type));
  Number exact = number_constant(node->type, value);
  return random_percent(&world->random, 50) ? exact : number_join(exact, other);
}

static void true_assumptions_keep_the_values(void **state) {
  (void)state;
  World world = {.random = random_new(1)};
  for (int round = 0; round < 3000; round++) {
    start(&world);
    for (int i = 0; i < CONDITIONS; i++) {
      const Node *node = &world.nodes[random_below(&world.random, NODES)];
      assert_true(term_assume(&world.terms, node->term, around(&world, node, node->value)));
    }
    for (int i = 0; i < NODES; i++) {
      Number range = term_refresh(&world.terms, world.nodes[i].term);
      REQUIRE("term", number_contains(range, world.nodes[i].value), range);
    }
    finish(&world);
  }
}

static void undoing_restores_the_ranges(void **state) {
  (void)state;
  World world = {.random = random_new(2)};
  for (int round = 0; round < 500; round++) {
    start(&world);
    Number before[NODES];
    for (int i = 0; i < NODES; i++)
      before[i] = term_range(&world.terms, world.nodes[i].term);
    uint32_t mark = trail_mark(&world.trail);
    const Node *last = &world.nodes[NODES - 1];
    term_assume(&world.terms, last->term, around(&world, last, 1));
    trail_undo(&world.trail, mark);
    for (int i = 0; i < NODES; i++)
      assert_true(number_equal(before[i], term_range(&world.terms, world.nodes[i].term)));
    finish(&world);
  }
}

/* The conditions are arbitrary, so many cannot be met. Returns whether a witness was found. */
static bool check_witness(World *world) {
  TermId roots[UNKNOWNS + CONDITIONS];
  Number wanted[NODES];
  for (int i = 0; i < NODES; i++)
    wanted[i] = term_range(&world->terms, world->nodes[i].term);
  for (int i = 0; i < UNKNOWNS; i++)
    roots[i] = world->nodes[i].term;
  for (int i = 0; i < CONDITIONS; i++) {
    const Node *node = &world->nodes[NODES - 1 - i];
    Bits value = random_percent(&world->random, 70) ? node->value : node->value + 1;
    wanted[NODES - 1 - i] = around(world, node, value);
    roots[UNKNOWNS + i] = node->term;
    if (!term_assume(&world->terms, node->term, wanted[NODES - 1 - i]))
      return false;
  }
  if (!terms_find_witness(&world->terms, roots, COUNT_OF(roots)))
    return false;
  for (int i = 0; i < NODES; i++) {
    Node *node = &world->nodes[i];
    if (node->kind == TERM_UNKNOWN)
      node->value = term_range(&world->terms, node->term).low;
    assert_true(evaluate(world, node));
    REQUIRE("witness", number_contains(wanted[i], node->value), wanted[i]);
  }
  return true;
}

static void witnesses_meet_the_conditions(void **state) {
  (void)state;
  enum { ROUNDS = 2000 };
  World world = {.random = random_new(3)};
  int found = 0;
  for (int round = 0; round < ROUNDS; round++) {
    start(&world);
    found += check_witness(&world);
    finish(&world);
  }
  assert_in_range(found, ROUNDS / 4, ROUNDS - ROUNDS / 10);
}

static void a_cycle_of_comparisons_has_no_witness(void **state) {
  (void)state;
  World world = {0};
  Terms *terms = &world.terms;
  terms_init(terms, &world.trail);
  TermId unknowns[UNKNOWNS];
  TermId less[UNKNOWNS];
  for (uint32_t i = 0; i < UNKNOWNS; i++)
    unknowns[i] = term_unknown(terms, i + 1, number_top((IntType){32, true}), SOURCE_FREE);
  for (uint32_t i = 0; i < UNKNOWNS; i++) {
    less[i] = term_compare(terms, CMP_LT, unknowns[i], unknowns[(i + 1) % UNKNOWNS]);
    assert_true(term_assume(terms, less[i], number_constant(TRUTH_TYPE, 1)));
  }
  assert_false(terms_find_witness(terms, less, UNKNOWNS));
  finish(&world);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(true_assumptions_keep_the_values),
      cmocka_unit_test(undoing_restores_the_ranges),
      cmocka_unit_test(witnesses_meet_the_conditions),
      cmocka_unit_test(a_cycle_of_comparisons_has_no_witness),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

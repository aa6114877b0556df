/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/small_programs.h"

#include <inttypes.h>

#include "plugin/report/listing.h"
#include "tests/support/graph_builder.h"
#include "tests/support/random.h"

enum { MOST_FUNCTIONS = 4, GLOBALS = 2, PARAMETERS = 2, LOCALS = 2, DEEPEST_NESTING = 2 };

static const char *const global_names[GLOBALS] = {"a", "b"};
static const char *const parameter_names[PARAMETERS] = {"p", "q"};
static const char *const local_names[LOCALS] = {"x", "y"};

typedef struct {
  VariableId values[LOCALS];
} Locals;

/* Function 0 is main. A call of a later function is not recursive. */
typedef struct {
  Builder *b;
  Random random;
  ProgramFeatures features;
  uint32_t function_count, arity[MOST_FUNCTIONS];
  FunctionId read_input, unknown_code;
  FunctionId function;
  VariableId parameters[PARAMETERS];
  Locals locals;
  uint32_t statements_left, nesting;
  bool avoidable; /* some path to the exit goes around this place */
} Generator;

typedef enum { FROM_CONSTANT, FROM_LOCAL, FROM_NAMED } Provenance;

typedef struct {
  VariableId value;
  Provenance provenance;
  char text[MACHINE_TEXT_SIZE];
} Operand;

static uint32_t below(Generator *g, uint32_t bound) {
  return random_below(&g->random, bound);
}

static bool percent(Generator *g, uint32_t chance) {
  return random_percent(&g->random, chance);
}

static int64_t small_number(Generator *g) {
  return random_between(&g->random, -2, 3);
}

static Operand named_operand(VariableId value, Provenance provenance, const char *name) {
  return (Operand){value, provenance, {name[0]}};
}

static Operand constant_operand(Generator *g, int64_t value) {
  Operand operand = {.value = build_int(g->b, value), .provenance = FROM_CONSTANT};
  machine_format(INT_TYPE.integer, (Bits)(SignedBits)value, operand.text);
  return operand;
}

static Operand variable_operand(Generator *g) {
  if (g->arity[g->function] && percent(g, 40)) {
    uint32_t k = below(g, g->arity[g->function]);
    return named_operand(g->parameters[k], FROM_NAMED, parameter_names[k]);
  }
  if (g->features.globals && percent(g, 55)) {
    GlobalId global = below(g, GLOBALS);
    return named_operand(build_get(g->b, global), FROM_NAMED, global_names[global]);
  }
  uint32_t k = below(g, LOCALS);
  return named_operand(g->locals.values[k], FROM_LOCAL, local_names[k]);
}

static Operand any_operand(Generator *g) {
  return percent(g, 30) ? constant_operand(g, small_number(g)) : variable_operand(g);
}

static VariableId operation(Generator *g, Operand left, Operator op, Operand right) {
  VariableId result = build_arithmetic(g->b, op, left.value, right.value);
  if (left.provenance == FROM_NAMED && right.provenance != FROM_LOCAL) {
    char text[3 * MACHINE_TEXT_SIZE];
    bool subtracts = op == OP_ADD && right.text[0] == '-';
    (void)snprintf(text, sizeof text, "%s %s %s", left.text,
                   operator_symbol(subtracts ? OP_SUB : op), right.text + subtracts);
    builder_last(g->b)->name = program_intern(builder_program(g->b), text);
  }
  return result;
}

static VariableId linear_value(Generator *g) {
  static const int64_t factors[] = {-2, -1, 2, 3};
  Operand variable = variable_operand(g);
  if (percent(g, 30))
    return operation(g, variable, OP_MUL,
                     constant_operand(g, factors[below(g, COUNT_OF(factors))]));
  Operator op = percent(g, 50) ? OP_ADD : OP_SUB;
  return operation(g, variable, op, constant_operand(g, 1 + below(g, 2)));
}

static VariableId general_value(Generator *g) {
  static const Operator operators[] = {OP_ADD, OP_ADD, OP_ADD, OP_MUL, OP_MUL,
                                       OP_SUB, OP_DIV, OP_REM, OP_AND};
  if (percent(g, 10))
    return build_opaque(g->b, INT_TYPE);
  Operand left = variable_operand(g);
  Operand right = any_operand(g);
  if (percent(g, 10))
    return build_compare(g->b, below(g, CMP_GE + 1), left.value, right.value);
  return operation(g, left, operators[below(g, COUNT_OF(operators))], right);
}

static VariableId any_value(Generator *g) {
  if (g->features.related_signs && percent(g, 65))
    return variable_operand(g).value;
  if (g->features.input && percent(g, 15))
    return build_call(g->b, g->read_input, NULL, 0);
  if (g->features.assignments == ASSIGN_ANY && percent(g, 55))
    return general_value(g);
  if (g->features.assignments != ASSIGN_COPIES && percent(g, 50))
    return linear_value(g);
  return any_operand(g).value;
}

static void set_local(Generator *g, uint32_t k, VariableId value) {
  g->locals.values[k] = build_named(g->b, local_names[k], build_convert(g->b, INT_TYPE, value));
}

static void assign(Generator *g, VariableId value) {
  if (g->features.globals && percent(g, 35))
    build_set(g->b, below(g, GLOBALS), value);
  else
    set_local(g, below(g, LOCALS), value);
}

static void probe(Generator *g, VariableId value) {
  if (g->features.related_signs)
    value = build_arithmetic(g->b, OP_MUL, value, variable_operand(g).value);
  build_probe(g->b, value);
}

static void call_statement(Generator *g) {
  FunctionId first = g->features.recursion && g->avoidable ? 1 : g->function + 1;
  if (first == g->function_count) {
    assign(g, any_value(g));
    return;
  }
  FunctionId callee = first + below(g, g->function_count - first);
  VariableId arguments[PARAMETERS];
  for (uint32_t k = 0; k < g->arity[callee]; k++)
    arguments[k] = any_value(g);
  VariableId result = build_call(g->b, callee, arguments, g->arity[callee]);
  if (percent(g, 50))
    probe(g, result);
  assign(g, result);
}

static void branch(Generator *g, BlockId yes, BlockId no) {
  if (g->features.comparisons && percent(g, 65)) {
    VariableId left = variable_operand(g).value;
    VariableId right = any_operand(g).value;
    build_branch(g->b, below(g, CMP_GE + 1), left, right, yes, no);
  } else {
    VariableId coin = build_opaque(g->b, INT_TYPE);
    build_branch(g->b, CMP_NE, coin, build_int(g->b, 0), yes, no);
  }
}

static Locals phis_in(Generator *g, BlockId block) {
  BlockId current = builder_block(g->b);
  Locals phis;
  build_in(g->b, block);
  for (uint32_t k = 0; k < LOCALS; k++)
    phis.values[k] = build_named(g->b, local_names[k], build_phi(g->b, INT_TYPE));
  build_in(g->b, current);
  return phis;
}

static void jump_to_phis(Generator *g, BlockId block, Locals phis) {
  for (uint32_t k = 0; k < LOCALS; k++)
    build_phi_input(g->b, phis.values[k], builder_block(g->b), g->locals.values[k]);
  build_jump(g->b, block);
}

/* NOLINTBEGIN(misc-no-recursion): DEEPEST_NESTING bounds it. */
static void statement(Generator *g);

static void nested_block(Generator *g, BlockId block, Locals locals, bool avoidable) {
  bool outer = g->avoidable;
  build_in(g->b, block);
  g->locals = locals;
  g->avoidable |= avoidable;
  g->nesting++;
  for (uint32_t n = avoidable + below(g, 3); n > 0 && g->statements_left; n--)
    statement(g);
  g->nesting--;
  g->avoidable = outer;
}

static void if_statement(Generator *g) {
  BlockId yes = build_block(g->b);
  BlockId no = build_block(g->b);
  BlockId after = build_block(g->b);
  Locals before = g->locals;
  Locals phis = phis_in(g, after);
  branch(g, yes, no);
  nested_block(g, yes, before, true);
  if (percent(g, 20))
    build_return(g->b, any_operand(g).value);
  else
    jump_to_phis(g, after, phis);
  nested_block(g, no, before, false);
  jump_to_phis(g, after, phis);
  build_in(g->b, after);
  g->locals = phis;
}

static void while_statement(Generator *g) {
  BlockId head = build_block(g->b);
  BlockId body = build_block(g->b);
  BlockId after = build_block(g->b);
  Locals phis = phis_in(g, head);
  jump_to_phis(g, head, phis);
  build_in(g->b, head);
  g->locals = phis;
  branch(g, body, after);
  nested_block(g, body, phis, true);
  jump_to_phis(g, head, phis);
  build_in(g->b, after);
  g->locals = phis;
}

static void statement(Generator *g) {
  g->statements_left--;
  if (g->nesting < DEEPEST_NESTING && percent(g, 25))
    (g->features.loops && percent(g, 35) ? while_statement : if_statement)(g);
  else if (percent(g, g->function ? 35 : 60))
    call_statement(g);
  else if (g->features.unknown_code && percent(g, 10))
    build_call(g->b, g->unknown_code, NULL, 0);
  else if (percent(g, 25))
    probe(g, variable_operand(g).value);
  else
    assign(g, any_value(g));
}
/* NOLINTEND(misc-no-recursion) */

static void function_body(Generator *g, FunctionId f) {
  build_body(g->b, f);
  g->function = f;
  for (uint32_t k = 0; k < PARAMETERS && k < g->arity[f]; k++)
    g->parameters[k] = build_parameter(g->b, parameter_names[k], INT_TYPE);
  for (uint32_t k = 0; k < LOCALS; k++)
    set_local(g, k, build_int(g->b, small_number(g)));
  if (g->features.related_signs) {
    VariableId source = g->arity[f] ? g->parameters[0] : build_opaque(g->b, INT_TYPE);
    for (uint32_t k = 0; k < LOCALS; k++)
      assign(g, source);
  }
  for (g->statements_left = (f ? 1 : 3) + below(g, 5); g->statements_left;)
    statement(g);
  probe(g, variable_operand(g).value);
  build_return(g->b, any_value(g));
}

Program *small_program(uint64_t seed, ProgramFeatures features) {
  enum { EXPORTED = SYMBOL_PUBLIC | SYMBOL_EXPOSED };
  static const char *const names[MOST_FUNCTIONS] = {"main", "f", "g", "h"};
  Generator g = {.b = builder_new(), .random = random_new(seed), .features = features};
  g.function_count = 2 + below(&g, MOST_FUNCTIONS - 1);
  for (FunctionId f = 0; f < g.function_count; f++) {
    build_declaration(g.b, names[f], INT_TYPE, f ? 0 : EXPORTED);
    g.arity[f] = f && percent(&g, 85) ? 1 + below(&g, PARAMETERS) : 0;
  }
  builder_program(g.b)->functions.items[0].flags |= FUNCTION_MAIN;
  g.read_input = build_library(g.b, "getchar", INT_TYPE);
  g.unknown_code = build_declaration(g.b, "elsewhere", NO_TYPE, SYMBOL_PUBLIC);
  for (GlobalId k = 0; k < GLOBALS; k++)
    build_global(g.b, global_names[k], INT_TYPE, small_number(&g),
                 features.unknown_code && k == 0 ? EXPORTED : 0);
  for (FunctionId f = 0; f < g.function_count; f++)
    function_body(&g, f);
  return builder_finish(g.b);
}

void small_program_print(const Program *program, uint64_t seed) {
  Listing *listing = listing_new(program);
  printf("seed %" PRIu64 "\n", seed);
  for (GlobalId g = 0; g < program->globals.count; g++) {
    const Global *global = &program->globals.items[g];
    printf("global %s = %d\n", listing_string(listing, global->symbol.name),
           global->initializers.count ? (int)global->initializers.items[0].value.value : 0);
  }
  for (FunctionId f = 0; f < program->functions.count; f++)
    if (function_has_body(&program->functions.items[f]))
      listing_write_function(listing, f, stdout);
  listing_free(listing);
  (void)fflush(stdout);
}

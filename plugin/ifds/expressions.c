/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/ifds/expressions.h"

#include <ctype.h>
#include <string.h>

enum { MOST_TERMS = 2 * MOST_OPERANDS - 1 };

typedef enum { TERM_CONSTANT, TERM_GLOBAL, TERM_PARAMETER, TERM_WIDENED, TERM_OPERATION } TermKind;

/* What makes two terms the same. It has no padding, so that it can be interned. */
typedef struct {
  Bits value;
  uint32_t left, right; /* terms; or a global; or a function and its parameter */
  uint16_t kind, op, width, is_signed;
} TermKey;

typedef struct {
  uint8_t size; /* terms in its tree */
  bool needs_parentheses;
} TermShape;

/* The term that a variable holds, as of instruction `since`: a later write may outdate it. */
typedef struct {
  ExpressionId term;
  InstructionId since;
} Holding;

static const Holding no_term = {NO_ID, NO_ID};

typedef struct {
  const Program *program;
  Expressions *result;
  Interner keys;
  VECTOR(TermShape) shapes;
  VariableId *parameter_named; /* by StringId, plus one */
  FunctionId f;
  const Function *function;
  Holding *holdings;        /* by variable; set for results only */
  InstructionId fresh_from; /* the instruction after the last write or block boundary */
} Finder;

static TermKey term_key(TermKind kind, Type type, uint32_t left, uint32_t right) {
  return (TermKey){.kind = (uint16_t)kind,
                   .left = left,
                   .right = right,
                   .width = type.integer.width,
                   .is_signed = type.integer.is_signed};
}

static const char *operand_text(Finder *finder, ExpressionId term) {
  const char *text = finder->result->all.items[term].text;
  return finder->shapes.items[term].needs_parentheses
             ? arena_printf(&finder->result->arena, "(%s)", text)
             : text;
}

static bool is_spelled_as_call(Operator op) {
  return isalpha((unsigned char)operator_symbol(op)[0]);
}

static const char *operation_text(Finder *finder, const TermKey *key) {
  Arena *arena = &finder->result->arena;
  const Expression *all = finder->result->all.items;
  const char *symbol = operator_symbol(key->op);
  if (is_spelled_as_call(key->op))
    return key->right == NO_ID ? arena_printf(arena, "%s(%s)", symbol, all[key->left].text)
                               : arena_printf(arena, "%s(%s, %s)", symbol, all[key->left].text,
                                              all[key->right].text);
  const char *left = operand_text(finder, key->left);
  return key->right == NO_ID
             ? arena_printf(arena, "%s%s", symbol, left)
             : arena_printf(arena, "%s %s %s", left, symbol, operand_text(finder, key->right));
}

static void include_term(const Finder *finder, Expression *whole, TermShape *shape,
                         ExpressionId term) {
  if (term == NO_ID)
    return;
  const Expression *part = &finder->result->all.items[term];
  shape->size += finder->shapes.items[term].size;
  whole->is_local |= part->is_local;
  for (uint8_t i = 0; i < part->operand_count; i++)
    whole->operands[whole->operand_count++] = part->operands[i];
}

static Expression named_term(const Finder *finder, StringId name, uint32_t id, bool is_global) {
  return (Expression){.text = program_string(finder->program, name),
                      .is_local = !is_global,
                      .operand_count = 1,
                      .operands = {{id, is_global}}};
}

static Expression describe_term(Finder *finder, const TermKey *key, TermShape *shape) {
  Expression term = {0};
  char digits[MACHINE_TEXT_SIZE];
  switch ((TermKind)key->kind) {
  case TERM_CONSTANT:
    machine_format((IntType){(uint8_t)key->width, key->is_signed}, key->value, digits);
    term.text = arena_printf(&finder->result->arena, "%s", digits);
    break;
  case TERM_GLOBAL:
    return named_term(finder, finder->program->globals.items[key->left].symbol.name, key->left,
                      true);
  case TERM_PARAMETER:
    return named_term(finder, finder->function->variables.items[key->right].name, key->right,
                      false);
  case TERM_WIDENED:
    include_term(finder, &term, shape, key->left);
    term.text = finder->result->all.items[key->left].text;
    shape->needs_parentheses = finder->shapes.items[key->left].needs_parentheses;
    break;
  case TERM_OPERATION:
    include_term(finder, &term, shape, key->left);
    include_term(finder, &term, shape, key->right);
    term.text = operation_text(finder, key);
    shape->needs_parentheses = !is_spelled_as_call(key->op);
    break;
  }
  return term;
}

static ExpressionId add_term(Finder *finder, TermKey key) {
  Expressions *result = finder->result;
  ExpressionId id = intern(&finder->keys, &key, sizeof key);
  if (id < result->all.count)
    return id;
  TermShape shape = {.size = 1};
  Expression term = describe_term(finder, &key, &shape);
  VECTOR_PUSH(result->all, term);
  VECTOR_PUSH(finder->shapes, shape);
  if (key.kind == TERM_OPERATION && term.operand_count) {
    IdVector *list = term.is_local ? &result->functions[finder->f].locals : &result->shared;
    VECTOR_PUSH(*list, id);
  }
  return id;
}

static bool is_identifier(const char *name) {
  return *name && !strpbrk(name, " ()[]*-+~!.");
}

/* A result that is named after a variable of the source is that variable, not its definition. */
static bool is_source_variable(const Finder *finder, const Variable *variable, ExpressionId term) {
  const char *name = program_string(finder->program, variable->name);
  return is_identifier(name) && strcmp(name, finder->result->all.items[term].text) != 0;
}

static Holding operand_term(Finder *finder, VariableId id) {
  const Variable *variable = &finder->function->variables.items[id];
  if (variable->type.kind != TYPE_INTEGER)
    return no_term;
  if (variable->kind == VARIABLE_CONSTANT) {
    TermKey key = term_key(TERM_CONSTANT, variable->type, NO_ID, NO_ID);
    key.value = variable->value;
    return (Holding){add_term(finder, key), NO_ID};
  }
  if (variable->kind == VARIABLE_PARAMETER && variable->name)
    return (Holding){add_term(finder, term_key(TERM_PARAMETER, variable->type, finder->f, id)),
                     NO_ID};
  Holding holding = finder->holdings[id];
  bool usable = holding.term != NO_ID && holding.since >= finder->fresh_from &&
                !is_source_variable(finder, variable, holding.term);
  return usable ? holding : no_term;
}

static Holding loaded_term(Finder *finder, const Instruction *load, Type type) {
  const Variable *address = &finder->function->variables.items[load->a];
  if (address->kind != VARIABLE_GLOBAL || load->flags & INSTRUCTION_VOLATILE)
    return no_term;
  const Global *global = &finder->program->globals.items[address->ref];
  if (global->flags & GLOBAL_VOLATILE || load->offset || load->size != 8 * global->size)
    return no_term;
  return (Holding){add_term(finder, term_key(TERM_GLOBAL, type, address->ref, NO_ID)), NO_ID};
}

/* C widens operands without a word in the source. */
static Holding widened_term(Finder *finder, const Instruction *convert, Type type) {
  Holding a = operand_term(finder, convert->a);
  if (a.term == NO_ID || finder->shapes.items[a.term].size >= MOST_TERMS ||
      type.integer.width <= finder->function->variables.items[convert->a].type.integer.width)
    return no_term;
  return (Holding){add_term(finder, term_key(TERM_WIDENED, type, a.term, NO_ID)), a.since};
}

/* GCC turns `n - 1` into `n + -1`, for unsigned types too. */
static void restore_subtraction(Finder *finder, TermKey *sum) {
  TermKey amount = *(const TermKey *)interned(&finder->keys, sum->right);
  amount.value = machine_wrap((IntType){(uint8_t)sum->width, true}, -amount.value);
  if (amount.kind == TERM_CONSTANT && (SignedBits)amount.value > 0) {
    sum->op = OP_SUB;
    sum->right = add_term(finder, amount);
  }
}

static Holding operation_term(Finder *finder, const Instruction *operation, Type type) {
  if (operation->flags & INSTRUCTION_UNCHECKED)
    return no_term;
  bool binary = operation->b != NO_ID;
  Holding a = operand_term(finder, operation->a);
  Holding b = binary ? operand_term(finder, operation->b) : no_term;
  if (a.term == NO_ID || (binary && b.term == NO_ID))
    return no_term;
  const TermShape *shapes = finder->shapes.items;
  if (shapes[a.term].size + (binary ? shapes[b.term].size : 0) >= MOST_TERMS)
    return no_term;
  TermKey key = term_key(TERM_OPERATION, type, a.term, b.term);
  key.op = operation->op;
  if (key.op == OP_ADD)
    restore_subtraction(finder, &key);
  return (Holding){add_term(finder, key), a.since < b.since ? a.since : b.since};
}

static Holding result_term(Finder *finder, const Instruction *instruction, Type type) {
  switch (instruction->opcode) {
  case DO_LOAD: return loaded_term(finder, instruction, type);
  case DO_CONVERT: return widened_term(finder, instruction, type);
  case DO_ARITHMETIC: return operation_term(finder, instruction, type);
  default: return no_term;
  }
}

static InstructionRole find_role(Finder *finder, InstructionId i) {
  const Instruction *instruction = &finder->function->instructions.items[i];
  const Variable *variables = finder->function->variables.items;
  InstructionRole role = {NO_ID, NO_ID};
  if (instruction->result == NO_ID || variables[instruction->result].type.kind != TYPE_INTEGER)
    return role;
  const Variable *result = &variables[instruction->result];
  Holding holding = result_term(finder, instruction, result->type);
  holding.since = holding.since < i ? holding.since : i;
  finder->holdings[instruction->result] = holding;
  if (instruction->opcode == DO_ARITHMETIC && holding.term != NO_ID &&
      finder->result->all.items[holding.term].operand_count)
    role.computes = holding.term;
  VariableId namesake = finder->parameter_named[result->name] - 1;
  if (result->name && namesake != NO_ID && type_equal(variables[namesake].type, result->type))
    role.assigns = namesake;
  return role;
}

/* The source spells `p[i]`, and not the `i * 4` that finds its address. */
static void hide_scaling(const Function *function, const Instruction *offset,
                         InstructionRole *roles) {
  const Instruction *product = offset->b == NO_ID ? NULL : variable_definition(function, offset->b);
  if (product && product->opcode == DO_ARITHMETIC && product->op == OP_MUL && offset->size == 1)
    roles[product - function->instructions.items].computes = NO_ID;
}

static void name_parameters(Finder *finder, bool in_scope) {
  const Function *function = finder->function;
  for (uint32_t k = 0; k < function->parameters.count; k++) {
    VariableId id = function->parameters.items[k];
    finder->parameter_named[function->variables.items[id].name] = in_scope ? id + 1 : 0;
  }
}

static void find_in_function(Finder *finder, FunctionId f) {
  const Function *function = &finder->program->functions.items[f];
  InstructionRole *roles = finder->result->functions[f].roles =
      ARENA_NEW(&finder->result->arena, InstructionRole, function->instructions.count);
  finder->f = f;
  finder->function = function;
  finder->fresh_from = 0;
  finder->holdings = HEAP_NEW(Holding, function->variables.count);
  for (VariableId v = 0; v < function->variables.count; v++)
    finder->holdings[v] = no_term;
  name_parameters(finder, true);
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *instruction = &function->instructions.items[i];
    roles[i] = find_role(finder, i);
    if (instruction->opcode == DO_OFFSET)
      hide_scaling(function, instruction, roles);
    if (instruction_may_change_memory(instruction) || instruction->opcode >= DO_JUMP ||
        roles[i].assigns != NO_ID)
      finder->fresh_from = i + 1;
  }
  name_parameters(finder, false);
  free(finder->holdings);
}

Expressions expressions_of(const Effects *effects) {
  const Program *program = effects->program;
  Expressions result = {.function_count = program->functions.count};
  result.functions = ARENA_NEW(&result.arena, FunctionExpressions, program->functions.count);
  Finder finder = {.program = program,
                   .result = &result,
                   .parameter_named = HEAP_NEW(VariableId, program->strings.keys.count)};
  for (FunctionId f = 0; f < program->functions.count; f++)
    if (effects->functions[f].live && function_has_body(&program->functions.items[f]))
      find_in_function(&finder, f);
  interner_free(&finder.keys);
  VECTOR_FREE(finder.shapes);
  free(finder.parameter_named);
  return result;
}

void expressions_free(Expressions *expressions) {
  for (FunctionId f = 0; f < expressions->function_count; f++)
    VECTOR_FREE(expressions->functions[f].locals);
  VECTOR_FREE(expressions->all);
  VECTOR_FREE(expressions->shared);
  arena_free(&expressions->arena);
}

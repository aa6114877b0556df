/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/check/unfolding.h"

#include "plugin/check/wording.h"

enum { MAX_UNFOLDING_DEPTH = 3 };

static const IntType EXACT = {128, true};

static bool is_modular(const Function *function, const Instruction *in) {
  return in && in->opcode == DO_ARITHMETIC && in->op <= OP_MUL &&
         !variable_type(function, in->a).integer.is_signed &&
         variable_type(function, in->a).integer.width <= 64;
}

/* What GCC made on the way, as against what the source keeps in a variable. */
static const Instruction *temporary(const Function *function, VariableId id) {
  return function->variables.items[id].name ? NULL : variable_definition(function, id);
}

static uint8_t add_node(Unfolding *unfolding, UnfoldedNode node) {
  unfolding->nodes[unfolding->count] = node;
  return (uint8_t)unfolding->count++;
}

/* Recursive, to the `depth` given. Three levels have at most 15 nodes. */
static uint8_t add_operand(const Function *function, Unfolding *unfolding, VariableId id,
                           int depth) {
  const Instruction *made = temporary(function, id);
  if (depth && is_modular(function, made)) {
    uint8_t a = add_operand(function, unfolding, made->a, depth - 1);
    uint8_t b = add_operand(function, unfolding, made->b, depth - 1);
    return add_node(unfolding, (UnfoldedNode){made, id, a, b});
  }
  if (made && made->opcode == DO_CONVERT && variable_type(function, made->a).kind == TYPE_INTEGER &&
      variable_type(function, made->a).integer.width <= 64) {
    unfolding->narrowed |=
        variable_type(function, made->a).integer.width > variable_type(function, id).integer.width;
    id = made->a;
  }
  return add_node(unfolding, (UnfoldedNode){NULL, id, 0, 0});
}

static Unfolding unfold_operation(const Function *function, const Instruction *operation,
                                  int depth) {
  IntType type = variable_type(function, operation->a).integer;
  Unfolding unfolding = {.target = type, .narrowed = type.width < INT_BITS};
  uint8_t a = add_operand(function, &unfolding, operation->a, depth);
  uint8_t b = add_operand(function, &unfolding, operation->b, depth);
  add_node(&unfolding, (UnfoldedNode){operation, operation->result, a, b});
  return unfolding;
}

/* False if the expression has more to it than its nodes show. */
static bool list_leaves(const Function *function, Unfolding *unfolding) {
  for (uint32_t i = 0; i < unfolding->count; i++) {
    VariableId id = unfolding->nodes[i].variable;
    if (unfolding->nodes[i].operation || function->variables.items[id].kind == VARIABLE_CONSTANT)
      continue;
    if (unfolding->leaf_count == MAX_LEAVES ||
        (unfolding->narrowed && is_modular(function, temporary(function, id)) &&
         variable_type(function, id).integer.width == unfolding->target.width))
      return false;
    unfolding->leaves[unfolding->leaf_count++] = id;
  }
  return unfolding->leaf_count;
}

Unfolding unfold(const Function *function, const Instruction *instruction) {
  bool converts = instruction->opcode == DO_CONVERT;
  const Instruction *operation = converts ? temporary(function, instruction->a) : instruction;
  if (!is_modular(function, operation))
    return (Unfolding){0};
  Type target = variable_type(function, instruction->result);
  Unfolding unfolding = unfold_operation(function, operation, MAX_UNFOLDING_DEPTH - 1);
  if (converts && (!unfolding.narrowed || target.kind != TYPE_INTEGER ||
                   !target.integer.is_signed || target.integer.width != unfolding.target.width))
    return (Unfolding){0};
  /* Else each operation counts by itself, but GCC makes `at - used + 256` of `at + (256 - used)`.
   */
  const Instruction *first = temporary(function, operation->a);
  bool is_reordered = operation->op == OP_ADD && first && subtracts(function, first);
  if (!unfolding.narrowed)
    unfolding = unfold_operation(function, operation, is_reordered);
  unfolding.target = target.integer;
  return list_leaves(function, &unfolding) ? unfolding : (Unfolding){0};
}

/* `u - 56` and `u + 200` are one instruction for an unsigned char. The source line decides. */
static Number constant_of(const Site *site, const Unfolding *unfolding, const UnfoldedNode *user,
                          const Variable *constant) {
  Spelling spelling = site->effects->program->positions.items[site->instruction->position].spelling;
  bool only_adds = (spelling & (SPELLING_PLUS | SPELLING_MINUS)) == SPELLING_PLUS;
  bool is_negative = unfolding->target.is_signed || (user->operation->op == OP_ADD && !only_adds);
  IntType type = {constant->type.integer.width, is_negative};
  return number_convert(number_constant(type, constant->value), EXACT);
}

static Number value_of_node(const Site *site, const Unfolding *unfolding, const UnfoldedNode *user,
                            uint8_t index, const Number *values) {
  const UnfoldedNode *node = &unfolding->nodes[index];
  const Variable *variable = &site->function->variables.items[node->variable];
  if (node->operation)
    return values[index];
  if (variable->kind == VARIABLE_CONSTANT)
    return constant_of(site, unfolding, user, variable);
  uint32_t leaf = 0;
  while (unfolding->leaves[leaf] != node->variable)
    leaf++;
  const Number *known = site->operands[FIRST_LEAF + leaf].number;
  return number_convert(known ? *known : number_top(variable->type.integer), EXACT);
}

Judgement judge_unfolded(const Site *site, const Unfolding *unfolding) {
  Number values[MAX_NODES];
  Judgement judgement = {VERDICT_UNPROVED, FIRST_LEAF,
                         (uint8_t)(FIRST_LEAF + unfolding->leaf_count - 1)};
  Number whole = number_top(EXACT);
  for (uint32_t i = 0; i < unfolding->count; i++) {
    const UnfoldedNode *node = &unfolding->nodes[i];
    if (!node->operation)
      continue;
    Number a = value_of_node(site, unfolding, node, node->a, values);
    Number b = value_of_node(site, unfolding, node, node->b, values);
    Truth too_large = number_overflows(node->operation->op, a, b);
    if (too_large != TRUTH_NEVER) {
      judgement.verdict = i + 1 == unfolding->count ? verdict_if(too_large) : VERDICT_UNPROVED;
      return judgement;
    }
    whole = values[i] = number_apply(node->operation->op, a, b, OVERFLOW_WRAPS);
  }
  judgement.verdict = verdict_if(number_misses(whole, unfolding->target));
  return judgement;
}

const char *describe_unfolded(Arena *arena, const Site *site, const Unfolding *unfolding) {
  const char *text = spell_operation(arena, site->effects->program, site->function,
                                     unfolding->nodes[unfolding->count - 1].operation);
  text = *text ? arena_printf(arena, " in '%s'", text) : text;
  for (uint32_t i = 0; i < unfolding->leaf_count; i++)
    if (i == 0 || unfolding->leaves[i] != unfolding->leaves[i - 1])
      text = arena_printf(
          arena, "%s%s%s", text, i ? " and " : ": ",
          operand_has_value(arena, site, (uint8_t)(FIRST_LEAF + i), i ? "another" : "one operand"));
  return text;
}

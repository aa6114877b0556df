/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/check/wording.h"

#include <string.h>

enum { MAX_SPELLING_DEPTH = 3 };

typedef struct {
  Arena *arena;
  const Program *program;
  const Function *function;
  /* Baselines hold hashes of a finding's subject, so that keeps the spelling that it always had. */
  bool for_fingerprint;
} Speller;

/* Without what GCC puts before it. */
static const char *function_name(const Program *program, const Function *function) {
  static const char prefix[] = "__builtin_";
  const char *name = without_label_mark(program_string(program, function->symbol.name));
  return strncmp(name, prefix, sizeof prefix - 1) == 0 ? name + sizeof prefix - 1 : name;
}

static const char *digits(Arena *arena, IntType type, Bits value) {
  char text[MACHINE_TEXT_SIZE];
  return arena_printf(arena, "%s", machine_format(type, value, text));
}

static const char *real_digits(Arena *arena, Bits key) {
  char text[REAL_TEXT_SIZE];
  return arena_printf(arena, "%s", real_format(key, text));
}

/* These are recursive, to a depth of MAX_SPELLING_DEPTH. */
static const char *spell(const Speller *speller, VariableId id, int depth, bool nested);

static bool is_truth(const Speller *speller, VariableId id) {
  Type type = speller->function->variables.items[id].type;
  return type.kind == TYPE_INTEGER && type.integer.width == 1;
}

/* GCC writes `!b` as `~b`, and a test of it as `~b == 0`. Returns null for anything else. */
static const char *spell_truth_test(const Speller *speller, const Instruction *test, int depth) {
  const Variable *variables = speller->function->variables.items;
  bool negated = test->opcode == DO_ARITHMETIC;
  if (!is_truth(speller, test->a) ||
      (negated ? test->op != OP_NOT
               : test->op > CMP_NE || variables[test->b].kind != VARIABLE_CONSTANT))
    return NULL;
  negated = negated || (test->op == CMP_EQ) == (variables[test->b].value == 0);
  VariableId operand = test->a;
  for (const Instruction *made;
       !variables[operand].name && (made = variable_definition(speller->function, operand)) &&
       made->opcode == DO_ARITHMETIC && made->op == OP_NOT;
       operand = made->a)
    negated = !negated;
  const char *text = spell(speller, operand, depth + 1, negated || depth > 0);
  return text && negated ? arena_printf(speller->arena, "!%s", text) : text;
}

static const char *spell_arithmetic(const Speller *speller, const Instruction *operation, int depth,
                                    bool nested) {
  const char *truth = speller->for_fingerprint ? NULL : spell_truth_test(speller, operation, depth);
  if (truth)
    return truth;
  const char *a = spell(speller, operation->a, depth + 1, true);
  const char *b = operation->b == NO_ID ? "" : spell(speller, operation->b, depth + 1, true);
  if (!a || !b)
    return NULL;
  const char *symbol = operation->opcode == DO_ARITHMETIC ? operator_symbol(operation->op)
                                                          : comparison_symbol(operation->op);
  if (operation->opcode == DO_ARITHMETIC) {
    if (operation->op == OP_ABS && !speller->for_fingerprint &&
        speller->function->variables.items[operation->a].type.integer.width == 64)
      symbol = speller->program->target.pointer_width == 64 ? "labs" : "llabs";
    bool is_word = symbol[0] >= 'a' && symbol[0] <= 'z';
    if (is_word)
      return arena_printf(speller->arena, "%s(%s%s%s)", symbol, a, *b ? ", " : "", b);
    if (operation->b == NO_ID)
      return arena_printf(speller->arena, "%s%s", symbol, a);
    /* GCC turns x - 1 into x + -1. */
    const Variable *added = &speller->function->variables.items[operation->b];
    IntType as_signed = {added->type.integer.width, true};
    if (operation->op == OP_ADD && subtracts(speller->function, operation)) {
      symbol = "-";
      b = digits(speller->arena, (IntType){128, false}, -machine_wrap(as_signed, added->value));
    }
  }
  return arena_printf(speller->arena, nested ? "(%s %s %s)" : "%s %s %s", a, symbol, b);
}

static const char *spell_real_operation(const Speller *speller, const Instruction *operation,
                                        int depth, bool nested) {
  RealOperator op = operation->op;
  if (op >= REAL_FROM_INTEGER && op <= REAL_CONVERT)
    return spell(speller, operation->a, depth + 1, nested);
  const char *a = spell(speller, operation->a, depth + 1, true);
  const char *b = operation->b == NO_ID ? "" : spell(speller, operation->b, depth + 1, true);
  if (!a || !b)
    return NULL;
  if (op == REAL_NEG)
    return arena_printf(speller->arena, "-%s", a);
  if (op > REAL_DIV)
    return arena_printf(speller->arena, "%s(%s%s%s)", real_symbol(op), a, *b ? ", " : "", b);
  return arena_printf(speller->arena, nested ? "(%s %s %s)" : "%s %s %s", a, real_symbol(op), b);
}

static const char *spell_call(const Speller *speller, const Instruction *call, int depth) {
  const char *callee = call->name && !speller->for_fingerprint
                           ? program_string(speller->program, call->name)
                           : spell(speller, call->a, depth + 1, true);
  if (!callee)
    return NULL;
  const char *arguments = "";
  for (uint32_t i = 0; i < call->list_count && arguments; i++) {
    const char *next =
        spell(speller, instruction_list(speller->function, call)[i], depth + 1, false);
    arguments = next && i < MAX_SPELLING_DEPTH
                    ? arena_printf(speller->arena, "%s%s%s", arguments, i ? ", " : "", next)
                    : NULL;
  }
  return arena_printf(speller->arena, "%s(%s)", callee, arguments ? arguments : "...");
}

static const char *spell_definition(const Speller *speller, const Instruction *definition,
                                    int depth, bool nested) {
  bool is_cast = definition->opcode == DO_CONVERT || definition->opcode == DO_OPAQUE;
  if (depth >= MAX_SPELLING_DEPTH + (is_cast ? MAX_SPELLING_DEPTH : 0))
    return NULL;
  switch (definition->opcode) {
  case DO_CONVERT: return spell(speller, definition->a, depth + 1, nested);
  case DO_ARITHMETIC:
  case DO_COMPARE:
  case DO_BRANCH: return spell_arithmetic(speller, definition, depth, nested);
  case DO_OPAQUE:
    return is_real_operation(definition) && !speller->for_fingerprint
               ? spell_real_operation(speller, definition, depth, nested)
               : NULL;
  case DO_CALL: return spell_call(speller, definition, depth);
  default: return NULL;
  }
}

static const char *named(const Program *program, StringId name) {
  return name ? program_string(program, name) : NULL;
}

static const char *spell(const Speller *speller, VariableId id, int depth, bool nested) {
  const Program *program = speller->program;
  const Variable *variable = &speller->function->variables.items[id];
  if (variable->is_real && speller->for_fingerprint && !variable->name &&
      !(variable->kind == VARIABLE_RESULT &&
        variable_definition(speller->function, id)->opcode == DO_CALL))
    return NULL;
  switch (variable->kind) {
  case VARIABLE_CONSTANT:
    if (variable->is_real)
      return real_digits(speller->arena, variable->value);
    if (variable->type.kind == TYPE_POINTER && variable->value == 0)
      return "NULL";
    return digits(speller->arena, variable->type.integer, variable->value);
  case VARIABLE_FUNCTION: {
    const Function *function = &program->functions.items[variable->ref];
    return speller->for_fingerprint || !function->symbol.name
               ? named(program, function->symbol.name)
               : function_name(program, function);
  }
  case VARIABLE_GLOBAL: /* of the others, the graph does not say whether the source has `&` */
    return program->globals.items[variable->ref].flags & GLOBAL_LITERAL
               ? named(program, program->globals.items[variable->ref].symbol.name)
               : NULL;
  case VARIABLE_LOCAL: return NULL;
  default: break;
  }
  if (variable->name || variable->kind != VARIABLE_RESULT)
    return named(program, variable->name);
  return spell_definition(speller, variable_definition(speller->function, id), depth, nested);
}

const char *spell_variable(Arena *arena, const Program *program, const Function *function,
                           VariableId variable) {
  return spell(&(Speller){arena, program, function, false}, variable, 0, false);
}

static const char *spell_whole(const Speller *speller, const Instruction *instruction) {
  const char *text = spell_definition(speller, instruction, 0, false);
  if (!text && instruction->opcode == DO_LOAD)
    text = named(speller->program, speller->function->variables.items[instruction->result].name);
  return text ? text : program_string(speller->program, instruction->name);
}

const char *spell_operation(Arena *arena, const Program *program, const Function *function,
                            const Instruction *instruction) {
  return spell_whole(&(Speller){arena, program, function, false}, instruction);
}

const char *spell_number(Arena *arena, const Number *number) {
  if (!number || number_is_top(*number))
    return "unknown";
  const char *low = digits(arena, number->type, number->low);
  const char *high = digits(arena, number->type, number->high);
  if (number_is_constant(*number))
    return low;
  bool open_below = number->low == machine_min(number->type);
  bool open_above = number->high == machine_max(number->type);
  if (open_below && open_above)
    return number_contains(*number, 0) ? "unknown" : "nonzero";
  if (open_below || open_above)
    return arena_printf(arena, open_below ? "at most %s" : "at least %s", open_below ? high : low);
  return arena_printf(arena, "between %s and %s", low, high);
}

const char *spell_real(Arena *arena, const Number *keys) {
  if (!keys || (real_may_be_nan(*keys) && !number_is_constant(*keys)))
    return "unknown";
  if (number_is_constant(*keys))
    return real_digits(arena, keys->low);
  return arena_printf(arena, "between %s and %s", real_digits(arena, keys->low),
                      real_digits(arena, keys->high));
}

const char *operand_is(Arena *arena, const Site *site, uint8_t operand, const char *role,
                       const char *value) {
  VariableId variable = site->operands[operand].variable;
  const char *name = site->function->variables.items[variable].kind == VARIABLE_CONSTANT
                         ? NULL
                         : spell_variable(arena, site->effects->program, site->function, variable);
  return name ? arena_printf(arena, "'%s' is %s", name, value)
              : arena_printf(arena, "%s is %s", role, value);
}

const char *operand_has_value(Arena *arena, const Site *site, uint8_t operand, const char *role) {
  return operand_is(arena, site, operand, role,
                    spell_number(arena, site->operands[operand].number));
}

const char *hedge(Judgement judgement) {
  return judgement.verdict == VERDICT_UNPROVED ? "possible " : "";
}

const char *callee_name(const Site *site) {
  if (site->callee && site->instruction->name)
    return program_string(site->effects->program, site->instruction->name);
  return site->callee ? function_name(site->effects->program, site->callee) : "";
}

Finding finding_at(Arena *arena, const Site *site, CheckId check, int level, const char *message) {
  const Program *program = site->effects->program;
  const Number *count = check == CHECK_SHIFT ? site->operands[1].number : NULL;
  return (Finding){
      .check = check,
      .level = level,
      .negative_count = count && number_max(*count) < 0,
      .function = (FunctionId)(site->function - program->functions.items),
      .instruction = (InstructionId)(site->instruction - site->function->instructions.items),
      .position = site->instruction->position,
      .message = message,
      .subject = spell_whole(&(Speller){arena, program, site->function, true}, site->instruction)};
}

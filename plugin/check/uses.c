/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/check/uses.h"

#include <string.h>

#include "plugin/check/unfolding.h"

enum {
  INHERITED = USE_BITS | USE_NUMBER | USE_KEPT | USE_BOUND | USE_COMPUTED,
  AS_VALUE = USE_NUMBER | USE_KEPT,
  MAX_COPIES = 4,
  LEAST_MIXES = 4,
  INSTRUCTIONS_PER_MIX = 40,
  LEAST_MIXER = 31,
  LARGE_MIXER = 1 << 20,
};

typedef struct {
  const Effects *effects;
  const Function *function;
  uint16_t *of;
} Finder;

static void add(const Finder *finder, VariableId variable, uint32_t uses) {
  if (variable != NO_ID && finder->function->variables.items[variable].kind != VARIABLE_CONSTANT)
    finder->of[variable] |= (uint16_t)uses;
}

static VariableId source_of(const Finder *finder, VariableId id) {
  for (int i = 0; i < MAX_COPIES; i++) {
    const Instruction *made = variable_definition(finder->function, id);
    id = made && made->opcode == DO_CONVERT ? made->a : id;
  }
  return id;
}

/* Two loads of `s->count` are one value here. */
static bool are_same(const Finder *finder, VariableId a, VariableId b) {
  const Variable *variables = finder->function->variables.items;
  a = source_of(finder, a), b = source_of(finder, b);
  return a == b || (variables[a].name && variables[a].name == variables[b].name);
}

/* `a + b < a`, `a * b / b` and `(short)n != n`. */
static void note_fit_test(const Finder *finder, VariableId tested, VariableId other) {
  for (int i = 0; i < MAX_COPIES && !variable_constant(finder->function, other); i++) {
    const Instruction *made = variable_definition(finder->function, tested);
    if (!made || (made->opcode != DO_CONVERT && made->opcode != DO_ARITHMETIC))
      return;
    if (are_same(finder, made->a, other) || (made->b != NO_ID && are_same(finder, made->b, other)))
      add(finder, tested, USE_FIT_TEST);
    if (made->opcode != DO_CONVERT)
      return;
    tested = made->a;
  }
}

static void note_comparison(const Finder *finder, const Instruction *in) {
  const Variable *limit = variable_constant(finder->function, in->b);
  uint32_t uses = (in->op > CMP_NE ? USE_NUMBER : 0) | (limit ? 0 : USE_BOUND);
  uses |= uses == (USE_NUMBER | USE_BOUND) ? USE_COMPUTED : 0;
  add(finder, in->a, uses);
  add(finder, in->b, uses);
  note_fit_test(finder, in->a, in->b);
  note_fit_test(finder, in->b, in->a);
  if (limit && limit->value + 1 <= 2 && in->op > CMP_NE)
    add(finder, in->a, USE_SIGN_TEST);
  /* `digit = c - '0'; if (digit <= 9)` tests both ends. */
  const Instruction *made = variable_definition(finder->function, source_of(finder, in->a));
  if (limit && limit->value && in->op > CMP_NE && made && subtracts(finder->function, made) &&
      variable_constant(finder->function, made->b))
    add(finder, made->result, USE_MODULAR);
  /* `i != -1` waits for the wrap, and in `n--` the test is of the value before. */
  if (limit && limit->value == machine_max(limit->type.integer))
    add(finder, in->a, USE_MODULAR);
  for (const Instruction *step = in - 1;
       limit && step >= finder->function->instructions.items && in - step <= MAX_COPIES; step--)
    if (step->opcode == DO_ARITHMETIC && variable_constant(finder->function, step->b) &&
        source_of(finder, step->a) == source_of(finder, in->a))
      add(finder, step->result, USE_MODULAR);
}

static void note_arithmetic(const Finder *finder, const Instruction *in) {
  const Variable *by = variable_constant(finder->function, in->b);
  uint32_t uses = AS_VALUE | USE_COMPUTED;
  if (in->op == OP_NEG)
    uses = USE_MODULAR;
  else if (in->op <= OP_MUL)
    uses = (finder->of[in->result] & INHERITED) | USE_NUMBER | USE_COMPUTED;
  /* GCC makes a shift of an unsigned division by 2 or 4. */
  else if ((in->op == OP_SHR && (!by || by->value >= 8)) ||
           (in->op >= OP_ROTL && in->op <= OP_XOR) || in->op == OP_NOT || in->op == OP_SHL)
    uses = USE_BITS | USE_KEPT;
  add(finder, in->a, uses);
  add(finder, in->b, operator_shifts(in->op) ? AS_VALUE : uses);
  if (in->op == OP_SHR && by && by->value % 8 == 0) {
    add(finder, in->a, USE_SPLIT);
    add(finder, source_of(finder, in->a), USE_SPLIT);
  }
  if (in->op == OP_DIV)
    note_fit_test(finder, in->a, in->b);
}

static void note_list(const Finder *finder, const Instruction *in) {
  FunctionId callee = in->opcode == DO_CALL ? direct_callee(finder->function, in) : NO_ID;
  const Model *model = callee == NO_ID ? NULL : finder->effects->functions[callee].model;
  for (uint32_t i = 0; i < in->list_count; i++) {
    uint32_t uses = AS_VALUE;
    if (in->opcode == DO_PHI)
      uses = (finder->of[in->result] & (INHERITED | USE_MODULAR)) | USE_KEPT;
    else if (model)
      uses = i == model->count || i == model->factor ? USE_NUMBER | USE_BOUND : USE_KEPT;
    add(finder, instruction_list(finder->function, in)[i], uses);
  }
}

static void note_conversion(const Finder *finder, const Instruction *in) {
  Type from = finder->function->variables.items[in->a].type;
  Type to = finder->function->variables.items[in->result].type;
  uint32_t uses = finder->of[in->result] & (type_equal(from, to) ? UINT16_MAX : INHERITED);
  bool is_signed_again =
      to.integer.is_signed && !from.integer.is_signed && to.integer.width == from.integer.width;
  add(finder, in->a,
      (uses & (INHERITED | USE_MODULAR | USE_SIGN_TEST)) | (is_signed_again ? USE_MODULAR : 0));
}

static void note_uses(const Finder *finder, const Instruction *in) {
  switch (in->opcode) {
  case DO_CONVERT: note_conversion(finder, in); break;
  case DO_ARITHMETIC: note_arithmetic(finder, in); break;
  case DO_COMPARE:
  case DO_BRANCH: note_comparison(finder, in); break;
  case DO_OFFSET: add(finder, in->b, USE_NUMBER | USE_COMPUTED); break;
  case DO_INDEX: add(finder, in->a, USE_NUMBER | USE_COMPUTED); break;
  case DO_SWITCH: break;
  /* A byte that goes into a buffer is data. */
  case DO_STORE: add(finder, in->b, in->size > 8 || in->member ? AS_VALUE : USE_KEPT); break;
  default:
    add(finder, in->a, AS_VALUE);
    add(finder, in->b, AS_VALUE);
    note_list(finder, in);
  }
}

/* The inner parts of an unfolded expression are judged with the whole. */
static void note_folding(const Finder *finder, const Instruction *in) {
  const Variable *variables = finder->function->variables.items;
  /* Also where the whole is too large to be judged. */
  for (int k = 0; k < 2 && in->opcode == DO_ARITHMETIC && in->op <= OP_MUL; k++) {
    const Variable *operand = &variables[k ? in->b : in->a];
    if (!operand->name && operand->type.integer.width < INT_BITS)
      add(finder, k ? in->b : in->a, USE_FOLDED);
  }
  Unfolding unfolding = unfold(finder->function, in);
  if (unfolding.count && in->opcode == DO_CONVERT)
    add(finder, in->a, USE_FOLDED);
  for (uint32_t i = 0; i < unfolding.count; i++) {
    const Instruction *operation = unfolding.nodes[i].operation;
    for (int k = 0; operation && k < 2; k++) {
      VariableId operand = k ? operation->b : operation->a;
      const UnfoldedNode *node = &unfolding.nodes[k ? unfolding.nodes[i].b : unfolding.nodes[i].a];
      add(finder, operand, node->operation || node->variable != operand ? USE_FOLDED : 0);
    }
  }
}

static bool speaks_of_mixing(const Finder *finder, StringId name) {
  static const char *const words[] = {"hash", "checksum", "cksum", "chksum", "csum",
                                      "crc",  "seed",     "rng",   "lcg",    "digest"};
  for (size_t i = 0; name && i < COUNT_OF(words); i++)
    if (strcasestr(program_string(finder->effects->program, name), words[i]))
      return true;
  return false;
}

/* Hashes multiply by odd numbers that are no unit of anything: 31, 65599, but not 365. */
static bool is_mixer(const Variable *factor) {
  Bits value = factor ? factor->value : 0;
  return value % 2 && !machine_is_negative(factor->type.integer, value) &&
         value != machine_max(factor->type.integer) &&
         (value >= LARGE_MIXER || (value >= LEAST_MIXER && value % 5));
}

/* `sum += bytes[i]` */
static bool sums_data(const Finder *finder, VariableId sum, VariableId term) {
  const Instruction *merge = variable_definition(finder->function, source_of(finder, sum));
  const Instruction *load = variable_definition(finder->function, source_of(finder, term));
  return merge && merge->opcode == DO_PHI && load && load->opcode == DO_LOAD && !load->member &&
         !finder->function->variables.items[merge->result].type.integer.is_signed &&
         (load->size == 8 ||
          load->size == finder->function->variables.items[merge->result].type.integer.width);
}

/* `(h << 5) + h` */
static bool is_shift_of(const Finder *finder, VariableId shifted, VariableId variable) {
  const Instruction *made = variable_definition(finder->function, shifted);
  return made && made->opcode == DO_ARITHMETIC && made->op == OP_SHL &&
         are_same(finder, made->a, variable);
}

static uint32_t making_of_arithmetic(const Finder *finder, const Instruction *in) {
  uint32_t made = (finder->of[in->a] | (in->b == NO_ID ? 0 : finder->of[in->b])) & MADE_BY_MIXING;
  const Variable *by = variable_constant(finder->function, in->b);
  uint32_t assembled =
      in->op == OP_ADD && !by ? (finder->of[in->a] | finder->of[in->b]) & MADE_BY_SHIFTING : 0;
  switch (in->op) {
  case OP_ADD:
  case OP_SUB:
    return sums_data(finder, in->a, in->b) || sums_data(finder, in->b, in->a) ||
                   is_shift_of(finder, in->a, in->b) || is_shift_of(finder, in->b, in->a)
               ? MADE_BY_MIXING
               : made | assembled;
  case OP_MUL:
    return is_mixer(by) ? MADE_BY_MIXING
                        : made | (by && by->value == 1 << 8 ? MADE_BY_SHIFTING : 0);
  case OP_XOR:
  case OP_NOT:
  case OP_ROTL:
  case OP_ROTR: return MADE_BY_MIXING;
  case OP_SHL:
  case OP_OR: return made | MADE_BY_SHIFTING;
  case OP_SHR: return made | (by && by->value < 8 ? 0 : MADE_BY_SHIFTING);
  default: return 0;
  }
}

static void note_making(const Finder *finder, const Instruction *in) {
  if (in->opcode == DO_CONVERT)
    add(finder, in->result, finder->of[in->a] & (MADE_BY_MIXING | MADE_BY_SHIFTING));
  else if (in->opcode == DO_ARITHMETIC)
    add(finder, in->result, making_of_arithmetic(finder, in));
  for (uint32_t i = 0; in->opcode == DO_PHI && i < in->list_count; i++)
    add(finder, in->result, finder->of[instruction_list(finder->function, in)[i]] & MADE_BY_MIXING);
}

/* `s->word >> 8` and `(char)s->word` have a load each. */
static void share_splits(const Finder *finder) {
  const Variable *variables = finder->function->variables.items;
  Interner names = {0};
  for (VariableId v = 0; v < finder->function->variables.count; v++)
    if (finder->of[v] & USE_SPLIT && variables[v].name)
      intern(&names, &variables[v].name, sizeof(StringId));
  for (VariableId v = 0; v < finder->function->variables.count && names.keys.count; v++)
    if (intern_find(&names, &variables[v].name, sizeof(StringId)) != NO_ID)
      add(finder, v, USE_SPLIT);
  interner_free(&names);
}

/* The rounds of a cipher or a digest keep their words in memory, where no flag follows them. */
static bool is_cipher(const Function *function) {
  uint32_t mixes = 0;
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    if (in->opcode == DO_ARITHMETIC)
      mixes += in->op == OP_ROTL || in->op == OP_ROTR ? 2 : in->op == OP_XOR;
  }
  return mixes >= LEAST_MIXES && mixes * INSTRUCTIONS_PER_MIX >= function->instructions.count;
}

Uses uses_find(Arena *arena, const Effects *effects, FunctionId id) {
  const Function *function = &effects->program->functions.items[id];
  Finder finder = {effects, function, ARENA_NEW(arena, uint16_t, function->variables.count)};
  bool all_mix = is_cipher(function) || speaks_of_mixing(&finder, function->symbol.name);
  for (VariableId v = 0; v < function->variables.count; v++)
    if (all_mix || speaks_of_mixing(&finder, function->variables.items[v].name))
      add(&finder, v, MADE_BY_MIXING);
  /* The second pass goes round the loops. */
  for (int pass = 0; pass < 2; pass++) {
    for (InstructionId i = function->instructions.count; i-- > 0;)
      note_uses(&finder, &function->instructions.items[i]);
    for (InstructionId i = 0; i < function->instructions.count; i++)
      note_making(&finder, &function->instructions.items[i]);
  }
  for (InstructionId i = 0; i < function->instructions.count; i++)
    note_folding(&finder, &function->instructions.items[i]);
  share_splits(&finder);
  return (Uses){finder.of};
}

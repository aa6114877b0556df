/* SPDX-License-Identifier: GPL-3.0-or-later */
/*     if (path[strlen(path) - 1] == '/') ...
   An empty text has no last character, so this reads the byte before it. */
#include "plugin/taint/reviewer.h"

enum { MAX_DEPTH = 4, MAX_BLOCKS_BACK = 200 };

/* An access to `text[length - 1]`. */
typedef struct {
  const Reviewer *reviewer;
  const Instruction *access, *measure;
  VariableId text, length;
} LastCharacter;

static bool measures(const LastCharacter *last, const Instruction *in) {
  const Function *function = last->reviewer->function;
  return reviewer_is_measure(last->reviewer, in) &&
         are_alike(function, *instruction_list(function, in), last->text);
}

/* A loop may have trimmed the length since it was measured. */
static const Instruction *measure_behind(const LastCharacter *last) {
  const Function *function = last->reviewer->function;
  const Instruction *made = maker_of(function, last->length);
  if (!made || made->opcode != DO_PHI || made->list_count != 2)
    return measures(last, made) ? made : NULL;
  for (int i = 0; i < 2; i++) {
    const Instruction *start = maker_of(function, instruction_list(function, made)[i]);
    const Instruction *step = maker_of(function, instruction_list(function, made)[!i]);
    if (measures(last, start) && step && subtracts(function, step) && step->a == made->result)
      return start;
  }
  return NULL;
}

static bool accesses_text(const LastCharacter *last, const Instruction *access) {
  const Function *function = last->reviewer->function;
  return access->size == last->access->size &&
         are_alike(function, pointer_base(function, access->a), pointer_base(function, last->text));
}

static bool reads_text(const LastCharacter *last, const Instruction *in) {
  return in->opcode == DO_LOAD && accesses_text(last, in);
}

/* Whether it is computed from the length or the characters. Recursive, to MAX_DEPTH. */
static bool tells_of_text(const LastCharacter *last, VariableId id, int depth) {
  const Function *function = last->reviewer->function;
  const Instruction *made = maker_of(function, id);
  if (!made || depth > MAX_DEPTH)
    return false;
  if (made->result == unconverted(function, last->length) || measures(last, made) ||
      reads_text(last, made))
    return true;
  for (uint32_t i = 0; i < made->list_count; i++)
    if (tells_of_text(last, instruction_list(function, made)[i], depth + 1))
      return true;
  return tells_of_text(last, made->a, depth + 1) || tells_of_text(last, made->b, depth + 1);
}

/* Any other call may have written the text or checked it. */
static bool handles_text(const LastCharacter *last, const Instruction *in) {
  const Function *function = last->reviewer->function;
  if (in->opcode == DO_STORE)
    return accesses_text(last, in);
  if (in->opcode != DO_CALL || measures(last, in))
    return false;
  for (uint32_t i = 0; i < in->list_count; i++)
    if (are_alike(function, instruction_list(function, in)[i], last->text))
      return true;
  return false;
}

static bool may_be_guarded(const LastCharacter *last, BlockId home) {
  const Outline *outline = last->reviewer->outline;
  const Function *function = outline->function;
  uint32_t rank = outline->shape->blocks[home].rank;
  if (rank > MAX_BLOCKS_BACK)
    return true;
  for (rank++; rank-- > 0;) {
    BlockId id = outline->shape->order[rank];
    const Block *block = &function->blocks.items[id];
    const Edge *entry = outline_sole_entry(last->reviewer->outline, id);
    const Instruction *test = entry ? block_terminator(function, entry->from) : NULL;
    bool dominates = dominion_covers(outline->dominions[id], outline->dominions[home]);
    if (test && dominates && (tells_of_text(last, test->a, 0) || tells_of_text(last, test->b, 0)))
      return true;
    /* `if (!*text) die();` guards what comes after the arms have met. */
    if (test && outline->blocks[id].complains && tells_of_text(last, test->a, 0))
      return true;
    for (const Instruction *in = &function->instructions.items[block->first];
         in < &function->instructions.items[block->first + block->count] && in != last->access;
         in++)
      if (handles_text(last, in) || (dominates && reads_text(last, in)))
        return true;
  }
  return false;
}

static bool is_one_less(const Function *function, const Instruction *in) {
  const Variable *term =
      in && in->opcode == DO_ARITHMETIC ? variable_constant(function, in->b) : NULL;
  return term && ((in->op == OP_SUB && term->value == 1) ||
                  (in->op == OP_ADD && !machine_wrap(term->type.integer, term->value + 1)));
}

/* What this unit passes, returns or has written may be known not to be empty. */
static bool comes_from_outside(const LastCharacter *last) {
  const Reviewer *reviewer = last->reviewer;
  const Function *function = reviewer->function;
  const Variable *text = &function->variables.items[unconverted(function, last->text)];
  const Instruction *made = maker_of(function, last->text);
  if (text->kind == VARIABLE_PARAMETER)
    return reviewer->taint->effects->functions[reviewer->outline->id].root;
  return made && ((made->opcode == DO_LOAD && !made->member) || reviewer_model(reviewer, made));
}

void review_last_characters(const Reviewer *reviewer, BlockId id) {
  const Function *function = reviewer->function;
  const Block *block = &function->blocks.items[id];
  for (InstructionId i = block->first; i < block->first + block->count; i++) {
    const Instruction *in = &function->instructions.items[i];
    const Instruction *address =
        in->opcode == DO_LOAD || in->opcode == DO_STORE ? maker_of(function, in->a) : NULL;
    const Instruction *index =
        address && address->opcode == DO_OFFSET ? maker_of(function, address->b) : NULL;
    if (!is_one_less(function, index) || in->offset || address->offset)
      continue;
    LastCharacter last = {reviewer, in, NULL, address->a, index->a};
    last.measure = measure_behind(&last);
    const char *name = last.measure ? reviewer_spell(reviewer, last.text) : NULL;
    Arena *arena = &reviewer->findings->arena;
    if (name && comes_from_outside(&last) && !may_be_guarded(&last, id))
      reviewer_report(
          reviewer, CHECK_BOUNDS, in, last.measure,
          arena_printf(arena, "access out of bounds: '%s' has no last character, if it is empty",
                       name),
          arena_printf(arena, "the length of '%s' may be 0", name));
  }
}

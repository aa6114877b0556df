/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The roles that variables play, as far as the shape of the code shows them. */
#include <string.h>

#include "plugin/cfg/loops.h"
#include "plugin/taint/limits.h"
#include "plugin/taint/names.h"
#include "plugin/taint/outline.h"

/* The fields whose loads, in one function, have these marks. */
enum { FIELDS_CRITICAL, FIELDS_DIVISORS, FIELDS_SIZES, FIELD_ROLES };

static void mark(Outline *outline, VariableId variable, uint16_t marks) {
  if (variable != NO_ID)
    outline->variables[variable].marks |= marks;
}

/* The load of a byte through a plain pointer that the variable is, perhaps masked; or NO_ID. */
static VariableId loaded_byte(const Outline *outline, VariableId variable) {
  const Function *function = outline->function;
  const Instruction *made = variable_definition(function, unconverted(function, variable));
  if (made && made->opcode == DO_ARITHMETIC && made->op == OP_AND &&
      variable_constant(function, made->b))
    made = variable_definition(function, unconverted(function, made->a));
  return made && made->opcode == DO_LOAD && made->size == 8 ? made->result : NO_ID;
}

/* Likewise for `byte << 8`, `byte * 65536` and so on. */
static VariableId shifted_byte(const Outline *outline, VariableId variable) {
  const Function *function = outline->function;
  const Instruction *made = variable_definition(function, unconverted(function, variable));
  if (!made || made->opcode != DO_ARITHMETIC || (made->op != OP_SHL && made->op != OP_MUL) ||
      !variable_constant(function, made->b))
    return NO_ID;
  Bits by = function->variables.items[made->b].value;
  bool whole_bytes =
      made->op == OP_SHL ? by % 8 == 0 : by == 1 << 8 || by == 1 << 16 || by == 1 << 24;
  return whole_bytes ? loaded_byte(outline, made->a) : NO_ID;
}

static void mark_encoded(Outline *outline, VariableId pointer) {
  VariableId base = pointer_base(outline->function, pointer);
  if (outline_pointee(outline, base)->kind != POINTEE_RECORD &&
      outline->function->variables.items[base].kind != VARIABLE_GLOBAL)
    mark(outline, base, MARK_ENCODED);
}

/* `p[0] << 8 | p[1]` is how programs read a number from a file or a packet. */
static void mark_decoded(Outline *outline, const Instruction *sum) {
  VariableId shifted[] = {shifted_byte(outline, sum->a), shifted_byte(outline, sum->b)};
  VariableId parts[] = {sum->a, sum->b};
  bool both = true;
  for (int i = 0; i < 2; i++) {
    VariableId whole = unconverted(outline->function, parts[i]);
    parts[i] = shifted[i] != NO_ID ? shifted[i] : loaded_byte(outline, whole);
    both &= parts[i] != NO_ID || outline_marks(outline, whole, MARK_DECODED);
  }
  bool goes_on = parts[0] == NO_ID || parts[1] == NO_ID;
  if (!both || (shifted[0] == NO_ID && shifted[1] == NO_ID && !goes_on))
    return;
  for (int i = 0; i < 2; i++) {
    mark(outline, parts[i], MARK_DECODED);
    if (parts[i] != NO_ID)
      mark_encoded(outline, variable_definition(outline->function, parts[i])->a);
  }
  mark(outline, sum->result, MARK_DECODED);
}

/* `value * 10 + *text - '0'` in a loop parses a number, and the text says how long that is. */
static void mark_digits(Outline *outline, BlockId block, const Instruction *product) {
  const Function *function = outline->function;
  const Shape *shape = outline->shape;
  BlockId head = loop_around(shape, block);
  const Instruction *phi = variable_definition(function, unconverted(function, product->a));
  if (head == NO_ID || !variable_constant(function, product->b) ||
      function->variables.items[product->b].value != 10 || !phi || phi->opcode != DO_PHI ||
      shape->blocks[head].loop_end - shape->blocks[head].rank > TAINT_SHORT_LOOP)
    return;
  for (uint32_t rank = shape->blocks[head].rank; rank < shape->blocks[head].loop_end; rank++) {
    const Block *inner = &function->blocks.items[shape->order[rank]];
    for (InstructionId i = inner->first; i < inner->first + inner->count; i++)
      if (function->instructions.items[i].opcode == DO_LOAD &&
          function->instructions.items[i].size == 8)
        mark(outline, function->instructions.items[i].result, MARK_DECODED | MARK_DIGIT);
  }
}

/* A function that gives up if a byte is out of range does not trust the buffer that it is in. */
static void mark_validated(Outline *outline, BlockId block, const Instruction *test) {
  const Function *function = outline->function;
  const Variable *limit = variable_constant(function, test->b);
  VariableId byte = limit && limit->value ? loaded_byte(outline, test->a) : NO_ID;
  const Instruction *load = byte == NO_ID ? NULL : variable_definition(function, byte);
  const bool *failing = &outline->failing[function->blocks.items[block].first_edge];
  if (load && !load->member && !variable_type(function, byte).integer.is_signed &&
      test->op > CMP_NE && failing[0] != failing[1])
    mark_encoded(outline, load->a);
}

static void mark_forward(Outline *outline, BlockId block, const Instruction *in) {
  const Function *function = outline->function;
  bool adds = in->opcode == DO_ARITHMETIC && (in->op == OP_ADD || in->op == OP_SUB);
  if (in->opcode == DO_PHI && outline->shape->blocks[block].loop_end &&
      induction_step(function, outline->shape, in))
    mark(outline, in->result, MARK_COUNTER);
  if (in->opcode == DO_CONVERT || (adds && variable_constant(function, in->b)))
    mark(outline, in->result, outline->variables[in->a].marks & MARK_COUNTER);
  if (in->opcode == DO_ARITHMETIC && (in->op == OP_OR || in->op == OP_ADD))
    mark_decoded(outline, in);
  if (in->opcode == DO_BRANCH)
    mark_validated(outline, block, in);
  if (in->opcode == DO_ARITHMETIC && in->op == OP_MUL && !outline->reads_format)
    mark_digits(outline, block, in);
}

bool is_allocator(const Effects *effects, FunctionId id) {
  const Function *function = &effects->program->functions.items[id];
  if (effects->functions[id].model)
    return libc_find(&effects->functions[id].libc, LIBC_ALLOCATE);
  if (function->alloc_size[0] != NO_ARGUMENT)
    return true;
  /* Projects wrap the allocator in a file of its own, and seldom declare that. */
  const char *name = program_string(effects->program, function->symbol.name);
  return strcasestr(name, "malloc") || strcasestr(name, "realloc") || strcasestr(name, "calloc") ||
         (!function_has_body(function) && strcasestr(name, "alloc"));
}

bool is_allocation_size(const Effects *effects, const Function *caller, const Instruction *call,
                        uint32_t argument) {
  FunctionId id = direct_callee(caller, call);
  const Function *callee = &effects->program->functions.items[id];
  const LibcEffect *block = libc_find(&effects->functions[id].libc, LIBC_ALLOCATE);
  if (effects->functions[id].model)
    return block && (argument == block->count || argument == block->factor);
  if (callee->alloc_size[0] != NO_ARGUMENT)
    return argument == callee->alloc_size[0] || argument == callee->alloc_size[1];
  return call->result != NO_ID && caller->variables.items[call->result].type.kind == TYPE_POINTER &&
         is_allocator(effects, id);
}

/* Its name says that it reads, though its arguments may not say into which. */
static bool may_fill_with_input(const Effects *effects, const Outline *caller, FunctionId id,
                                VariableId pointer) {
  const Function *callee = &effects->program->functions.items[id];
  const Pointee *pointee = outline_pointee(caller, pointer);
  return caller->function->variables.items[pointer_base(caller->function, pointer)].kind ==
             VARIABLE_LOCAL &&
         !pointee->is_const && !function_has_body(callee) && !effects->functions[id].model &&
         name_meaning(program_string(effects->program, callee->symbol.name)).reads;
}

/* For the others, such as snprintf, a huge count merely sets no limit. */
static bool moves_all_bytes(const Model *model) {
  return model->flags & MODEL_EXACT_COUNT || model->result == RESULT_TRANSFERRED;
}

static void mark_critical_arguments(const Outliner *outliner, Outline *outline,
                                    const Instruction *call) {
  FunctionId id = direct_callee(outline->function, call);
  if (id == NO_ID)
    return;
  Outline *callee = &outliner->outlines[id];
  if (call->result != NO_ID)
    callee->result_marks |= outline->variables[call->result].marks & (MARK_DIVISOR | MARK_SIZE);
  const Model *model = outliner->effects->functions[id].model;
  const VariableId *arguments = instruction_list(outline->function, call);
  for (uint32_t i = 0; i < call->list_count; i++) {
    bool is_pointer = outline->function->variables.items[arguments[i]].type.kind == TYPE_POINTER;
    if (model && is_pointer)
      mark(outline, arguments[i], MARK_CRITICAL | (model->count == NO_ARGUMENT ? 0 : MARK_INDEXED));
    else if (callee->function && i < callee->function->parameters.count)
      mark(outline, arguments[i],
           callee->variables[callee->function->parameters.items[i]].marks &
               (MARK_CRITICAL | MARK_INDEXED | MARK_DIVISOR | MARK_SIZE | MARK_LENGTH));
    if (is_pointer && callee->function && i < callee->function->parameters.count &&
        outline_marks(callee, callee->function->parameters.items[i], MARK_ENCODED))
      mark_encoded(outline, arguments[i]);
    if (model && i == model->count && moves_all_bytes(model))
      mark(outline, arguments[i], MARK_LENGTH | MARK_CRITICAL);
    if (is_pointer && may_fill_with_input(outliner->effects, outline, id, arguments[i]))
      mark(outline, pointer_base(outline->function, arguments[i]), MARK_LENT);
    if (model && model->text == TEXT_NUMBER && i == 0)
      mark(outline, pointer_base(outline->function, arguments[i]), MARK_PARSED);
    if (!is_pointer && is_allocation_size(outliner->effects, outline->function, call, i))
      mark(outline, arguments[i],
           MARK_SIZE | (model && model->result == RESULT_STACK_BLOCK ? MARK_ON_STACK : 0));
  }
}

/* The lowering puts a DO_INDEX before the subscript of an array whose type says how long it is. */
static bool has_known_length(const Function *function, const Instruction *offset) {
  return offset > function->instructions.items && offset[-1].opcode == DO_INDEX &&
         offset[-1].size != UNKNOWN_SIZE;
}

static void mark_object(const Outliner *outliner, Outline *outline, const Instruction *access) {
  const Function *function = outline->function;
  FieldId record =
      outliner->fields->infos.items[outline_field(outline, outliner->fields, access)].record;
  FieldInfo *info = &outliner->fields->infos.items[record];
  VariableId value = access->opcode == DO_LOAD ? access->result : access->b;
  info->has_pointers |= record && function->variables.items[value].type.kind == TYPE_POINTER;
  if (info->has_pointers) {
    mark(outline, pointer_base(function, access->a), MARK_OBJECT);
    mark(outline, unconverted(function, access->a), MARK_OBJECT);
    mark(outline, access->a, MARK_OBJECT);
  }
}

/* Those of the result's marks that its operands have too. */
static uint16_t inherited_marks(const Outline *outline, const Instruction *in) {
  uint16_t passed = MARK_CRITICAL | MARK_TESTED | MARK_INDEXED;
  bool computes = in->opcode == DO_ARITHMETIC;
  passed |= in->opcode == DO_CONVERT ? MARK_LENGTH : 0;
  if (in->opcode == DO_CONVERT || in->opcode == DO_PHI || (computes && in->op <= OP_MUL))
    passed |= MARK_DIVISOR | MARK_SIZE | MARK_ON_STACK;
  else if (computes && (in->op == OP_MIN || in->op == OP_ABS))
    passed |= MARK_DIVISOR;
  else if (computes && in->op == OP_AND)
    passed |= MARK_SIZE;
  return in->result == NO_ID ? 0 : outline->variables[in->result].marks & passed;
}

static void mark_loaded_field(const Outliner *outliner, Outline *outline, const Instruction *in,
                              FieldSet critical[FIELD_ROLES]) {
  if (outline_marks(outline, in->result, MARK_CRITICAL)) {
    FieldId field = outline_field(outline, outliner->fields, in);
    field_set_add(&critical[FIELDS_CRITICAL], field);
    outliner->fields->infos.items[field].is_critical |=
        outline->function->variables.items[in->result].type.kind == TYPE_INTEGER;
  }
  if (outline_marks(outline, in->result, MARK_SIZE))
    field_set_add(&critical[FIELDS_SIZES], outline_field(outline, outliner->fields, in));
  if (outline_marks(outline, in->result, MARK_DIVISOR)) {
    FieldId field = outline_field(outline, outliner->fields, in);
    field_set_add(&critical[FIELDS_DIVISORS], field);
    outliner->fields->infos.items[field].divides = field;
  }
}

static void mark_backward(const Outliner *outliner, Outline *outline, const Instruction *in,
                          FieldSet critical[FIELD_ROLES]) {
  uint16_t inherited = inherited_marks(outline, in);
  if (in->opcode == DO_OFFSET && in->b != NO_ID && !has_known_length(outline->function, in))
    mark(outline, in->a, MARK_INDEXED);
  if (in->opcode == DO_ARITHMETIC && (in->op == OP_DIV || in->op == OP_SHR || in->op == OP_SHL))
    mark(outline, in->a, outline->variables[in->result].marks & MARK_DIVISOR);
  if (in->opcode == DO_RETURN)
    mark(outline, in->a, outline->result_marks);
  FieldId stored = in->opcode == DO_STORE ? outline_field(outline, outliner->fields, in) : 0;
  if (outliner->fields->infos.items[stored].divides)
    mark(outline, in->b, MARK_DIVISOR);
  if (stored && field_set_has(&critical[FIELDS_SIZES], stored))
    mark(outline, in->b, MARK_SIZE);
  if ((in->opcode == DO_LOAD || in->opcode == DO_STORE) && in->member)
    mark_object(outliner, outline, in);
  switch (in->opcode) {
  case DO_ARITHMETIC:
    if (operator_divides(in->op))
      mark(outline, in->b, MARK_DIVISOR);
    if (operator_shifts(in->op))
      mark(outline, unconverted(outline->function, in->b), MARK_SHIFT_COUNT);
    if (operator_divides(in->op) || operator_shifts(in->op))
      mark(outline, in->b, MARK_CRITICAL);
    /* fall through */
  case DO_CONVERT:
  case DO_COMPARE:
  case DO_OFFSET:
    mark(outline, in->a, inherited);
    mark(outline, in->b, inherited);
    break;
  case DO_PHI:
    for (uint32_t i = 0; i < in->list_count; i++)
      mark(outline, instruction_list(outline->function, in)[i], inherited);
    break;
  case DO_LOAD:
    mark_loaded_field(outliner, outline, in, critical);
    /* fall through */
  case DO_STORE:
  case DO_COPY:
  case DO_INDEX: mark(outline, in->a, MARK_CRITICAL); break;
  case DO_CALL: mark_critical_arguments(outliner, outline, in); break;
  case DO_BRANCH:
    /* A loop's bound is as critical as its counter. */
    if (in->op > CMP_NE && outline_marks(outline, in->a, MARK_COUNTER))
      mark(outline, in->b, outline->variables[in->a].marks & MARK_CRITICAL);
    if (in->op > CMP_NE && outline_marks(outline, in->b, MARK_COUNTER))
      mark(outline, in->a, outline->variables[in->b].marks & MARK_CRITICAL);
    /* fall through */
  case DO_SWITCH:
  case DO_RETURN:
    mark(outline, in->a, MARK_TESTED);
    mark(outline, in->b, MARK_TESTED);
    break;
  default: break;
  }
}

void outline_mark_variables(const Outliner *outliner, Outline *outline) {
  const Function *function = outline->function;
  const Shape *shape = outline->shape;
  FieldSet critical[FIELD_ROLES] = {0};
  for (uint32_t rank = shape->order_count; rank-- > 0;) {
    const Block *block = &function->blocks.items[shape->order[rank]];
    for (InstructionId i = block->first + block->count; i-- > block->first;)
      mark_backward(outliner, outline, &function->instructions.items[i], critical);
  }
  for (uint32_t rank = 0; rank < shape->order_count; rank++) {
    const Block *block = &function->blocks.items[shape->order[rank]];
    for (InstructionId i = block->first; i < block->first + block->count; i++) {
      const Instruction *in = &function->instructions.items[i];
      mark_forward(outline, shape->order[rank], in);
      /* The load that is tested is seldom the load that is used. */
      for (int k = 0; k <= FIELDS_DIVISORS && in->opcode == DO_LOAD; k++)
        if (field_set_has(&critical[k], outline_field(outline, outliner->fields, in)))
          mark(outline, in->result, k ? MARK_DIVISOR : MARK_CRITICAL);
    }
  }
}

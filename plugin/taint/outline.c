/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/taint/outline.h"

#include "plugin/taint/limits.h"

const Pointee *outline_pointee(const Outline *outline, VariableId pointer) {
  static const Pointee unknown;
  uint32_t index = outline->variables[pointer].pointee;
  return index ? &outline->function->pointees.items[index - 1] : &unknown;
}

FieldId outline_field(const Outline *outline, Fields *fields, const Instruction *access) {
  return access->member ? field_of_member(fields, access->member)
                        : outline->variables[access->a].target;
}

bool asserts_bound(const Function *function, uint32_t edge) {
  BlockId from = function->edges.items[edge].from;
  uint32_t first = function->blocks.items[from].first_edge;
  const Instruction *test = block_terminator(function, from);
  return test->opcode == DO_BRANCH && test->op > CMP_NE &&
         block_is_dead_end(function, function->edges.items[first + (edge == first)].to);
}

static bool is_in_macro(const Program *program, const Function *function, const Instruction *in) {
  const Position *position = &program->positions.items[in->position];
  /* Preprocessed source, as ccache and distcc compile, shows a macro only by a whole function on
   * one line. */
  return position->in_macro ||
         (function->blocks.count > TAINT_BLOCKS_ON_A_LINE &&
          position->line == program->positions.items[function->symbol.position].line);
}

bool is_from_macro(const Program *program, const Function *function, const Instruction *test) {
  /* GCC folds `if (CURRENT)`, where that is `stack ? stack[top] : NULL`, into two tests that both
     stand at the `if`. Only the load still shows the macro. */
  const Instruction *load = variable_definition(function, test->a);
  return is_in_macro(program, function, test) ||
         (load && load->opcode == DO_LOAD && is_in_macro(program, function, load));
}

bool store_steps(const Function *function, const Instruction *store) {
  const Instruction *sum = variable_definition(function, unconverted(function, store->b));
  if (!sum || sum->opcode != DO_ARITHMETIC || (sum->op != OP_ADD && sum->op != OP_SUB))
    return false;
  for (int which = 0; which <= (sum->op == OP_ADD); which++) {
    const Instruction *load =
        variable_definition(function, unconverted(function, which ? sum->b : sum->a));
    if (load && load->opcode == DO_LOAD && load->offset == store->offset &&
        load->member == store->member &&
        (load->a == store->a || (store->name && load->name == store->name)))
      return true;
  }
  return false;
}

static void describe_variable(const Outliner *outliner, Outline *outline, VariableId id) {
  const Variable *variable = &outline->function->variables.items[id];
  VariableOutline *info = &outline->variables[id];
  Store *store = outliner->store;
  info->initial_range = range_top(store, variable->type);
  switch (variable->kind) {
  case VARIABLE_CONSTANT:
    info->initial_range = range_constant(store, variable->type.integer, variable->value);
    info->initial_expr = expr_leaf(outliner->exprs, EXPR_CONSTANT, info->initial_range);
    return;
  case VARIABLE_PARAMETER:
    info->initial_expr = expr_leaf(outliner->exprs, EXPR_PARAMETER, variable->ref);
    return;
  case VARIABLE_LOCAL:
    info->initial_expr = expr_leaf(outliner->exprs, EXPR_LOCAL, variable->ref);
    info->target = field_of_object(outliner->fields, outline->id, id);
    break;
  case VARIABLE_GLOBAL:
    info->initial_expr = expr_leaf(outliner->exprs, EXPR_GLOBAL, variable->ref);
    if (!outliner->effects->globals[variable->ref].constant)
      info->target = field_of_global(outliner->fields, variable->ref);
    break;
  case VARIABLE_FUNCTION: break;
  default: return;
  }
  info->initial_range = value_of_exact_number(store, number_nonzero(variable->type.integer));
}

static FieldId target_of_result(const Outliner *outliner, const Outline *outline,
                                const Instruction *instruction) {
  StringId member = outline_pointee(outline, instruction->result)->member;
  if (member)
    return field_of_member(outliner->fields, member);
  switch (instruction->opcode) {
  case DO_CONVERT:
  case DO_OFFSET: return outline->variables[instruction->a].target;
  case DO_LOAD:
    return field_behind(outliner->fields, outline_field(outline, outliner->fields, instruction));
  case DO_CALL: return field_of_object(outliner->fields, outline->id, instruction->result);
  case DO_PHI:
    for (uint32_t i = 0; i < instruction->list_count; i++)
      if (outline->variables[instruction_list(outline->function, instruction)[i]].target)
        return outline->variables[instruction_list(outline->function, instruction)[i]].target;
    return 0;
  default: return 0;
  }
}

static void note_read(const Outliner *outliner, Outline *outline, FieldId field) {
  field_set_add(&outline->own_reads, field);
  field_set_add(&outline->own_reads, outliner->fields->infos.items[field].record);
}

static void note_counter(const Outliner *outliner, const Outline *outline,
                         const Instruction *store) {
  FieldId field = outline_field(outline, outliner->fields, store);
  FieldId record = field_of_record(outliner->fields, outline_pointee(outline, store->a)->record);
  FieldInfo *infos = outliner->fields->infos.items;
  if (!record || infos[field].record != record || infos[field].step || store->offset < 0 ||
      store->size < 8 || store->size > 64)
    return;
  infos[field].step = store;
  infos[field].next_counter = infos[record].next_counter;
  infos[record].next_counter = field;
}

static void note_use(Outline *outline, VariableId variable, BlockId block) {
  if (variable == NO_ID || outline->function->variables.items[variable].kind != VARIABLE_RESULT)
    return;
  const Shape *shape = outline->shape;
  BlockId home = shape->block_of[outline->function->variables.items[variable].ref];
  for (BlockId head = loop_around(shape, home); head != NO_ID && !loop_contains(shape, head, block);
       head = shape->blocks[head].loop) {
    if (outline->blocks[head].nest > TAINT_MAX_NEST)
      return;
    id_vector_add(&outline->blocks[head].live_out, variable);
  }
}

static void describe_instruction(const Outliner *outliner, Outline *outline, BlockId block,
                                 const Instruction *instruction) {
  const Function *function = outline->function;
  note_use(outline, instruction->a, block);
  note_use(outline, instruction->b, block);
  note_use(outline, instruction->c, block);
  for (uint32_t i = 0; i < instruction->list_count; i++) {
    VariableId operand = instruction_list(function, instruction)[i];
    note_use(outline, operand, block);
    if (instruction->opcode == DO_CALL)
      note_read(outliner, outline, outline->variables[operand].target);
  }
  outline->reads_format |=
      instruction->opcode == DO_BARRIER && instruction->flags & INSTRUCTION_VA_ARG;
  if (instruction->opcode == DO_LOAD)
    note_read(outliner, outline, outline_field(outline, outliner->fields, instruction));
  if (instruction->opcode == DO_STORE || instruction->opcode == DO_COPY)
    note_read(outliner, outline, outline->variables[instruction->b].target);
  if (instruction->opcode == DO_STORE && instruction->member && store_steps(function, instruction))
    note_counter(outliner, outline, instruction);
  if (instruction->opcode == DO_RETURN && instruction->a != NO_ID)
    note_read(outliner, outline, outline->variables[instruction->a].target);
  if (instruction->result != NO_ID &&
      function->variables.items[instruction->result].type.kind == TYPE_POINTER)
    outline->variables[instruction->result].target =
        target_of_result(outliner, outline, instruction);
}

static void measure_nests(Outline *outline) {
  const Shape *shape = outline->shape;
  for (uint32_t rank = shape->order_count; rank-- > 0;) {
    const BlockShape *info = &shape->blocks[shape->order[rank]];
    uint8_t *nest = &outline->blocks[shape->order[rank]].nest;
    if (!info->loop_end)
      continue;
    *nest += *nest <= TAINT_MAX_NEST;
    if (info->loop != NO_ID && outline->blocks[info->loop].nest < *nest)
      outline->blocks[info->loop].nest = *nest;
  }
}

static void outline_function(const Outliner *outliner, FunctionId id) {
  const Function *function = &outliner->effects->program->functions.items[id];
  const Shape *shape = &outliner->effects->functions[id].shape;
  Outline *outline = &outliner->outlines[id];
  *outline =
      (Outline){id,
                function,
                shape,
                dominions_of(outliner->arena, function),
                .variables = ARENA_NEW(outliner->arena, VariableOutline, function->variables.count),
                .blocks = ARENA_NEW(outliner->arena, BlockOutline, function->blocks.count),
                .result_marks = outline->result_marks,
                .failing = ARENA_NEW(outliner->arena, bool, function->edges.count)};
  for (uint32_t i = 0; i < function->pointees.count; i++)
    outline->variables[function->pointees.items[i].pointer].pointee = i + 1;
  for (VariableId v = 0; v < function->variables.count; v++)
    describe_variable(outliner, outline, v);
  measure_nests(outline);
  for (uint32_t rank = 0; rank < shape->order_count; rank++) {
    const Block *block = &function->blocks.items[shape->order[rank]];
    for (InstructionId i = block->first; i < block->first + block->count; i++)
      describe_instruction(outliner, outline, shape->order[rank], &function->instructions.items[i]);
  }
  outline->meaning =
      name_meaning(program_string(outliner->effects->program, function->symbol.name));
  outline_find_failures(outliner, outline);
  outline_mark_variables(outliner, outline);
}

/* The functions of one cycle of calls are next to each other in the order, and share one set. */
static void add_reads_of_callees(const Outliner *outliner) {
  const Effects *effects = outliner->effects;
  for (uint32_t first = 0, size = 0; first < effects->order.count; first += size) {
    const FunctionId *cycle = &effects->order.items[first];
    size = effects->functions[*cycle].component_size;
    FieldSet *reads = &outliner->outlines[*cycle].reads;
    for (uint32_t i = 0; i < size; i++) {
      const IdVector *callees = &effects->functions[cycle[i]].callees;
      field_set_merge(reads, &outliner->outlines[cycle[i]].reads);
      for (uint32_t k = 0; k < callees->count; k++)
        field_set_merge(reads, &outliner->outlines[callees->items[k]].reads);
    }
    for (uint32_t i = 1; i < size; i++)
      outliner->outlines[cycle[i]].reads = *reads;
  }
}

/* Callers come first, so each pass sees its callees as the last one left them. */
static void add_near_reads(const Outliner *outliner) {
  const IdVector *order = &outliner->effects->order;
  for (uint32_t i = 0; i < order->count; i++) {
    Outline *outline = &outliner->outlines[order->items[i]];
    outline->reads = outline->near_reads = outline->own_reads;
  }
  for (int depth = 0; depth < TAINT_NEAR_CALLS; depth++)
    for (uint32_t i = order->count; i-- > 0;) {
      const IdVector *callees = &outliner->effects->functions[order->items[i]].callees;
      for (uint32_t k = 0; k < callees->count; k++)
        field_set_merge(&outliner->outlines[order->items[i]].near_reads,
                        &outliner->outlines[callees->items[k]].near_reads);
    }
}

void outlines_make(const Outliner *outliner) {
  for (uint32_t i = 0; i < outliner->effects->order.count; i++)
    outline_function(outliner, outliner->effects->order.items[i]);
  /* Divisors reach back through fields and results, which may belong to any function. */
  for (uint32_t i = outliner->effects->order.count; i-- > 0;)
    outline_mark_variables(outliner, &outliner->outlines[outliner->effects->order.items[i]]);
  add_near_reads(outliner);
  add_reads_of_callees(outliner);
}

void outline_free(Outline *outline) {
  for (BlockId b = 0; outline->function && b < outline->function->blocks.count; b++)
    VECTOR_FREE(outline->blocks[b].live_out);
}

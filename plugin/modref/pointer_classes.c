/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/modref/pointer_classes.h"

typedef uint32_t CellId; /* NO_ID stands for no object, and joins nothing */

/* A function's cell starts a chain of LINK_NEXT, whose cells hold its result and then each of its
   parameters. So joining two functions joins their signatures, whatever their lengths. */
typedef enum { LINK_CONTENT, LINK_NEXT, LINK_KINDS } Link;

typedef struct {
  CellId parent;
  CellId links[LINK_KINDS];
  uint8_t rank;
} Cell;

/* The first cells are the program's functions, then its globals. */
typedef struct {
  const Effects *effects;
  VECTOR(Cell) cells;
  IdVector pending; /* pairs of cells still to be joined */
  const Function *function;
  CellId *variables; /* of `function` */
} Unifier;

static CellId new_cells(Unifier *unifier, uint32_t count) {
  CellId first = unifier->cells.count;
  for (CellId id = first; id < first + count; id++)
    VECTOR_PUSH(unifier->cells, (Cell){.parent = id, .links = {NO_ID, NO_ID}});
  return first;
}

static CellId find(Unifier *unifier, CellId id) {
  Cell *cells = unifier->cells.items;
  while (cells[id].parent != id) {
    cells[id].parent = cells[cells[id].parent].parent;
    id = cells[id].parent;
  }
  return id;
}

static CellId follow(Unifier *unifier, CellId id, Link link) {
  if (id == NO_ID)
    return NO_ID;
  id = find(unifier, id);
  if (unifier->cells.items[id].links[link] == NO_ID) {
    CellId fresh = new_cells(unifier, 1);
    unifier->cells.items[id].links[link] = fresh;
  }
  return unifier->cells.items[id].links[link];
}

static CellId content(Unifier *unifier, CellId id) {
  return follow(unifier, id, LINK_CONTENT);
}

static void postpone(Unifier *unifier, CellId a, CellId b) {
  if (a == NO_ID || b == NO_ID)
    return;
  VECTOR_PUSH(unifier->pending, a);
  VECTOR_PUSH(unifier->pending, b);
}

static void absorb(Unifier *unifier, Cell *root, Cell *child) {
  child->parent = root->parent;
  root->rank += root->rank == child->rank;
  for (Link link = 0; link < LINK_KINDS; link++) {
    postpone(unifier, root->links[link], child->links[link]);
    if (root->links[link] == NO_ID)
      root->links[link] = child->links[link];
  }
}

static void join(Unifier *unifier, CellId a, CellId b) {
  postpone(unifier, a, b);
  while (unifier->pending.count) {
    Cell *x = &unifier->cells.items[find(unifier, VECTOR_POP(unifier->pending))];
    Cell *y = &unifier->cells.items[find(unifier, VECTOR_POP(unifier->pending))];
    if (x != y)
      absorb(unifier, x->rank < y->rank ? y : x, x->rank < y->rank ? x : y);
  }
}

static void join_content(Unifier *unifier, CellId holder, CellId value) {
  if (value != NO_ID)
    join(unifier, content(unifier, holder), value);
}

static CellId cell_of(const Unifier *unifier, VariableId variable) {
  return variable == NO_ID ? NO_ID : unifier->variables[variable];
}

static void join_signature(Unifier *unifier, CellId function, VariableId result,
                           const VariableId *arguments, uint32_t count) {
  CellId slot = follow(unifier, function, LINK_NEXT);
  join_content(unifier, slot, cell_of(unifier, result));
  for (uint32_t k = 0; k < count; k++) {
    slot = follow(unifier, slot, LINK_NEXT);
    join_content(unifier, slot, cell_of(unifier, arguments[k]));
  }
}

static CellId signature_slot(Unifier *unifier, CellId function, uint32_t index) {
  for (uint32_t k = 0; k <= index; k++)
    function = follow(unifier, function, LINK_NEXT);
  return content(unifier, function);
}

static CellId signature_argument(Unifier *unifier, CellId function, uint32_t index) {
  return signature_slot(unifier, function, index + 1);
}

static void apply_model(Unifier *unifier, const FunctionEffects *callee, CellId function) {
  const LibcEffect *block = libc_find(&callee->libc, LIBC_ALLOCATE);
  const LibcEffect *copy = libc_find(&callee->libc, LIBC_COPY);
  const LibcEffect *end = libc_find(&callee->libc, LIBC_END_POINTER);
  if ((block && block->source != NO_ARGUMENT) || callee->model->result == RESULT_ARGUMENT ||
      callee->model->result == RESULT_INSIDE)
    join(unifier, signature_slot(unifier, function, 0), signature_argument(unifier, function, 0));
  if (copy && copy->extent != EXTENT_STRING)
    join_content(unifier, signature_argument(unifier, function, copy->target),
                 content(unifier, signature_argument(unifier, function, copy->source)));
  if (end)
    join_content(unifier, signature_argument(unifier, function, end->target),
                 signature_argument(unifier, function, end->source));
}

/* Each direct call of a library function gets a signature of its own, or all blocks from malloc
   would be one class. */
static void unify_call(Unifier *unifier, const Instruction *call) {
  const Effects *effects = unifier->effects;
  FunctionId callee = direct_callee(unifier->function, call);
  CellId function = cell_of(unifier, call->a);
  if (callee != NO_ID && !function_has_body(&effects->program->functions.items[callee])) {
    if (!effects->functions[callee].model)
      return;
    function = new_cells(unifier, 1);
    apply_model(unifier, &effects->functions[callee], function);
  }
  join_signature(unifier, function, call->result, instruction_list(unifier->function, call),
                 call->list_count);
}

static void unify_arithmetic(Unifier *unifier, Operator op, CellId result, CellId a, CellId b) {
  bool either_is_address = op == OP_ADD || op == OP_AND || op == OP_OR || op == OP_XOR;
  if (either_is_address || op == OP_SUB)
    join(unifier, result, a);
  if (either_is_address)
    join(unifier, result, b);
}

static void unify_instruction(Unifier *unifier, FunctionId f, const Instruction *instruction) {
  CellId result = cell_of(unifier, instruction->result);
  CellId a = cell_of(unifier, instruction->a);
  CellId b = cell_of(unifier, instruction->b);
  switch (instruction->opcode) {
  case DO_OPAQUE:
  case DO_PHI:
    for (uint32_t k = 0; k < instruction->list_count; k++)
      join(unifier, result, cell_of(unifier, instruction_list(unifier->function, instruction)[k]));
    break;
  case DO_SELECT: join(unifier, result, b); /* fall through */
  case DO_CONVERT:
  case DO_OFFSET: join(unifier, result, a); break;
  case DO_ARITHMETIC: unify_arithmetic(unifier, instruction->op, result, a, b); break;
  case DO_LOAD: join_content(unifier, a, result); break;
  case DO_STORE: join_content(unifier, a, b); break;
  case DO_COPY: join_content(unifier, a, content(unifier, b)); break;
  case DO_CALL: unify_call(unifier, instruction); break;
  case DO_RETURN: join_signature(unifier, f, instruction->a, NULL, 0); break;
  default: break;
  }
}

static CellId symbol_cell(const Program *program, const Variable *variable) {
  if (variable->kind == VARIABLE_GLOBAL)
    return program->functions.count + variable->ref;
  return variable->kind == VARIABLE_FUNCTION ? variable->ref : NO_ID;
}

static CellId variable_cell(Unifier *unifier, const Variable *variable, CellId first_local) {
  const Program *program = unifier->effects->program;
  if (variable->kind == VARIABLE_LOCAL)
    return first_local + variable->ref;
  if (variable->kind != VARIABLE_RESULT && variable->kind != VARIABLE_PARAMETER)
    return symbol_cell(program, variable);
  bool wide = variable->type.integer.width >= program->target.pointer_width;
  return wide || variable->type.kind == TYPE_POINTER ? new_cells(unifier, 1) : NO_ID;
}

static CellId *unify_function(Unifier *unifier, Arena *arena, FunctionId f) {
  const Function *function = &unifier->effects->program->functions.items[f];
  CellId first_local = new_cells(unifier, function->locals.count);
  unifier->function = function;
  unifier->variables = ARENA_NEW(arena, CellId, function->variables.count);
  for (VariableId v = 0; v < function->variables.count; v++)
    unifier->variables[v] = variable_cell(unifier, &function->variables.items[v], first_local);
  join_signature(unifier, f, NO_ID, function->parameters.items, function->parameters.count);
  for (InstructionId i = 0; i < function->instructions.count; i++)
    unify_instruction(unifier, f, &function->instructions.items[i]);
  return unifier->variables;
}

static void unify_initializers(Unifier *unifier) {
  const Program *program = unifier->effects->program;
  for (GlobalId g = 0; g < program->globals.count; g++) {
    const Global *global = &program->globals.items[g];
    for (uint32_t i = 0; unifier->effects->globals[g].live && i < global->initializers.count; i++)
      join_content(unifier, program->functions.count + g,
                   symbol_cell(program, &global->initializers.items[i].value));
  }
}

/* Replaces cells by dense class numbers. `numbers` holds each root's number plus one. */
static void number_cells(Unifier *unifier, PointerClasses *classes, uint32_t *numbers,
                         CellId *cells, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    if (cells[i] == NO_ID)
      continue;
    uint32_t *number = &numbers[find(unifier, cells[i])];
    if (!*number)
      *number = ++classes->count;
    cells[i] = *number - 1;
  }
}

PointerClasses pointer_classes_of(Arena *arena, const Effects *effects) {
  const Program *program = effects->program;
  PointerClasses classes = {.of_variable = ARENA_NEW(arena, ClassId *, program->functions.count),
                            .of_function = ARENA_NEW(arena, ClassId, program->functions.count)};
  Unifier unifier = {.effects = effects};
  VECTOR_RESERVE(unifier.cells, effects->size + 1);
  new_cells(&unifier, program->functions.count + program->globals.count);
  unify_initializers(&unifier);
  for (FunctionId f = 0; f < program->functions.count; f++) {
    const FunctionEffects *info = &effects->functions[f];
    classes.of_function[f] = info->address_taken ? f : NO_ID;
    if (info->address_taken && info->model)
      apply_model(&unifier, info, f);
    if (info->live && function_has_body(&program->functions.items[f]))
      classes.of_variable[f] = unify_function(&unifier, arena, f);
  }

  uint32_t *numbers = HEAP_NEW(uint32_t, unifier.cells.count);
  number_cells(&unifier, &classes, numbers, classes.of_function, program->functions.count);
  for (uint32_t i = 0; i < effects->order.count; i++) {
    FunctionId f = effects->order.items[i];
    number_cells(&unifier, &classes, numbers, classes.of_variable[f],
                 program->functions.items[f].variables.count);
  }
  free(numbers);
  VECTOR_FREE(unifier.cells);
  VECTOR_FREE(unifier.pending);
  return classes;
}

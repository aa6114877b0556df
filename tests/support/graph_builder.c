/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/graph_builder.h"

#include <stdio.h>

typedef struct {
  IdVector phis;
  VECTOR(Instruction) instructions;
  VECTOR(Edge) edges;
} DraftBlock;

typedef struct {
  VariableId phi, value;
  BlockId from;
} PhiInput;

struct Builder {
  Program *program;
  VECTOR(Type) global_types;
  FunctionId function; /* NO_ID between bodies */
  BlockId block, last_block;
  VECTOR(DraftBlock) blocks;
  VECTOR(PhiInput) phi_inputs;
};

static void require(bool condition, const char *complaint) {
  if (condition)
    return;
  (void)fprintf(stderr, "graph builder: %s\n", complaint);
  abort();
}

static Function *current(Builder *b) {
  require(b->function != NO_ID, "no function is being built");
  return &b->program->functions.items[b->function];
}

static DraftBlock *draft(Builder *b) {
  require(b->block < b->blocks.count, "no such block");
  return &b->blocks.items[b->block];
}

static Type type_of(Builder *b, VariableId variable) {
  require(variable < current(b)->variables.count, "no such variable");
  return current(b)->variables.items[variable].type;
}

static PositionId next_position(Builder *b) {
  PositionId id = b->program->positions.count;
  StringId file = program_intern(b->program, "test.c");
  VECTOR_PUSH(b->program->positions, (Position){.file = file, .line = id, .column = 1});
  return id;
}

static bool is_terminated(const DraftBlock *block) {
  return block->instructions.count && VECTOR_LAST(block->instructions).opcode >= DO_JUMP;
}

static VariableId phi_input(const Builder *b, VariableId phi, BlockId from) {
  for (uint32_t i = 0; i < b->phi_inputs.count; i++)
    if (b->phi_inputs.items[i].phi == phi && b->phi_inputs.items[i].from == from)
      return b->phi_inputs.items[i].value;
  require(false, "a phi lacks an input for a predecessor");
  return NO_ID;
}

static void place(Function *function, Instruction instruction) {
  if (instruction.result != NO_ID)
    function->variables.items[instruction.result].ref = function->instructions.count;
  VECTOR_PUSH(function->instructions, instruction);
}

static void place_phi(Builder *b, BlockId block, VariableId result) {
  Function *function = current(b);
  Instruction phi = instruction_blank(DO_PHI, 0);
  phi.result = result;
  phi.list = function->operands.count;
  for (uint32_t e = 0; e < function->edges.count; e++)
    if (function->edges.items[e].to == block)
      VECTOR_PUSH(function->operands, phi_input(b, result, function->edges.items[e].from));
  phi.list_count = function->operands.count - phi.list;
  place(function, phi);
}

/* Edges go first, because their order decides the order of phi operands. */
static void end_function(Builder *b) {
  if (b->function == NO_ID)
    return;
  Function *function = current(b);
  for (BlockId id = 0; id < b->blocks.count; id++) {
    const DraftBlock *block = &b->blocks.items[id];
    require(is_terminated(block), "a block has no terminator");
    VECTOR_PUSH(function->blocks,
                (Block){.first_edge = function->edges.count, .edge_count = block->edges.count});
    for (uint32_t e = 0; e < block->edges.count; e++)
      VECTOR_PUSH(function->edges, block->edges.items[e]);
  }
  for (BlockId id = 0; id < b->blocks.count; id++) {
    DraftBlock *block = &b->blocks.items[id];
    function->blocks.items[id].first = function->instructions.count;
    function->blocks.items[id].count = block->phis.count + block->instructions.count;
    for (uint32_t i = 0; i < block->phis.count; i++)
      place_phi(b, id, block->phis.items[i]);
    for (uint32_t i = 0; i < block->instructions.count; i++)
      place(function, block->instructions.items[i]);
    VECTOR_FREE(block->phis);
    VECTOR_FREE(block->instructions);
    VECTOR_FREE(block->edges);
  }
  VECTOR_FREE(b->blocks);
  VECTOR_FREE(b->phi_inputs);
  b->function = NO_ID;
}

Builder *builder_new(void) {
  Builder *b = HEAP_NEW(Builder, 1);
  b->program = program_new((Target){.pointer_width = 64});
  b->function = NO_ID;
  return b;
}

Program *builder_finish(Builder *b) {
  end_function(b);
  Program *program = b->program;
  VECTOR_FREE(b->global_types);
  free(b);
  return program;
}

Program *builder_program(Builder *b) {
  return b->program;
}

Instruction *builder_last(Builder *b) {
  require(b->last_block < b->blocks.count, "no instruction yet");
  return &VECTOR_LAST(b->blocks.items[b->last_block].instructions);
}

static Symbol new_symbol(Builder *b, const char *name, unsigned flags) {
  StringId id = program_intern(b->program, name);
  return (Symbol){
      .name = id, .link_name = id, .position = next_position(b), .flags = (uint8_t)flags};
}

FunctionId build_declaration(Builder *b, const char *name, Type result, unsigned flags) {
  Function function = function_blank();
  function.symbol = new_symbol(b, name, flags);
  function.result_type = result;
  VECTOR_PUSH(b->program->functions, function);
  return b->program->functions.count - 1;
}

FunctionId build_library(Builder *b, const char *name, Type result) {
  return build_declaration(b, name, result, SYMBOL_PUBLIC | SYMBOL_SYSTEM);
}

void build_body(Builder *b, FunctionId function) {
  end_function(b);
  b->function = function;
  require(!function_has_body(current(b)), "the function already has a body");
  current(b)->symbol.flags |= SYMBOL_DEFINED;
  b->last_block = NO_ID;
  build_in(b, build_block(b));
}

FunctionId build_function(Builder *b, const char *name, Type result, unsigned flags) {
  FunctionId function = build_declaration(b, name, result, flags);
  build_body(b, function);
  return function;
}

GlobalId build_zeroed_global(Builder *b, const char *name, int64_t bytes, unsigned flags) {
  Global global = {.symbol = new_symbol(b, name, flags | SYMBOL_DEFINED), .size = bytes};
  VECTOR_PUSH(b->program->globals, global);
  VECTOR_PUSH(b->global_types, NO_TYPE);
  return b->program->globals.count - 1;
}

static Variable constant(Type type, int64_t value) {
  unsigned spare = 128U - type.integer.width;
  Bits raised = (Bits)(SignedBits)value << spare;
  Bits wrapped = type.integer.is_signed ? (Bits)((SignedBits)raised >> spare) : raised >> spare;
  return (Variable){.kind = VARIABLE_CONSTANT, .type = type, .value = wrapped, .ref = NO_ID};
}

GlobalId build_global(Builder *b, const char *name, Type type, int64_t initial, unsigned flags) {
  GlobalId id = build_zeroed_global(b, name, type.integer.width / 8, flags);
  b->global_types.items[id] = type;
  if (initial)
    VECTOR_PUSH(b->program->globals.items[id].initializers,
                (Initializer){.size = type.integer.width, .value = constant(type, initial)});
  return id;
}

static VariableId add_variable(Builder *b, Variable variable) {
  Function *function = current(b);
  VECTOR_PUSH(function->variables, variable);
  return function->variables.count - 1;
}

static VariableId add_reference(Builder *b, VariableKind kind, Type type, uint32_t ref) {
  return add_variable(b, (Variable){.kind = (uint8_t)kind, .type = type, .ref = ref});
}

VariableId build_named(Builder *b, const char *name, VariableId variable) {
  current(b)->variables.items[variable].name = program_intern(b->program, name);
  return variable;
}

VariableId build_parameter(Builder *b, const char *name, Type type) {
  Function *function = current(b);
  VariableId id = add_reference(b, VARIABLE_PARAMETER, type, function->parameters.count);
  VECTOR_PUSH(function->parameters, id);
  return build_named(b, name, id);
}

VariableId build_constant(Builder *b, Type type, int64_t value) {
  return add_variable(b, constant(type, value));
}

VariableId build_int(Builder *b, int64_t value) {
  return build_constant(b, INT_TYPE, value);
}

VariableId build_local(Builder *b, const char *name, int64_t bytes) {
  Function *function = current(b);
  Local local = {bytes, program_intern(b->program, name), next_position(b)};
  VECTOR_PUSH(function->locals, local);
  return add_reference(b, VARIABLE_LOCAL, POINTER_TYPE, function->locals.count - 1);
}

VariableId build_global_address(Builder *b, GlobalId global) {
  return add_reference(b, VARIABLE_GLOBAL, POINTER_TYPE, global);
}

VariableId build_function_address(Builder *b, FunctionId function) {
  return add_reference(b, VARIABLE_FUNCTION, POINTER_TYPE, function);
}

VariableId build_instruction(Builder *b, Instruction instruction, Type result,
                             const VariableId *list, uint32_t count) {
  Function *function = current(b);
  require(!is_terminated(draft(b)), "the block has already ended");
  instruction.position = next_position(b);
  instruction.list = count ? function->operands.count : 0;
  instruction.list_count = count;
  for (uint32_t i = 0; i < count; i++)
    VECTOR_PUSH(function->operands, list[i]);
  instruction.result =
      result.kind == TYPE_OTHER ? NO_ID : add_reference(b, VARIABLE_RESULT, result, NO_ID);
  VECTOR_PUSH(draft(b)->instructions, instruction);
  b->last_block = b->block;
  return instruction.result;
}

static VariableId emit(Builder *b, Opcode opcode, Type result, VariableId left, VariableId right) {
  Instruction instruction = instruction_blank(opcode, 0);
  instruction.a = left;
  instruction.b = right;
  return build_instruction(b, instruction, result, NULL, 0);
}

static void set_extent(Builder *b, int64_t offset, int64_t size) {
  builder_last(b)->offset = offset;
  builder_last(b)->size = size;
}

VariableId build_opaque(Builder *b, Type type) {
  return emit(b, DO_OPAQUE, type, NO_ID, NO_ID);
}

VariableId build_convert(Builder *b, Type type, VariableId a) {
  return emit(b, DO_CONVERT, type, a, NO_ID);
}

VariableId build_arithmetic(Builder *b, Operator op, VariableId left, VariableId right) {
  VariableId result = emit(b, DO_ARITHMETIC, type_of(b, left), left, right);
  builder_last(b)->op = (uint8_t)op;
  return result;
}

VariableId build_compare(Builder *b, Comparison comparison, VariableId left, VariableId right) {
  VariableId result = emit(b, DO_COMPARE, INT_TYPE, left, right);
  builder_last(b)->op = (uint8_t)comparison;
  return result;
}

VariableId build_select(Builder *b, VariableId condition, VariableId yes, VariableId no) {
  VariableId result = emit(b, DO_SELECT, type_of(b, yes), yes, no);
  builder_last(b)->c = condition;
  return result;
}

VariableId build_offset(Builder *b, VariableId pointer, VariableId index, int64_t scale,
                        int64_t offset) {
  VariableId result = emit(b, DO_OFFSET, POINTER_TYPE, pointer, index);
  set_extent(b, offset, scale);
  return result;
}

VariableId build_load(Builder *b, Type type, VariableId pointer, int64_t offset) {
  VariableId result = emit(b, DO_LOAD, type, pointer, NO_ID);
  set_extent(b, 8 * offset, type.integer.width);
  return result;
}

void build_store(Builder *b, VariableId pointer, int64_t offset, VariableId value) {
  emit(b, DO_STORE, NO_TYPE, pointer, value);
  set_extent(b, 8 * offset, type_of(b, value).integer.width);
}

void build_copy(Builder *b, VariableId target, VariableId source, int64_t bytes) {
  emit(b, DO_COPY, NO_TYPE, target, source);
  set_extent(b, 0, 8 * bytes);
}

VariableId build_get(Builder *b, GlobalId global) {
  VariableId value =
      build_load(b, b->global_types.items[global], build_global_address(b, global), 0);
  current(b)->variables.items[value].name = b->program->globals.items[global].symbol.name;
  return value;
}

void build_set(Builder *b, GlobalId global, VariableId value) {
  build_store(b, build_global_address(b, global), 0, value);
  builder_last(b)->name = b->program->globals.items[global].symbol.name;
}

VariableId build_indirect_call(Builder *b, Type result, VariableId callee,
                               const VariableId *arguments, uint32_t count) {
  Instruction call = instruction_blank(DO_CALL, 0);
  call.a = callee;
  return build_instruction(b, call, result, arguments, count);
}

VariableId build_call(Builder *b, FunctionId callee, const VariableId *arguments, uint32_t count) {
  return build_indirect_call(b, b->program->functions.items[callee].result_type,
                             build_function_address(b, callee), arguments, count);
}

PositionId build_probe(Builder *b, VariableId a) {
  emit(b, DO_PROBE, NO_TYPE, a, NO_ID);
  return builder_last(b)->position;
}

BlockId build_block(Builder *b) {
  VECTOR_PUSH(b->blocks, (DraftBlock){0});
  return b->blocks.count - 1;
}

void build_in(Builder *b, BlockId block) {
  b->block = block;
}

BlockId builder_block(const Builder *b) {
  return b->block;
}

VariableId build_phi(Builder *b, Type type) {
  VariableId result = add_reference(b, VARIABLE_RESULT, type, NO_ID);
  VECTOR_PUSH(draft(b)->phis, result);
  return result;
}

void build_phi_input(Builder *b, VariableId phi, BlockId from, VariableId value) {
  VECTOR_PUSH(b->phi_inputs, (PhiInput){.phi = phi, .value = value, .from = from});
}

static Edge *add_edge(Builder *b, BlockId to) {
  require(to > 0 && to < b->blocks.count, "an edge leads to the entry or to no block");
  VECTOR_PUSH(draft(b)->edges, (Edge){.from = b->block, .to = to, .low = NO_ID, .high = NO_ID});
  return &VECTOR_LAST(draft(b)->edges);
}

static const Instruction *terminator(Builder *b, Opcode expected) {
  const DraftBlock *block = draft(b);
  require(is_terminated(block) && VECTOR_LAST(block->instructions).opcode == expected,
          "the edge does not suit the block's terminator");
  return &VECTOR_LAST(block->instructions);
}

void build_jump(Builder *b, BlockId to) {
  emit(b, DO_JUMP, NO_TYPE, NO_ID, NO_ID);
  if (to != NO_ID)
    add_edge(b, to);
}

void build_fork(Builder *b, BlockId first, BlockId second) {
  build_jump(b, first);
  add_edge(b, second);
}

void build_branch(Builder *b, Comparison comparison, VariableId left, VariableId right, BlockId yes,
                  BlockId no) {
  emit(b, DO_BRANCH, NO_TYPE, left, right);
  builder_last(b)->op = (uint8_t)comparison;
  add_edge(b, yes);
  add_edge(b, no);
}

void build_switch(Builder *b, VariableId a, BlockId otherwise) {
  emit(b, DO_SWITCH, NO_TYPE, a, NO_ID);
  add_edge(b, otherwise);
}

void build_case(Builder *b, int64_t low, int64_t high, BlockId to) {
  Type type = type_of(b, terminator(b, DO_SWITCH)->a);
  Edge *edge = add_edge(b, to);
  edge->low = build_constant(b, type, low);
  edge->high = build_constant(b, type, high);
}

void build_abnormal_edge(Builder *b, BlockId to) {
  terminator(b, DO_JUMP);
  add_edge(b, to)->abnormal = true;
}

void build_return(Builder *b, VariableId a) {
  emit(b, DO_RETURN, NO_TYPE, a, NO_ID);
}

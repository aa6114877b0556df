/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A field that graph.h gains goes at the end of its table here. Older graphs then read as if its
   code were 0. The fields most often present come first, to keep the masks short. */
#include "plugin/lto/schema.h"

#define FIELD(type, member, coding)                                                                \
  { offsetof(type, member), sizeof(((type *)0)->member), coding, NULL }
#define RECORDS(type, member, schema)                                                              \
  { offsetof(type, member), 0, AS_RECORDS, &(schema) }
/* NOLINTBEGIN(bugprone-macro-parentheses): `member` is no expression */
#define TYPE_FIELDS(owner, member)                                                                 \
  FIELD(owner, member.kind, AS_UNSIGNED), FIELD(owner, member.integer.width, AS_UNSIGNED),         \
      FIELD(owner, member.integer.is_signed, AS_BOOL)
/* NOLINTEND(bugprone-macro-parentheses) */
#define SYMBOL_FIELDS(owner)                                                                       \
  FIELD(owner, symbol.name, AS_STEP), FIELD(owner, symbol.link_name, AS_STEP),                     \
      FIELD(owner, symbol.position, AS_STEP), FIELD(owner, symbol.flags, AS_UNSIGNED)
#define SCHEMA(type, fields)                                                                       \
  { fields, COUNT_OF(fields), sizeof(type) }

static const Field id_fields[] = {{0, sizeof(uint32_t), AS_STEP, NULL}};
static const Schema id_schema = SCHEMA(uint32_t, id_fields);

static const Field position_fields[] = {
    FIELD(Position, file, AS_STEP),        FIELD(Position, line, AS_STEP),
    FIELD(Position, column, AS_UNSIGNED),  FIELD(Position, in_macro, AS_BOOL),
    FIELD(Position, muted, AS_UNSIGNED),   FIELD(Position, fatal, AS_UNSIGNED),
    FIELD(Position, lenient, AS_UNSIGNED), FIELD(Position, reported, AS_UNSIGNED),
};
static const Schema position_schema = SCHEMA(Position, position_fields);

static const Field variable_fields[] = {
    FIELD(Variable, kind, AS_UNSIGNED), TYPE_FIELDS(Variable, type),
    FIELD(Variable, ref, AS_ID),        FIELD(Variable, name, AS_UNSIGNED),
    FIELD(Variable, value, AS_SIGNED),  FIELD(Variable, is_real, AS_BOOL),
};
static const Schema variable_schema = SCHEMA(Variable, variable_fields);

static const Field instruction_fields[] = {
    FIELD(Instruction, opcode, AS_UNSIGNED), FIELD(Instruction, position, AS_STEP),
    FIELD(Instruction, result, AS_ID_STEP),  FIELD(Instruction, a, AS_ID_STEP),
    FIELD(Instruction, b, AS_ID_STEP),       FIELD(Instruction, op, AS_UNSIGNED),
    FIELD(Instruction, size, AS_SIGNED),     FIELD(Instruction, offset, AS_SIGNED),
    FIELD(Instruction, list, AS_UNSIGNED),   FIELD(Instruction, list_count, AS_UNSIGNED),
    FIELD(Instruction, name, AS_UNSIGNED),   FIELD(Instruction, flags, AS_UNSIGNED),
    FIELD(Instruction, c, AS_ID_STEP),       FIELD(Instruction, member, AS_UNSIGNED),
};
static const Schema instruction_schema = SCHEMA(Instruction, instruction_fields);

static const Field block_fields[] = {
    FIELD(Block, first, AS_STEP),
    FIELD(Block, count, AS_UNSIGNED),
    FIELD(Block, first_edge, AS_STEP),
    FIELD(Block, edge_count, AS_UNSIGNED),
};
static const Schema block_schema = SCHEMA(Block, block_fields);

static const Field edge_fields[] = {
    FIELD(Edge, from, AS_STEP),    FIELD(Edge, to, AS_STEP),       FIELD(Edge, low, AS_ID_STEP),
    FIELD(Edge, high, AS_ID_STEP), FIELD(Edge, abnormal, AS_BOOL),
};
static const Schema edge_schema = SCHEMA(Edge, edge_fields);

static const Field local_fields[] = {
    FIELD(Local, size, AS_ID),
    FIELD(Local, name, AS_UNSIGNED),
    FIELD(Local, position, AS_STEP),
};
static const Schema local_schema = SCHEMA(Local, local_fields);

static const Field pointee_fields[] = {
    FIELD(Pointee, pointer, AS_STEP),    FIELD(Pointee, kind, AS_UNSIGNED),
    FIELD(Pointee, record, AS_UNSIGNED), FIELD(Pointee, is_const, AS_BOOL),
    FIELD(Pointee, is_array, AS_BOOL),   FIELD(Pointee, extent, AS_UNSIGNED),
    FIELD(Pointee, member, AS_UNSIGNED),
};
static const Schema pointee_schema = SCHEMA(Pointee, pointee_fields);

static const Field access_fields[] = {
    FIELD(AccessAttribute, pointer, AS_UNSIGNED),
    FIELD(AccessAttribute, count, AS_ID),
    FIELD(AccessAttribute, reads, AS_BOOL),
    FIELD(AccessAttribute, writes, AS_BOOL),
    FIELD(AccessAttribute, element_size, AS_UNSIGNED),
};
static const Schema access_schema = SCHEMA(AccessAttribute, access_fields);

static const Field function_fields[] = {
    SYMBOL_FIELDS(Function),
    FIELD(Function, flags, AS_UNSIGNED),
    FIELD(Function, nonnull, AS_UNSIGNED),
    FIELD(Function, alloc_size[0], AS_ID),
    FIELD(Function, alloc_size[1], AS_ID),
    RECORDS(Function, accesses, access_schema),
    TYPE_FIELDS(Function, result_type),
    RECORDS(Function, parameters, id_schema),
    RECORDS(Function, variables, variable_schema),
    RECORDS(Function, instructions, instruction_schema),
    RECORDS(Function, blocks, block_schema),
    RECORDS(Function, edges, edge_schema),
    RECORDS(Function, locals, local_schema),
    RECORDS(Function, operands, id_schema),
    RECORDS(Function, pointees, pointee_schema),
    FIELD(Function, inputs, AS_UNSIGNED),
};
static const Schema function_schema = SCHEMA(Function, function_fields);

static const Field initializer_fields[] = {
    FIELD(Initializer, offset, AS_UNSIGNED),     FIELD(Initializer, size, AS_UNSIGNED),
    FIELD(Initializer, value.kind, AS_UNSIGNED), TYPE_FIELDS(Initializer, value.type),
    FIELD(Initializer, value.value, AS_SIGNED),  FIELD(Initializer, value.ref, AS_ID_STEP),
    FIELD(Initializer, value.name, AS_UNSIGNED),
};
static const Schema initializer_schema = SCHEMA(Initializer, initializer_fields);

static const Field global_fields[] = {
    SYMBOL_FIELDS(Global),
    FIELD(Global, size, AS_ID),
    FIELD(Global, flags, AS_UNSIGNED),
    {offsetof(Global, bytes), 0, AS_BYTES, NULL},
    RECORDS(Global, initializers, initializer_schema),
};
static const Schema global_schema = SCHEMA(Global, global_fields);

static const Field program_fields[] = {
    FIELD(Program, target.pointer_width, AS_UNSIGNED),
    FIELD(Program, target.big_endian, AS_BOOL),
    FIELD(Program, target.null_is_valid, AS_BOOL),
    FIELD(Program, directory, AS_UNSIGNED),
    RECORDS(Program, positions, position_schema),
    RECORDS(Program, globals, global_schema),
    RECORDS(Program, functions, function_schema),
    FIELD(Program, target.wchar_width, AS_UNSIGNED),
};
const Schema program_schema = SCHEMA(Program, program_fields);

_Static_assert(COUNT_OF(function_fields) <= MOST_FIELDS, "the longest table fits a mask");

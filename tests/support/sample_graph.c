/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/sample_graph.h"

#include "lattice/real.h"
#include "tests/support/graph_builder.h"

static VariableId add(Builder *b, Opcode opcode, Type result, VariableId left, VariableId right) {
  Instruction instruction = instruction_blank(opcode, 0);
  instruction.a = left;
  instruction.b = right;
  return build_instruction(b, instruction, result, NULL, 0);
}

static void add_globals(Builder *b) {
  build_global(b, "limit", INT_TYPE, -7, SYMBOL_PUBLIC | SYMBOL_EXPOSED | SYMBOL_INTERPOSABLE);
  build_zeroed_global(b, "text", 4, 0);
  build_zeroed_global(b, "table", 32, SYMBOL_EXPOSED | SYMBOL_PINNED);
  build_zeroed_global(b, "outside", UNKNOWN_SIZE, SYMBOL_PUBLIC | SYMBOL_EXPOSED);
  Global *globals = builder_program(b)->globals.items;

  globals[SAMPLE_TEXT].flags = GLOBAL_READ_ONLY | GLOBAL_LITERAL;
  for (const char *c = "\377\200a"; *c; c++)
    VECTOR_PUSH(globals[SAMPLE_TEXT].bytes, (uint8_t)*c);

  const Initializer table[] = {
      {0, 64, {.kind = VARIABLE_GLOBAL, .type = POINTER_TYPE, .ref = SAMPLE_TEXT, .value = 2}},
      {64, 64, {.kind = VARIABLE_FUNCTION, .type = POINTER_TYPE, .ref = SAMPLE_RATIO}},
      {131, 5, {.kind = VARIABLE_CONSTANT, .type = INTEGER_TYPE(5, false), .value = 31}},
      {192, 64, {.kind = VARIABLE_UNKNOWN, .name = globals[SAMPLE_TEXT].symbol.name}},
  };
  for (size_t i = 0; i < COUNT_OF(table); i++)
    VECTOR_PUSH(globals[SAMPLE_TABLE].initializers, table[i]);

  globals[SAMPLE_OUTSIDE].symbol.flags &= (uint8_t)~SYMBOL_DEFINED;
  globals[SAMPLE_OUTSIDE].flags = GLOBAL_VOLATILE;
}

static void add_fill(Builder *b) {
  build_library(b, "fill", POINTER_TYPE);
  Function *fill = &builder_program(b)->functions.items[SAMPLE_FILL];
  fill->symbol.link_name = program_intern(builder_program(b), "fill@V2");
  fill->flags = FUNCTION_MALLOC | FUNCTION_VARIADIC;
  fill->alloc_size[0] = 1;
  fill->alloc_size[1] = 2;
  fill->nonnull = 0x80000001;
  VECTOR_PUSH(fill->accesses, (AccessAttribute){0, 1, false, true, 4});
  VECTOR_PUSH(fill->accesses, (AccessAttribute){3, NO_ARGUMENT, true, false, 1});
}

static void add_ratio(Builder *b) {
  build_function(b, "ratio", INT_TYPE, SYMBOL_PUBLIC | SYMBOL_EXPOSED);
  VariableId total = build_parameter(b, "total", INT_TYPE);
  VariableId parts = build_parameter(b, "größe", INT_TYPE);
  VariableId share = build_arithmetic(b, OP_DIV, total, parts);
  Position *position = &builder_program(b)->positions.items[builder_last(b)->position];
  position->in_macro = true;
  position->muted = 0x02;
  position->fatal = 0x04;
  position->lenient = 0x08;
  position->reported = 0x40;
  VariableId overflows = add(b, DO_OVERFLOWS, INT_TYPE, share, total);
  builder_last(b)->op = OP_MUL;
  VariableId negated = build_arithmetic(b, OP_NEG, share, NO_ID);
  builder_last(b)->flags = INSTRUCTION_WRAPS | INSTRUCTION_NO_OVERFLOW_CHECK;
  build_return(b, build_select(b, overflows, negated, share));
}

static void add_memory(Builder *b) {
  build_function(b, "memory", NO_TYPE, 0);
  VariableId index = build_parameter(b, "index", INT_TYPE);
  VariableId array = build_local(b, "array", 16);
  add(b, DO_CLEAR, NO_TYPE, array, NO_ID);
  builder_last(b)->size = 128;
  add(b, DO_INDEX, NO_TYPE, index, NO_ID);
  builder_last(b)->size = 4;
  VariableId slot = build_offset(b, array, index, 4, -4);
  build_store(b, slot, 4, build_get(b, SAMPLE_LIMIT));
  build_copy(b, array, build_global_address(b, SAMPLE_TEXT), 4);
  VariableId length = add(b, DO_DISTANCE, LONG_TYPE, slot, array);
  VariableId block = BUILD_CALL(b, SAMPLE_FILL, build_local(b, "vla", UNKNOWN_SIZE), length, index);
  build_instruction(b, instruction_blank(DO_BARRIER, 0), NO_TYPE, VARIABLE_LIST(block));
  build_set(b, SAMPLE_LIMIT, build_compare(b, CMP_NE, block, build_constant(b, POINTER_TYPE, 0)));
  build_return(b, NO_ID);
}

static void add_wide_constants(Builder *b) {
  build_probe(b, build_constant(b, INTEGER_TYPE(128, false), -1));
  VariableId least = build_constant(b, INTEGER_TYPE(128, true), 0);
  builder_program(b)->functions.items[SAMPLE_MAIN].variables.items[least].value = (Bits)1 << 127;
  build_probe(b, build_convert(b, LONG_TYPE, least));
}

static void add_main(Builder *b) {
  build_function(b, "main", INT_TYPE, SYMBOL_PUBLIC | SYMBOL_EXPOSED);
  builder_program(b)->functions.items[SAMPLE_MAIN].flags = FUNCTION_MAIN;
  BlockId head = build_block(b);
  BlockId body = build_block(b);
  BlockId latch = build_block(b);
  BlockId stop = build_block(b);
  BlockId done = build_block(b);
  add_wide_constants(b);
  build_jump(b, head);

  build_in(b, head);
  VariableId i = build_named(b, "i", build_phi(b, INT_TYPE));
  build_phi_input(b, i, 0, build_int(b, 3));
  build_branch(b, CMP_GE, i, build_int(b, 0), body, done);

  build_in(b, body);
  build_switch(b, build_opaque(b, CHAR_TYPE), latch);
  build_case(b, -2, 1, stop);
  build_case(b, 9, 9, done);

  build_in(b, latch);
  BUILD_CALL(b, SAMPLE_MEMORY, BUILD_CALL(b, SAMPLE_RATIO, build_int(b, 3), i));
  build_phi_input(b, i, latch, build_arithmetic(b, OP_SUB, i, build_int(b, 1)));
  build_jump(b, head);
  build_abnormal_edge(b, stop);

  build_in(b, stop);
  VariableId callee = build_load(b, POINTER_TYPE, build_global_address(b, SAMPLE_TABLE), 8);
  build_indirect_call(b, INT_TYPE, callee, VARIABLE_LIST(i, build_int(b, 0)));
  build_jump(b, NO_ID);

  build_in(b, done);
  build_return(b, build_load(b, INT_TYPE, build_global_address(b, SAMPLE_OUTSIDE), 0));
}

/* Of the access that was added last. */
static void in_member(Builder *b, const char *member) {
  builder_last(b)->member = program_intern(builder_program(b), member);
}

static VariableId described(Builder *b, FunctionId function, Pointee pointee) {
  VECTOR_PUSH(builder_program(b)->functions.items[function].pointees, pointee);
  return pointee.pointer;
}

static VariableId header_parameter(Builder *b, FunctionId function, bool is_const) {
  return described(b, function,
                   (Pointee){.pointer = build_parameter(b, "header", POINTER_TYPE),
                             .kind = POINTEE_RECORD,
                             .record = program_intern(builder_program(b), "header#1f"),
                             .is_const = is_const});
}

static void add_fetch(Builder *b) {
  build_declaration(b, "fetch", INT_TYPE, SYMBOL_PUBLIC | SYMBOL_EXPOSED);
  builder_program(b)->functions.items[SAMPLE_FETCH].inputs = 0x80000003;
}

/* for (i = 0, n = header->count = fetch(header->tag); i < n; i++) header->tag[i] = 0; */
static void add_parse(Builder *b) {
  build_function(b, "parse", NO_TYPE, SYMBOL_PUBLIC | SYMBOL_EXPOSED);
  BlockId head = build_block(b);
  BlockId body = build_block(b);
  BlockId done = build_block(b);
  VariableId header = header_parameter(b, SAMPLE_PARSE, false);
  VariableId tag =
      described(b, SAMPLE_PARSE,
                (Pointee){.pointer = build_offset(b, header, NO_ID, 0, 4),
                          .kind = POINTEE_BYTE,
                          .member = program_intern(builder_program(b), "header#1f.tag"),
                          .extent = 300,
                          .is_array = true});
  VariableId count = BUILD_CALL(b, SAMPLE_FETCH, tag);
  build_store(b, header, 0, count);
  in_member(b, "header#1f.count");
  build_jump(b, head);

  build_in(b, head);
  VariableId i = build_named(b, "i", build_phi(b, INT_TYPE));
  build_phi_input(b, i, 0, build_int(b, 0));
  build_branch(b, CMP_LT, i, count, body, done);

  build_in(b, body);
  build_store(b, build_offset(b, tag, i, 1, 0), 0, build_constant(b, CHAR_TYPE, 0));
  in_member(b, "header#1f.tag");
  build_phi_input(b, i, body, build_arithmetic(b, OP_ADD, i, build_int(b, 1)));
  build_jump(b, head);

  build_in(b, done);
  build_return(b, NO_ID);
}

/* return (va_arg(list, int) ^ *text) / header->count; */
static void add_scale(Builder *b) {
  build_function(b, "scale", INT_TYPE, SYMBOL_PUBLIC | SYMBOL_EXPOSED);
  VariableId header = header_parameter(b, SAMPLE_SCALE, true);
  VariableId text = described(
      b, SAMPLE_SCALE,
      (Pointee){.pointer = build_parameter(b, "text", POINTER_TYPE), .kind = POINTEE_CHAR});
  VariableId next = build_instruction(b, instruction_blank(DO_BARRIER, 0), INT_TYPE,
                                      VARIABLE_LIST(build_local(b, "list", 24)));
  builder_last(b)->flags = INSTRUCTION_VA_ARG;
  VariableId letter = build_convert(b, INT_TYPE, build_load(b, CHAR_TYPE, text, 0));
  VariableId count = build_load(b, INT_TYPE, header, 0);
  in_member(b, "header#1f.count");
  VariableId share = build_arithmetic(b, OP_DIV, build_arithmetic(b, OP_XOR, next, letter), count);
  Position *position = &builder_program(b)->positions.items[builder_last(b)->position];
  position->muted = UINT64_C(1) << 63;
  position->fatal = UINT64_C(1) << 40;
  position->lenient = UINT64_C(1) << 16;
  position->reported = UINT32_C(1) << 31;
  build_return(b, share);
}

static void add_version_2(Builder *b) {
  add_fetch(b);
  add_parse(b);
  add_scale(b);
  Function *functions = builder_program(b)->functions.items;
  functions[SAMPLE_SCALE].flags = FUNCTION_VARIADIC | FUNCTION_TAINTED_ARGS;
  /* SAMPLE_MEMORY stays untyped, as if it had been linked in from version 1. */
  const FunctionId typed[] = {SAMPLE_RATIO, SAMPLE_MAIN, SAMPLE_PARSE, SAMPLE_SCALE};
  for (size_t i = 0; i < COUNT_OF(typed); i++)
    functions[typed[i]].flags |= FUNCTION_TYPED;
}

static VariableId as_real(Builder *b, VariableId key) {
  builder_program(b)->functions.items[SAMPLE_LABEL].variables.items[key].is_real = true;
  return key;
}

static VariableId build_real(Builder *b, RealOperator op, Type result, VariableId x, VariableId y) {
  Instruction operation = instruction_blank(DO_OPAQUE, 0);
  operation.op = (uint8_t)op;
  operation.size = 64;
  operation.a = x;
  operation.b = y;
  return build_instruction(b, operation, result, NULL, 0);
}

/* return (long)(header->tag[4] = (int)(zoom * 2.5) << 8); */
static void add_version_3(Builder *b) {
  const Type key = {TYPE_INTEGER, REAL_KEY_TYPE};
  build_function(b, "label", key, SYMBOL_PUBLIC | SYMBOL_EXPOSED);
  VariableId header = header_parameter(b, SAMPLE_LABEL, false);
  VariableId zoom = as_real(b, build_parameter(b, "zoom", key));
  VariableId factor = as_real(b, build_constant(b, key, (int64_t)real_constant(2.5).low));
  VariableId scaled = as_real(b, build_real(b, REAL_MUL, key, zoom, factor));
  VariableId whole = build_real(b, REAL_TO_INTEGER, INT_TYPE, scaled, NO_ID);
  VariableId shifted = build_arithmetic(b, OP_SHL, whole, build_int(b, 8));
  builder_last(b)->flags = INSTRUCTION_WIDENED;
  VariableId bytes = build_constant(b, key, 300);
  VariableId tag = build_offset(b, header, NO_ID, 0, 4);
  builder_last(b)->c = bytes;
  builder_last(b)->name = program_intern(builder_program(b), "header->tag");
  build_store(b, tag, 4, shifted);
  build_return(b, build_convert(b, key, shifted));
  builder_program(b)->functions.items[SAMPLE_LABEL].flags |= FUNCTION_TYPED;
  builder_program(b)->target.wchar_width = 32;
}

Program *sample_graph(uint32_t version) {
  Builder *b = builder_new();
  add_globals(b);
  add_fill(b);
  add_ratio(b);
  add_memory(b);
  add_main(b);
  if (version >= 2)
    add_version_2(b);
  if (version >= 3)
    add_version_3(b);
  Program *program = builder_finish(b);
  program->target.big_endian = true;
  program->target.null_is_valid = true;
  program->directory = program_intern(program, "/src/sample");
  return program;
}

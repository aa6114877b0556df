/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Builds flow graphs by hand, for tests:

     Builder *b = builder_new();
     FunctionId twice = build_function(b, "twice", INT_TYPE, 0);
     VariableId x = build_parameter(b, "x", INT_TYPE);
     build_return(b, build_arithmetic(b, OP_ADD, x, x));
     build_function(b, "run", NO_TYPE, SYMBOL_PUBLIC | SYMBOL_EXPOSED);
     build_probe(b, BUILD_CALL(b, twice, build_int(b, 4)));
     build_return(b, NO_ID);
     Program *program = builder_finish(b);

   Instructions go to the end of the current block of the current function, and each gets a line of
   its own in "test.c". Misuse aborts with a message. */
#ifndef IPA_TESTS_GRAPH_BUILDER_H
#define IPA_TESTS_GRAPH_BUILDER_H

#include "plugin/ir/graph.h"

#define INTEGER_TYPE(width, is_signed) ((Type){TYPE_INTEGER, {width, is_signed}})
#define CHAR_TYPE INTEGER_TYPE(8, true)
#define INT_TYPE INTEGER_TYPE(32, true)
#define LONG_TYPE INTEGER_TYPE(64, true)
#define POINTER_TYPE ((Type){TYPE_POINTER, {64, false}})
#define NO_TYPE ((Type){TYPE_OTHER, {0, false}})

typedef struct Builder Builder;

Builder *builder_new(void); /* for a 64-bit little-endian target */
/* Ends the last function and frees the builder. The caller frees the program. */
Program *builder_finish(Builder *b);
/* The unfinished program, for setting flags and fields that no function below covers. */
Program *builder_program(Builder *b);
/* The instruction added last, likewise. Valid until the next one is added. */
Instruction *builder_last(Builder *b);

/* Symbols. `flags` are SymbolFlags; definitions add SYMBOL_DEFINED. */
FunctionId build_declaration(Builder *b, const char *name, Type result, unsigned flags);
FunctionId build_library(Builder *b, const char *name, Type result); /* a system function */
/* Ends the current function and starts the body of a declared one, in its block 0. */
void build_body(Builder *b, FunctionId function);
FunctionId build_function(Builder *b, const char *name, Type result, unsigned flags); /* both */
GlobalId build_global(Builder *b, const char *name, Type type, int64_t initial, unsigned flags);
GlobalId build_zeroed_global(Builder *b, const char *name, int64_t bytes, unsigned flags);

/* Operands of the current function. */
VariableId build_parameter(Builder *b, const char *name, Type type);
VariableId build_constant(Builder *b, Type type, int64_t value);
VariableId build_int(Builder *b, int64_t value);
VariableId build_local(Builder *b, const char *name, int64_t bytes); /* a new one's address */
VariableId build_global_address(Builder *b, GlobalId global);
VariableId build_function_address(Builder *b, FunctionId function);
VariableId build_named(Builder *b, const char *name, VariableId variable); /* returns `variable` */

/* Instructions. Memory offsets are in bytes here. */
VariableId build_opaque(Builder *b, Type type);
VariableId build_convert(Builder *b, Type type, VariableId a);
VariableId build_arithmetic(Builder *b, Operator op, VariableId left, VariableId right);
VariableId build_compare(Builder *b, Comparison comparison, VariableId left, VariableId right);
VariableId build_select(Builder *b, VariableId condition, VariableId yes, VariableId no);
/* pointer + index * scale + offset; `index` may be NO_ID. */
VariableId build_offset(Builder *b, VariableId pointer, VariableId index, int64_t scale,
                        int64_t offset);
VariableId build_load(Builder *b, Type type, VariableId pointer, int64_t offset);
void build_store(Builder *b, VariableId pointer, int64_t offset, VariableId value);
void build_copy(Builder *b, VariableId target, VariableId source, int64_t bytes);
VariableId build_get(Builder *b, GlobalId global); /* of the type given to build_global */
void build_set(Builder *b, GlobalId global, VariableId value);
/* Both return NO_ID if the result's type is NO_TYPE. */
VariableId build_call(Builder *b, FunctionId callee, const VariableId *arguments, uint32_t count);
VariableId build_indirect_call(Builder *b, Type result, VariableId callee,
                               const VariableId *arguments, uint32_t count);
PositionId build_probe(Builder *b, VariableId a);
/* Any other instruction; its position, list and result are filled in. */
VariableId build_instruction(Builder *b, Instruction instruction, Type result,
                             const VariableId *list, uint32_t count);

/* BUILD_CALL(b, callee, argument, ...), with at least one argument. */
#define VARIABLE_LIST(...)                                                                         \
  (const VariableId[]){__VA_ARGS__}, (uint32_t)COUNT_OF(((const VariableId[]){__VA_ARGS__}))
#define BUILD_CALL(b, callee, ...) build_call(b, callee, VARIABLE_LIST(__VA_ARGS__))

/* Control flow. Every block needs one terminator. */
BlockId build_block(Builder *b); /* new, and not yet current */
void build_in(Builder *b, BlockId block);
BlockId builder_block(const Builder *b); /* the current one */
/* Goes to the start of the current block, and needs an input for each predecessor by the time the
   function ends. */
VariableId build_phi(Builder *b, Type type);
void build_phi_input(Builder *b, VariableId phi, BlockId from, VariableId value);
void build_jump(Builder *b, BlockId to);                    /* with NO_ID, the path ends */
void build_fork(Builder *b, BlockId first, BlockId second); /* takes either */
void build_branch(Builder *b, Comparison comparison, VariableId left, VariableId right, BlockId yes,
                  BlockId no);
void build_switch(Builder *b, VariableId a, BlockId otherwise);
/* These two add an edge to the current block's build_switch, and to its build_jump. */
void build_case(Builder *b, int64_t low, int64_t high, BlockId to);
void build_abnormal_edge(Builder *b, BlockId to);
void build_return(Builder *b, VariableId a); /* NO_ID for no value */

#endif

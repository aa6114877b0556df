/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The flow graph: a program in SSA form, with ids and source positions but no GCC pointer.
   Stored graphs hold the numbers of the enumerations below, so add new ones at the end. */
#ifndef IPA_IR_GRAPH_H
#define IPA_IR_GRAPH_H

#include "lattice/machine.h"
#include "plugin/support/intern.h"

/* Indexes into the arrays below; NO_ID where there is none. */
typedef uint32_t FunctionId, GlobalId;                        /* within a Program */
typedef uint32_t VariableId, BlockId, InstructionId, LocalId; /* within a Function */
typedef uint32_t StringId;                                    /* 0 is the empty string */
typedef uint32_t PositionId;                                  /* 0 is the unknown position */

#define UNKNOWN_SIZE INT64_C(-1)

/* What the text of a statement may hold that GCC folds away. */
typedef enum { SPELLING_MASK = 1 << 0, SPELLING_MINUS = 1 << 1, SPELLING_PLUS = 1 << 2 } Spelling;

/* Where a construct was written; for a macro, where the outermost one was expanded. */
typedef struct {
  StringId file;
  uint32_t line, column; /* from 1; columns count bytes */
  uint32_t host;         /* the compiler's handle for it in this process, or 0; never stored */
  uint32_t reported;     /* the checks that the compile step already warned of here */
  /* Settled when the graph is stored; check/muting.h gives the bits. */
  uint64_t muted;   /* may not warn here */
  uint64_t fatal;   /* -Werror=… or a pragma makes it an error */
  uint64_t lenient; /* -Wno-error=… or a pragma keeps it a warning */
  bool in_macro;
  uint8_t spelling; /* Spelling; read only for the checks that need it, and never stored */
} Position;

typedef enum { TYPE_OTHER, TYPE_INTEGER, TYPE_POINTER } TypeKind;

typedef struct {
  uint8_t kind;    /* TypeKind */
  IntType integer; /* for a pointer, unsigned and as wide as it; zeroed for TYPE_OTHER */
} Type;

/* Every operand is a variable, constants and addresses included. */
typedef enum {
  VARIABLE_UNKNOWN,   /* any value: uninitialised, a vector constant, a weak symbol's address */
  VARIABLE_RESULT,    /* defined by instruction `ref` */
  VARIABLE_PARAMETER, /* parameter number `ref` */
  VARIABLE_CONSTANT,  /* `value`, an integer or a pointer */
  VARIABLE_LOCAL,     /* the address of local `ref` */
  VARIABLE_GLOBAL,    /* the address of global `ref` */
  VARIABLE_FUNCTION,  /* the address of function `ref` */
} VariableKind;

typedef struct {
  Bits value;
  uint32_t ref;
  StringId name; /* as the source spells it (`count`, `s->count`, `days[month]`), or empty */
  Type type;
  uint8_t kind; /* VariableKind */
  bool is_real; /* the source has a float or a double, and this is its key: see lattice/real.h */
} Variable;

/* "list" is Function.operands[list, list + list_count). Memory is addressed in bits, as
   a + `offset`, for `size` bits or UNKNOWN_SIZE. */
typedef enum {
  DO_OPAQUE,     /* result, if any, = anything; pointers in the list escape. With a RealOperator
                    for `op`, warnings take it to be a `op` b, in a precision of `size` bits. */
  DO_PHI,        /* result = list[i] on entry by the block's i-th incoming edge */
  DO_CONVERT,    /* result = a, between any integer and pointer types; also a plain copy.
                    Here and in DO_OFFSET, a c says that the result points to the array member
                    `name`, which has c bytes. */
  DO_ARITHMETIC, /* result = a `op` b, on integers; b is NO_ID if `op` is unary */
  DO_COMPARE,    /* result = a `op` b as 0 or 1, on two integers of one type or two pointers */
  DO_SELECT,     /* result = c ? a : b */
  DO_OVERFLOWS,  /* result = 1 if the exact a `op` b leaves their common type, else 0 */
  DO_OFFSET,     /* result = pointer a + b * `size` + `offset`, in bytes. b is NO_ID or an integer
                    that is converted to the signed type as wide as a pointer. */
  DO_DISTANCE,   /* result = pointer a - pointer b, in bytes */
  DO_INDEX,      /* no effect: integer a subscripts the array `name` of `size` elements, or of
 UNKNOWN_SIZE if it may be longer than declared */
  DO_LOAD,       /* result = memory; an integer result narrower than `size` (a bool) is truncated */
  DO_STORE,      /* memory = b; `name` spells the place */
  DO_COPY,       /* memory = the `size` bits at pointer b; `name` spells the place */
  DO_CLEAR,      /* memory = all zero bits; `name` spells the place */
  DO_CALL,       /* result, if any, = a(list). See Function.parameters for aggregates.
                    `name` is the callee's in the source, if it has an asm label. */
  DO_BARRIER,    /* asm, a fence, anything else that may do what an unknown function could:
                    result, if any, = anything, and pointers in the list escape */
  DO_PROBE,      /* no effect: shows a */
  /* Exactly one of these ends each block. */
  DO_JUMP,   /* takes any one of the block's edges; with none, the path ends */
  DO_BRANCH, /* takes the first edge if a `op` b, typed as for DO_COMPARE, else the second */
  DO_SWITCH, /* takes the edge whose [low, high] holds integer a, else the first edge */
  DO_RETURN, /* returns a, if any */
} Opcode;

typedef enum {
  INSTRUCTION_WRAPS = 1 << 0,             /* signed overflow wraps when computing values */
  INSTRUCTION_NO_OVERFLOW_CHECK = 1 << 1, /* and is no fault either: -fwrapv, checked builtins */
  INSTRUCTION_VOLATILE = 1 << 2,
  INSTRUCTION_UNCHECKED = 1 << 3, /* made or tested by the compiler: no check applies */
  INSTRUCTION_INDEXED = 1 << 4,   /* an access to a named object that DO_INDEX fully checks */
  INSTRUCTION_ONE_PAST = 1 << 5,  /* DO_INDEX: only an address is formed, so `size` is allowed */
  INSTRUCTION_VA_ARG = 1 << 6,    /* DO_BARRIER: the result is the next variadic argument */
  INSTRUCTION_WIDENED = 1 << 7,   /* a signed left shift whose result is then sign-extended */
} InstructionFlag;

typedef struct {
  int64_t offset, size;
  VariableId result, a, b, c;
  uint32_t list, list_count;
  PositionId position;
  StringId name;
  StringId member; /* the innermost member that an access lies in, as `record.name`; or empty */
  uint8_t opcode;  /* Opcode */
  uint8_t op;      /* Operator or Comparison */
  uint8_t flags;   /* InstructionFlag */
} Instruction;

typedef struct {
  BlockId from, to;
  VariableId low, high; /* constants of the switch's type on a case edge, else NO_ID */
  /* An exception, longjmp or computed goto. It leaves only a block that ends in DO_JUMP, and may
     be taken from anywhere in that block, even out of a call that never returns. */
  bool abnormal;
} Edge;

typedef struct {
  InstructionId first; /* phis come first */
  uint32_t count;
  /* Its outgoing edges. A block's incoming edges are numbered in the order of Function.edges,
     and two edges may join the same blocks. */
  uint32_t first_edge, edge_count;
} Block;

/* A variable that lives in memory. */
typedef struct {
  int64_t size; /* bytes, or UNKNOWN_SIZE */
  StringId name;
  PositionId position;
} Local;

typedef enum {
  POINTEE_OTHER,
  POINTEE_VOID,
  POINTEE_CHAR, /* plain char, which is mostly text */
  POINTEE_BYTE, /* any other integer of one byte */
  POINTEE_INTEGER,
  POINTEE_RECORD,
} PointeeKind;

/* What the source's types say that a pointer points to. No proof rests on it, since C casts freely.
   It is given for parameters, arguments and the addresses of members. */
typedef struct {
  int64_t extent; /* bytes in the object or member whose address it is; else 0 */
  VariableId pointer;
  StringId member; /* if it is the address of one; see Instruction.member */
  StringId record; /* for POINTEE_RECORD: what the names of its members start with */
  uint8_t kind;    /* PointeeKind; of the elements, for an array */
  bool is_array, is_const;
} Pointee;

typedef enum {
  SYMBOL_PUBLIC = 1 << 0,       /* linked by link_name across units */
  SYMBOL_EXPOSED = 1 << 1,      /* code outside this graph may call, read or write it */
  SYMBOL_DEFINED = 1 << 2,      /* the body or the initial value is here */
  SYMBOL_INTERPOSABLE = 1 << 3, /* another definition may be the one that runs (-fPIC, inline) */
  SYMBOL_WEAK = 1 << 4,         /* and is expected to differ: weak and common symbols */
  SYMBOL_SYSTEM = 1 << 5,       /* a builtin, or declared in a system header */
  /* Exposed for a reason that linking cannot take away: `used`, an alias, a constructor, an address
     that the graph shows only as an unknown value. */
  SYMBOL_PINNED = 1 << 6,
} SymbolFlag;

typedef struct {
  StringId name; /* for people */
  StringId link_name;
  PositionId position;
  uint32_t unit; /* which linked graph it came from; 0 before linking */
  uint8_t flags; /* SymbolFlag */
} Symbol;

typedef enum {
  FUNCTION_CONST = 1 << 0,
  FUNCTION_PURE = 1 << 1,
  FUNCTION_NORETURN = 1 << 2,
  FUNCTION_RETURNS_TWICE = 1 << 3,
  FUNCTION_RETURNS_NONNULL = 1 << 4,
  FUNCTION_MALLOC = 1 << 5,
  FUNCTION_VARIADIC = 1 << 6,
  FUNCTION_MAIN = 1 << 7,          /* a hosted program's entry point */
  FUNCTION_CONSTRUCTOR = 1 << 8,   /* or destructor; also SYMBOL_EXPOSED */
  FUNCTION_TYPED = 1 << 9,         /* its body names members and pointees; not so in version 1 */
  FUNCTION_TAINTED_ARGS = 1 << 10, /* its arguments are input */
} FunctionFlag;

/* The `access` attribute. Arguments count from 0, as DO_CALL lists them. */
typedef struct {
  uint8_t pointer, count; /* `count` is NO_ARGUMENT when absent */
  bool reads, writes;
  uint32_t element_size; /* bytes */
} AccessAttribute;

enum { NO_ARGUMENT = 255 };

typedef struct {
  Symbol symbol;
  uint16_t flags;         /* FunctionFlag */
  uint8_t alloc_size[2];  /* arguments whose product is the result's size, or NO_ARGUMENT */
  uint32_t nonnull;       /* bit i: argument i must not be null */
  uint32_t inputs;        /* bit 0: it returns input; bit i + 1: it puts input at argument i */
  bool returns_aggregate; /* see `parameters`; never stored, so a link asks the compiler */
  VECTOR(AccessAttribute) accesses;

  /* The rest is empty without SYMBOL_DEFINED. Block 0 is the entry and has no incoming edge. */
  Type result_type;
  /* An aggregate argument is passed as its address, and the callee copies it. An aggregate result
     is written through an extra first parameter. */
  IdVector parameters;
  VECTOR(Variable) variables;
  VECTOR(Instruction) instructions; /* block by block */
  VECTOR(Block) blocks;
  VECTOR(Edge) edges; /* block by block */
  VECTOR(Local) locals;
  IdVector operands;
  VECTOR(Pointee) pointees;
} Function;

/* One scalar of an initial value. */
typedef struct {
  int64_t offset, size; /* bits */
  /* UNKNOWN, CONSTANT, GLOBAL or FUNCTION; for GLOBAL, `value` is a byte offset into it. */
  Variable value;
} Initializer;

typedef enum {
  GLOBAL_READ_ONLY = 1 << 0,
  GLOBAL_LITERAL = 1 << 1,  /* the linker may overlap it with another: strings, mergeable data */
  GLOBAL_VOLATILE = 1 << 2, /* or thread-local: its contents are never known */
} GlobalFlag;

typedef struct {
  Symbol symbol;
  int64_t size;  /* bytes, or UNKNOWN_SIZE */
  uint8_t flags; /* GlobalFlag */
  /* With SYMBOL_DEFINED, the initial value: `bytes` if there are any, else `initializers`, which
     ascend and do not overlap. What they leave out is zero. An address that an UNKNOWN
     initializer stands for makes its target SYMBOL_EXPOSED. */
  VECTOR(uint8_t) bytes;
  VECTOR(Initializer) initializers;
} Global;

typedef struct {
  uint8_t pointer_width;
  bool big_endian;
  bool null_is_valid;       /* -fno-delete-null-pointer-checks: an object may lie at address 0 */
  uint8_t wchar_width;      /* in bits; 0 if it is not known */
  uint8_t long_double_size; /* in bytes, or 0; never stored, so a link asks the compiler */
} Target;

typedef struct {
  Target target;
  VECTOR(Function) functions;
  VECTOR(Global) globals;
  VECTOR(Position) positions;
  Interner strings;
  StringId directory; /* where relative file names start; set when the graph is stored */
} Program;

Program *program_new(Target target);
void program_free(Program *program);
StringId program_intern(Program *program, const char *text);
const char *program_string(const Program *program, StringId id);

/* Under -flto, GCC names a function with an asm label by that label, after a `*`. */
static inline const char *without_label_mark(const char *name) {
  return name + (*name == '*');
}

/* Blank values whose ids are all NO_ID. */
Function function_blank(void);
Instruction instruction_blank(Opcode opcode, PositionId position);
/* Frees the body, leaving a declaration. */
void function_drop_body(Function *function);

static inline bool function_has_body(const Function *function) {
  return function->blocks.count > 0;
}

static inline bool type_equal(Type a, Type b) {
  return a.kind == b.kind && a.integer.width == b.integer.width &&
         a.integer.is_signed == b.integer.is_signed;
}

static inline const VariableId *instruction_list(const Function *function,
                                                 const Instruction *instruction) {
  return instruction->list_count ? function->operands.items + instruction->list : NULL;
}

static inline const Instruction *block_terminator(const Function *function, BlockId block) {
  const Block *b = &function->blocks.items[block];
  return &function->instructions.items[b->first + b->count - 1];
}

static inline uint32_t phi_count(const Function *function, BlockId block) {
  const Instruction *first = &function->instructions.items[function->blocks.items[block].first];
  uint32_t count = 0;
  while (first[count].opcode == DO_PHI)
    count++;
  return count;
}

static inline bool block_is_dead_end(const Function *function, BlockId block) {
  return !function->blocks.items[block].edge_count &&
         block_terminator(function, block)->opcode == DO_JUMP;
}

static inline Type variable_type(const Function *function, VariableId id) {
  return function->variables.items[id].type;
}

/* The variable if it is a constant; else null, also for NO_ID. */
static inline const Variable *variable_constant(const Function *function, VariableId id) {
  const Variable *variable = id == NO_ID ? NULL : &function->variables.items[id];
  return variable && variable->kind == VARIABLE_CONSTANT ? variable : NULL;
}

/* The instruction that defines a variable, or null. */
static inline const Instruction *variable_definition(const Function *function, VariableId id) {
  const Variable *variable = &function->variables.items[id];
  return variable->kind == VARIABLE_RESULT ? &function->instructions.items[variable->ref] : NULL;
}

/* The variable that this one is a conversion or a copy of, or itself. */
static inline VariableId unconverted(const Function *function, VariableId variable) {
  enum { MOST_CONVERSIONS = 8 };
  for (int depth = 0; depth < MOST_CONVERSIONS; depth++) {
    const Instruction *definition = variable_definition(function, variable);
    if (!definition || definition->opcode != DO_CONVERT)
      break;
    variable = definition->a;
  }
  return variable;
}

/* GCC turns `size - 4` into a sum, whose constant then has its highest bit set. */
static inline bool subtracts(const Function *function, const Instruction *in) {
  if (in->opcode != DO_ARITHMETIC || in->op != OP_ADD)
    return in->opcode == DO_ARITHMETIC && in->op == OP_SUB;
  const Variable *addend = &function->variables.items[in->b];
  return addend->kind == VARIABLE_CONSTANT && addend->value >> (addend->type.integer.width - 1) & 1;
}

/* The function that a DO_CALL names, or NO_ID for a call through a pointer. */
static inline FunctionId direct_callee(const Function *function, const Instruction *call) {
  const Variable *callee = &function->variables.items[call->a];
  return callee->kind == VARIABLE_FUNCTION ? callee->ref : NO_ID;
}

#endif

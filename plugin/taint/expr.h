/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Value numbering. Two variables with the same expression hold the same value, so what a guard
   teaches of `s->count` also holds for the next load of it. */
#ifndef IPA_TAINT_EXPR_H
#define IPA_TAINT_EXPR_H

#include "plugin/ir/graph.h"

typedef uint32_t ExprId; /* 0 is none */

typedef enum {
  EXPR_NONE,
  /* Leaves. */
  EXPR_ATOM,      /* variable `number`, made in block `detail`, of which nothing more is known */
  EXPR_PARAMETER, /* parameter `number`; one past the last stands for the variadic ones */
  EXPR_LOCAL,     /* the address of local `number` */
  EXPR_GLOBAL,    /* the address of global `number` */
  EXPR_CONSTANT,  /* the range `number` */
  /* Over `a` and `b`. */
  EXPR_LOAD,      /* the `detail` bits that lay `number` bits after a, before any store there */
  EXPR_OFFSET,    /* a + `number` bits */
  EXPR_INDEX,     /* a + b * `number` bytes */
  EXPR_CONVERT,   /* to the type that `detail` codes */
  EXPR_OPERATION, /* the Operator `detail` */
  EXPR_CALL,      /* of function `number`, which only computes */
} ExprKind;

typedef struct {
  int64_t number;
  uint32_t kind; /* ExprKind */
  uint32_t detail;
  ExprId a, b;
} Expr;

_Static_assert(sizeof(Expr) == 24, "a key has no padding");

typedef struct {
  Expr expr;
  ExprId root;     /* of a pointer: the leaf that it is reached from */
  BlockId block;   /* where its latest atom is made */
  uint32_t rank;   /* of that block, plus one; 0 if it has no atom */
  uint64_t leaves; /* a Bloom filter of the unknowns in it */
  uint8_t depth;
  uint8_t loads; /* on the way from its root */
  bool portable; /* it means something to callers: it has neither atoms nor locals */
} ExprInfo;

typedef struct {
  IdTable ids;
  VECTOR(ExprInfo) infos;
} Exprs;

/* A place in memory. */
typedef struct {
  ExprId base;    /* never an EXPR_OFFSET */
  int64_t offset; /* bits */
} Address;

void exprs_init(Exprs *exprs);
void exprs_free(Exprs *exprs);

static inline const ExprInfo *expr_info(const Exprs *exprs, ExprId id) {
  return &exprs->infos.items[id];
}

static inline Expr expr_at(const Exprs *exprs, ExprId id) {
  return exprs->infos.items[id].expr;
}

ExprId expr_make(Exprs *exprs, Expr expr);
/* The same, and quicker if the result is `*last` again. */
ExprId expr_make_again(Exprs *exprs, Expr expr, ExprId *last);
ExprId expr_leaf(Exprs *exprs, ExprKind kind, uint32_t number);
ExprId expr_atom(Exprs *exprs, VariableId variable, BlockId block, uint32_t rank);
ExprId expr_load(Exprs *exprs, Address address, uint32_t bits);

Address address_of_expr(const Exprs *exprs, ExprId pointer);
ExprId address_to_expr(Exprs *exprs, Address address);
Address address_moved(Address address, int64_t bits);
/* Without its subscripts: the same place in the first element. */
Address address_unindexed(const Exprs *exprs, Address address);

#endif

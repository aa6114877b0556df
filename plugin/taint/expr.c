/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/taint/expr.h"

/* Offsets wrap here, far beyond any object, so that sums of them cannot overflow. */
#define FARTHEST_OFFSET (INT64_C(1) << 60)

void exprs_init(Exprs *exprs) {
  *exprs = (Exprs){0};
  expr_make(exprs, (Expr){.kind = EXPR_NONE});
}

void exprs_free(Exprs *exprs) {
  id_table_free(&exprs->ids);
  VECTOR_FREE(exprs->infos);
}

static void add_operand(ExprInfo *info, const ExprInfo *operand) {
  if (operand->rank > info->rank) {
    info->rank = operand->rank;
    info->block = operand->block;
  }
  if (operand->depth >= info->depth && operand->depth < UINT8_MAX)
    info->depth = operand->depth + 1;
  info->leaves |= operand->leaves;
  info->portable &= operand->portable;
}

ExprId expr_make(Exprs *exprs, Expr expr) {
  ExprId id = id_table_add(&exprs->ids, KEYS_OF(exprs->infos, Expr), &expr);
  if (id < exprs->infos.count)
    return id;
  ExprInfo info = {expr, id, .portable = expr.kind != EXPR_ATOM && expr.kind != EXPR_LOCAL};
  if (expr.a) {
    info.root = expr_info(exprs, expr.a)->root;
    info.loads = expr_info(exprs, expr.a)->loads + (expr.kind == EXPR_LOAD);
    add_operand(&info, expr_info(exprs, expr.a));
  }
  if (expr.b)
    add_operand(&info, expr_info(exprs, expr.b));
  /* Two members of one object are unknowns in their own right. */
  if (expr.kind == EXPR_ATOM || expr.kind == EXPR_PARAMETER || expr.kind == EXPR_LOAD ||
      expr.kind == EXPR_CALL)
    info.leaves = UINT64_C(1) << id % 64;
  VECTOR_PUSH(exprs->infos, info);
  return id;
}

ExprId expr_make_again(Exprs *exprs, Expr expr, ExprId *last) {
  if (!*last || memcmp(&exprs->infos.items[*last].expr, &expr, sizeof expr) != 0)
    *last = expr_make(exprs, expr);
  return *last;
}

ExprId expr_leaf(Exprs *exprs, ExprKind kind, uint32_t number) {
  return expr_make(exprs, (Expr){.kind = kind, .number = number});
}

ExprId expr_atom(Exprs *exprs, VariableId variable, BlockId block, uint32_t rank) {
  /* Functions share the table, and the same block may have another rank in each. */
  int64_t number = (int64_t)((uint64_t)(rank & INT32_MAX) << 32 | variable);
  ExprId id = expr_make(exprs, (Expr){.kind = EXPR_ATOM, .number = number, .detail = block});
  exprs->infos.items[id].block = block;
  exprs->infos.items[id].rank = rank + 1;
  return id;
}

ExprId expr_load(Exprs *exprs, Address address, uint32_t bits) {
  return expr_make(exprs, (Expr){address.offset, EXPR_LOAD, bits, address.base, 0});
}

Address address_of_expr(const Exprs *exprs, ExprId pointer) {
  Expr expr = expr_at(exprs, pointer);
  return expr.kind == EXPR_OFFSET ? (Address){expr.a, expr.number} : (Address){pointer, 0};
}

ExprId address_to_expr(Exprs *exprs, Address address) {
  if (!address.offset)
    return address.base;
  return expr_make(exprs, (Expr){address.offset, EXPR_OFFSET, 0, address.base, 0});
}

Address address_moved(Address address, int64_t bits) {
  address.offset = (address.offset + bits % FARTHEST_OFFSET) % FARTHEST_OFFSET;
  return address;
}

Address address_unindexed(const Exprs *exprs, Address address) {
  while (expr_at(exprs, address.base).kind == EXPR_INDEX)
    address.base = expr_at(exprs, address.base).a;
  return address;
}

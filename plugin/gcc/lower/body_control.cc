/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/lower/body.h"

namespace ipa {
namespace {

uint8_t arithmetic_flags(tree function, CheckSet forced) {
  if (opt_for_fn(function, flag_wrapv))
    return INSTRUCTION_WRAPS |
           (forced & check_bit(CHECK_OVERFLOW) ? 0 : INSTRUCTION_NO_OVERFLOW_CHECK);
  bool instrumented = opt_for_fn(function, flag_trapv) || (flag_sanitize & SANITIZE_SI_OVERFLOW);
  return instrumented ? INSTRUCTION_WRAPS : 0;
}

/* GCC wrote all of it. `_FUN` is what a lambda's function pointer points to, and passes a null
   closure on. */
bool is_thunk(tree function) {
  return DECL_STRUCT_FUNCTION(function)->is_thunk ||
         (DECL_ARTIFICIAL(function) && DECL_NAME(function) &&
          id_equal(DECL_NAME(function), "_FUN"));
}

gimple *last_statement(basic_block block) {
  return block->index == ENTRY_BLOCK ? nullptr : gsi_stmt(gsi_last_nondebug_bb(block));
}

gswitch *modelled_switch(gimple *statement) {
  gswitch *choice = safe_dyn_cast<gswitch *>(statement);
  return choice && type_of(gimple_switch_index(choice)).kind == TYPE_INTEGER ? choice : nullptr;
}

template <typename Visit> void for_each_phi(basic_block block, Visit visit) {
  for (gphi_iterator at = gsi_start_phis(block); !gsi_end_p(at); gsi_next(&at))
    if (!virtual_operand_p(gimple_phi_result(at.phi())))
      visit(at.phi());
}

bool leaves_function(basic_block block) {
  for (unsigned i = 0; i < EDGE_COUNT(block->succs); i++)
    if (EDGE_SUCC(block, i)->dest->index == EXIT_BLOCK)
      return true;
  return false;
}

} // namespace

Body::Body(Unit &unit, Function &function, Origin &origin)
    : unit_(unit), function_(function), origin_(origin), source_(DECL_STRUCT_FUNCTION(origin.decl)),
      arithmetic_flags_(arithmetic_flags(origin.decl, unit.options().forced)),
      position_(function.symbol.position) {}

void Body::lower() {
  auto_vec<basic_block> blocks;
  for (basic_block block = ENTRY_BLOCK_PTR_FOR_FN(source_); block->index != EXIT_BLOCK;
       block = block->next_bb)
    blocks.safe_push(block);
  origin_.variables.safe_grow(vec_safe_length(SSANAMES(source_)));
  for (VariableId &variable : origin_.variables)
    variable = NO_ID;
  origin_.blocks.safe_grow_cleared(last_basic_block_for_fn(source_));
  for (BlockId id = 0; id < blocks.length(); id++)
    origin_.blocks[blocks[id]->index] = id;
  phi_lists_.safe_grow_cleared(blocks.length());

  /* A block feeds the phis of its successors, so their lists must be laid out first. */
  for (basic_block block : blocks)
    plan_edges(block);
  for (basic_block block : blocks)
    plan_phis(block);
  for (basic_block block : blocks)
    lower_block(block);
  for (uint32_t i = 0; is_thunk(origin_.decl) && i < function_.instructions.count; i++)
    function_.instructions.items[i].flags |= INSTRUCTION_UNCHECKED;
}

void Body::plan_edges(basic_block block) {
  uint32_t first_edge = function_.edges.count;
  gimple *last = last_statement(block);
  if (gswitch *choice = modelled_switch(last)) {
    Type type = type_of(gimple_switch_index(choice));
    add_edge(gimple_switch_default_edge(source_, choice), NO_ID, NO_ID);
    for (unsigned i = 1; i < gimple_switch_num_labels(choice); i++) {
      tree label = gimple_switch_label(choice, i);
      VariableId low = value_as(CASE_LOW(label), type);
      VariableId high = CASE_HIGH(label) ? value_as(CASE_HIGH(label), type) : low;
      add_edge(gimple_switch_edge(source_, choice, i), low, high);
    }
  } else if (last && is_a<gcond *>(last)) {
    edge if_true = nullptr;
    edge if_false = nullptr;
    extract_true_false_edges_from_block(block, &if_true, &if_false);
    add_edge(if_true, NO_ID, NO_ID);
    add_edge(if_false, NO_ID, NO_ID);
  } else if (!leaves_function(block)) {
    for (unsigned i = 0; i < EDGE_COUNT(block->succs); i++)
      add_edge(EDGE_SUCC(block, i), NO_ID, NO_ID);
  }
  VECTOR_PUSH(function_.blocks, Block{0, 0, first_edge, function_.edges.count - first_edge});
}

void Body::add_edge(edge source, VariableId low, VariableId high) {
  BlockId to = origin_.blocks[source->dest->index];
  bool abnormal = source->flags & (EDGE_ABNORMAL | EDGE_EH);
  VECTOR_PUSH(function_.edges, Edge{origin_.blocks[source->src->index], to, low, high, abnormal});
  edge_origins_.safe_push({source, phi_lists_[to].length++});
}

void Body::plan_phis(basic_block block) {
  PhiLists &lists = phi_lists_[origin_.blocks[block->index]];
  lists.first = function_.operands.count;
  if (block->index != ENTRY_BLOCK)
    for_each_phi(block, [&](gphi *) { function_.operands.count += lists.length; });
  VECTOR_RESERVE(function_.operands, function_.operands.count);
}

void Body::lower_block(basic_block block) {
  Block &lowered = function_.blocks.items[origin_.blocks[block->index]];
  lowered.first = function_.instructions.count;
  if (block->index == ENTRY_BLOCK) {
    lower_parameters();
  } else {
    lower_phis(block);
    for (gimple_stmt_iterator at = gsi_start_bb(block); !gsi_end_p(at); gsi_next(&at))
      lower_statement(gsi_stmt(at));
  }
  for (uint32_t i = 0; i < lowered.edge_count; i++)
    feed_phis(lowered.first_edge + i);
  lower_terminator(block, last_statement(block));
  lowered.count = function_.instructions.count - lowered.first;
}

void Body::lower_statement(gimple *statement) {
  switch (gimple_code(statement)) {
  /* These do nothing but end their block, if that. */
  case GIMPLE_COND:
  case GIMPLE_SWITCH:
  case GIMPLE_RETURN:
  case GIMPLE_GOTO:
  case GIMPLE_RESX:
  case GIMPLE_EH_DISPATCH:
  case GIMPLE_DEBUG:
  case GIMPLE_LABEL:
  case GIMPLE_NOP:
  case GIMPLE_PREDICT: return;
  default: break;
  }
  if (gimple_clobber_p(statement)) {
    lower_clobber(gimple_assign_lhs(statement));
    return;
  }
  move_to(gimple_location(statement));
  if (gassign *assignment = dyn_cast<gassign *>(statement))
    lower_assignment(assignment);
  else if (gcall *call = dyn_cast<gcall *>(statement))
    lower_call(call);
  else if (gasm *assembly = dyn_cast<gasm *>(statement))
    lower_asm(assembly);
  else
    lower_unmodelled(statement, NO_ID);
}

void Body::lower_phis(basic_block block) {
  const PhiLists &lists = phi_lists_[origin_.blocks[block->index]];
  uint32_t list = lists.first;
  for_each_phi(block, [&](gphi *phi) {
    Instruction &instruction = emit(DO_PHI, ssa_variable(gimple_phi_result(phi)));
    instruction.position = 0;
    instruction.list = list;
    instruction.list_count = lists.length;
    list += lists.length;
  });
}

void Body::feed_phis(uint32_t edge_id) {
  const EdgeOrigin &along = edge_origins_[edge_id];
  const PhiLists &lists = phi_lists_[function_.edges.items[edge_id].to];
  uint32_t operand = lists.first + along.slot;
  for_each_phi(along.source->dest, [&](gphi *phi) {
    tree argument = PHI_ARG_DEF_FROM_EDGE(phi, along.source);
    Type type = type_of(gimple_phi_result(phi));
    VariableId passed = value_as(argument, type);
    /* A constant has no position of its own, and a finding wants to show where it was written. */
    location_t written = gimple_phi_arg_location_from_edge(phi, along.source);
    PositionId position = TREE_CODE(argument) == INTEGER_CST ? unit_.position(written) : 0;
    if (position && is_scalar(type)) {
      VariableId literal = passed;
      passed = fresh(type);
      emit(DO_CONVERT, passed, literal).position = position;
    }
    function_.operands.items[operand] = passed;
    operand += lists.length;
  });
}

void Body::lower_terminator(basic_block block, gimple *last) {
  if (greturn *exit = safe_dyn_cast<greturn *>(last)) {
    move_to(gimple_has_location(exit) ? gimple_location(exit) : source_->function_end_locus);
    lower_return(exit);
  } else if (gcond *branch = safe_dyn_cast<gcond *>(last)) {
    move_to(gimple_location(branch));
    lower_branch(branch);
  } else if (gswitch *choice = modelled_switch(last)) {
    move_to(gimple_location(choice));
    emit(DO_SWITCH, NO_ID, value(gimple_switch_index(choice)));
  } else if (leaves_function(block)) { /* by __builtin_return */
    emit(DO_RETURN, NO_ID, fresh(function_.result_type));
  } else {
    if (single_succ_p(block))
      move_to(single_succ_edge(block)->goto_locus);
    emit(DO_JUMP);
  }
}

void Body::lower_branch(gcond *statement) {
  if (emit_comparison(DO_BRANCH, NO_ID, gimple_cond_code(statement), gimple_cond_lhs(statement),
                      gimple_cond_rhs(statement)))
    return;
  Type truth = integer_type(1, false);
  VariableId outcome = fresh(truth);
  if (!emit_real_comparison(outcome, gimple_cond_code(statement), gimple_cond_lhs(statement),
                            gimple_cond_rhs(statement)))
    emit(DO_OPAQUE, outcome);
  emit(DO_BRANCH, NO_ID, outcome, constant(truth, 0)).op = CMP_NE;
}

} // namespace ipa

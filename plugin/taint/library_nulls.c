/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The nulls that the library returns when it fails, for the check `unchecked`. */
#include "plugin/taint/frame.h"

static bool may_return_null(const Effects *effects, FunctionId callee) {
  const FunctionEffects *info = &effects->functions[callee];
  if (effects->program->functions.items[callee].flags & FUNCTION_RETURNS_NONNULL)
    return false;
  return info->trait == TRAIT_POINTER || (info->model && (info->model->result == RESULT_BLOCK ||
                                                          info->model->flags & MODEL_INPUT_RESULT));
}

/* The program's own code in another file may be what tests the pointer. */
static void trust_callee(TaintFrame *frame, const Instruction *call) {
  for (uint32_t i = 0; i < call->list_count && frame->state.reached; i++) {
    VariableId argument = instruction_list(frame->function, call)[i];
    if (taint_value(frame, argument).own_source == OWN_LIBRARY)
      taint_refine(frame, argument, (Constraint){VALUE_ANY, VALUE_NONE, NO_ID, false, false});
  }
}

/* `if (getenv("N")) atoi(getenv("N"))` asks one question twice, though with two literals. */
static ExprId lookup_expr(TaintFrame *frame, const Instruction *call, FunctionId callee) {
  const Function *function = frame->function;
  const Variable *key =
      call->list_count == 1
          ? &function->variables.items[pointer_base(function, *instruction_list(function, call))]
          : NULL;
  if (!key || key->kind != VARIABLE_GLOBAL)
    return taint_pure_call_expr(frame, call, callee);
  StringId spelling = frame->taint->effects->program->globals.items[key->ref].symbol.name;
  return expr_make(frame->exprs, (Expr){callee, EXPR_CALL, spelling, 0, 0});
}

void taint_expect_failure(TaintFrame *frame, const Instruction *call) {
  const Effects *effects = frame->taint->effects;
  FunctionId id = direct_callee(frame->function, call);
  const Function *callee = id == NO_ID ? NULL : &effects->program->functions.items[id];
  if (!callee || !(function_has_body(callee) || callee->symbol.flags & SYMBOL_SYSTEM)) {
    trust_callee(frame, call);
    return;
  }
  if (call->result == NO_ID || taint_type(frame, call->result).kind != TYPE_POINTER ||
      !may_return_null(effects, id))
    return;
  TaintValue result = frame->values[call->result];
  result.own = (Evidence){range_constant(frame->store, taint_type(frame, call->result).integer, 0),
                          taint_step(frame, TRACE_FAILURE, 0, 0)};
  result.own_source = OWN_LIBRARY;
  const Model *model = effects->functions[id].model;
  bool looks_up = model && model->result != RESULT_BLOCK;
  taint_define(frame, call->result, result, looks_up ? lookup_expr(frame, call, id) : 0);
}

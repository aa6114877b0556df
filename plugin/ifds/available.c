/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tabulation finds what holds on some path, so it solves the complement: the expressions that may
   be missing. A point is the place before an instruction.

   A local expression cannot enter a callee, so it waits at the call. To learn whether the callee
   spoilt it, a second kind of fact says that a global may have been written since the entry. */
#include "plugin/ifds/available.h"

#include "plugin/ifds/expressions.h"
#include "plugin/ifds/tabulation.h"

enum { BASE_STEPS = 1000000, STEPS_PER_INSTRUCTION = 16 };

struct Available {
  const Effects *effects;
  Expressions expressions;
  IdVector watched;           /* the globals in local expressions */
  InstructionId **next_event; /* for each instruction, the first from there on that matters */
  Tabulation *tabulation;
};

/* What one step of the program may change. */
typedef struct {
  const Instruction *call; /* of code that is not followed, or null */
  uint8_t flags;           /* EffectFlag */
  GlobalId global;         /* or NO_ID */
  VariableId parameter;    /* or NO_ID */
  bool everything;
} Change;

static uint32_t missing(ExpressionId expression) {
  return 2 * expression + 1;
}

static uint32_t written(GlobalId global) {
  return 2 * global + 2;
}

static bool is_missing(uint32_t fact) {
  return fact % 2 == 1;
}

static uint32_t subject_of(uint32_t fact) {
  return (fact - 1) / 2;
}

static bool enters_callees(const Available *available, uint32_t fact) {
  return is_missing(fact) && !available->expressions.all.items[subject_of(fact)].is_local;
}

static const Function *function_of(const Available *available, FunctionId f) {
  return &available->effects->program->functions.items[f];
}

static FunctionId followed_callee(const Available *available, const Function *function,
                                  const Instruction *instruction) {
  FunctionId callee = instruction->opcode == DO_CALL ? direct_callee(function, instruction) : NO_ID;
  return callee != NO_ID && available->effects->functions[callee].trusted ? callee : NO_ID;
}

static const Variable *base_of(const Function *function, VariableId pointer) {
  return &function->variables.items[pointer_base(function, pointer)];
}

static Change change_by(const Available *available, FunctionId f, InstructionId i) {
  const Function *function = function_of(available, f);
  const Instruction *instruction = &function->instructions.items[i];
  Change change = {.flags = instruction->flags & INSTRUCTION_VOLATILE ? EFFECT_HANDLERS : 0,
                   .global = NO_ID,
                   .parameter = available->expressions.functions[f].roles[i].assigns};
  Opcode opcode = instruction->opcode;
  if (opcode == DO_STORE || opcode == DO_COPY || opcode == DO_CLEAR) {
    const Variable *base = base_of(function, instruction->a);
    if (base->kind == VARIABLE_GLOBAL)
      change.global = base->ref;
    else if (base->kind != VARIABLE_LOCAL)
      change.flags |= EFFECT_INDIRECT_WRITE;
  } else if (opcode == DO_BARRIER) {
    change.flags |= EFFECT_UNKNOWN_CODE;
  } else if (opcode == DO_CALL && followed_callee(available, function, instruction) == NO_ID) {
    change.call = instruction;
    change.flags |= effects_of_external(available->effects, function, instruction,
                                        direct_callee(function, instruction));
  }
  return change;
}

static bool changes_global(const Available *available, const Function *function,
                           const Change *change, GlobalId global) {
  if (change->everything || change->global == global ||
      effects_flags_may_write(available->effects, change->flags, global))
    return true;
  const Instruction *call = change->call;
  for (uint32_t k = 0; call && k < call->list_count; k++) {
    const Variable *base = base_of(function, instruction_list(function, call)[k]);
    if (base->kind == VARIABLE_GLOBAL && base->ref == global &&
        effects_external_use(available->effects, function, call, direct_callee(function, call), k) &
            POINTER_USE_WRITTEN)
      return true;
  }
  return false;
}

static bool spoils(const Available *available, const Function *function, const Change *change,
                   const Expression *expression) {
  for (uint8_t k = 0; k < expression->operand_count; k++) {
    NamedOperand operand = expression->operands[k];
    if (operand.is_global ? changes_global(available, function, change, operand.id)
                          : change->everything || operand.id == change->parameter)
      return true;
  }
  return false;
}

static void spoil_among(Available *available, FunctionId f, const Change *change,
                        const IdVector *expressions, uint32_t point) {
  if (!tabulation_charge(available->tabulation, expressions->count))
    return;
  for (uint32_t i = 0; i < expressions->count; i++)
    if (spoils(available, function_of(available, f), change,
               &available->expressions.all.items[expressions->items[i]]))
      tabulation_step(available->tabulation, point, missing(expressions->items[i]));
}

static void spoil_locals(Available *available, FunctionId f, Change change, uint32_t point) {
  spoil_among(available, f, &change, &available->expressions.functions[f].locals, point);
}

/* Steps from the zero fact to every fact that the change brings about. */
static void apply_change(Available *available, FunctionId f, Change change, uint32_t point) {
  tabulation_step(available->tabulation, point, ZERO_FACT);
  bool in_memory = change.everything || change.flags || change.global != NO_ID || change.call;
  if (in_memory || change.parameter != NO_ID)
    spoil_locals(available, f, change, point);
  if (!in_memory || !tabulation_charge(available->tabulation, available->watched.count))
    return;
  spoil_among(available, f, &change, &available->expressions.shared, point);
  for (uint32_t i = 0; i < available->watched.count; i++)
    if (changes_global(available, function_of(available, f), &change, available->watched.items[i]))
      tabulation_step(available->tabulation, point, written(available->watched.items[i]));
}

static void pass_instruction(Available *available, FunctionId f, InstructionId i, uint32_t fact) {
  ExpressionId computed = available->expressions.functions[f].roles[i].computes;
  if (fact == ZERO_FACT)
    apply_change(available, f, change_by(available, f, i), i + 1);
  else if (computed == NO_ID || fact != missing(computed))
    tabulation_step(available->tabulation, i + 1, fact);
}

static const Change any_change = {.everything = true, .global = NO_ID, .parameter = NO_ID};

/* An abnormal edge may be taken from anywhere in its block, even from the middle of a callee. */
static void leave_abnormally(Available *available, FunctionId f, InstructionId point) {
  const Function *function = function_of(available, f);
  const Block *block =
      &function->blocks.items[available->effects->functions[f].shape.block_of[point]];
  for (uint32_t e = 0; point == block->first && e < block->edge_count; e++) {
    const Edge *edge = &function->edges.items[block->first_edge + e];
    if (edge->abnormal)
      apply_change(available, f, any_change, function->blocks.items[edge->to].first);
  }
}

static void leave_block(Available *available, FunctionId f, InstructionId last, uint32_t fact) {
  const Function *function = function_of(available, f);
  if (function->instructions.items[last].opcode == DO_RETURN) {
    tabulation_step(available->tabulation, EXIT_POINT, fact);
    return;
  }
  const Block *block =
      &function->blocks.items[available->effects->functions[f].shape.block_of[last]];
  for (uint32_t e = 0; e < block->edge_count; e++) {
    BlockId to = function->edges.items[block->first_edge + e].to;
    tabulation_step(available->tabulation, function->blocks.items[to].first, fact);
  }
}

static void flow_from(void *client, Tabulation *tabulation, FactNode node) {
  Available *available = client;
  FunctionId f = node.procedure;
  if (node.fact == ZERO_FACT) {
    if (node.point == ENTRY_POINT)
      spoil_locals(available, f, any_change, ENTRY_POINT);
    leave_abnormally(available, f, node.point);
  }
  const Function *function = function_of(available, f);
  InstructionId i = available->next_event[f][node.point];
  FunctionId callee = followed_callee(available, function, &function->instructions.items[i]);
  if (callee != NO_ID)
    tabulation_call(tabulation, i, callee,
                    enters_callees(available, node.fact) ? node.fact : ZERO_FACT);
  else if (function->instructions.items[i].opcode >= DO_JUMP)
    leave_block(available, f, i, node.fact);
  else
    pass_instruction(available, f, i, node.fact);
}

/* A fact that waited at the call goes on only once the callee is known to return. */
static void resume_after(void *client, Tabulation *tabulation, FactNode call, uint32_t exit_fact) {
  Available *available = client;
  if (exit_fact == ZERO_FACT) {
    pass_instruction(available, call.procedure, call.point, call.fact);
  } else if (enters_callees(available, exit_fact)) {
    tabulation_step(tabulation, call.point + 1, exit_fact);
  } else if (!is_missing(exit_fact) && call.fact == ZERO_FACT) {
    tabulation_step(tabulation, call.point + 1, exit_fact);
    spoil_locals(available, call.procedure,
                 (Change){.global = subject_of(exit_fact), .parameter = NO_ID}, call.point + 1);
  }
}

static void find_watched(Available *available) {
  bool *seen = HEAP_NEW(bool, available->effects->program->globals.count);
  for (ExpressionId e = 0; e < available->expressions.all.count; e++) {
    const Expression *expression = &available->expressions.all.items[e];
    for (uint8_t k = 0; expression->is_local && k < expression->operand_count; k++) {
      NamedOperand operand = expression->operands[k];
      if (operand.is_global && !seen[operand.id]) {
        seen[operand.id] = true;
        VECTOR_PUSH(available->watched, operand.id);
      }
    }
  }
  free(seen);
}

static void find_events(Available *available, FunctionId f) {
  const Function *function = function_of(available, f);
  const InstructionRole *roles = available->expressions.functions[f].roles;
  InstructionId *next = available->next_event[f] =
      ARENA_NEW(&available->expressions.arena, InstructionId, function->instructions.count);
  for (InstructionId i = function->instructions.count; i-- > 0;) {
    const Instruction *instruction = &function->instructions.items[i];
    bool matters = instruction->opcode >= DO_JUMP || instruction_may_change_memory(instruction) ||
                   roles[i].computes != NO_ID || roles[i].assigns != NO_ID;
    next[i] = matters ? i : next[i + 1];
  }
}

static void start_at_root(Available *available, FunctionId f) {
  const IdVector *shared = &available->expressions.shared;
  tabulation_start(available->tabulation, f, ZERO_FACT);
  for (uint32_t i = 0; i < shared->count && available_is_complete(available); i++)
    tabulation_start(available->tabulation, f, missing(shared->items[i]));
}

Available *available_expressions(const Effects *effects) {
  Available *available = HEAP_NEW(Available, 1);
  *available = (Available){.effects = effects, .expressions = expressions_of(effects)};
  available->next_event =
      ARENA_NEW(&available->expressions.arena, InstructionId *, effects->program->functions.count);
  available->tabulation = tabulation_new(
      (TabulationProblem){.flow = flow_from,
                          .resume = resume_after,
                          .client = available,
                          .budget = BASE_STEPS + STEPS_PER_INSTRUCTION * effects->size});
  find_watched(available);
  for (uint32_t i = 0; i < effects->order.count; i++) {
    FunctionId f = effects->order.items[i];
    find_events(available, f);
    if (effects->functions[f].root)
      start_at_root(available, f);
  }
  tabulation_solve(available->tabulation);
  return available;
}

void available_free(Available *available) {
  if (!available)
    return;
  tabulation_free(available->tabulation);
  VECTOR_FREE(available->watched);
  expressions_free(&available->expressions);
  free(available);
}

bool available_is_complete(const Available *available) {
  return tabulation_is_complete(available->tabulation);
}

static void add_available(const Available *available, FactNode at, const IdVector *expressions,
                          ExpressionTexts *texts) {
  for (uint32_t i = 0; i < expressions->count; i++) {
    at.fact = missing(expressions->items[i]);
    if (!tabulation_holds(available->tabulation, at))
      VECTOR_PUSH(*texts, available->expressions.all.items[expressions->items[i]].text);
  }
}

static bool available_at(const Available *available, FunctionId f, uint32_t point,
                         ExpressionTexts *texts) {
  FactNode at = {f, point, ZERO_FACT};
  texts->count = 0;
  if (!tabulation_holds(available->tabulation, at))
    return false;
  if (available_is_complete(available)) {
    add_available(available, at, &available->expressions.shared, texts);
    add_available(available, at, &available->expressions.functions[f].locals, texts);
  }
  return true;
}

bool available_at_entry(const Available *available, FunctionId function, ExpressionTexts *texts) {
  return available_at(available, function, ENTRY_POINT, texts);
}

bool available_after_call(const Available *available, FunctionId function, InstructionId call,
                          ExpressionTexts *texts) {
  return available_at(available, function, call + 1, texts);
}

bool available_at_exit(const Available *available, FunctionId function, ExpressionTexts *texts) {
  return available_at(available, function, EXIT_POINT, texts);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* In SSA form a fact about a variable holds wherever the variable exists, so facts follow uses and
   not control flow. The procedures are the program's functions, then two for each pointer class:

   - a dispatcher, which indirect calls enter and which calls every function of the class, so that
     n sites and m targets cost n + m. Its facts are argument numbers;
   - its memory, which is entered when input is first stored there. */
#include "plugin/ifds/input_reach.h"

#include "plugin/ifds/tabulation.h"
#include "plugin/modref/pointer_classes.h"

enum { BASE_STEPS = 100000, STEPS_PER_INSTRUCTION = 32 };

/* The points of a function: input is in the variable, or in the memory that it points to. */
enum { IN_VALUE = ENTRY_POINT, IN_TARGET };
enum { RESULT_FACT = 1 }; /* the only fact at an exit */

/* Where an instruction has an operand; list entry k is OPERAND_LIST + k. */
enum { OPERAND_A, OPERAND_B, OPERAND_C, OPERAND_LIST };

/* Lists of pairs, linked through one pool. An empty list is 0. */
typedef uint32_t List;
typedef struct {
  uint32_t owner, index;
  List next;
} Entry;

typedef struct {
  List bodies, models; /* functions in the class, as (function, 0) */
  List pointers;       /* (function, variable) */
} ClassMembers;

typedef struct {
  const Effects *effects;
  const Program *program;
  Tabulation *tabulation;
  Arena arena;
  PointerClasses classes;
  ClassMembers *members;
  List **uses; /* (instruction, operand) for each variable; made when input enters the function */
  VECTOR(Entry) entries;
} InputFlow;

struct InputReach {
  const Program *program;
  Tabulation *tabulation;
};

static uint32_t fact_of(uint32_t variable_or_argument) {
  return variable_or_argument + 1;
}

static uint32_t subject_of(uint32_t fact) {
  return fact - 1;
}

static uint32_t dispatcher_of(const InputFlow *flow, ClassId group) {
  return flow->program->functions.count + group;
}

static uint32_t memory_of(const InputFlow *flow, ClassId group) {
  return dispatcher_of(flow, flow->classes.count) + group;
}

static const Function *function_of(const InputFlow *flow, FunctionId f) {
  return &flow->program->functions.items[f];
}

static void list_add(InputFlow *flow, List *list, uint32_t owner, uint32_t index) {
  VECTOR_PUSH(flow->entries, (Entry){owner, index, *list});
  *list = flow->entries.count;
}

static bool list_take(const InputFlow *flow, List *list, Entry *entry) {
  if (!*list)
    return false;
  *entry = flow->entries.items[*list - 1];
  *list = entry->next;
  return true;
}

static void index_classes(InputFlow *flow) {
  flow->members = ARENA_NEW(&flow->arena, ClassMembers, flow->classes.count);
  for (FunctionId f = 0; f < flow->program->functions.count; f++) {
    const ClassId *targets = flow->classes.of_variable[f];
    ClassId group = flow->classes.of_function[f];
    if (group != NO_ID && function_has_body(function_of(flow, f)))
      list_add(flow, &flow->members[group].bodies, f, 0);
    else if (group != NO_ID && flow->effects->functions[f].model)
      list_add(flow, &flow->members[group].models, f, 0);
    for (VariableId v = 0; targets && v < function_of(flow, f)->variables.count; v++)
      if (targets[v] != NO_ID)
        list_add(flow, &flow->members[targets[v]].pointers, f, v);
  }
}

static List uses_of(InputFlow *flow, FunctionId f, VariableId variable) {
  if (flow->uses[f])
    return flow->uses[f][variable];
  const Function *function = function_of(flow, f);
  List *uses = flow->uses[f] = ARENA_NEW(&flow->arena, List, function->variables.count);
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *instruction = &function->instructions.items[i];
    const VariableId fixed[] = {instruction->a, instruction->b, instruction->c};
    for (uint32_t k = 0; k < OPERAND_LIST; k++)
      if (fixed[k] != NO_ID)
        list_add(flow, &uses[fixed[k]], i, k);
    for (uint32_t k = 0; k < instruction->list_count; k++)
      list_add(flow, &uses[instruction_list(function, instruction)[k]], i, OPERAND_LIST + k);
  }
  return uses[variable];
}

static void reach_result(InputFlow *flow, const Instruction *instruction) {
  if (instruction->result != NO_ID)
    tabulation_step(flow->tabulation, IN_VALUE, fact_of(instruction->result));
}

static void reach_memory(InputFlow *flow, FunctionId f, VariableId pointer) {
  ClassId group = flow->classes.of_variable[f][pointer];
  if (group != NO_ID)
    tabulation_start(flow->tabulation, memory_of(flow, group), ZERO_FACT);
}

static void reach_written(InputFlow *flow, FunctionId f, const Instruction *call,
                          FunctionId callee) {
  const LibcEffects *libc = &flow->effects->functions[callee].libc;
  const LibcEffect *write = libc->items;
  while (write < libc->items + libc->count && !libc_writes(write))
    write++;
  if (write == libc->items + libc->count || write->kind >= LIBC_FREE)
    return;
  for (uint32_t k = 0; k < call->list_count; k++)
    if (libc_targets(write, k))
      reach_memory(flow, f, instruction_list(function_of(flow, f), call)[k]);
}

/* Below, `argument` is the fact that this argument carries input, or ZERO_FACT. */
static void call_external(InputFlow *flow, FunctionId f, const Instruction *call, FunctionId callee,
                          uint32_t argument) {
  const Model *model = flow->effects->functions[callee].model;
  if (argument == ZERO_FACT) {
    if (model && model->flags & MODEL_INPUT_RESULT)
      reach_result(flow, call);
    if (model && model->flags & MODEL_INPUT)
      reach_written(flow, f, call, callee);
  } else if (model) {
    uint32_t k = subject_of(argument);
    bool is_size = k == model->count || k == model->factor;
    if (!is_size || (model->result != RESULT_BLOCK && model->result != RESULT_STACK_BLOCK))
      reach_result(flow, call);
    if (!is_size && k != model->target)
      reach_written(flow, f, call, callee);
  } else if (function_of(flow, callee)->flags & (FUNCTION_CONST | FUNCTION_PURE) ||
             function_of(flow, callee)->symbol.flags & SYMBOL_SYSTEM) {
    reach_result(flow, call);
  }
}

static void call_body(InputFlow *flow, InstructionId site, FunctionId callee, uint32_t argument) {
  const IdVector *parameters = &function_of(flow, callee)->parameters;
  if (argument == ZERO_FACT)
    tabulation_call(flow->tabulation, site, callee, ZERO_FACT);
  else if (subject_of(argument) < parameters->count)
    tabulation_call(flow->tabulation, site, callee,
                    fact_of(parameters->items[subject_of(argument)]));
}

/* IN_TARGET enters no body: the parameter is in the same class, and so has that fact already. */
static void flow_into_call(InputFlow *flow, FactNode node, InstructionId site, uint32_t argument) {
  const Function *function = function_of(flow, node.procedure);
  const Instruction *call = &function->instructions.items[site];
  FunctionId callee = direct_callee(function, call);
  ClassId group = flow->classes.of_variable[node.procedure][call->a];
  if (callee != NO_ID && !function_has_body(function_of(flow, callee))) {
    call_external(flow, node.procedure, call, callee, argument);
  } else if (callee != NO_ID) {
    if (node.point == IN_VALUE)
      call_body(flow, site, callee, argument);
  } else if (group != NO_ID) {
    if (node.point == IN_VALUE)
      tabulation_call(flow->tabulation, site, dispatcher_of(flow, group), argument);
    Entry member;
    for (List models = flow->members[group].models; list_take(flow, &models, &member);)
      call_external(flow, node.procedure, call, member.owner, argument);
  }
}

static void flow_into_use(InputFlow *flow, FactNode node, InstructionId i, uint32_t operand) {
  const Instruction *instruction = &function_of(flow, node.procedure)->instructions.items[i];
  Opcode opcode = instruction->opcode;
  bool reads_target = opcode == DO_LOAD || opcode == DO_COPY || opcode == DO_CALL;
  if (node.point == IN_TARGET && !reads_target)
    return;
  if (opcode == DO_CALL) {
    if (operand >= OPERAND_LIST)
      flow_into_call(flow, node, i, fact_of(operand - OPERAND_LIST));
  } else if (opcode == DO_STORE || opcode == DO_COPY) {
    if (operand == OPERAND_B)
      reach_memory(flow, node.procedure, instruction->a);
  } else if (opcode == DO_RETURN) {
    tabulation_step(flow->tabulation, EXIT_POINT, RESULT_FACT);
  } else {
    reach_result(flow, instruction);
  }
}

static void flow_in_function(InputFlow *flow, FactNode node) {
  const Function *function = function_of(flow, node.procedure);
  if (node.fact == ZERO_FACT) {
    for (InstructionId i = 0; i < function->instructions.count; i++)
      if (function->instructions.items[i].opcode == DO_CALL)
        flow_into_call(flow, node, i, ZERO_FACT);
    return;
  }
  Entry use;
  for (List uses = uses_of(flow, node.procedure, subject_of(node.fact));
       list_take(flow, &uses, &use);)
    flow_into_use(flow, node, use.owner, use.index);
}

static void flow_from(void *client, Tabulation *tabulation, FactNode node) {
  InputFlow *flow = client;
  Entry member;
  if (node.procedure >= memory_of(flow, 0)) {
    List pointers = flow->members[node.procedure - memory_of(flow, 0)].pointers;
    while (list_take(flow, &pointers, &member))
      tabulation_assume(tabulation, (FactNode){member.owner, IN_TARGET, fact_of(member.index)});
  } else if (node.procedure >= dispatcher_of(flow, 0)) {
    List bodies = flow->members[node.procedure - dispatcher_of(flow, 0)].bodies;
    while (list_take(flow, &bodies, &member))
      call_body(flow, 0, member.owner, node.fact);
  } else {
    flow_in_function(flow, node);
  }
}

static void resume_after(void *client, Tabulation *tabulation, FactNode call, uint32_t exit_fact) {
  InputFlow *flow = client;
  if (call.procedure >= dispatcher_of(flow, 0))
    tabulation_step(tabulation, EXIT_POINT, exit_fact);
  else
    reach_result(flow, &function_of(flow, call.procedure)->instructions.items[call.point]);
}

static bool takes_argv(const Function *function) {
  return function->flags & FUNCTION_MAIN && function->parameters.count > 1;
}

static bool has_source(const Effects *effects) {
  for (FunctionId f = 0; f < effects->program->functions.count; f++) {
    const FunctionEffects *info = &effects->functions[f];
    if (info->live && (takes_argv(&effects->program->functions.items[f]) ||
                       (info->model && info->model->flags & (MODEL_INPUT | MODEL_INPUT_RESULT))))
      return true;
  }
  return false;
}

static void start_paths(InputFlow *flow) {
  flow->classes = pointer_classes_of(&flow->arena, flow->effects);
  flow->uses = ARENA_NEW(&flow->arena, List *, flow->program->functions.count);
  index_classes(flow);
  for (uint32_t i = 0; i < flow->effects->order.count; i++) {
    FunctionId f = flow->effects->order.items[i];
    const Function *function = function_of(flow, f);
    tabulation_start(flow->tabulation, f, ZERO_FACT);
    for (uint32_t k = 1; takes_argv(function) && k < function->parameters.count; k++)
      tabulation_start(flow->tabulation, f, fact_of(function->parameters.items[k]));
  }
}

InputReach *input_reach(const Effects *effects) {
  InputFlow flow = {.effects = effects, .program = effects->program};
  flow.tabulation = tabulation_new(
      (TabulationProblem){.flow = flow_from,
                          .resume = resume_after,
                          .client = &flow,
                          .budget = BASE_STEPS + STEPS_PER_INSTRUCTION * effects->size});
  if (has_source(effects))
    start_paths(&flow);
  tabulation_solve(flow.tabulation);
  VECTOR_FREE(flow.entries);
  arena_free(&flow.arena);

  InputReach *reach = HEAP_NEW(InputReach, 1);
  *reach = (InputReach){.program = effects->program, .tabulation = flow.tabulation};
  return reach;
}

void input_reach_free(InputReach *reach) {
  if (!reach)
    return;
  tabulation_free(reach->tabulation);
  free(reach);
}

bool input_reaches(const InputReach *reach, FunctionId function, VariableId variable) {
  VariableKind kind = reach->program->functions.items[function].variables.items[variable].kind;
  return (kind == VARIABLE_RESULT || kind == VARIABLE_PARAMETER) &&
         tabulation_holds(reach->tabulation, (FactNode){function, IN_VALUE, fact_of(variable)});
}

bool input_reach_is_complete(const InputReach *reach) {
  return tabulation_is_complete(reach->tabulation);
}

uint64_t input_reach_steps(const InputReach *reach) {
  return tabulation_steps(reach->tabulation);
}

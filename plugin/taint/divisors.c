/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The fields that a program divides by, although it shows no sign of keeping them from zero. */
#include <string.h>

#include "plugin/taint/conventions.h"

typedef struct {
  bool is_set;    /* the program gives it a value, which is then followed like any other */
  TraceId load;   /* as a divisor */
  TraceId reason; /* why the program itself expects a zero there */
} Usage;

static bool is_zero(const Function *function, VariableId id) {
  const Variable *variable = &function->variables.items[id];
  return variable->kind == VARIABLE_CONSTANT && !variable->value;
}

static TraceId step_at(Taint *taint, TraceKind kind, const Outline *outline, InstructionId at,
                       uint32_t detail) {
  return trace_add(&taint->traces, (TraceStep){kind, outline->id, at, detail, 0});
}

static bool has_division(const Function *function) {
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    if (in->opcode == DO_ARITHMETIC && operator_divides(in->op) &&
        function->variables.items[in->b].kind != VARIABLE_CONSTANT)
      return true;
  }
  return false;
}

/* The system gives zero for an empty file, and for a terminal whose size it does not know. */
static bool system_may_zero(const char *member) {
  const char *name = strrchr(member, '.');
  if (strncmp(member, "winsize#", strlen("winsize#")) == 0)
    return true;
  return name && strcmp(name, ".st_size") == 0 &&
         (strncmp(member, "stat#", strlen("stat#")) == 0 ||
          strncmp(member, "stat64#", strlen("stat64#")) == 0);
}

/* One division by the field is guarded, so the others need to be as well. */
static void note_test(Taint *taint, const Outline *outline, InstructionId at, Usage *usages) {
  const Function *function = outline->function;
  const Instruction *test = &function->instructions.items[at];
  VariableId tested = unconverted(function, test->a);
  const Instruction *load = variable_definition(function, tested);
  if (!load || load->opcode != DO_LOAD || !is_zero(function, test->b) || test->op == CMP_LT ||
      test->op == CMP_GE || !outline_marks(outline, tested, MARK_DIVISOR) ||
      !has_division(function))
    return;
  uint32_t first = function->blocks.items[outline->shape->block_of[at]].first_edge;
  usages[outline_field(outline, &taint->fields, load)].reason =
      step_at(taint, TRACE_BELIEF, outline, at, first + (test->op == CMP_NE || test->op == CMP_GT));
}

static void note_store(Taint *taint, const Outline *outline, InstructionId at, Usage *usages) {
  const Instruction *store = &outline->function->instructions.items[at];
  Usage *usage = &usages[outline_field(outline, &taint->fields, store)];
  /* A local that starts at zero says nothing of the other objects of its type. */
  bool is_local = outline->function->variables.items[store->a].kind == VARIABLE_LOCAL;
  if (is_zero(outline->function, store->b) && !usage->reason && !(is_local && store->member))
    usage->reason = step_at(taint, TRACE_CONSTANT, outline, at, store->b);
  /* A count that is only ever added to starts at zero. */
  usage->is_set |= !store_steps(outline->function, store);
}

/* Part of one is an entry of a table, which is seldom anything but constant. */
static bool loads_whole_global(const Taint *taint, const Function *function,
                               const Instruction *load) {
  const Variable *address = &function->variables.items[load->a];
  return address->kind == VARIABLE_GLOBAL &&
         taint->effects->program->globals.items[address->ref].size == load->size / 8;
}

static void note_usages(Taint *taint, const Outline *outline, Usage *usages) {
  const Function *function = outline->function;
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    if (outline->shape->blocks[outline->shape->block_of[i]].rank == NO_ID)
      continue;
    if (in->opcode == DO_LOAD && outline_marks(outline, in->result, MARK_DIVISOR) &&
        (in->member || loads_whole_global(taint, function, in)))
      usages[outline_field(outline, &taint->fields, in)].load =
          step_at(taint, TRACE_SOURCE, outline, i, INPUT_OUTSIDE);
    if (in->opcode == DO_LOAD &&
        system_may_zero(program_string(taint->effects->program, in->member)))
      usages[outline_field(outline, &taint->fields, in)].reason =
          step_at(taint, TRACE_SOURCE, outline, i, INPUT_OUTSIDE);
    else if (in->opcode == DO_STORE)
      note_store(taint, outline, i, usages);
    else if (in->opcode == DO_BRANCH)
      note_test(taint, outline, i, usages);
  }
  /* An initializer sets a global, and all its members. */
  for (VariableId v = 0; v < function->variables.count; v++) {
    const Variable *variable = &function->variables.items[v];
    const Global *global = variable->kind == VARIABLE_GLOBAL
                               ? &taint->effects->program->globals.items[variable->ref]
                               : NULL;
    if (global && global->symbol.flags & SYMBOL_DEFINED &&
        (global->initializers.count || global->bytes.count)) {
      usages[outline->variables[v].target].is_set = true;
      usages[field_of_record(&taint->fields, outline_pointee(outline, v)->record)].is_set = true;
    }
  }
}

void expect_outside_divisors(Taint *taint) {
  const Effects *effects = taint->effects;
  Fields *fields = &taint->fields;
  Usage *usages = HEAP_NEW(Usage, fields_most(fields));
  for (uint32_t i = 0; i < effects->order.count; i++)
    note_usages(taint, &taint->outlines[effects->order.items[i]], usages);
  for (FieldId field = 1; field < fields->infos.count; field++) {
    FieldInfo *info = &fields->infos.items[field];
    Usage usage = usages[field];
    bool is_set = usage.is_set || (info->record && usages[info->record].is_set);
    /* Records are mostly checked by whoever builds them, but a global is seldom anyone's. */
    bool is_doubted = info->record ? taint->doubts_all : taint->doubts_outside;
    if (info->divides && usage.load)
      info->unchecked = usage.reason ? usage.reason : is_set || !is_doubted ? 0 : usage.load;
  }
  free(usages);
}

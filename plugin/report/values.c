/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/values.h"

#include <inttypes.h>
#include <string.h>

#include "plugin/solve/context/input_set.h"
#include "plugin/solve/sign_states/exits.h"

enum { LONGEST_SHOWN_STRING = 8, MAX_STRINGS_PER_INSTANCE = 64, MAX_SHOWN_CELLS = 48 };

Printer printer_new(const Solution *solution) {
  return (Printer){.solution = solution, .listing = listing_new(solution->effects->program)};
}

void printer_free(Printer *printer) {
  listing_free(printer->listing);
  arena_free(&printer->arena);
  arena_free(&printer->lasting);
}

static const char *append(Printer *printer, const char *list, const char *separator,
                          const char *item) {
  return *item ? arena_printf(&printer->arena, "%s%s%s", list, *list ? separator : "", item) : list;
}

typedef struct {
  InstanceId instance;
  CallStringId string;
  uint32_t cut;
} Visit;

static const char *string_text(Printer *printer, const Interner *strings, Visit visit) {
  CallString string = call_string_at(strings, visit.string);
  const char *text = visit.cut ? "*" : "";
  for (uint32_t i = 0; i < string.length; i++)
    text = append(printer, text, ", ",
                  arena_printf(&printer->arena, "%" PRIu32,
                               listing_label(printer->listing, string.sites[i].caller,
                                             string.sites[i].call)));
  return arena_printf(&printer->lasting, "[%s]", text);
}

static uint32_t shown_length(const SolverSettings *settings) {
  if (settings->context != CONTEXT_CALL_STRINGS)
    return 1;
  return settings->k > MAX_STRING_LENGTH ? LONGEST_SHOWN_STRING : settings->k;
}

/* Then in the order of discovery, which puts short strings first. */
static int compare_contexts(const void *a, const void *b) {
  const ShownContext *left = a;
  const ShownContext *right = b;
  if (left->instance != right->instance)
    return left->instance < right->instance ? -1 : 1;
  return (left->found > right->found) - (left->found < right->found);
}

ShownContexts *printer_contexts(Printer *printer) {
  const Solution *solution = printer->solution;
  ShownContexts *contexts = HEAP_NEW(ShownContexts, solution->effects->program->functions.count);
  uint32_t *shown = HEAP_NEW(uint32_t, solution->instances.count);
  uint32_t k = shown_length(&solution->settings);
  Interner strings = {0};
  Interner visits = {0};
  for (InstanceId id = 0; id < solution->instances.count; id++)
    if (instance_at(solution, id)->root)
      intern(&visits, &(Visit){id, call_string_empty(&strings), false}, sizeof(Visit));
  for (uint32_t next = 0; next < visits.keys.count; next++) {
    Visit visit = *(const Visit *)interned(&visits, next);
    const Instance *instance = instance_at(solution, visit.instance);
    if (shown[visit.instance]++ >= MAX_STRINGS_PER_INSTANCE)
      continue;
    VECTOR_PUSH(contexts[instance->plan->id],
                (ShownContext){visit.instance, next, string_text(printer, &strings, visit)});
    for (uint32_t i = 0; i < instance->plan->calls.count; i++) {
      CallSite site = {instance->plan->id, instance->plan->calls.items[i]};
      InstanceId callees[MAX_TARGETS];
      for (uint32_t count = instance_callees(instance, site.call, callees); count-- > 0;) {
        Visit callee = {callees[count], call_string_push(&strings, visit.string, site, k),
                        visit.cut || call_string_at(&strings, visit.string).length == k};
        intern(&visits, &callee, sizeof callee);
      }
    }
  }
  for (FunctionId f = 0; f < solution->effects->program->functions.count; f++)
    if (contexts[f].count)
      qsort(contexts[f].items, contexts[f].count, sizeof(ShownContext), compare_contexts);
  interner_free(&strings);
  interner_free(&visits);
  free(shown);
  return contexts;
}

void printer_callees(const Printer *printer, CallSite site, IdVector *callees) {
  const Solution *solution = printer->solution;
  const Function *functions = solution->effects->program->functions.items;
  const Function *caller = &functions[site.caller];
  callees->count = 0;
  if (caller->instructions.items[site.call].opcode != DO_CALL)
    return;
  FunctionId direct = direct_callee(caller, &caller->instructions.items[site.call]);
  if (direct != NO_ID && function_has_body(&functions[direct]))
    VECTOR_PUSH(*callees, direct);
  const IdVector *instances = &solution->functions[site.caller].instances;
  for (uint32_t i = 0; direct == NO_ID && i < instances->count; i++) {
    InstanceId entered[MAX_TARGETS];
    uint32_t count =
        instance_callees(instance_at(solution, instances->items[i]), site.call, entered);
    for (uint32_t k = 0; k < count; k++)
      id_vector_add(callees, instance_at(solution, entered[k])->plan->id);
  }
}

bool *printer_focus(Printer *printer, const char *name) {
  const Program *program = printer->solution->effects->program;
  bool *wanted = ARENA_NEW(&printer->lasting, bool, program->functions.count);
  IdVector pending = {0};
  IdVector callees = {0};
  for (FunctionId f = 0; f < program->functions.count; f++)
    if (!name ||
        strcmp(name, program_string(program, program->functions.items[f].symbol.name)) == 0)
      VECTOR_PUSH(pending, f);
  while (pending.count) {
    FunctionId f = VECTOR_POP(pending);
    if (wanted[f] || !function_has_body(&program->functions.items[f]))
      continue;
    wanted[f] = true;
    for (InstructionId i = 0; i < program->functions.items[f].instructions.count; i++)
      for (printer_callees(printer, (CallSite){f, i}, &callees); callees.count;)
        VECTOR_PUSH(pending, VECTOR_POP(callees));
  }
  VECTOR_FREE(pending);
  VECTOR_FREE(callees);
  return wanted;
}

static const char *object_text(Printer *printer, ObjectId id) {
  const Program *program = printer->solution->effects->program;
  const Object *object = object_at(&printer->solution->store, id);
  StringId name = 0;
  switch (object->kind) {
  case OBJECT_FUNCTION: return listing_function_name(printer->listing, object->index);
  case OBJECT_GLOBAL: name = program->globals.items[object->index].symbol.name; break;
  case OBJECT_LOCAL:
    name = program->functions.items[object->owner].locals.items[object->index].name;
    break;
  case OBJECT_HEAP:
    return arena_printf(&printer->arena, "heap@%" PRIu32,
                        listing_label(printer->listing, object->owner, object->index));
  default: return arena_printf(&printer->arena, "*argument%" PRIu32, object->index + 1);
  }
  return name ? listing_string(printer->listing, name) : "unnamed";
}

static const char *number_text(Printer *printer, Projection projection, ValueId value) {
  char text[NUMBER_TEXT_SIZE];
  number_format(projection, *number_at(&printer->solution->store, value), text);
  char *congruence = strchr(text, ';');
  if (congruence)
    return arena_printf(&printer->arena, "%.*s (%s)", (int)(congruence - text), text,
                        congruence + 2);
  return arena_printf(&printer->arena, "%s", text);
}

static const char *pointer_text(Printer *printer, const Pointer *pointer) {
  const Store *store = &printer->solution->store;
  const char *text = pointer->flags & POINTER_FOREIGN ? "not null" : "";
  for (uint32_t i = 0; i < pointer->target_count; i++)
    text = append(printer, text, " or ",
                  arena_printf(&printer->arena, "&%s", object_text(printer, pointer->targets[i])));
  if (pointer->target_count && pointer->offset != store->zero_offset)
    text = append(printer, text, " + ", number_text(printer, KEEP_ALL, pointer->offset));
  if (!(pointer->flags & POINTER_ANY_NULL))
    return text;
  return pointer->flags & POINTER_FOREIGN ? NULL : append(printer, text, " or ", "null");
}

const char *printer_value(Printer *printer, ValueId value) {
  const Store *store = &printer->solution->store;
  if (value_is_pointer(store, value))
    return pointer_text(printer, pointer_at(store, value));
  if (!value_is_number(store, value))
    return value == VALUE_NONE ? "unreachable" : NULL;
  return number_is_top(*number_at(store, value)) ? NULL
                                                 : number_text(printer, store->projection, value);
}

/* Known contents, as "a = 7, s+4 = 0"; empty if there are none. */
static const char *memory_text(Printer *printer, MemoryId id) {
  const Store *store = &printer->solution->store;
  Memory memory = memory_at(store, id);
  const char *text = "";
  uint32_t shown = 0;
  for (uint32_t i = 0; i < memory.count; i++) {
    Cells cells = cells_at(store, memory.entries[i].contents);
    for (uint32_t k = 0; k < cells.count; k++) {
      const char *value = printer_value(printer, cells.items[k].value);
      int64_t byte = cells.items[k].offset / 8;
      const char *place = byte ? arena_printf(&printer->arena, "%+" PRId64, byte) : "";
      if (value && shown++ == MAX_SHOWN_CELLS)
        return append(printer, text, ", ", "...");
      if (value)
        text = append(printer, text, ", ",
                      arena_printf(&printer->arena, "%s%s = %s",
                                   object_text(printer, memory.entries[i].object), place, value));
    }
  }
  return text;
}

static const char *input_text(Printer *printer, const Instance *instance, InputId id) {
  const AbstractInput *input = input_at(printer->solution, id);
  const IdVector *parameters = &instance->plan->function->parameters;
  const char *text = "";
  for (uint32_t i = 0; i < parameters->count; i++) {
    const char *value = printer_value(printer, input->arguments[i]);
    text = append(
        printer, text, ", ",
        arena_printf(&printer->arena, "%s = %s",
                     listing_variable(printer->listing, input->function, parameters->items[i]),
                     value ? value : "unknown"));
  }
  return append(printer, text, ", ", memory_text(printer, input->memory));
}

const char *printer_input(Printer *printer, const Instance *instance) {
  return input_text(printer, instance, instance->input);
}

static const char *return_text(Printer *printer, const Instance *instance, ValueId result,
                               MemoryId memory) {
  const char *value = printer_value(printer, result);
  const char *text = instance->plan->function->result_type.kind == TYPE_OTHER
                         ? "returns"
                         : arena_printf(&printer->arena, "returns %s", value ? value : "unknown");
  return append(printer, text, ", ", memory_text(printer, memory));
}

const char *printer_output(Printer *printer, const Instance *instance) {
  if (instance->opaque)
    return "unknown";
  const char *text = "";
  for (int i = 0; i < RESULT_SIGNS; i++) {
    const ReturnSummary *summary = &instance->summaries.of[i];
    if (summary->result != VALUE_NONE)
      text = append(printer, text, "; or ",
                    return_text(printer, instance, summary->result, summary->memory));
  }
  return *text ? text : "never returns";
}

static Lines lines_new(Printer *printer, uint32_t count) {
  return (Lines){ARENA_NEW(&printer->arena, const char *, count), count};
}

static Lines merged_states(Printer *printer) {
  Lines lines = lines_new(printer, 1);
  lines.items[0] = "states merged";
  return lines;
}

Lines printer_entry_states(Printer *printer, const Instance *instance) {
  if (printer->solution->settings.domain != DOMAIN_SIGN_STATES)
    return (Lines){0};
  InputMembers members = input_members(printer->solution, &instance->input);
  if (members.merged)
    return merged_states(printer);
  Lines lines = lines_new(printer, members.count);
  for (uint32_t i = 0; i < members.count; i++) {
    const char *text = input_text(printer, instance, members.items[i]);
    lines.items[i] =
        arena_printf(&printer->arena, "state %" PRIu32 ": %s", i + 1, *text ? text : "anything");
  }
  return lines;
}

static const char *origin_text(Printer *printer, const Instance *instance, InputId origin) {
  InputMembers members = input_members(printer->solution, &instance->input);
  for (uint32_t i = 0; i < members.count && origin != NO_ID; i++)
    if (members.items[i] == origin)
      return arena_printf(&printer->arena, "from state %" PRIu32, i + 1);
  return "state";
}

Lines printer_exit_states(Printer *printer, const Instance *instance) {
  Exits exits = exits_of(printer->solution, instance);
  if (exits.merged)
    return merged_states(printer);
  Lines lines = lines_new(printer, instance->opaque ? 0 : exits.count);
  for (uint32_t i = 0; i < lines.count; i++) {
    Exit exit = exits.items[i];
    lines.items[i] = append(printer, origin_text(printer, instance, exit.origin), ": ",
                            return_text(printer, instance, exit.result, exit.memory));
  }
  return lines;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/values.h"

#include <inttypes.h>
#include <string.h>

enum { LONGEST_SHOWN_STRING = 8, MAX_STRINGS_PER_INSTANCE = 64 };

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
  return arena_printf(&printer->arena, "[%s]", text);
}

static uint32_t shown_length(const SolverSettings *settings) {
  if (settings->context != CONTEXT_CALL_STRINGS)
    return 1;
  return settings->k > MAX_STRING_LENGTH ? LONGEST_SHOWN_STRING : settings->k;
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
                (ShownContext){visit.instance, string_text(printer, &strings, visit)});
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
  interner_free(&strings);
  interner_free(&visits);
  free(shown);
  return contexts;
}

bool *printer_focus(Printer *printer, const char *name) {
  const Effects *effects = printer->solution->effects;
  const Program *program = effects->program;
  bool *wanted = ARENA_NEW(&printer->arena, bool, program->functions.count);
  IdVector pending = {0};
  for (FunctionId f = 0; f < program->functions.count; f++)
    if (!name ||
        strcmp(name, program_string(program, program->functions.items[f].symbol.name)) == 0)
      VECTOR_PUSH(pending, f);
  while (pending.count) {
    FunctionId f = VECTOR_POP(pending);
    if (wanted[f] || !function_has_body(&program->functions.items[f]))
      continue;
    wanted[f] = true;
    for (uint32_t i = 0; i < effects->functions[f].callees.count; i++)
      VECTOR_PUSH(pending, effects->functions[f].callees.items[i]);
  }
  VECTOR_FREE(pending);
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

const char *printer_memory(Printer *printer, MemoryId id) {
  const Store *store = &printer->solution->store;
  Memory memory = memory_at(store, id);
  const char *text = "";
  for (uint32_t i = 0; i < memory.count; i++) {
    Cells cells = cells_at(store, memory.entries[i].contents);
    for (uint32_t k = 0; k < cells.count; k++) {
      const char *value = printer_value(printer, cells.items[k].value);
      int64_t byte = cells.items[k].offset / 8;
      const char *place = byte ? arena_printf(&printer->arena, "%+" PRId64, byte) : "";
      if (value)
        text = append(printer, text, ", ",
                      arena_printf(&printer->arena, "%s%s = %s",
                                   object_text(printer, memory.entries[i].object), place, value));
    }
  }
  return text;
}

const char *printer_input(Printer *printer, const Instance *instance) {
  const Input *input = input_at(printer->solution, instance->input);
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
  return append(printer, text, ", ", printer_memory(printer, input->memory));
}

const char *printer_output(Printer *printer, const Instance *instance) {
  const char *text = "";
  for (int i = 0; i < OUTCOME_COUNT && !instance->opaque; i++) {
    const Outcome *outcome = &instance->outcomes.of[i];
    if (outcome->result == VALUE_NONE)
      continue;
    const char *value = printer_value(printer, outcome->result);
    const char *result =
        instance->plan->function->result_type.kind == TYPE_OTHER
            ? "returns"
            : arena_printf(&printer->arena, "returns %s", value ? value : "unknown");
    text = append(printer, text, "; or ",
                  append(printer, result, ", ", printer_memory(printer, outcome->memory)));
  }
  return *text ? text : instance->opaque ? "unknown" : "never returns";
}

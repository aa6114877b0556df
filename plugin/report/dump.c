/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/dump.h"

#include <inttypes.h>

#include "plugin/report/available.h"
#include "plugin/report/values.h"

static const char legend[] =
    "# Each instruction has a label; a call has a second one for its return.\n"
    "# flow lists (from, to) labels, and interflow lists (call, entry, exit, return) labels.\n"
    "# A context is the labels of the calls that led here, oldest first; * stands for older ones.\n"
    "# Contexts listed together share the values below them. A value that is not listed is "
    "unknown.\n"
    "\n";

static void write_states(Lines lines, FILE *out) {
  for (uint32_t i = 0; i < lines.count; i++)
    fprintf(out, "      %s\n", lines.items[i]);
}

static void write_instance(Printer *printer, const Instance *instance, FILE *out) {
  FunctionId f = instance->plan->id;
  const Function *function = instance->plan->function;
  const char *input = printer_input(printer, instance);
  fprintf(out, "    %" PRIu32 ": entry%s%s\n", listing_entry_label(printer->listing, f),
          *input ? " " : "", input);
  write_states(printer_entry_states(printer, instance), out);
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *instruction = &function->instructions.items[i];
    Label label = listing_label(printer->listing, f, i);
    bool starts_block = function->blocks.items[instance->plan->shape->block_of[i]].first == i;
    if (!instance_reaches(instance, i)) {
      if (starts_block || instance_reaches(instance, i - 1))
        fprintf(out, "    %" PRIu32 ": unreachable\n", label);
      continue;
    }
    bool has_value = instruction->result != NO_ID && instance_reaches(instance, i + 1);
    const char *value =
        has_value ? printer_value(printer, instance->values[instruction->result]) : NULL;
    if (value)
      fprintf(out, "    %" PRIu32 ": %s = %s\n", label,
              listing_variable(printer->listing, f, instruction->result), value);
  }
  fprintf(out, "    %" PRIu32 ": exit %s\n", listing_exit_label(printer->listing, f),
          printer_output(printer, instance));
  write_states(printer_exit_states(printer, instance), out);
}

static void write_contexts(Printer *printer, const ShownContexts *contexts, FILE *out) {
  if (!contexts->count)
    fputs("  never called\n", out);
  for (uint32_t i = 0; i < contexts->count; i++) {
    InstanceId instance = contexts->items[i].instance;
    fprintf(out, "  context %s\n", contexts->items[i].string);
    if (i + 1 == contexts->count || contexts->items[i + 1].instance != instance)
      write_instance(printer, instance_at(printer->solution, instance), out);
    arena_free(&printer->arena);
  }
}

static void write_interflow(Printer *printer, FunctionId f, FILE *out) {
  const Function *function = &printer->solution->effects->program->functions.items[f];
  Listing *listing = printer->listing;
  const char *heading = "  interflow:\n";
  IdVector callees = {0};
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    printer_callees(printer, (CallSite){f, i}, &callees);
    for (uint32_t k = 0; k < callees.count; k++, heading = "") {
      Interflow flow = interflow_of(listing_labels(listing), f, i, callees.items[k]);
      fprintf(out, "%s    (%" PRIu32 ", %" PRIu32 ", %" PRIu32 ", %" PRIu32 ") %s -> %s\n", heading,
              flow.call, flow.entry, flow.exit, flow.back, listing_function_name(listing, f),
              listing_function_name(listing, callees.items[k]));
    }
  }
  VECTOR_FREE(callees);
}

static void write_summaries(Printer *printer, FunctionId f, FILE *out) {
  const Solution *solution = printer->solution;
  uint32_t count = 0;
  const LinearOutput *outputs =
      solution->linear ? linear_outputs(solution->linear, f, &count) : NULL;
  for (uint32_t i = 0; i < count; i++)
    fprintf(out, "  summary %s\n",
            linear_format(&printer->arena, solution->effects->program, f, &outputs[i]));
}

void dump_write(const Solution *solution, const char *focus, FILE *out) {
  const Program *program = solution->effects->program;
  Printer printer = printer_new(solution);
  ShownContexts *contexts = printer_contexts(&printer);
  const bool *wanted = printer_focus(&printer, focus);
  Available *available = available_expressions(solution->effects);
  fputs(legend, out);
  for (FunctionId f = 0; f < program->functions.count; f++) {
    if (wanted[f]) {
      listing_write_function(printer.listing, f, out);
      write_interflow(&printer, f, out);
      write_summaries(&printer, f, out);
      available_write(available, program, printer.listing, f, out);
      write_contexts(&printer, &contexts[f], out);
      fputc('\n', out);
    }
    VECTOR_FREE(contexts[f]);
  }
  available_free(available);
  free(contexts);
  printer_free(&printer);
}

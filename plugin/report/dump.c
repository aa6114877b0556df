/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/dump.h"

#include <inttypes.h>

#include "plugin/report/available.h"
#include "plugin/report/values.h"

static void write_instance(Printer *printer, const Instance *instance, FILE *out) {
  FunctionId f = instance->plan->id;
  const Function *function = instance->plan->function;
  const char *input = printer_input(printer, instance);
  fprintf(out, "    %" PRIu32 ": entry%s%s\n", listing_entry_label(printer->listing, f),
          *input ? " " : "", input);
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
}

/* Call strings that share a solution are listed together. */
static void write_contexts(Printer *printer, FunctionId f, const ShownContexts *contexts,
                           FILE *out) {
  const IdVector *instances = &printer->solution->functions[f].instances;
  if (!instances->count)
    fputs("  never called\n", out);
  for (uint32_t i = 0; i < instances->count; i++) {
    for (uint32_t k = 0; k < contexts->count; k++)
      if (contexts->items[k].instance == instances->items[i])
        fprintf(out, "  context %s\n", contexts->items[k].string);
    write_instance(printer, instance_at(printer->solution, instances->items[i]), out);
  }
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
  Printer printer = {solution, listing_new(program), {0}};
  ShownContexts *contexts = printer_contexts(&printer);
  const bool *wanted = printer_focus(&printer, focus);
  Available *available = available_expressions(solution->effects);
  for (FunctionId f = 0; f < program->functions.count; f++) {
    if (wanted[f]) {
      listing_write_function(printer.listing, f, out);
      listing_write_interflow(printer.listing, f, out);
      write_summaries(&printer, f, out);
      available_write(available, program, printer.listing, f, out);
      write_contexts(&printer, f, &contexts[f], out);
      fputc('\n', out);
    }
    VECTOR_FREE(contexts[f]);
  }
  available_free(available);
  free(contexts);
  listing_free(printer.listing);
  arena_free(&printer.arena);
}

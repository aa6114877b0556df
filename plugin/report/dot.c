/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Graphviz output: a cluster for each function, and a node for each stretch of code between calls.
 */
#include <inttypes.h>

#include "plugin/report/dump.h"
#include "plugin/report/values.h"

enum { MAX_CONTEXTS_DRAWN = 6 };

typedef struct {
  Printer printer;
  const Program *program;
  const bool *wanted;
  FILE *out;
  uint32_t calls_drawn;
} Drawing;

/* Writes one left-aligned line of a quoted label. Graphviz reads entities even there. */
static void write_line(FILE *out, const char *text) {
  for (; *text; text++)
    if (*text == '&')
      fputs("&amp;", out);
    else
      fprintf(out, *text == '"' || *text == '\\' ? "\\%c" : "%c", *text);
  fputs("\\l", out);
}

static void write_boundary(Drawing *drawing, Label label, const char *title,
                           const ShownContexts *contexts,
                           const char *(*describe)(Printer *, const Instance *)) {
  Printer *printer = &drawing->printer;
  fprintf(drawing->out,
          "    n%" PRIu32 " [style=\"rounded,filled\", fillcolor=\"#e8eef7\", label=\"%" PRIu32
          ": ",
          label, label);
  write_line(drawing->out, title);
  for (uint32_t i = 0; i < contexts->count && i < MAX_CONTEXTS_DRAWN; i++)
    write_line(drawing->out,
               arena_printf(
                   &printer->arena, "%s %s", contexts->items[i].string,
                   describe(printer, instance_at(printer->solution, contexts->items[i].instance))));
  if (contexts->count > MAX_CONTEXTS_DRAWN)
    fprintf(drawing->out, "and %" PRIu32 " more\\l", contexts->count - MAX_CONTEXTS_DRAWN);
  fputs("\"];\n", drawing->out);
}

static void write_values(Drawing *drawing, const ShownContexts *contexts, VariableId variable) {
  Printer *printer = &drawing->printer;
  for (uint32_t i = 0; variable != NO_ID && i < contexts->count && i < MAX_CONTEXTS_DRAWN; i++) {
    ValueId value =
        instance_value(instance_at(printer->solution, contexts->items[i].instance), variable);
    const char *text = value == VALUE_NONE ? NULL : printer_value(printer, value);
    if (text)
      write_line(drawing->out,
                 arena_printf(&printer->arena, "      %s %s", contexts->items[i].string, text));
  }
}

static void open_node(const Drawing *drawing, Label label) {
  fprintf(drawing->out, "    n%" PRIu32 " [label=\"", label);
}

/* Returns the block's last node. */
static Label write_block(Drawing *drawing, FunctionId f, const Block *block,
                         const ShownContexts *contexts) {
  Listing *listing = drawing->printer.listing;
  Label node = listing_label(listing, f, block->first);
  open_node(drawing, node);
  for (InstructionId i = block->first; i < block->first + block->count; i++) {
    const Instruction *instruction = &drawing->program->functions.items[f].instructions.items[i];
    fprintf(drawing->out, "%" PRIu32 ": ", listing_label(listing, f, i));
    write_line(drawing->out, listing_instruction(listing, f, i));
    if (instruction->opcode == DO_CALL) {
      Label back = listing_return_label(listing, f, i);
      fprintf(drawing->out, "\"];\n    n%" PRIu32 " -> n%" PRIu32 " [style=dotted];\n", node, back);
      open_node(drawing, node = back);
      fprintf(drawing->out, "%" PRIu32 ": after the call\\l", back);
    }
    write_values(drawing, contexts, instruction->result);
  }
  fputs("\"];\n", drawing->out);
  return node;
}

static void write_edges(Drawing *drawing, FunctionId f, BlockId id, Label last) {
  const Function *function = &drawing->program->functions.items[f];
  const Block *block = &function->blocks.items[id];
  Listing *listing = drawing->printer.listing;
  Opcode opcode = block_terminator(function, id)->opcode;
  if (opcode == DO_RETURN)
    fprintf(drawing->out, "    n%" PRIu32 " -> n%" PRIu32 ";\n", last,
            listing_exit_label(listing, f));
  for (uint32_t e = 0; e < block->edge_count; e++) {
    const Edge *edge = &function->edges.items[block->first_edge + e];
    const char *label = opcode == DO_BRANCH ? (e ? "no" : "yes") : edge->abnormal ? "abnormal" : "";
    if (opcode == DO_SWITCH)
      label = e ? listing_variable(listing, f, edge->low) : "default";
    fprintf(drawing->out, "    n%" PRIu32 " -> n%" PRIu32 " [label=\"%s\"];\n", last,
            listing_label(listing, f, function->blocks.items[edge->to].first), label);
  }
}

static void write_function(Drawing *drawing, FunctionId f, const ShownContexts *contexts) {
  const Function *function = &drawing->program->functions.items[f];
  Listing *listing = drawing->printer.listing;
  fprintf(drawing->out, "  subgraph cluster_%" PRIu32 " {\n    label=\"", f);
  write_line(drawing->out, listing_function_name(listing, f));
  fputs("\";\n", drawing->out);
  write_boundary(drawing, listing_entry_label(listing, f), "entry", contexts, printer_input);
  write_boundary(drawing, listing_exit_label(listing, f), "exit", contexts, printer_output);
  fprintf(drawing->out, "    n%" PRIu32 " -> n%" PRIu32 ";\n", listing_entry_label(listing, f),
          listing_label(listing, f, 0));
  for (BlockId b = 0; b < function->blocks.count; b++)
    write_edges(drawing, f, b, write_block(drawing, f, &function->blocks.items[b], contexts));
  fputs("  }\n", drawing->out);
}

/* A call and its return share a colour and a number, like a pair of parentheses. */
static void write_call(Drawing *drawing, CallSite site, Label node, FunctionId callee) {
  static const char *const colours[] = {"#1f77b4", "#d62728", "#2ca02c",
                                        "#9467bd", "#e07b00", "#0e8a96"};
  const char *colour = colours[drawing->calls_drawn++ % COUNT_OF(colours)];
  Listing *listing = drawing->printer.listing;
  Label call = listing_label(listing, site.caller, site.call);
  fprintf(drawing->out,
          "  n%" PRIu32 " -> n%" PRIu32 " [color=\"%s\", fontcolor=\"%s\", label=\"(%" PRIu32
          "\"];\n",
          node, listing_entry_label(listing, callee), colour, colour, call);
  fprintf(drawing->out,
          "  n%" PRIu32 " -> n%" PRIu32 " [color=\"%s\", fontcolor=\"%s\", label=\")%" PRIu32
          "\", style=dashed, constraint=false];\n",
          listing_exit_label(listing, callee),
          listing_return_label(listing, site.caller, site.call), colour, colour, call);
}

static void write_calls(Drawing *drawing, FunctionId f) {
  const Function *function = &drawing->program->functions.items[f];
  const Solution *solution = drawing->printer.solution;
  const IdVector *instances = &solution->functions[f].instances;
  Label node = 0;
  IdVector callees = {0};
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    if (i == 0 || function->instructions.items[i - 1].opcode >= DO_JUMP)
      node = listing_label(drawing->printer.listing, f, i);
    if (function->instructions.items[i].opcode != DO_CALL)
      continue;
    callees.count = 0;
    if (direct_callee(function, &function->instructions.items[i]) != NO_ID)
      VECTOR_PUSH(callees, direct_callee(function, &function->instructions.items[i]));
    for (uint32_t k = 0; k < instances->count; k++) {
      InstanceId entered[MAX_TARGETS];
      for (uint32_t count =
               instance_callees(instance_at(solution, instances->items[k]), i, entered);
           count-- > 0;)
        id_vector_add(&callees, instance_at(solution, entered[count])->plan->id);
    }
    for (uint32_t k = 0; k < callees.count; k++)
      if (drawing->wanted[callees.items[k]])
        write_call(drawing, (CallSite){f, i}, node, callees.items[k]);
    node = listing_return_label(drawing->printer.listing, f, i);
  }
  VECTOR_FREE(callees);
}

void dot_write(const Solution *solution, const char *focus, FILE *out) {
  const Program *program = solution->effects->program;
  Drawing drawing = {{solution, listing_new(program), {0}}, program, NULL, out, 0};
  ShownContexts *contexts = printer_contexts(&drawing.printer);
  drawing.wanted = printer_focus(&drawing.printer, focus);
  fputs("digraph flow {\n  fontname=\"sans-bold\";\n  node [shape=box, fontname=monospace, "
        "fontsize=10];\n"
        "  edge [fontname=monospace, fontsize=10];\n",
        out);
  for (FunctionId f = 0; f < program->functions.count; f++) {
    if (drawing.wanted[f])
      write_function(&drawing, f, &contexts[f]);
    VECTOR_FREE(contexts[f]);
  }
  for (FunctionId f = 0; f < program->functions.count; f++)
    if (drawing.wanted[f])
      write_calls(&drawing, f);
  fputs("}\n", out);
  free(contexts);
  listing_free(drawing.printer.listing);
  arena_free(&drawing.printer.arena);
}

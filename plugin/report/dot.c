/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Graphviz output: a cluster for each function, and a node for each stretch of code between calls.
   A node is a table, with the code on the left and a column of values for each context. */
#include <inttypes.h>
#include <string.h>

#include "plugin/report/dump.h"
#include "plugin/report/values.h"
#include "plugin/support/utf8.h"

enum { MAX_CONTEXTS_DRAWN = 6, MAX_STATES_DRAWN = 9, LONGEST_TEXT = 100 };

#define CODE_COLOUR "#ffffff"
#define VALUE_COLOUR "#fff8dc"
#define BOUNDARY_COLOUR "#dce6f5"
#define UNREACHED_COLOUR "#d9d9d9"

static const char prologue[] =
    "digraph flow {\n"
    "  graph [fontname=sans, ranksep=0.3, nodesep=0.4, newrank=true, labelloc=b];\n"
    "  node [shape=plain, fontname=monospace, fontsize=10];\n"
    "  edge [fontname=monospace, fontsize=10, arrowsize=0.7];\n"
    "  label=<<font point-size=\"10\">Numbers are labels. A call and its return share a colour. "
    "Grey code is never reached.<br/>Yellow cells hold values in each context: the labels of the "
    "calls that led here, with * for older ones.</font>>;\n";

typedef struct {
  Printer printer;
  const bool *wanted;
  FILE *out;
  uint32_t calls_drawn;

  /* The function being drawn. */
  FunctionId id;
  const Function *function;
  const ShownContexts *contexts;
  uint32_t columns; /* of values */
} Drawing;

/* Graphviz reads markup, entities and backslashes in a label, and rejects bytes that are no XML. */
static void write_text(FILE *out, const char *text) {
  size_t size = strlen(text);
  size_t at = 0;
  while (at < size && at < LONGEST_TEXT) {
    size_t length = utf8_length(text + at, size - at);
    if (!length || strncmp(text + at, "\uFFFE", 3) == 0 || strncmp(text + at, "\uFFFF", 3) == 0)
      fputc('?', out);
    else if (text[at] == '\\')
      fputs("\\\\", out);
    else if (strchr("&<>\"", text[at]))
      fprintf(out, "&#%d;", text[at]);
    else
      fprintf(out, "%.*s", (int)length, text + at);
    at += length ? length : 1;
  }
  fputs(at < size ? "..." : "", out);
}

static void write_cell(const Drawing *drawing, const char *colour, const char *text) {
  fprintf(drawing->out, "<td align=\"left\" bgcolor=\"%s\">", colour);
  write_text(drawing->out, text);
  fputs("</td>", drawing->out);
}

static void write_pair(const Drawing *drawing, const char *colour, const char *left,
                       const char *right) {
  fputs("      <tr>", drawing->out);
  write_cell(drawing, colour, left);
  write_cell(drawing, *right ? VALUE_COLOUR : colour, right);
  fputs("</tr>\n", drawing->out);
}

static void open_node(const Drawing *drawing, Label label, const char *colour) {
  fprintf(drawing->out,
          "    n%" PRIu32 " [label=<<table border=\"1\" cellborder=\"0\" cellspacing=\"0\" "
          "cellpadding=\"3\" bgcolor=\"%s\">\n",
          label, colour);
}

static void close_node(const Drawing *drawing) {
  fputs("    </table>>];\n", drawing->out);
}

static void write_edge(const Drawing *drawing, Label from, Label to, const char *attributes) {
  fprintf(drawing->out, "    n%" PRIu32 " -> n%" PRIu32 " [%s];\n", from, to, attributes);
}

static const char *labelled(Drawing *drawing, Label label, const char *text) {
  return arena_printf(&drawing->printer.arena, "%" PRIu32 ": %s", label, text);
}

static const Instance *column_instance(const Drawing *drawing, uint32_t column) {
  return instance_at(drawing->printer.solution, drawing->contexts->items[column].instance);
}

static void write_omitted(Drawing *drawing, uint32_t count, uint32_t drawn, const char *what) {
  if (count > drawn)
    write_pair(
        drawing, BOUNDARY_COLOUR, "",
        arena_printf(&drawing->printer.arena, "and %" PRIu32 " more %s", count - drawn, what));
}

static void write_boundary(Drawing *drawing, Label label, bool is_entry) {
  Printer *printer = &drawing->printer;
  open_node(drawing, label, BOUNDARY_COLOUR);
  write_pair(drawing, BOUNDARY_COLOUR, labelled(drawing, label, is_entry ? "entry" : "exit"),
             drawing->columns || !is_entry ? "" : "never called");
  for (uint32_t i = 0; i < drawing->columns; i++) {
    const Instance *instance = column_instance(drawing, i);
    const char *name = arena_printf(&printer->arena, "in %s", drawing->contexts->items[i].string);
    Lines states = (is_entry ? printer_entry_states : printer_exit_states)(printer, instance);
    write_pair(drawing, BOUNDARY_COLOUR, name,
               (is_entry ? printer_input : printer_output)(printer, instance));
    for (uint32_t k = 0; k < states.count && k < MAX_STATES_DRAWN; k++)
      write_pair(drawing, BOUNDARY_COLOUR, "", states.items[k]);
    write_omitted(drawing, states.count, MAX_STATES_DRAWN, "states");
  }
  write_omitted(drawing, drawing->contexts->count, drawing->columns, "contexts");
  close_node(drawing);
}

static bool is_reached(const Drawing *drawing, InstructionId at) {
  for (uint32_t i = 0; i < drawing->contexts->count; i++)
    if (instance_reaches(column_instance(drawing, i), at))
      return true;
  return false;
}

/* The instructions [first, end) of one block. If it follows a call, it starts with that return. */
typedef struct {
  InstructionId first, end;
  bool follows_call;
} Stretch;

static const Instruction *instruction_at(const Drawing *drawing, InstructionId at) {
  return &drawing->function->instructions.items[at];
}

static Label stretch_node(const Drawing *drawing, Stretch stretch) {
  const Listing *listing = drawing->printer.listing;
  return stretch.follows_call ? listing_return_label(listing, drawing->id, stretch.first - 1)
                              : listing_label(listing, drawing->id, stretch.first);
}

/* A call's result belongs to the stretch after it. */
static VariableId result_in(const Drawing *drawing, Stretch stretch, InstructionId at) {
  const Instruction *instruction = instruction_at(drawing, at);
  return instruction->opcode == DO_CALL && at >= stretch.first ? NO_ID : instruction->result;
}

static const char *value_text(Drawing *drawing, uint32_t column, InstructionId at) {
  const Instance *instance = column_instance(drawing, column);
  if (!instance_reaches(instance, at + 1))
    return "unreachable";
  const char *text =
      printer_value(&drawing->printer, instance->values[instruction_at(drawing, at)->result]);
  return text ? text : "unknown";
}

static const char *code_text(Drawing *drawing, Stretch stretch, InstructionId at) {
  Listing *listing = drawing->printer.listing;
  if (at >= stretch.first)
    return labelled(drawing, listing_label(listing, drawing->id, at),
                    listing_instruction(listing, drawing->id, at));
  VariableId result = instruction_at(drawing, at)->result;
  return labelled(drawing, stretch_node(drawing, stretch),
                  result == NO_ID ? "back from the call"
                                  : arena_printf(&drawing->printer.arena, "%s = the result",
                                                 listing_variable(listing, drawing->id, result)));
}

static bool has_values(const Drawing *drawing, Stretch stretch) {
  for (InstructionId at = stretch.first - stretch.follows_call; at < stretch.end; at++)
    if (result_in(drawing, stretch, at) != NO_ID)
      return true;
  return false;
}

static void write_heading(Drawing *drawing) {
  fputs("      <tr><td></td>", drawing->out);
  for (uint32_t i = 0; i < drawing->columns; i++)
    write_cell(drawing, BOUNDARY_COLOUR,
               arena_printf(&drawing->printer.arena, "in %s", drawing->contexts->items[i].string));
  fputs("</tr>\n", drawing->out);
}

static void write_stretch(Drawing *drawing, Stretch stretch) {
  bool reached = is_reached(drawing, stretch.first);
  const char *colour = reached ? CODE_COLOUR : UNREACHED_COLOUR;
  uint32_t columns = reached && has_values(drawing, stretch) ? drawing->columns : 0;
  open_node(drawing, stretch_node(drawing, stretch), colour);
  if (columns > 1)
    write_heading(drawing);
  InstructionId first = stretch.first - stretch.follows_call;
  for (InstructionId at = first; at < stretch.end; at++) {
    if (at > first && instruction_at(drawing, at)->opcode == DO_JUMP)
      break; /* the edge says it all */
    fputs("      <tr>", drawing->out);
    write_cell(drawing, colour, code_text(drawing, stretch, at));
    for (uint32_t i = 0; i < columns; i++)
      write_cell(drawing, VALUE_COLOUR,
                 result_in(drawing, stretch, at) == NO_ID ? "" : value_text(drawing, i, at));
    fputs("</tr>\n", drawing->out);
  }
  close_node(drawing);
}

/* The compiler starts each function with a block that only jumps to the next. */
static BlockId first_drawn_block(const Function *function) {
  const Block *entry = &function->blocks.items[0];
  return entry->count == 1 && entry->edge_count == 1 ? 1 : 0;
}

static Label block_node(const Drawing *drawing, BlockId block) {
  return listing_label(drawing->printer.listing, drawing->id,
                       drawing->function->blocks.items[block].first);
}

static const char *edge_text(Drawing *drawing, Opcode terminator, const Edge *edge, bool is_first) {
  Listing *listing = drawing->printer.listing;
  if (terminator == DO_BRANCH)
    return is_first ? "yes" : "no";
  if (terminator != DO_SWITCH)
    return edge->abnormal ? "abnormal" : "";
  if (is_first)
    return "default";
  return arena_printf(&drawing->printer.arena, edge->low == edge->high ? "%s" : "%s...%s",
                      listing_variable(listing, drawing->id, edge->low),
                      listing_variable(listing, drawing->id, edge->high));
}

static void write_block_edges(Drawing *drawing, BlockId id, Label last) {
  const Block *block = &drawing->function->blocks.items[id];
  Opcode terminator = block_terminator(drawing->function, id)->opcode;
  if (terminator == DO_RETURN)
    write_edge(drawing, last, listing_exit_label(drawing->printer.listing, drawing->id), "");
  for (uint32_t e = 0; e < block->edge_count; e++) {
    const Edge *edge = &drawing->function->edges.items[block->first_edge + e];
    const char *text = edge_text(drawing, terminator, edge, e == 0);
    write_edge(drawing, last, block_node(drawing, edge->to),
               *text ? arena_printf(&drawing->printer.arena, "label=\" %s\"", text) : "");
  }
}

/* The stretch that starts here: up to a call, or to the end of the block. */
static Stretch stretch_from(const Drawing *drawing, InstructionId first) {
  InstructionId last = first;
  while (instruction_at(drawing, last)->opcode != DO_CALL &&
         instruction_at(drawing, last)->opcode < DO_JUMP)
    last++;
  return (Stretch){first, last + 1, first && instruction_at(drawing, first - 1)->opcode == DO_CALL};
}

static void write_block(Drawing *drawing, BlockId id) {
  const Block *block = &drawing->function->blocks.items[id];
  Stretch stretch = stretch_from(drawing, block->first);
  write_stretch(drawing, stretch);
  while (stretch.end < block->first + block->count) {
    Label call = stretch_node(drawing, stretch);
    stretch = stretch_from(drawing, stretch.end);
    write_stretch(drawing, stretch);
    write_edge(drawing, call, stretch_node(drawing, stretch), "style=dotted");
  }
  write_block_edges(drawing, id, stretch_node(drawing, stretch));
  arena_free(&drawing->printer.arena);
}

static void write_function(Drawing *drawing) {
  Listing *listing = drawing->printer.listing;
  const Function *function = drawing->function;
  fprintf(drawing->out,
          "  subgraph cluster_%" PRIu32 " {\n    labelloc=t; color=\"#999999\"; label=<<b> ",
          drawing->id);
  write_text(drawing->out, listing_function_name(listing, drawing->id));
  fputs(" </b>>;\n", drawing->out);
  Label entry = listing_entry_label(listing, drawing->id);
  write_boundary(drawing, entry, true);
  write_boundary(drawing, listing_exit_label(listing, drawing->id), false);
  BlockId first = first_drawn_block(function);
  write_edge(drawing, entry, block_node(drawing, first ? function->edges.items[0].to : 0), "");
  for (BlockId b = first; b < function->blocks.count; b++)
    write_block(drawing, b);
  fputs("  }\n", drawing->out);
}

static void write_call(Drawing *drawing, Stretch stretch, FunctionId callee) {
  static const char *const colours[] = {"#1f77b4", "#d62728", "#2ca02c",
                                        "#9467bd", "#e07b00", "#0e8a96"};
  const char *colour = colours[drawing->calls_drawn++ % COUNT_OF(colours)];
  Listing *listing = drawing->printer.listing;
  Arena *arena = &drawing->printer.arena;
  const char *shared = arena_printf(arena, "color=\"%s\", fontcolor=\"%s\"", colour, colour);
  Label call = listing_label(listing, drawing->id, stretch.end - 1);
  Label back = listing_return_label(listing, drawing->id, stretch.end - 1);
  write_edge(drawing, stretch_node(drawing, stretch), listing_entry_label(listing, callee),
             arena_printf(arena, "%s, label=\" call %" PRIu32 "\"", shared, call));
  /* Written from its head to its tail, so that the layout puts the callee beside the caller. */
  write_edge(drawing, back, listing_exit_label(listing, callee),
             arena_printf(arena,
                          "%s, label=\" return %" PRIu32 "\", style=dashed, dir=back, weight=0",
                          shared, back));
}

static void write_calls(Drawing *drawing) {
  IdVector callees = {0};
  for (InstructionId at = 0; at < drawing->function->instructions.count;) {
    Stretch stretch = stretch_from(drawing, at);
    printer_callees(&drawing->printer, (CallSite){drawing->id, stretch.end - 1}, &callees);
    for (uint32_t k = 0; k < callees.count; k++)
      write_call(drawing, stretch, callees.items[k]);
    at = stretch.end;
  }
  VECTOR_FREE(callees);
}

static void draw_each(Drawing *drawing, const ShownContexts *contexts, void (*draw)(Drawing *)) {
  const Program *program = drawing->printer.solution->effects->program;
  for (FunctionId f = 0; f < program->functions.count; f++) {
    if (!drawing->wanted[f])
      continue;
    drawing->id = f;
    drawing->function = &program->functions.items[f];
    drawing->contexts = &contexts[f];
    drawing->columns =
        contexts[f].count < MAX_CONTEXTS_DRAWN ? contexts[f].count : MAX_CONTEXTS_DRAWN;
    draw(drawing);
  }
}

void dot_write(const Solution *solution, const char *focus, FILE *out) {
  Drawing drawing = {.printer = printer_new(solution), .out = out};
  ShownContexts *contexts = printer_contexts(&drawing.printer);
  drawing.wanted = printer_focus(&drawing.printer, focus);
  fputs(prologue, out);
  draw_each(&drawing, contexts, write_function);
  draw_each(&drawing, contexts,
            write_calls); /* outside the clusters, which would claim the nodes */
  fputs("}\n", out);
  for (FunctionId f = 0; f < solution->effects->program->functions.count; f++)
    VECTOR_FREE(contexts[f]);
  free(contexts);
  printer_free(&drawing.printer);
}

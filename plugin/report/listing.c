/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/listing.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "plugin/ir/semantics.h"

typedef struct {

  const char **names; /* by variable; made on first use */
} FunctionListing;

struct Listing {
  const Program *program;
  Arena arena;
  const FunctionLabels *labels;
  FunctionListing *functions;
  VECTOR(char) line; /* the instruction being spelled */
};

Listing *listing_new(const Program *program) {
  Listing *listing = HEAP_NEW(Listing, 1);
  listing->program = program;
  listing->functions = ARENA_NEW(&listing->arena, FunctionListing, program->functions.count);
  listing->labels = labels_of(&listing->arena, program);
  return listing;
}

void listing_free(Listing *listing) {
  if (!listing)
    return;
  VECTOR_FREE(listing->line);
  arena_free(&listing->arena);
  free(listing);
}

const FunctionLabels *listing_labels(const Listing *listing) {
  return listing->labels;
}

Label listing_entry_label(const Listing *listing, FunctionId function) {
  return listing->labels[function].entry;
}

Label listing_exit_label(const Listing *listing, FunctionId function) {
  return listing->labels[function].exit;
}

Label listing_label(const Listing *listing, FunctionId function, InstructionId instruction) {
  return listing->labels[function].of_instruction[instruction];
}

Label listing_return_label(const Listing *listing, FunctionId function, InstructionId call) {
  return return_label(&listing->labels[function], call);
}

static bool is_control(char c) {
  return (unsigned char)c < ' ' || c == '\x7f';
}

const char *listing_escape(Listing *listing, const char *text) {
  enum { ESCAPE_LENGTH = sizeof "\\x00" - 1 };
  size_t controls = 0;
  for (const char *c = text; *c; c++)
    controls += is_control(*c);
  if (!controls)
    return text;
  char *escaped = arena_alloc(&listing->arena, strlen(text) + controls * ESCAPE_LENGTH + 1);
  for (char *end = escaped; *text; text++) {
    if (is_control(*text))
      end += snprintf(end, ESCAPE_LENGTH + 1, "\\x%02x", (unsigned char)*text);
    else
      *end++ = *text;
  }
  return escaped;
}

const char *listing_string(Listing *listing, StringId string) {
  return listing_escape(listing, program_string(listing->program, string));
}

const char *listing_function_name(Listing *listing, FunctionId function) {
  return listing_string(listing, listing->program->functions.items[function].symbol.name);
}

static const char *address_text(Listing *listing, StringId name, const char *kind, uint32_t id) {
  return name ? arena_printf(&listing->arena, "&%s", listing_string(listing, name))
              : arena_printf(&listing->arena, "&%s%" PRIu32, kind, id);
}

/* `seen` and `uses` count how often each source name was given out. */
static const char *value_text(Listing *listing, StringId name, VariableId id, Interner *seen,
                              uint32_t *uses) {
  if (!name)
    return arena_printf(&listing->arena, "t%" PRIu32, id);
  const char *text = listing_string(listing, name);
  uint32_t use = ++uses[intern(seen, &name, sizeof name)];
  bool like_temporary = text[0] == 't' && text[1] && !text[1 + strspn(text + 1, "0123456789")];
  return use == 1 && !like_temporary ? text
                                     : arena_printf(&listing->arena, "%s#%" PRIu32, text, use);
}

static const char *fixed_text(Listing *listing, const Function *function, const Variable *v) {
  char digits[MACHINE_TEXT_SIZE];
  switch (v->kind) {
  case VARIABLE_CONSTANT:
    if (v->type.kind == TYPE_POINTER && !v->value)
      return "null";
    if (v->is_real)
      return arena_printf(&listing->arena, "%s", real_format(v->value, digits));
    return arena_printf(&listing->arena, "%s", machine_format(v->type.integer, v->value, digits));
  case VARIABLE_LOCAL:
    return address_text(listing, function->locals.items[v->ref].name, "local", v->ref);
  case VARIABLE_GLOBAL:
    return address_text(listing, listing->program->globals.items[v->ref].symbol.name, "global",
                        v->ref);
  case VARIABLE_FUNCTION: return listing_function_name(listing, v->ref);
  default: return "?";
  }
}

static const char **name_variables(Listing *listing, const Function *function) {
  const char **names = ARENA_NEW(&listing->arena, const char *, function->variables.count);
  uint32_t *uses = HEAP_NEW(uint32_t, function->variables.count);
  Interner seen = {0};
  for (VariableId id = 0; id < function->variables.count; id++) {
    const Variable *variable = &function->variables.items[id];
    bool computed = variable->kind == VARIABLE_RESULT || variable->kind == VARIABLE_PARAMETER;
    names[id] = computed ? value_text(listing, variable->name, id, &seen, uses)
                         : fixed_text(listing, function, variable);
  }
  interner_free(&seen);
  free(uses);
  return names;
}

const char *listing_variable(Listing *listing, FunctionId function, VariableId variable) {
  FunctionListing *entry = &listing->functions[function];
  if (variable == NO_ID)
    return "";
  if (!entry->names)
    entry->names = name_variables(listing, &listing->program->functions.items[function]);
  return entry->names[variable];
}

__attribute__((format(printf, 2, 3))) static void put(Listing *listing, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
  va_end(arguments);
  VECTOR_RESERVE(listing->line, listing->line.count + length + 1);
  va_start(arguments, format);
  (void)vsnprintf(listing->line.items + listing->line.count, length + 1, format, arguments);
  va_end(arguments);
  listing->line.count += (uint32_t)length;
}

static void put_call(Listing *listing, FunctionId f, const char *callee, const VariableId *list,
                     uint32_t count) {
  put(listing, "%s(", callee);
  for (uint32_t i = 0; i < count; i++)
    put(listing, "%s%s", i ? ", " : "", listing_variable(listing, f, list[i]));
  put(listing, ")");
}

/* `memory[p + 32 : 8]` is the 8 bits that lie 32 bits after p. */
static void put_memory(Listing *listing, const char *pointer, int64_t offset, int64_t size) {
  put(listing, "memory[%s", pointer);
  if (offset)
    put(listing, " + %" PRId64, offset);
  if (size != UNKNOWN_SIZE)
    put(listing, " : %" PRId64, size);
  put(listing, "]");
}

static void put_operation(Listing *listing, Operator op, const char *a, const char *b) {
  const char *symbol = operator_symbol(op);
  if (operator_is_unary(op))
    put(listing, symbol[1] ? "%s(%s)" : "%s%s", symbol, a);
  else
    put(listing, "%s %s %s", a, symbol, b);
}

static void put_conversion(Listing *listing, Type from, Type to) {
  if (type_equal(from, to))
    return;
  if (to.kind == TYPE_POINTER)
    put(listing, "(pointer) ");
  else
    put(listing, "(%c%d) ", to.integer.is_signed ? 'i' : 'u', to.integer.width);
}

static void put_offset(Listing *listing, const Instruction *in, const char *a, const char *b) {
  put(listing, "%s", a);
  if (in->b != NO_ID)
    put(listing, " + %s", b);
  if (in->b != NO_ID && in->size != 1)
    put(listing, " * %" PRId64, in->size);
  if (in->offset)
    put(listing, " + %" PRId64, in->offset);
}

static void put_access(Listing *listing, const Instruction *in, const char *a, const char *b) {
  put_memory(listing, a, in->offset, in->size);
  if (in->opcode == DO_STORE)
    put(listing, " = %s", b);
  if (in->opcode == DO_CLEAR)
    put(listing, " = {0}");
  if (in->opcode == DO_COPY) {
    put(listing, " = ");
    put_memory(listing, b, 0, in->size);
  }
  if (in->flags & INSTRUCTION_VOLATILE)
    put(listing, " volatile");
}

static void put_effect(Listing *listing, FunctionId f, const Instruction *in) {
  const Function *function = &listing->program->functions.items[f];
  const VariableId *list = instruction_list(function, in);
  const char *a = listing_variable(listing, f, in->a);
  const char *b = listing_variable(listing, f, in->b);
  switch ((Opcode)in->opcode) {
  case DO_OPAQUE:
    if (!is_real_operation(in))
      put_call(listing, f, "opaque", list, in->list_count);
    else if (in->b == NO_ID)
      put(listing, "%s(%s)", real_symbol(in->op), a);
    else
      put(listing, "%s %s %s", a, real_symbol(in->op), b);
    break;
  case DO_PHI: put_call(listing, f, "phi", list, in->list_count); break;
  case DO_BARRIER: put_call(listing, f, "barrier", list, in->list_count); break;
  case DO_CALL: put_call(listing, f, a, list, in->list_count); break;
  case DO_CONVERT:
    put_conversion(listing, function->variables.items[in->a].type,
                   function->variables.items[in->result].type);
    put(listing, "%s", a);
    break;
  case DO_ARITHMETIC: put_operation(listing, in->op, a, b); break;
  case DO_COMPARE: put(listing, "%s %s %s", a, comparison_symbol(in->op), b); break;
  case DO_SELECT: put(listing, "%s ? %s : %s", listing_variable(listing, f, in->c), a, b); break;
  case DO_OVERFLOWS: put(listing, "overflows(%s %s %s)", a, operator_symbol(in->op), b); break;
  case DO_OFFSET: put_offset(listing, in, a, b); break;
  case DO_DISTANCE: put(listing, "%s - %s", a, b); break;
  case DO_INDEX:
    put(listing, "index %s of %s", a, listing_string(listing, in->name));
    if (in->size != UNKNOWN_SIZE)
      put(listing, "[%" PRId64 "]", in->size);
    break;
  case DO_LOAD:
  case DO_STORE:
  case DO_COPY:
  case DO_CLEAR: put_access(listing, in, a, b); break;
  case DO_PROBE: put(listing, "show %s", a); break;
  case DO_JUMP: put(listing, "jump"); break;
  case DO_BRANCH: put(listing, "if %s %s %s", a, comparison_symbol(in->op), b); break;
  case DO_SWITCH: put(listing, "switch %s", a); break;
  case DO_RETURN: put(listing, "return%s%s", *a ? " " : "", a); break;
  }
}

static const char *spell_instruction(Listing *listing, FunctionId f, InstructionId id) {
  const Instruction *instruction = &listing->program->functions.items[f].instructions.items[id];
  listing->line.count = 0;
  if (instruction->result != NO_ID)
    put(listing, "%s = ", listing_variable(listing, f, instruction->result));
  put_effect(listing, f, instruction);
  return listing->line.items;
}

const char *listing_instruction(Listing *listing, FunctionId function, InstructionId instruction) {
  return arena_printf(&listing->arena, "%s", spell_instruction(listing, function, instruction));
}

static void write_code(Listing *listing, FunctionId f, FILE *out) {
  const Function *function = &listing->program->functions.items[f];
  fprintf(out, "  %" PRIu32 ": entry\n", listing_entry_label(listing, f));
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    fprintf(out, "  %" PRIu32, listing_label(listing, f, i));
    if (function->instructions.items[i].opcode == DO_CALL)
      fprintf(out, ", %" PRIu32, listing_return_label(listing, f, i));
    fprintf(out, ": %s\n", spell_instruction(listing, f, i));
  }
  fprintf(out, "  %" PRIu32 ": exit\n", listing_exit_label(listing, f));
}

static void write_pair(Label from, Label to, FILE *out) {
  fprintf(out, " (%" PRIu32 ", %" PRIu32 ")", from, to);
}

static void write_edge_condition(Listing *listing, FunctionId f, const Edge *edge, bool is_first,
                                 FILE *out) {
  Opcode terminator = block_terminator(&listing->program->functions.items[f], edge->from)->opcode;
  if (edge->abnormal)
    fputs(" abnormal", out);
  else if (terminator == DO_BRANCH)
    fputs(is_first ? " true" : " false", out);
  else if (terminator == DO_SWITCH && is_first)
    fputs(" default", out);
  else if (terminator == DO_SWITCH)
    fprintf(out, " case %s", listing_variable(listing, f, edge->low));
  if (edge->high != edge->low)
    fprintf(out, "...%s", listing_variable(listing, f, edge->high));
}

/* A call label leads to its return label only through the interflow, so no edge joins the two. */
static void write_block_flow(Listing *listing, FunctionId f, BlockId b, FILE *out) {
  const Function *function = &listing->program->functions.items[f];
  const Block *block = &function->blocks.items[b];
  Label last = listing_label(listing, f, block->first + block->count - 1);
  for (InstructionId i = block->first + 1; i < block->first + block->count; i++)
    write_pair(listing_label(listing, f, i) - 1, listing_label(listing, f, i), out);
  if (block_terminator(function, b)->opcode == DO_RETURN)
    write_pair(last, listing_exit_label(listing, f), out);
  for (uint32_t e = 0; e < block->edge_count; e++) {
    const Edge *edge = &function->edges.items[block->first_edge + e];
    write_pair(last, listing_label(listing, f, function->blocks.items[edge->to].first), out);
    write_edge_condition(listing, f, edge, e == 0, out);
  }
}

void listing_write_function(Listing *listing, FunctionId function, FILE *out) {
  const Function *code = &listing->program->functions.items[function];
  listing->line.count = 0;
  put_call(listing, function, listing_function_name(listing, function), code->parameters.items,
           code->parameters.count);
  fprintf(out, "function %s\n", listing->line.items);
  write_code(listing, function, out);
  fputs("  flow:", out);
  write_pair(listing_entry_label(listing, function), listing_label(listing, function, 0), out);
  for (BlockId b = 0; b < code->blocks.count; b++) {
    fputs(b ? "\n       " : "", out);
    write_block_flow(listing, function, b, out);
  }
  fputc('\n', out);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pointers that the conversions of a literal printf or scanf format use. Reading stops at the
   first one that is not understood, since the arguments can then no longer be counted. */
#include <string.h>

#include "plugin/libc/accesses.h"

enum { WIDEST_FIELD = 1 << 24, MOST_COPIES = 8 };

typedef struct {
  LibcAccesses *accesses;
  const Instruction *call;
  Target target;
  const Global *format;
  uint32_t at, unit; /* in bytes */
  uint32_t argument; /* the next one */
} Reader;

static const Global *literal_at(const Program *program, const Function *caller, VariableId id) {
  const Instruction *copy = variable_definition(caller, id);
  for (int i = 0; copy && copy->opcode == DO_CONVERT && i < MOST_COPIES; i++) {
    id = copy->a;
    copy = variable_definition(caller, id);
  }
  const Variable *address = &caller->variables.items[id];
  const Global *text =
      address->kind == VARIABLE_GLOBAL ? &program->globals.items[address->ref] : NULL;
  return text && text->flags & GLOBAL_READ_ONLY ? text : NULL;
}

/* 0 at the end, and `?` for a wide character beyond the first 256. */
static char peek(const Reader *reader) {
  if (reader->at + reader->unit > reader->format->bytes.count)
    return 0;
  const uint8_t *bytes = reader->format->bytes.items + reader->at;
  uint32_t lowest = reader->target.big_endian ? reader->unit - 1 : 0;
  for (uint32_t i = 0; i < reader->unit; i++)
    if (i != lowest && bytes[i])
      return '?';
  return (char)bytes[lowest];
}

static char next(Reader *reader) {
  char letter = peek(reader);
  reader->at += letter ? reader->unit : 0;
  return letter;
}

/* Takes the next letter if it is one of these, and returns it; else 0. */
static char take(Reader *reader, const char *letters) {
  char letter = peek(reader);
  if (!letter || !strchr(letters, letter))
    return 0;
  return next(reader);
}

static int32_t take_number(Reader *reader, int32_t otherwise) {
  int32_t number = otherwise;
  bool first = true;
  for (char digit; (digit = take(reader, "0123456789")); first = false)
    if (number < WIDEST_FIELD)
      number = (first ? 0 : 10 * number) + (digit - '0');
  return number;
}

typedef struct {
  uint8_t integer; /* the bytes in an integer that has this length modifier */
  bool is_long;
  bool is_longer; /* `L`, or what glibc takes for it */
} Modifier;

static Modifier take_modifier(Reader *reader) {
  uint8_t word = reader->target.pointer_width / 8;
  switch (take(reader, "hljqLzt")) {
  case 0: return (Modifier){.integer = word < 4 ? word : 4};
  case 'h': return (Modifier){.integer = take(reader, "h") ? 1 : 2};
  case 'l': return take(reader, "l") ? (Modifier){8, true, true} : (Modifier){word, true, false};
  case 'j': return (Modifier){8, true, false};
  case 'z':
  case 't': return (Modifier){.integer = word};
  default: return (Modifier){8, true, true};
  }
}

/* Takes the letter that ends a conversion. `C` and `S` stand for `lc` and `ls`. */
static char take_conversion(Reader *reader, Modifier *modifier) {
  char letter = next(reader);
  if (letter != 'C' && letter != 'S')
    return letter;
  modifier->is_long = true;
  return letter == 'C' ? 'c' : 's';
}

/* These two give the least that it can be, where the target does not say. */
static uint8_t character_size(Target target, Modifier modifier) {
  return modifier.is_long && target.wchar_width ? target.wchar_width / 8 : 1;
}

static uint8_t real_size(Target target, Modifier modifier) {
  if (modifier.is_longer && target.long_double_size)
    return target.long_double_size;
  return modifier.is_long && target.pointer_width >= 32 ? 8 : 4;
}

static void add(Reader *reader, LibcAccessKind kind, uint8_t unit, int32_t count) {
  LibcAccess access = access_of(kind, reader->argument++, unit);
  access.fixed = count;
  accesses_add(reader->accesses, reader->call, access);
}

/* These two start after the `%`, and return false for what is not understood. */
static bool read_printed(Reader *reader) {
  while (take(reader, "-+ 0#'"))
    ;
  reader->argument += take(reader, "*") != 0;
  take_number(reader, 0);
  LibcAccess text = access_of(ACCESS_STRING, 0, 1);
  if (take(reader, ".")) {
    if (take(reader, "*"))
      text.count = (uint8_t)reader->argument++;
    else
      text.fixed = take_number(reader, 0);
  }
  Modifier modifier = take_modifier(reader);
  char letter = take_conversion(reader, &modifier);
  if (letter == 'n') {
    add(reader, ACCESS_ALL, modifier.integer, 1);
  } else if (letter == 's') {
    text.pointer = (uint8_t)reader->argument++;
    text.unit = modifier.is_long ? WIDE_UNIT : 1;
    if (!modifier.is_long || reader->target.wchar_width == 8 * WIDE_UNIT)
      accesses_add(reader->accesses, reader->call, text);
  } else if (letter && strchr("diouxXbcpaAeEfFgG", letter)) {
    reader->argument++;
  } else {
    return letter == '%' || letter == 'm';
  }
  return true;
}

static bool read_scanned(Reader *reader) {
  bool assigns = !take(reader, "*");
  int32_t width = take_number(reader, NO_LIMIT);
  bool allocates = take(reader, "m");
  Modifier modifier = take_modifier(reader);
  char letter = take_conversion(reader, &modifier);
  if (letter == '[') {
    take(reader, "^");
    take(reader, "]");
    while (peek(reader) && next(reader) != ']')
      ;
  }
  if (letter == '%' || !assigns)
    return letter;
  uint8_t character = character_size(reader->target, modifier);
  if (allocates || letter == 'p')
    add(reader, ACCESS_ALL, reader->target.pointer_width / 8, 1);
  else if (letter == 's' || letter == '[')
    add(reader, ACCESS_UNSTATED, character, width == NO_LIMIT ? NO_LIMIT : width + 1);
  else if (letter == 'c')
    add(reader, ACCESS_ALL, character, width == NO_LIMIT ? 1 : width);
  else if (letter && strchr("diouxXn", letter))
    add(reader, ACCESS_ALL, modifier.integer, 1);
  else if (letter && strchr("aAeEfFgG", letter))
    add(reader, ACCESS_ALL, real_size(reader->target, modifier), 1);
  else
    return false;
  return true;
}

void accesses_add_conversions(LibcAccesses *accesses, const Program *program,
                              const Function *caller, const Instruction *call, const Model *model) {
  uint32_t first = model->source + 1U;
  const Global *format =
      first < call->list_count
          ? literal_at(program, caller, instruction_list(caller, call)[model->source])
          : NULL;
  Reader reader = {accesses, call, program->target, format, 0, model_unit(model), first};
  while (format && peek(&reader) && reader.argument < call->list_count &&
         reader.argument < NO_ARGUMENT / 2)
    if (next(&reader) == '%' &&
        !(model->flags & MODEL_SCANS ? read_scanned(&reader) : read_printed(&reader)))
      return;
}

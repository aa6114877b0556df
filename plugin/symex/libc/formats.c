/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a format of the printf family puts out. The host's snprintf does each conversion. */
#include <stdio.h>

#include "plugin/symex/libc/library_call.h"

enum { NO_PRECISION = -1, WIDEST_FIELD = 1 << 12, MOST_FLAGS = 5 };

typedef struct {
  const LibraryCall *call;
  const char *at;    /* in the format */
  uint32_t argument; /* the last one that was used */
  Printed printed;
} Printer;

typedef struct {
  char format[MOST_FLAGS + sizeof "%*.*lld"]; /* the host's, which takes width and precision */
  int width, precision;
  uint8_t narrow; /* the width in bits that `h` or `hh` asks for, or 0 */
  uint8_t unit;   /* of the string that `s` prints */
  char letter;
} Conversion;

static SVal next_argument(Printer *printer, TypeKind kind) {
  return call_argument(printer->call, ++printer->argument, kind);
}

/* Adds its history to that of the output. */
static void depend_on(Printer *printer, SVal sval) {
  SVal *length = &printer->printed.shortest;
  *length = sval_merge(printer->call->executor, length->term, *length, sval);
}

static bool read_field(Printer *printer, int *field) {
  int64_t value = 0;
  if (*printer->at == '*') {
    printer->at++;
    SVal given = next_argument(printer, TYPE_INTEGER);
    if (!term_is_constant(&printer->call->executor->terms, given.term))
      return false;
    depend_on(printer, given);
    value = number_min(term_range(&printer->call->executor->terms, given.term));
  }
  for (; *printer->at >= '0' && *printer->at <= '9' && value >= 0 && value <= WIDEST_FIELD;
       printer->at++)
    value = 10 * value + (*printer->at - '0');
  *field = (int)value;
  return value >= 0 && value <= WIDEST_FIELD;
}

/* Starts after the `%`. False if the conversion is not understood. */
static bool read_conversion(Printer *printer, Conversion *conversion) {
  const char *flags = printer->at;
  int flag_count = (int)strspn(flags, "-+ 0#");
  printer->at += flag_count;
  *conversion = (Conversion){.precision = NO_PRECISION};
  if (flag_count > MOST_FLAGS || !read_field(printer, &conversion->width))
    return false;
  if (*printer->at == '.') {
    printer->at++;
    if (!read_field(printer, &conversion->precision))
      return false;
  }
  size_t halves = strspn(printer->at, "h");
  size_t modifiers = halves ? halves : strspn(printer->at, "lzjt");
  conversion->narrow = halves == 1 ? 16 : halves ? 8 : 0;
  bool is_wide = modifiers == 1 && *printer->at == 'l' &&
                 printer->call->executor->program->target.wchar_width == 8 * WIDE_UNIT;
  conversion->unit = is_wide ? WIDE_UNIT : 1;
  printer->at += modifiers;
  conversion->letter = *printer->at;
  if (!conversion->letter || !strchr(!modifiers ? "diuoxXcs"
                                     : is_wide  ? "diuoxXs"
                                                : "diuoxX",
                                     conversion->letter))
    return false;
  printer->at++;
  bool is_text = conversion->letter == 'c' || conversion->letter == 's';
  snprintf(conversion->format, sizeof conversion->format, "%%%.*s*.*%s%c", flag_count, flags,
           is_text ? "" : "ll", is_text ? 's' : conversion->letter);
  return true;
}

static void add_length(Printer *printer, TermId length) {
  SVal *total = &printer->printed.shortest;
  total->term = term_wrapping(&printer->call->executor->terms, OP_ADD, total->term, length);
}

/* `piece` holds as many of its `length` bytes as fit. */
static void put(Printer *printer, const char *piece, int length) {
  Printed *printed = &printer->printed;
  size_t used = strlen(printed->text);
  add_length(printer, offset_term(printer->call->executor, length));
  printed->spelt_out &= used + (size_t)length < sizeof printed->text;
  snprintf(printed->text + used, sizeof printed->text - used, "%s", piece);
}

static void put_known_text(Printer *printer, const Conversion *conversion, const char *text) {
  char piece[sizeof printer->printed.text];
  put(printer, piece,
      snprintf(piece, sizeof piece, conversion->format, conversion->width, conversion->precision,
               text));
}

static void put_text(Printer *printer, const Conversion *conversion) {
  Executor *executor = printer->call->executor;
  SVal pointer = next_argument(printer, TYPE_POINTER);
  printer->printed.relays &= region_is_foreign(executor, pointer.region);
  KnownString known;
  if (string_read(executor, pointer, conversion->unit,
                  conversion->precision == NO_PRECISION ? INT64_MAX : conversion->precision,
                  UP_TO_NUL, &known)) {
    depend_on(printer, known.history);
    put_known_text(printer, conversion, known.bytes);
    return;
  }
  printer->printed.spelt_out = false;
  SVal length = string_length(executor, pointer, conversion->unit);
  if (sval_sources(executor, length) & ~SOURCE_INPUT ||
      conversion->unit != model_unit(printer->call->model)) {
    int64_t longest = number_max(term_range(&executor->terms, length.term));
    if (conversion->precision != NO_PRECISION && conversion->precision < longest)
      longest = conversion->precision;
    printer->printed.slack += longest > conversion->width ? longest - conversion->width : 0;
    printer->printed.exact = false;
    put_known_text(printer, conversion, "");
    return;
  }
  depend_on(printer, length);
  if (conversion->precision != NO_PRECISION)
    length.term = term_wrapping(&executor->terms, OP_MIN, length.term,
                                offset_term(executor, conversion->precision));
  add_length(printer, conversion->width ? term_wrapping(&executor->terms, OP_MAX, length.term,
                                                        offset_term(executor, conversion->width))
                                        : length.term);
}

static int printed_length(const Conversion *conversion, IntType type, Bits value) {
  return snprintf(NULL, 0, conversion->format, conversion->width, conversion->precision,
                  (long long)machine_wrap(type, value));
}

/* An unknown number is printed as zero, which gives the least length. */
static void put_number(Printer *printer, const Conversion *conversion) {
  SVal number = next_argument(printer, TYPE_INTEGER);
  const Term *term = term_at(&printer->call->executor->terms, number.term);
  bool known = term->kind == TERM_CONSTANT;
  Number range = term_range(&printer->call->executor->terms, number.term);
  printer->printed.relays &= !known && !(term->sources & ~SOURCE_CHOSEN) &&
                             range.high - range.low > machine_mask(range.type) / 2;
  IntType type = {conversion->narrow ? conversion->narrow : term->type.width,
                  conversion->letter == 'd' || conversion->letter == 'i'};
  long long value = known ? (long long)machine_wrap(type, term->value) : 0;
  if (known)
    depend_on(printer, number);
  if (conversion->letter == 'c') {
    printer->printed.spelt_out &= (char)value != 0;
    printer->printed.exact &= !known || (char)value;
    put_known_text(printer, conversion, (char)value ? (char[]){(char)value, 0} : "?");
    return;
  }
  printer->printed.exact &= known;
  if (!known) {
    range = number_convert(term_refresh(&printer->call->executor->terms, number.term), type);
    printer->printed.slack += greater((uint32_t)printed_length(conversion, type, range.low),
                                      (uint32_t)printed_length(conversion, type, range.high)) -
                              printed_length(conversion, type, 0);
  }
  char piece[sizeof printer->printed.text];
  put(printer, piece,
      snprintf(piece, sizeof piece, conversion->format, conversion->width, conversion->precision,
               value));
}

static bool put_next(Printer *printer) {
  char next = *printer->at++;
  Conversion conversion;
  if (next != '%' || *printer->at == '%') {
    printer->at += next == '%';
    printer->printed.relays &= next == ' ' || next == '\n';
    put(printer, (char[]){next, 0}, 1);
  } else if (!read_conversion(printer, &conversion)) {
    return false;
  } else if (conversion.letter == 's') {
    put_text(printer, &conversion);
  } else {
    put_number(printer, &conversion);
  }
  return true;
}

Printed format_print(const LibraryCall *call) {
  KnownString format;
  bool understood =
      string_read(call->executor, call_argument(call, call->model->source, TYPE_POINTER),
                  model_unit(call->model), INT64_MAX, UP_TO_NUL, &format);
  Printer printer = {
      call,
      format.bytes,
      call->model->source,
      {.shortest = format.history, .exact = true, .spelt_out = true, .relays = true}};
  printer.printed.shortest.term = offset_term(call->executor, 0);
  while (understood && *printer.at)
    understood = put_next(&printer);
  printer.printed.exact &= understood;
  printer.printed.relays &= understood;
  printer.printed.spelt_out &= printer.printed.exact;
  return printer.printed;
}

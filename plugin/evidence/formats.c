/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How much a format of the printf family puts out. */
#include "plugin/evidence/library_call.h"

enum { NO_PRECISION = -1, WIDEST_FIELD = 1 << 20 };

typedef struct {
  bool shows_sign;
  int64_t width, precision;
  char letter; /* 0 for a conversion that is not understood */
} Conversion;

static int64_t read_field(const char **at) {
  char *end = NULL;
  int64_t value = **at >= '0' && **at <= '9' ? strtoll(*at, &end, 10) : 0;
  *at = end ? end : *at;
  return value < WIDEST_FIELD ? value : WIDEST_FIELD;
}

/* Starts after the `%`. */
static Conversion read_conversion(const char **at) {
  Conversion conversion = {.precision = NO_PRECISION};
  for (; **at && strchr("-+ 0", **at); ++*at)
    conversion.shows_sign |= **at == '+' || **at == ' ';
  conversion.width = read_field(at);
  if (**at == '.') {
    ++*at;
    conversion.precision = read_field(at);
  }
  size_t modifiers = strspn(*at, "lzjt");
  *at += modifiers;
  if (**at && strchr(modifiers ? "diuoxX" : "diuoxXcs%", **at))
    conversion.letter = *(*at)++;
  return conversion;
}

static int64_t number_length(Conversion conversion, Number value) {
  bool is_signed = conversion.letter == 'd' || conversion.letter == 'i';
  unsigned base = is_signed || conversion.letter == 'u' ? 10 : conversion.letter == 'o' ? 8 : 16;
  IntType type = {value.type.width, is_signed};
  Bits bits = number_is_constant(value) ? machine_wrap(type, value.low) : 0;
  int64_t digits = 0;
  for (Bits rest = machine_magnitude(type, bits); rest; rest /= base)
    digits++;
  int64_t fewest = conversion.precision == NO_PRECISION ? 1 : conversion.precision;
  return (digits > fewest ? digits : fewest) +
         (is_signed && (conversion.shows_sign || machine_is_negative(type, bits)));
}

static Datum text_part(const LibraryCall *call, uint32_t index, Conversion conversion,
                       Printed *printed) {
  Replay *replay = call->replay;
  Datum length = text_length(replay, call_argument(call, index, TYPE_POINTER));
  uint8_t sources = datum_sources(replay, length);
  printed->quotes_input |= sources != 0;
  if (sources & ~SOURCE_INPUT) {
    printed->exact = false;
    return (Datum){.term = offset_term(replay, 0)};
  }
  if (conversion.precision != NO_PRECISION)
    length.term = term_wrapping(&replay->terms, OP_MIN, length.term,
                                offset_term(replay, conversion.precision));
  return length;
}

static Datum number_part(const LibraryCall *call, uint32_t index, Conversion conversion,
                         Printed *printed) {
  Replay *replay = call->replay;
  Datum number = call_argument(call, index, TYPE_INTEGER);
  bool known = term_is_constant(&replay->terms, number.term);
  Datum length = known ? number : (Datum){0};
  printed->exact &= known;
  printed->quotes_input |= !known;
  length.term =
      offset_term(replay, number_length(conversion, known ? term_range(&replay->terms, number.term)
                                                          : number_top(offset_type_of(replay))));
  return length;
}

static void add_part(Replay *replay, Printed *printed, Datum part, int64_t width) {
  Terms *terms = &replay->terms;
  TermId padded =
      width ? term_wrapping(terms, OP_MAX, part.term, offset_term(replay, width)) : part.term;
  printed->shortest =
      datum_merge(replay, term_wrapping(terms, OP_ADD, printed->shortest.term, padded),
                  printed->shortest, part);
}

Printed format_print(const LibraryCall *call) {
  Replay *replay = call->replay;
  Printed printed = {.shortest.term = offset_term(replay, 0), .quotes_input = true};
  KnownText format;
  if (!text_read(replay, call_argument(call, call->model->source, TYPE_POINTER), INT64_MAX,
                 UP_TO_NUL, &format))
    return printed;
  printed = (Printed){.shortest = format.history, .exact = true};
  printed.shortest.term = offset_term(replay, 0);
  uint32_t index = call->model->source;
  for (const char *at = format.bytes; *at;) {
    Conversion conversion = *at++ == '%' ? read_conversion(&at) : (Conversion){.letter = '%'};
    if (!conversion.letter)
      return (Printed){.shortest = printed.shortest, .quotes_input = true};
    index += conversion.letter != '%';
    Datum part = {.term = offset_term(replay, 1)};
    if (conversion.letter == 's')
      part = text_part(call, index, conversion, &printed);
    else if (conversion.letter != '%' && conversion.letter != 'c')
      part = number_part(call, index, conversion, &printed);
    add_part(replay, &printed, part, conversion.width);
  }
  return printed;
}

Datum format_stored_length(const LibraryCall *call, Printed printed) {
  if (call->model->count == NO_ARGUMENT)
    return printed.shortest;
  Replay *replay = call->replay;
  Terms *terms = &replay->terms;
  Datum count = call_argument(call, call->model->count, TYPE_INTEGER);
  TermId room =
      term_wrapping(terms, OP_SUB, term_convert(terms, count.term, offset_type_of(replay)),
                    offset_term(replay, 1));
  return datum_merge(replay, term_wrapping(terms, OP_MIN, printed.shortest.term, room),
                     printed.shortest, count);
}

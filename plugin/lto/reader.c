/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/lto/reader.h"

#include <stdio.h>
#include <string.h>

#include "plugin/lto/schema.h"
#include "plugin/validate/validate.h"

/* After the first failure nothing is left to read, so every count is 0. */
typedef struct {
  const uint8_t *at, *end;
  const char *failure;
} ByteStream;

static uint32_t fail(ByteStream *in, const char *why) {
  if (!in->failure)
    in->failure = why;
  in->at = in->end;
  return 0;
}

static Bits read_number(ByteStream *in) {
  Bits number = 0;
  for (unsigned shift = 0; in->at < in->end; shift += 7) {
    uint8_t byte = *in->at++;
    if (shift == 126 && byte > 3)
      return fail(in, "a number has over 128 bits");
    number |= (Bits)(byte & 0x7f) << shift;
    if (byte < 0x80)
      return number;
  }
  return fail(in, "the contents end early");
}

/* Every item takes at least a byte, which is what bounds the memory. */
static uint32_t checked_count(ByteStream *in, Bits count) {
  return count <= (Bits)(in->end - in->at) ? (uint32_t)count : fail(in, "a count is too large");
}

static RawVector new_vector(uint8_t *record, const Field *field, uint32_t count) {
  size_t size = field->element ? field->element->size : 1;
  RawVector vector = {count ? checked_calloc(count, size) : NULL, count, count};
  memcpy(record + field->offset, &vector, sizeof vector);
  return vector;
}

/* Recurses as deep as the layouts nest, whatever the input. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void read_records(ByteStream *in, const Schema *schema, uint8_t *record, uint32_t count) {
  uint32_t last[MOST_FIELDS] = {0};
  for (; count > 0 && !in->failure; count--, record += schema->size) {
    Bits mask = schema_has_mask(schema) ? read_number(in) : 1;
    if (mask >> schema->field_count)
      fail(in, "a record has an unknown field");
    for (uint32_t f = 0; f < schema->field_count; f++) {
      const Field *field = &schema->fields[f];
      Bits code = (uint32_t)mask >> f & 1 ? read_number(in) : 0;
      if (!field_is_vector(field)) {
        if (!field_decode(field, code, record, &last[f]))
          fail(in, "a number is too large for its field");
        continue;
      }
      RawVector vector = new_vector(record, field, checked_count(in, code));
      if (field->element) {
        read_records(in, field->element, vector.items, vector.count);
      } else if (vector.count) {
        memcpy(vector.items, in->at, vector.count);
        in->at += vector.count;
      }
    }
  }
}

static void read_strings(ByteStream *in, Program *program) {
  uint32_t count = checked_count(in, read_number(in));
  for (StringId s = 0; s < count && !in->failure; s++) {
    const uint8_t *nul = memchr(in->at, 0, (size_t)(in->end - in->at));
    if (!nul)
      fail(in, "a string does not end");
    else if (program_intern(program, (const char *)in->at) != s)
      fail(in, "a string is there twice");
    else
      in->at = nul + 1;
  }
}

Reading program_read(const uint8_t *data, size_t size) {
  Reading reading = {0};
  reading.state = envelope_check(data, size, reading.problem);
  if (reading.state != STORED_INTACT)
    return reading;

  ByteStream in = {data + ENVELOPE_SIZE, data + size, NULL};
  Program *program = HEAP_NEW(Program, 1);
  read_strings(&in, program);
  read_records(&in, &program_schema, (uint8_t *)program, 1);
  if (in.at != in.end)
    fail(&in, "bytes follow the contents");
  char *broken_rule = in.failure ? NULL : program_validate(program);
  if (in.failure || broken_rule) {
    reading.state = envelope_corrupt(reading.problem, in.failure ? in.failure : broken_rule);
    free(broken_rule);
    program_free(program);
  } else {
    reading.program = program;
  }
  return reading;
}

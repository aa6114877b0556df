/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/lto/writer.h"

#include <string.h>

#include "plugin/lto/envelope.h"
#include "plugin/lto/schema.h"

static void write_number(ByteVector *out, Bits number) {
  for (; number >= 0x80; number >>= 7)
    VECTOR_PUSH(*out, (uint8_t)(number | 0x80));
  VECTOR_PUSH(*out, (uint8_t)number);
}

static void write_bytes(ByteVector *out, const void *data, uint32_t size) {
  VECTOR_RESERVE(*out, (size_t)out->count + size);
  memcpy(out->items + out->count, data, size);
  out->count += size;
}

static RawVector vector_in(const uint8_t *record, const Field *field) {
  RawVector vector;
  memcpy(&vector, record + field->offset, sizeof vector);
  return vector;
}

/* Recurses as deep as the layouts nest, whatever the graph. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void write_records(ByteVector *out, const Schema *schema, const uint8_t *record,
                          uint32_t count) {
  uint32_t last[MOST_FIELDS] = {0};
  for (; count > 0; count--, record += schema->size) {
    Bits codes[MOST_FIELDS];
    uint32_t mask = 0;
    for (uint32_t f = 0; f < schema->field_count; f++) {
      const Field *field = &schema->fields[f];
      codes[f] = field_is_vector(field) ? vector_in(record, field).count
                                        : field_encode(field, record, &last[f]);
      mask |= (uint32_t)(codes[f] != 0) << f;
    }
    if (schema_has_mask(schema))
      write_number(out, mask);
    else
      mask = 1;
    for (uint32_t f = 0; f < schema->field_count; f++) {
      const Field *field = &schema->fields[f];
      if (!(mask >> f & 1))
        continue;
      write_number(out, codes[f]);
      if (field->coding == AS_BYTES)
        write_bytes(out, vector_in(record, field).items, (uint32_t)codes[f]);
      else if (field->coding == AS_RECORDS)
        write_records(out, field->element, vector_in(record, field).items, (uint32_t)codes[f]);
    }
  }
}

ByteVector program_write(const Program *program) {
  ByteVector out = {0};
  write_bytes(&out, (const uint8_t[ENVELOPE_SIZE]){0}, ENVELOPE_SIZE);
  write_number(&out, program->strings.keys.count);
  for (StringId s = 0; s < program->strings.keys.count; s++)
    write_bytes(&out, program_string(program, s), program->strings.keys.items[s].size);
  write_records(&out, &program_schema, (const uint8_t *)program, 1);
  envelope_seal(out.items, out.count);
  return out;
}

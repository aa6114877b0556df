/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How a graph is laid out when stored, as tables that drive both the writer and the reader.
   docs/graph-format.md describes the bytes. */
#ifndef IPA_LTO_SCHEMA_H
#define IPA_LTO_SCHEMA_H

#include "plugin/ir/graph.h"

/* How a field becomes a code, an unsigned number. The usual value should have code 0, which
   takes no room. */
typedef enum {
  AS_UNSIGNED,
  AS_BOOL,
  AS_SIGNED,  /* 0, -1, 1, -2, … */
  AS_ID,      /* one more, so that all ones (NO_ID, NO_ARGUMENT, UNKNOWN_SIZE) is 0 */
  AS_STEP,    /* the signed difference from the same field of the previous record */
  AS_ID_STEP, /* 0 for NO_ID, else one more than the step from the last id that was there */
  AS_BYTES,   /* a VECTOR's length; its bytes follow */
  AS_RECORDS, /* a VECTOR's length; its records follow */
} Coding;

typedef struct Schema Schema;

typedef struct {
  uint16_t offset;
  uint8_t size;
  uint8_t coding;        /* Coding */
  const Schema *element; /* for AS_RECORDS */
} Field;

enum { MOST_FIELDS = 32 };

struct Schema {
  const Field *fields;
  uint32_t field_count;
  uint32_t size; /* of a record in memory */
};

/* Everything in a Program but its strings. */
extern const Schema program_schema;

/* Any VECTOR. */
typedef VECTOR(uint8_t) RawVector;

/* A record starts with a mask of its codes that are not 0, unless it is a bare id. */
static inline bool schema_has_mask(const Schema *schema) {
  return schema->field_count > 1;
}

static inline bool field_is_vector(const Field *field) {
  return field->coding == AS_BYTES || field->coding == AS_RECORDS;
}

/* The code of a field that is no vector. `last` carries steps from record to record, from 0. */
Bits field_encode(const Field *field, const uint8_t *record, uint32_t *last);
/* False if no value has that code. */
bool field_decode(const Field *field, Bits code, uint8_t *record, uint32_t *last);

#endif

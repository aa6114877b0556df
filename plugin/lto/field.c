/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The codings of schema.h, each next to its inverse. */
#include <string.h>

#include "plugin/lto/schema.h"

/* A field of any size, in the host's byte order. */
typedef union {
  uint8_t u8;
  uint16_t u16;
  uint32_t u32;
  uint64_t u64;
  Bits u128;
} Word;

static Bits load(const Field *field, const uint8_t *record) {
  Word word;
  const uint8_t *at = record + field->offset;
  switch (field->size) {
  case sizeof word.u8: return *at;
  case sizeof word.u16: memcpy(&word, at, sizeof word.u16); return word.u16;
  case sizeof word.u32: memcpy(&word, at, sizeof word.u32); return word.u32;
  case sizeof word.u64: memcpy(&word, at, sizeof word.u64); return word.u64;
  default: memcpy(&word, at, sizeof word.u128); return word.u128;
  }
}

static void store(const Field *field, uint8_t *record, Bits value) {
  uint8_t *at = record + field->offset;
  switch (field->size) {
  case sizeof(uint8_t): *at = (uint8_t)value; break;
  case sizeof(uint16_t): memcpy(at, &(uint16_t){(uint16_t)value}, sizeof(uint16_t)); break;
  case sizeof(uint32_t): memcpy(at, &(uint32_t){(uint32_t)value}, sizeof(uint32_t)); break;
  case sizeof(uint64_t): memcpy(at, &(uint64_t){(uint64_t)value}, sizeof(uint64_t)); break;
  default: memcpy(at, &value, sizeof value);
  }
}

static Bits all_ones(const Field *field) {
  return ~(Bits)0 >> 8 * (sizeof(Bits) - field->size);
}

static Bits zigzag(Bits value, Bits ones) {
  return ((value & ones) > ones / 2 ? ~(value << 1) : value << 1) & ones;
}

static Bits unzigzag(Bits code) {
  return code & 1 ? ~(code >> 1) : code >> 1;
}

static Bits step_to(Bits value, uint32_t *last) {
  Bits code = zigzag(value - *last, UINT32_MAX);
  *last = (uint32_t)value;
  return code;
}

static Bits step_by(Bits code, uint32_t *last) {
  return *last += (uint32_t)unzigzag(code);
}

Bits field_encode(const Field *field, const uint8_t *record, uint32_t *last) {
  Bits value = load(field, record);
  switch (field->coding) {
  case AS_SIGNED: return zigzag(value, all_ones(field));
  case AS_ID: return (value + 1) & all_ones(field);
  case AS_STEP: return step_to(value, last);
  case AS_ID_STEP: return value == NO_ID ? 0 : step_to(value, last) + 1;
  default: return value;
  }
}

bool field_decode(const Field *field, Bits code, uint8_t *record, uint32_t *last) {
  if (code > (field->coding == AS_BOOL ? 1 : all_ones(field) + (field->coding == AS_ID_STEP)))
    return false;
  switch (field->coding) {
  case AS_SIGNED: store(field, record, unzigzag(code)); break;
  case AS_ID: store(field, record, code - 1); break;
  case AS_STEP: store(field, record, step_by(code, last)); break;
  case AS_ID_STEP: store(field, record, code ? step_by(code - 1, last) : NO_ID); break;
  default: store(field, record, code);
  }
  return true;
}

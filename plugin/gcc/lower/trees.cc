/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/lower/trees.h"

namespace ipa {

Type integer_type(unsigned width, bool is_signed) {
  return {TYPE_INTEGER, {static_cast<uint8_t>(width), is_signed}};
}

Type pointer_type() {
  return {TYPE_POINTER, {static_cast<uint8_t>(POINTER_SIZE), false}};
}

unsigned real_precision(const_tree type) {
  if (!SCALAR_FLOAT_TYPE_P(type) || !SCALAR_FLOAT_MODE_P(TYPE_MODE(type)))
    return 0;
  const struct real_format *format = REAL_MODE_FORMAT(TYPE_MODE(type));
  return format == &ieee_single_format ? 32 : format == &ieee_double_format ? 64 : 0;
}

Bits real_bits(const_tree constant) {
  long words[2] = {};
  real_to_target(words, TREE_REAL_CST_PTR(constant), TYPE_MODE(TREE_TYPE(constant)));
  unsigned precision = real_precision(TREE_TYPE(constant));
  bool swapped = precision == 64 && FLOAT_WORDS_BIG_ENDIAN;
  Bits high = static_cast<uint32_t>(words[!swapped]);
  return machine_wrap(integer_type(precision, true).integer,
                      high << 32 | static_cast<uint32_t>(words[swapped]));
}

Type type_from(const_tree type) {
  const unsigned widest = 128;
  if (INTEGRAL_TYPE_P(type) && TYPE_PRECISION(type) >= 1 && TYPE_PRECISION(type) <= widest)
    return integer_type(TYPE_PRECISION(type), !TYPE_UNSIGNED(type));
  if (real_precision(type))
    return integer_type(64, true);
  if (POINTER_TYPE_P(type) && TYPE_PRECISION(type) == POINTER_SIZE &&
      ADDR_SPACE_GENERIC_P(TYPE_ADDR_SPACE(TREE_TYPE(type))))
    return pointer_type();
  return {};
}

Bits bits_of(const_tree constant, Type type) {
  auto value = wi::to_widest(constant);
  Bits high = static_cast<unsigned HOST_WIDE_INT>(value.elt(1));
  Bits low = static_cast<unsigned HOST_WIDE_INT>(value.elt(0));
  return machine_wrap(type.integer, high << HOST_BITS_PER_WIDE_INT | low);
}

tree constant_of(tree type, Bits value) {
  HOST_WIDE_INT words[] = {static_cast<HOST_WIDE_INT>(value),
                           static_cast<HOST_WIDE_INT>(value >> HOST_BITS_PER_WIDE_INT)};
  wide_int wide = wide_int::from_array(words, ARRAY_SIZE(words), sizeof value * CHAR_BIT);
  return wide_int_to_tree(type, wide);
}

bool small_constant(const_tree constant, int64_t *value) {
  if (!constant || TREE_CODE(constant) != INTEGER_CST || !tree_fits_shwi_p(constant))
    return false;
  *value = tree_to_shwi(constant);
  return *value<HUGE_EXTENT && * value> - HUGE_EXTENT;
}

int64_t size_in_bytes_or_unknown(const_tree size) {
  int64_t bytes = 0;
  return small_constant(size, &bytes) && bytes >= 0 ? bytes : UNKNOWN_SIZE;
}

int64_t size_in_bits(const_tree object) {
  const_tree size = TYPE_SIZE(TREE_TYPE(object));
  if (TREE_CODE(object) == BIT_FIELD_REF)
    size = TREE_OPERAND(object, 1);
  else if (TREE_CODE(object) == COMPONENT_REF)
    size = DECL_SIZE(TREE_OPERAND(object, 1));
  int64_t bits = 0;
  return small_constant(size, &bits) && bits >= 0 ? bits : UNKNOWN_SIZE;
}

bool field_bit_offset(const_tree field, int64_t *offset) {
  int64_t bytes = 0;
  int64_t bits = 0;
  if (!small_constant(DECL_FIELD_OFFSET(field), &bytes) ||
      !small_constant(DECL_FIELD_BIT_OFFSET(field), &bits))
    return false;
  *offset = bytes * BITS_PER_UNIT + bits;
  return true;
}

int64_t array_length(const_tree array_type) {
  const_tree domain = TYPE_DOMAIN(array_type);
  int64_t low = 0;
  int64_t high = 0;
  if (!domain || !small_constant(TYPE_MIN_VALUE(domain), &low) ||
      !small_constant(TYPE_MAX_VALUE(domain), &high) || high < low)
    return UNKNOWN_SIZE;
  return high - low + 1;
}

bool is_last_field(const_tree field) {
  for (const_tree next = DECL_CHAIN(field); next; next = DECL_CHAIN(next))
    if (TREE_CODE(next) == FIELD_DECL)
      return false;
  return true;
}

bool is_record_member(tree reference) {
  return TREE_CODE(reference) == COMPONENT_REF &&
         TREE_CODE(TREE_TYPE(TREE_OPERAND(reference, 0))) == RECORD_TYPE;
}

bool may_be_longer(tree array, int64_t length) {
  if (TREE_CODE(array) == MEM_REF)
    return length <= 1;
  if (TREE_CODE(array) == COMPONENT_REF && !is_record_member(array))
    return true;
  bool in_union = false;
  for (; TREE_CODE(array) == COMPONENT_REF; array = TREE_OPERAND(array, 0)) {
    if (!is_record_member(array))
      in_union = true;
    else if (!in_union && !is_last_field(TREE_OPERAND(array, 1)))
      return false;
  }
  if (DECL_P(array))
    return in_union || (length <= 1 && DECL_EXTERNAL(array));
  return in_union || (TREE_CODE(array) != ARRAY_REF && TREE_CODE(array) != STRING_CST);
}

bool is_in_memory(tree value) {
  while (handled_component_p(value))
    value = TREE_OPERAND(value, 0);
  switch (TREE_CODE(value)) {
  case VAR_DECL:
  case PARM_DECL:
  case RESULT_DECL:
  case CONST_DECL:
  case STRING_CST:
  case MEM_REF:
  case TARGET_MEM_REF: return true;
  default: return false;
  }
}

bool has_attribute(const_tree decl, const char *name) {
  return lookup_attribute(name, DECL_ATTRIBUTES(decl)) != NULL_TREE;
}

} // namespace ipa

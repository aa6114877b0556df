/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Types, constants and sizes, from GCC's form to the flow graph's. */
#ifndef IPA_GCC_LOWER_TREES_H
#define IPA_GCC_LOWER_TREES_H

#include "plugin/gcc/compat.h"

namespace ipa {

/* Byte counts from here on are left unknown, so that sums of bit counts cannot overflow. */
const int64_t HUGE_EXTENT = INT64_C(1) << 48;

Type integer_type(unsigned width, bool is_signed);
Type pointer_type();
/* 32 or 64 for IEEE's single and double precision; 0 for any other type. */
unsigned real_precision(const_tree type);
/* What memory holds for a REAL_CST of such a type, as a signed integer of that width. */
Bits real_bits(const_tree constant);
/* Those reals have the type of their keys. */
Type type_from(const_tree type);

inline Type type_of(const_tree value) {
  return type_from(TREE_TYPE(value));
}

inline bool is_real(const_tree value) {
  return value && real_precision(TREE_TYPE(value));
}

inline bool is_scalar(Type type) {
  return type.kind != TYPE_OTHER;
}

/* An INTEGER_CST, converted to a scalar type. */
Bits bits_of(const_tree constant, Type type);
/* The other way; the value is cut to the type. */
tree constant_of(tree type, Bits value);
/* Whether this is an INTEGER_CST below HUGE_EXTENT in magnitude. Accepts null. */
bool small_constant(const_tree constant, int64_t *value);

/* Of a declaration or a reference; or UNKNOWN_SIZE. */
int64_t size_in_bits(const_tree object);
int64_t size_in_bytes_or_unknown(const_tree size);
/* False if the field's place varies. */
bool field_bit_offset(const_tree field, int64_t *offset);
/* The number of elements, or UNKNOWN_SIZE. */
int64_t array_length(const_tree array_type);

bool is_last_field(const_tree field);
/* Whether the reference names a member of a structure, as opposed to a union. */
bool is_record_member(tree reference);
/* Whether code may rightly index the array beyond its declared length: the tail of a structure
   that was allocated larger, or a view of a whole union. */
bool may_be_longer(tree array, int64_t length);
/* Whether the value lies in memory, as opposed to a register or a constant. */
bool is_in_memory(tree value);
bool has_attribute(const_tree decl, const char *name);

} // namespace ipa

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/lower/initializer.h"

#include "plugin/gcc/lower/inputs.h"

namespace ipa {
namespace {

/* What lies beyond these in one global is unknown. */
const uint32_t MAX_SCALARS = 4096;
const int64_t MAX_BYTES = INT64_C(1) << 20;

/* Calls `visit(first, last, value)` for each run of equal elements, counted from 0, until it
   returns false. Returns whether all were visited. */
template <typename Visit> bool for_each_element(tree array, Visit visit) {
  tree domain = TYPE_DOMAIN(TREE_TYPE(array));
  int64_t origin = 0;
  if (domain && !small_constant(TYPE_MIN_VALUE(domain), &origin))
    return false;
  int64_t last = origin - 1;
  for (unsigned i = 0; i < CONSTRUCTOR_NELTS(array); i++) {
    const constructor_elt *element = CONSTRUCTOR_ELT(array, i);
    int64_t first = ++last;
    if (tree index = element->index) {
      bool is_range = TREE_CODE(index) == RANGE_EXPR;
      if (!small_constant(is_range ? TREE_OPERAND(index, 0) : index, &first) ||
          !small_constant(is_range ? TREE_OPERAND(index, 1) : index, &last))
        return false;
    }
    if (first < origin || !element->value)
      return false;
    int64_t count = 0;
    const char *bytes = packed_elements(element->value, &count);
    if (!bytes && !visit(first - origin, last - origin, element->value))
      return false;
    for (int64_t byte = 0; byte < count; byte++) {
      last = first + byte;
      tree value = build_int_cst(TREE_TYPE(TREE_TYPE(array)), bytes[byte]);
      if (!visit(last - origin, last - origin, value))
        return false;
    }
  }
  return true;
}

class InitialValue {
public:
  InitialValue(Unit &unit, Global &global) : unit_(unit), global_(global) {}

  /* Returns whether every address in the value was recorded. */
  bool lower(tree value) {
    if (add_bytes(value))
      return true;
    if (!add(value, 0, size_in_bits(value)))
      forget_the_rest();
    /* A flexible array member's elements may lie beyond the declared size. */
    if (global_.size != UNKNOWN_SIZE && end() > global_.size * BITS_PER_UNIT)
      global_.size = UNKNOWN_SIZE;
    return !lost_address_;
  }

private:
  bool add_bytes(tree value) {
    tree type = TREE_TYPE(value);
    if (TREE_CODE(type) != ARRAY_TYPE || TYPE_REVERSE_STORAGE_ORDER(type))
      return false;
    if (TREE_CODE(value) == STRING_CST) {
      int64_t length = TREE_STRING_LENGTH(value);
      length = global_.size == UNKNOWN_SIZE ? length : MIN(length, global_.size);
      if (length > 0)
        memcpy(grow_bytes(length), TREE_STRING_POINTER(value), length);
      return true;
    }
    if (TREE_CODE(value) != CONSTRUCTOR || !integer_onep(TYPE_SIZE_UNIT(TREE_TYPE(type))))
      return false;
    if (for_each_element(value, [this](int64_t first, int64_t last, tree element) {
          return fill_bytes(first, last, element);
        }))
      return true;
    VECTOR_FREE(global_.bytes);
    return false;
  }

  uint8_t *grow_bytes(int64_t count) {
    auto &bytes = global_.bytes;
    if (count > bytes.count) {
      VECTOR_RESERVE(bytes, count);
      memset(bytes.items + bytes.count, 0, count - bytes.count);
      bytes.count = count;
    }
    return bytes.items;
  }

  bool fill_bytes(int64_t first, int64_t last, tree value) {
    if (TREE_CODE(value) != INTEGER_CST || last < first || last >= MIN(global_.size, MAX_BYTES))
      return false;
    memset(grow_bytes(last + 1) + first, static_cast<uint8_t>(TREE_INT_CST_LOW(value)),
           last - first + 1);
    return true;
  }

  /* Each of these returns false to give up on all that follows. */

  bool add(tree value, int64_t offset, int64_t size) {
    tree type = TREE_TYPE(value);
    if (!AGGREGATE_TYPE_P(type))
      return add_scalar(value, offset, size);
    if (TYPE_REVERSE_STORAGE_ORDER(type))
      return false;
    if (TREE_CODE(value) == STRING_CST)
      return add_string(value, offset, size);
    if (TREE_CODE(value) != CONSTRUCTOR)
      return false;
    return TREE_CODE(type) == ARRAY_TYPE ? add_array(value, offset) : add_record(value, offset);
  }

  bool add_string(tree string, int64_t offset, int64_t size) {
    int64_t length = TREE_STRING_LENGTH(string);
    length = size == UNKNOWN_SIZE ? length : MIN(length, size / BITS_PER_UNIT);
    for (int64_t i = 0; i < length; i++) {
      Variable byte = {};
      byte.kind = VARIABLE_CONSTANT;
      byte.type = integer_type(BITS_PER_UNIT, false);
      byte.value = static_cast<uint8_t>(TREE_STRING_POINTER(string)[i]);
      if (!record(byte, offset + i * BITS_PER_UNIT, BITS_PER_UNIT))
        return false;
    }
    return true;
  }

  bool add_array(tree array, int64_t offset) {
    int64_t stride = 0;
    if (!small_constant(TYPE_SIZE(TREE_TYPE(TREE_TYPE(array))), &stride))
      return false;
    return !stride || for_each_element(array, [&](int64_t first, int64_t last, tree element) {
      if (last >= HUGE_EXTENT / stride)
        return false;
      for (int64_t i = first; i <= last; i++) {
        uint32_t before = global_.initializers.count;
        if (!add(element, offset + i * stride, stride))
          return false;
        if (global_.initializers.count == before)
          break; /* a run of zeros */
      }
      return true;
    });
  }

  bool add_record(tree record, int64_t offset) {
    for (unsigned i = 0; i < CONSTRUCTOR_NELTS(record); i++) {
      const constructor_elt *element = CONSTRUCTOR_ELT(record, i);
      int64_t field_offset = 0;
      int64_t size = 0;
      if (!element->index || TREE_CODE(element->index) != FIELD_DECL || !element->value ||
          !field_bit_offset(element->index, &field_offset))
        return false;
      if (!small_constant(DECL_SIZE(element->index), &size) ||
          (!size && AGGREGATE_TYPE_P(TREE_TYPE(element->index))))
        size = UNKNOWN_SIZE;
      inherit_tainted_args(unit_, element->index, element->value);
      if (!add(element->value, offset + field_offset, size))
        return false;
    }
    return true;
  }

  bool add_scalar(tree value, int64_t offset, int64_t size) {
    if (size <= 0)
      return size == 0;
    Variable scalar = {};
    Type type = type_of(value);
    if (TREE_CODE(value) == INTEGER_CST && is_scalar(type)) {
      scalar.kind = VARIABLE_CONSTANT;
      scalar.type = type.integer.width > size ? integer_type(size, type.integer.is_signed) : type;
      scalar.value = bits_of(value, scalar.type);
    } else if (TREE_CODE(value) == REAL_CST && real_precision(TREE_TYPE(value)) == size) {
      scalar.kind = VARIABLE_CONSTANT;
      scalar.type = integer_type(size, true);
      scalar.value = real_bits(value);
    } else if (type.kind == TYPE_POINTER && size == type.integer.width) {
      scalar = address(value);
    }
    lost_address_ |= scalar.kind == VARIABLE_UNKNOWN && !CONSTANT_CLASS_P(value);
    lost_address_ |= TREE_CODE(value) >= LAST_AND_UNUSED_TREE_CODE; /* a front end's own */
    return record(scalar, offset, size);
  }

  Variable address(tree value) {
    Bits displacement = 0;
    STRIP_NOPS(value);
    if (TREE_CODE(value) == POINTER_PLUS_EXPR && TREE_CODE(TREE_OPERAND(value, 1)) == INTEGER_CST) {
      displacement = bits_of(TREE_OPERAND(value, 1), pointer_type());
      value = tree_strip_nop_conversions(TREE_OPERAND(value, 0));
    }
    poly_int64 offset = 0;
    HOST_WIDE_INT bytes = 0;
    tree base = TREE_CODE(value) == ADDR_EXPR
                    ? get_addr_base_and_unit_offset(TREE_OPERAND(value, 0), &offset)
                    : NULL_TREE;
    if (!base || !offset.is_constant(&bytes) ||
        !(VAR_OR_FUNCTION_DECL_P(base) || TREE_CODE(base) == STRING_CST))
      return {};
    Variable result = unit_.address_of(base);
    displacement = machine_wrap(result.type.integer, displacement + bytes);
    if (displacement && (result.kind != VARIABLE_GLOBAL || displacement >= Bits{HUGE_EXTENT}))
      return {};
    result.value = displacement;
    return result;
  }

  bool record(const Variable &value, int64_t offset, int64_t size) {
    if (offset < covered_) { /* out of order, so the gaps so far need not be zero */
      global_.initializers.count = 0;
      return false;
    }
    covered_ = offset + size;
    if (value.kind == VARIABLE_CONSTANT && !value.value)
      return true;
    if (global_.initializers.count == MAX_SCALARS)
      return false;
    VECTOR_PUSH(global_.initializers, Initializer{offset, size, value});
    return true;
  }

  int64_t end() const {
    const auto &recorded = global_.initializers;
    return recorded.count ? VECTOR_LAST(recorded).offset + VECTOR_LAST(recorded).size : 0;
  }

  void forget_the_rest() {
    lost_address_ = true;
    int64_t from = end();
    bool size_holds = global_.size != UNKNOWN_SIZE && from <= global_.size * BITS_PER_UNIT;
    int64_t to = (size_holds ? global_.size : HUGE_EXTENT) * BITS_PER_UNIT;
    if (to > from)
      VECTOR_PUSH(global_.initializers, Initializer{from, to - from, {}});
  }

  Unit &unit_;
  Global &global_;
  int64_t covered_ = 0; /* where the last scalar ended, zero or not */
  bool lost_address_ = false;
};

bool has_initial_value(varpool_node *node) {
  tree decl = node->decl;
  return node->definition && !node->alias && !DECL_EXTERNAL(decl) && !DECL_HARD_REGISTER(decl) &&
         DECL_INITIAL(decl) != error_mark_node && !has_attribute(decl, "noinit") &&
         !has_attribute(decl, "persistent");
}

} // namespace

void lower_initial_value(Unit &unit, GlobalId id) {
  tree object = unit.global_origin(id);
  varpool_node *node = VAR_P(object) ? varpool_node::get(object) : nullptr;
  tree value = DECL_P(object) ? DECL_INITIAL(object) : object;
  bool defined = node ? has_initial_value(node) : !VAR_P(object) && value;

  /* A copy, because an address in the value may add a global and so move the table. */
  Global global = unit.program()->globals.items[id];
  bool complete = defined && (!value || InitialValue(unit, global).lower(value));
  global.symbol.flags |= defined ? SYMBOL_DEFINED : SYMBOL_EXPOSED;
  unit.program()->globals.items[id] = global;
  if (node && !complete)
    unit.expose_references(node);
}

} // namespace ipa

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/lower/body.h"

namespace ipa {
namespace {

PointeeKind kind_of(const_tree type) {
  if (VOID_TYPE_P(type))
    return POINTEE_VOID;
  if (RECORD_OR_UNION_TYPE_P(type))
    return POINTEE_RECORD;
  if (!INTEGRAL_TYPE_P(type))
    return POINTEE_OTHER;
  if (TYPE_MAIN_VARIANT(type) == char_type_node)
    return POINTEE_CHAR;
  return TYPE_PRECISION(type) == BITS_PER_UNIT ? POINTEE_BYTE : POINTEE_INTEGER;
}

/* The member that a reference is, or is an element of; or null. */
tree enclosing_member(tree reference) {
  while (TREE_CODE(reference) == ARRAY_REF)
    reference = TREE_OPERAND(reference, 0);
  return TREE_CODE(reference) == COMPONENT_REF ? TREE_OPERAND(reference, 1) : NULL_TREE;
}

/* `&a[0]` is how a whole array is passed. */
tree whole_object(tree reference) {
  bool first = TREE_CODE(reference) == ARRAY_REF && integer_zerop(TREE_OPERAND(reference, 1));
  return first ? TREE_OPERAND(reference, 0) : reference;
}

int64_t extent_of(tree object) {
  bool is_member = TREE_CODE(object) == COMPONENT_REF;
  if (!DECL_P(object) && !is_member)
    return 0;
  tree type = TREE_TYPE(object);
  if (TREE_CODE(type) == ARRAY_TYPE && may_be_longer(object, array_length(type)))
    return 0;
  return MAX(size_in_bytes_or_unknown(TYPE_SIZE_UNIT(type)), 0);
}

/* One that ends where it says. An array of one element is a mere marker. */
bool is_array_member(tree object) {
  return is_record_member(object) && TREE_CODE(TREE_TYPE(object)) == ARRAY_TYPE &&
         array_length(TREE_TYPE(object)) > 1 && extent_of(object);
}

/* Whether the first so many bits of the record end inside one of its members. */
bool splits_member(const_tree record, int64_t bits) {
  for (const_tree field = TYPE_FIELDS(record); field; field = DECL_CHAIN(field)) {
    int64_t offset = 0;
    int64_t size = 0;
    if (TREE_CODE(field) == FIELD_DECL && field_bit_offset(field, &offset) &&
        small_constant(DECL_SIZE(field), &size) && offset < bits && bits < offset + size)
      return true;
  }
  return false;
}

/* The reference whose address or value this is, or null. */
tree referent(tree pointer) {
  if (TREE_CODE(pointer) == SSA_NAME && gimple_assign_single_p(SSA_NAME_DEF_STMT(pointer)))
    pointer = gimple_assign_rhs1(SSA_NAME_DEF_STMT(pointer));
  if (TREE_CODE(pointer) == ADDR_EXPR)
    return TREE_OPERAND(pointer, 0);
  return TREE_CODE(pointer) == COMPONENT_REF ? pointer : NULL_TREE;
}

} // namespace

/* Null if the pointer already has one. */
Pointee *Body::add_pointee(VariableId pointer, tree target_type) {
  if (!bitmap_set_bit(described_, static_cast<int>(pointer)))
    return nullptr;
  tree element = strip_array_types(target_type);
  Pointee pointee = {};
  pointee.pointer = pointer;
  pointee.kind = kind_of(element);
  pointee.record = pointee.kind == POINTEE_RECORD ? unit_.record_name(element) : 0;
  pointee.is_array = element != target_type;
  pointee.is_const = TYPE_READONLY(element);
  VECTOR_PUSH(function_.pointees, pointee);
  return &VECTOR_LAST(function_.pointees);
}

void Body::describe_pointer(VariableId pointer, tree type) {
  if (POINTER_TYPE_P(type) && function_.variables.items[pointer].kind != VARIABLE_CONSTANT)
    add_pointee(pointer, TREE_TYPE(type));
}

/* With `result`, the address is put there. */
VariableId Body::address(tree object, VariableId result) {
  bool is_element = TREE_CODE(object) == ARRAY_REF && whole_object(object) == object &&
                    is_array_member(TREE_OPERAND(object, 0));
  Place place = is_element ? locate_element(object) : locate(object, false);
  tree member = enclosing_member(object);
  /* A first member lies where its record does, but needs a variable of its own to be told apart. */
  if (member && result == NO_ID)
    result = fresh(pointer_type());
  VariableId pointer = pointer_to(place, result);
  if (member || DECL_P(whole_object(object)))
    describe_object(pointer, whole_object(object));
  if (member && is_array_member(whole_object(object)))
    mark_array_member(pointer, extent_of(whole_object(object)), name_of(whole_object(object)));
  return pointer;
}

/* The instruction that makes the pointer tells the bounds of the array. */
void Body::mark_array_member(VariableId pointer, int64_t bytes, StringId name) {
  VariableId size = constant(integer_type(POINTER_SIZE, true), bytes);
  Instruction &made = function_.instructions.items[function_.variables.items[pointer].ref];
  made.c = size;
  made.name = name;
}

/* Where `&s->array[i]` points, by way of the array's own address. */
Body::Place Body::locate_element(tree element) {
  tree array = TREE_OPERAND(element, 0);
  Place place = {};
  place.base = pointer_to(locate(array, false), fresh(pointer_type()));
  mark_array_member(place.base, extent_of(array), name_of(array));
  step_into(place, element, false);
  return place;
}

/* GCC turns a `memcpy` of a few words into one access, and `&s.array` into an offset from `&s`. A
   first member starts where its record does, and a copy of whole members from there may be meant.
 */
void Body::recover_array_member(Place &place, tree reference) {
  tree address = TREE_OPERAND(reference, 0);
  if (TREE_CODE(address) != ADDR_EXPR ||
      !TYPE_REF_CAN_ALIAS_ALL(TREE_TYPE(TREE_OPERAND(reference, 1))))
    return;
  tree object = TREE_OPERAND(address, 0);
  if (!DECL_P(object) || TREE_CODE(TREE_TYPE(object)) != RECORD_TYPE ||
      (!place.offset && !splits_member(TREE_TYPE(object), size_in_bits(reference))))
    return;
  for (tree field = TYPE_FIELDS(TREE_TYPE(object)); field; field = DECL_CHAIN(field)) {
    int64_t offset = 0;
    if (TREE_CODE(field) != FIELD_DECL || !field_bit_offset(field, &offset) ||
        offset != place.offset)
      continue;
    tree member = build3(COMPONENT_REF, TREE_TYPE(field), object, field, NULL_TREE);
    if (is_array_member(member) && extent_of(member) * BITS_PER_UNIT < size_in_bits(reference)) {
      place.base = pointer_to(place, fresh(pointer_type()));
      place.offset = 0;
      mark_array_member(place.base, extent_of(member), name_of(member));
      return;
    }
  }
}

void Body::lower_counted_member(gcall *call, VariableId result) {
  VariableId pointer = value_as(gimple_call_arg(call, 0), type_of_variable(result));
  tree array = referent(gimple_call_arg(call, 0));
  tree count = referent(gimple_call_arg(call, 1));
  int64_t element = size_in_bytes_or_unknown(counted_element_size(call));
  VariableId bytes = NO_ID;
  if (count && INTEGRAL_TYPE_P(TREE_TYPE(count)) && is_scalar(type_of(count)) && element > 0 &&
      type_of_variable(result).kind == TYPE_POINTER) {
    Type size_type = integer_type(POINTER_SIZE, true);
    Place counter = {value_as(gimple_call_arg(call, 1), pointer_type()),
                     0,
                     size_in_bits(count),
                     name_of(count),
                     INSTRUCTION_UNCHECKED,
                     false};
    VariableId loaded = fresh_like(count);
    load(loaded, counter);
    VariableId elements = converted(loaded, size_type);
    VariableId factor = constant(size_type, element);
    bytes = fresh(size_type);
    Instruction &product = emit(DO_ARITHMETIC, bytes, elements, factor);
    product.op = OP_MUL;
    product.flags = INSTRUCTION_WRAPS | INSTRUCTION_UNCHECKED;
  }
  StringId name = array ? name_of(array) : 0;
  function_.variables.items[result].name = name;
  Instruction &copy = emit(DO_CONVERT, result, pointer);
  copy.c = bytes;
  copy.name = name;
}

void Body::describe_object(VariableId pointer, tree object) {
  tree member = enclosing_member(object);
  if (Pointee *pointee = add_pointee(pointer, TREE_TYPE(object))) {
    pointee->member = member ? unit_.member_name(member) : 0;
    pointee->extent = extent_of(object);
  }
}

} // namespace ipa

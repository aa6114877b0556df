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
  Place place = locate(object, false);
  tree member = enclosing_member(object);
  /* A first member lies where its record does, but needs a variable of its own to be told apart. */
  if (member && result == NO_ID)
    result = fresh(pointer_type());
  VariableId pointer = pointer_to(place, result);
  if (member || DECL_P(whole_object(object)))
    describe_object(pointer, whole_object(object));
  return pointer;
}

void Body::describe_object(VariableId pointer, tree object) {
  tree member = enclosing_member(object);
  if (Pointee *pointee = add_pointee(pointer, TREE_TYPE(object))) {
    pointee->member = member ? unit_.member_name(member) : 0;
    pointee->extent = extent_of(object);
  }
}

} // namespace ipa

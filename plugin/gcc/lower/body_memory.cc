/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/lower/body.h"
#include "plugin/gcc/lower/names.h"

namespace ipa {
namespace {

Type offset_type() {
  return integer_type(POINTER_SIZE, true);
}

bool is_small_product(int64_t count, int64_t stride) {
  return !stride || abs_hwi(count) < HUGE_EXTENT / stride;
}

} // namespace

VariableId Body::add_local(int64_t size, StringId name, PositionId position) {
  VECTOR_PUSH(function_.locals, Local{size, name, position});
  Variable address = {};
  address.kind = VARIABLE_LOCAL;
  address.type = pointer_type();
  address.ref = function_.locals.count - 1;
  return add_variable(address);
}

VariableId Body::object_address(tree object) {
  if (const VariableId *known = shared_.get(object))
    return *known;
  tree_code code = TREE_CODE(object);
  VariableId address = NO_ID;
  if (code == STRING_CST || code == CONST_DECL || code == FUNCTION_DECL ||
      (code == VAR_DECL && is_global_var(object)))
    address = add_variable(unit_.address_of(object));
  else if (code == VAR_DECL || code == PARM_DECL || code == RESULT_DECL)
    address = add_local(size_in_bytes_or_unknown(DECL_SIZE_UNIT(object)), name_of(object),
                        unit_.position(DECL_SOURCE_LOCATION(object)));
  else
    address = fresh(pointer_type()); /* a label */
  shared_.put(object, address);
  if (VAR_P(object) && RECORD_OR_UNION_TYPE_P(strip_array_types(TREE_TYPE(object))))
    describe_object(address, object);
  return address;
}

Body::Place Body::temporary(tree type) {
  int64_t bytes = size_in_bytes_or_unknown(TYPE_SIZE_UNIT(type));
  int64_t bits = bytes == UNKNOWN_SIZE ? UNKNOWN_SIZE : bytes * BITS_PER_UNIT;
  return {add_local(bytes, 0, position_), 0, bits, 0, INSTRUCTION_UNCHECKED, false};
}

/* A reference that is read or written. */
Body::Place Body::place(tree reference) {
  Place place = locate(reference, true);
  if (TREE_CODE(reference) == MEM_REF)
    recover_array_member(place, reference);
  place.size = size_in_bits(reference);
  place.name = name_of(reference);
  place.precision = real_precision(TREE_TYPE(reference));
  if (TREE_THIS_VOLATILE(reference))
    place.flags |= INSTRUCTION_VOLATILE;
  return place;
}

Body::Place Body::locate(tree reference, bool accessed) {
  auto_vec<tree, 8> components;
  for (; handled_component_p(reference); reference = TREE_OPERAND(reference, 0))
    components.safe_push(reference);
  Place place = locate_base(reference);
  while (!components.is_empty())
    step_into(place, components.pop(), accessed);
  return place;
}

Body::Place Body::locate_base(tree base) {
  Place place = {};
  if (TREE_CODE(base) == MEM_REF) {
    place.base = value_as(TREE_OPERAND(base, 0), pointer_type());
    place.scrambled = REF_REVERSE_STORAGE_ORDER(base);
    int64_t bytes = int_cst_value(TREE_OPERAND(base, 1));
    if (bytes < HUGE_EXTENT && bytes > -HUGE_EXTENT)
      place.offset = bytes * BITS_PER_UNIT;
    else
      advance(place, constant(offset_type(), bytes), 1);
  } else if (DECL_P(base) || TREE_CODE(base) == STRING_CST) {
    place.base = object_address(base);
    place.flags = INSTRUCTION_INDEXED;
    if (VAR_P(base) && (DECL_HARD_REGISTER(base) || TREE_THIS_VOLATILE(base)))
      place.flags |= INSTRUCTION_VOLATILE;
  } else {
    Operands escaping;
    for (int i = 0; i < TREE_OPERAND_LENGTH(base); i++)
      list_pointers(TREE_OPERAND(base, i), escaping);
    place.base = fresh(pointer_type());
    emit_listing(DO_OPAQUE, place.base, escaping);
  }
  if (!ADDR_SPACE_GENERIC_P(TYPE_ADDR_SPACE(TREE_TYPE(base))))
    place.flags |= INSTRUCTION_VOLATILE | INSTRUCTION_UNCHECKED;
  return place;
}

void Body::step_into(Place &place, tree reference, bool accessed) {
  place.scrambled |= reverse_storage_order_for_component_p(reference);
  int64_t bits = 0;
  bool known = true;
  switch (TREE_CODE(reference)) {
  case ARRAY_REF:
  case ARRAY_RANGE_REF: step_into_array(place, reference, accessed); return;
  case COMPONENT_REF:
    known = field_bit_offset(TREE_OPERAND(reference, 1), &bits);
    place.member = unit_.member_name(TREE_OPERAND(reference, 1));
    break;
  case BIT_FIELD_REF: known = small_constant(TREE_OPERAND(reference, 2), &bits); break;
  case IMAGPART_EXPR: bits = size_in_bits(reference); break;
  case VIEW_CONVERT_EXPR: place.flags &= ~INSTRUCTION_INDEXED; break;
  default: break;
  }
  if (known) {
    place.offset += bits;
  } else {
    advance(place, fresh(offset_type()), 1);
    place.flags &= ~INSTRUCTION_INDEXED;
  }
}

void Body::step_into_array(Place &place, tree reference, bool accessed) {
  tree array = TREE_OPERAND(reference, 0);
  tree subscript = TREE_OPERAND(reference, 1);
  int64_t stride = size_in_bytes_or_unknown(TYPE_SIZE_UNIT(TREE_TYPE(TREE_TYPE(array))));
  int64_t origin = 0;
  if (stride == UNKNOWN_SIZE || !small_constant(array_ref_low_bound(reference), &origin) ||
      type_of(subscript).kind != TYPE_INTEGER) {
    advance(place, fresh(offset_type()), 1);
    place.flags &= ~INSTRUCTION_INDEXED;
    return;
  }

  int64_t length = array_length(TREE_TYPE(array));
  bool bounded = length > 0 && TREE_CODE(reference) == ARRAY_REF && !may_be_longer(array, length);
  if (!bounded)
    place.flags &= ~INSTRUCTION_INDEXED;
  int64_t fixed = 0;
  if (small_constant(subscript, &fixed) && is_small_product(fixed - origin, stride) &&
      (!bounded || (fixed >= origin && fixed - origin < length))) {
    place.offset += (fixed - origin) * stride * BITS_PER_UNIT;
    return;
  }

  VariableId index = value(subscript);
  if (origin) {
    VariableId written = converted(index, offset_type());
    VariableId first = constant(offset_type(), origin);
    index = fresh(offset_type());
    Instruction &difference = emit(DO_ARITHMETIC, index, written, first);
    difference.op = OP_SUB;
    difference.flags = INSTRUCTION_WRAPS | INSTRUCTION_UNCHECKED;
  }
  /* A trailing array may run on, but it still has a start. Shorter ones serve as mere markers. */
  bool has_start = accessed && length > 1 && TREE_CODE(reference) == ARRAY_REF &&
                   is_record_member(array) && !TYPE_UNSIGNED(TREE_TYPE(subscript));
  if (bounded || has_start) {
    StringId name = name_of(array);
    Instruction &check = emit(DO_INDEX, NO_ID, index);
    check.size = bounded ? length : UNKNOWN_SIZE;
    check.name = name;
    check.flags = accessed ? 0 : INSTRUCTION_ONE_PAST;
  }
  advance(place, index, stride);
}

void Body::advance(Place &place, VariableId index, int64_t stride) {
  VariableId moved = fresh(pointer_type());
  emit(DO_OFFSET, moved, place.base, index).size = stride;
  place.base = moved;
}

/* With `result`, the pointer is put there. */
VariableId Body::pointer_to(const Place &place, VariableId result) {
  if (!place.offset && result == NO_ID)
    return place.base;
  if (result == NO_ID)
    result = fresh(pointer_type());
  if (place.offset)
    emit(DO_OFFSET, result, place.base).offset = place.offset / BITS_PER_UNIT;
  else
    emit(DO_CONVERT, result, place.base);
  return result;
}

void Body::emit_access(Opcode opcode, const Place &place, VariableId result, VariableId operand) {
  Instruction &access = emit(opcode, result, place.base, operand);
  access.offset = place.offset;
  access.size = place.size;
  access.flags = place.flags;
  access.name = place.name;
  access.member = place.member;
}

void Body::load(VariableId result, const Place &place) {
  if (place.precision && function_.variables.items[result].is_real) {
    load_real(result, place);
    return;
  }
  Type type = type_of_variable(result);
  Type stored = type;
  if (place.scrambled || place.size <= 0)
    stored = {};
  else if (type.integer.width > place.size)
    stored = integer_type(place.size, type.integer.is_signed);
  VariableId loaded = type_equal(stored, type) ? result : fresh(stored);
  emit_access(DO_LOAD, place, loaded, NO_ID);
  if (loaded != result)
    emit_copy(result, loaded);
  if (!function_.variables.items[result].name)
    function_.variables.items[result].name = place.name;
}

/* GCC merges tests of neighbouring members into one load, which may end beyond what the source
   reads. Only its first byte is checked. */
void Body::load_merged(VariableId result, Place place) {
  if (place.size > BITS_PER_UNIT &&
      !(place.flags & (INSTRUCTION_VOLATILE | INSTRUCTION_UNCHECKED))) {
    Place first = place;
    first.size = BITS_PER_UNIT;
    load(fresh({}), first);
    place.flags |= INSTRUCTION_UNCHECKED;
  }
  load(result, place);
}

void Body::store(const Place &place, VariableId stored) {
  if (place.precision && function_.variables.items[stored].is_real) {
    store_real(place, stored);
    return;
  }
  /* A key must not pass for the bits of some other type. */
  if (function_.variables.items[stored].is_real)
    stored = fresh({});
  Type type = type_of_variable(stored);
  if (place.scrambled || place.size <= 0) {
    converted(stored, {}); /* lets a pointer escape */
    forget(place);
    return;
  }
  if (type.integer.width > place.size)
    stored = converted(stored, integer_type(place.size, type.integer.is_signed));
  emit_access(DO_STORE, place, NO_ID, stored);
}

/* Overwrites every byte that the place touches with an unknown value. */
void Body::forget(Place place) {
  int64_t lead = place.offset & (BITS_PER_UNIT - 1);
  place.offset -= lead;
  if (place.size != UNKNOWN_SIZE)
    place.size = ROUND_UP(place.size + lead, BITS_PER_UNIT);
  if (place.size)
    emit_access(DO_STORE, place, NO_ID, fresh({}));
}

/* GCC drops the stores that come before a constructor. A variable's own end needs no such care,
   since nothing may read it afterwards. */
void Body::lower_clobber(tree object) {
  if (TREE_CODE(object) != MEM_REF)
    return;
  Place storage = place(object);
  storage.flags = INSTRUCTION_UNCHECKED;
  forget(storage);
}

void Body::copy(Place target, const Place &source) {
  if (!target.size || !source.size)
    return;
  if ((source.offset | target.offset) % BITS_PER_UNIT) {
    VariableId bits = fresh({});
    load(bits, source);
    store(target, bits);
    return;
  }
  /* A C++ base class is smaller than its type, whose padding may hold other members. */
  if (target.size != UNKNOWN_SIZE && source.size != UNKNOWN_SIZE && source.size < target.size) {
    forget(target);
    target.size = source.size;
  }
  const uint8_t of_both = INSTRUCTION_INDEXED | INSTRUCTION_UNCHECKED;
  auto settled = [](const Place &place) { return (place.flags & of_both) != 0; };
  uint8_t flags = (target.flags | source.flags) & INSTRUCTION_VOLATILE;
  if (settled(target) && settled(source))
    flags |= (target.flags | source.flags) & of_both;
  target.flags = flags;
  emit_access(DO_COPY, target, NO_ID, pointer_to(source));
}

void Body::assign(const Place &target, tree source) {
  if (TREE_CODE(source) == WITH_SIZE_EXPR)
    source = TREE_OPERAND(source, 0);
  if (TREE_CODE(source) == CONSTRUCTOR && !CONSTRUCTOR_NELTS(source)) {
    if (target.size)
      emit_access(DO_CLEAR, target, NO_ID, NO_ID);
  } else if (is_in_memory(source)) {
    copy(target, place(source));
  } else {
    store(target, value(source));
  }
}

} // namespace ipa

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/lower/names.h"

namespace ipa {
namespace {

const unsigned MAX_STEPS = 32;

const char *variable_name(const_tree name) {
  return SSA_NAME_VAR(name) ? source_name(SSA_NAME_VAR(name)) : nullptr;
}

/* The assignment that defines a temporary, or null. */
const gassign *temporary_definition(tree value) {
  if (TREE_CODE(value) != SSA_NAME || variable_name(value))
    return nullptr;
  return dyn_cast<gassign *>(SSA_NAME_DEF_STMT(value));
}

const gassign *defined_by(tree value, tree_code code) {
  const gassign *definition = temporary_definition(value);
  return definition && gimple_assign_rhs_code(definition) == code ? definition : nullptr;
}

const char *operator_text(tree_code code) {
  switch (code) {
  case PLUS_EXPR: return " + ";
  case MINUS_EXPR: return " - ";
  case MULT_EXPR: return " * ";
  case TRUNC_DIV_EXPR: return " / ";
  case TRUNC_MOD_EXPR: return " % ";
  case LSHIFT_EXPR: return " << ";
  case RSHIFT_EXPR: return " >> ";
  case BIT_AND_EXPR: return " & ";
  case BIT_IOR_EXPR: return " | ";
  case BIT_XOR_EXPR: return " ^ ";
  default: return nullptr;
  }
}

/* For `p[i]`, which GIMPLE has as `*(p + i * size)`: finds p and i. */
bool split_subscript(tree reference, tree *pointer, tree *index) {
  const gassign *sum = defined_by(TREE_OPERAND(reference, 0), POINTER_PLUS_EXPR);
  int64_t size = size_in_bytes_or_unknown(TYPE_SIZE_UNIT(TREE_TYPE(reference)));
  if (!sum || size <= 0 || !integer_zerop(TREE_OPERAND(reference, 1)))
    return false;
  *pointer = gimple_assign_rhs1(sum);
  *index = gimple_assign_rhs2(sum);
  if (TREE_CODE(*index) == INTEGER_CST)
    return int_cst_value(*index) % size == 0;
  if (size == 1)
    return true;
  const gassign *product = defined_by(*index, MULT_EXPR);
  int64_t factor = 0;
  if (!product || !small_constant(gimple_assign_rhs2(product), &factor) || factor != size)
    return false;
  *index = gimple_assign_rhs1(product);
  return true;
}

/* Skips base classes and anonymous members, which the source does not name. */
tree named_container(tree object) {
  while (TREE_CODE(object) == COMPONENT_REF && !source_name(TREE_OPERAND(object, 1)))
    object = TREE_OPERAND(object, 0);
  return object;
}

bool is_plain_pointer(const_tree pointer) {
  return TREE_CODE(pointer) != ADDR_EXPR && TREE_CODE(TREE_TYPE(pointer)) == POINTER_TYPE;
}

} // namespace

const char *source_name(const_tree decl) {
  if (!DECL_NAME(decl))
    return nullptr;
  const char *name = IDENTIFIER_POINTER(DECL_NAME(decl));
  if (DECL_ARTIFICIAL(decl))
    return strcmp(name, "this") ? nullptr : name;
  return strchr(name, '.') ? nullptr : name;
}

const char *symbol_name(tree decl) {
  if (!DECL_NAME(decl))
    return "";
  if (VAR_P(decl))
    return source_name(decl) ? source_name(decl) : "";
  /* The library's models go by the plain name, whatever namespace declares it. */
  return fndecl_built_in_p(decl) ? IDENTIFIER_POINTER(DECL_NAME(decl))
                                 : lang_hooks.decl_printable_name(decl, 1);
}

Namer::Namer(tree expression) {
  put_expression(expression, ALONE);
  text_[length_] = '\0';
}

void Namer::put(const char *text) {
  size_t length = text ? strlen(text) : 0;
  if (!text || length_ + length >= CAPACITY) {
    failed_ = true;
    return;
  }
  memcpy(text_ + length_, text, length);
  length_ += length;
}

void Namer::put_number(int64_t number) {
  char digits[MACHINE_TEXT_SIZE];
  put(machine_format(integer_type(HOST_BITS_PER_WIDE_INT, true).integer, number, digits));
}

/* Shows the start of a literal, as far as it is plain text. */
void Namer::put_string(const_tree string) {
  const int longest = 20;
  const char *text = TREE_STRING_POINTER(string);
  int length = TREE_STRING_LENGTH(string) - 1;
  int shown = 0;
  put("\"");
  for (; shown < MIN(length, longest) && ISPRINT(text[shown]) && !strchr("\"'\\", text[shown]);
       shown++) {
    char character[] = {text[shown], '\0'};
    put(character);
  }
  put(shown < length ? "...\"" : "\"");
}

void Namer::put_expression(tree expression, Context context) {
  failed_ |= ++steps_ > MAX_STEPS;
  if (failed_)
    return;
  int64_t number = 0;
  switch (TREE_CODE(expression)) {
  case VAR_DECL:
  case PARM_DECL:
  case RESULT_DECL: put(source_name(expression)); break;
  case SSA_NAME: put_temporary(expression, context); break;
  case STRING_CST: put_string(expression); break;
  case COMPONENT_REF: put_member(expression); break;
  case MEM_REF: put_target(expression, context); break;
  case ARRAY_REF: put_subscript(TREE_OPERAND(expression, 0), TREE_OPERAND(expression, 1)); break;
  case ADDR_EXPR:
    if (TREE_CODE(TREE_TYPE(TREE_OPERAND(expression, 0))) == ARRAY_TYPE)
      put_expression(TREE_OPERAND(expression, 0), context);
    else
      put_prefixed("&", TREE_OPERAND(expression, 0), context);
    break;
  default: failed_ |= !small_constant(expression, &number); put_number(number);
  }
}

void Namer::put_temporary(tree name, Context context) {
  const gassign *definition = temporary_definition(name);
  if (!definition)
    put(variable_name(name));
  else if (gimple_assign_single_p(definition) || gimple_assign_cast_p(definition))
    put_expression(gimple_assign_rhs1(definition), context);
  else if (gimple_assign_rhs_code(definition) == NEGATE_EXPR)
    put_prefixed("-", gimple_assign_rhs1(definition), context);
  else
    put_operation(definition, context);
}

void Namer::put_operation(const gassign *definition, Context context) {
  tree_code code = gimple_assign_rhs_code(definition);
  failed_ |= !operator_text(code);
  if (failed_)
    return;
  tree right = gimple_assign_rhs2(definition);
  put(context == ALONE ? "" : "(");
  put_expression(gimple_assign_rhs1(definition), IN_OPERATION);
  /* GCC turns `i - 1` into an addition, even for unsigned types. */
  int64_t addend =
      code == PLUS_EXPR && cst_and_fits_in_hwi(right) ? int_cst_value(right) : int64_t{0};
  if (addend < 0 && addend > -HUGE_EXTENT) {
    put(operator_text(MINUS_EXPR));
    put_number(-addend);
  } else {
    put(operator_text(code));
    put_expression(right, IN_OPERATION);
  }
  put(context == ALONE ? "" : ")");
}

void Namer::put_prefixed(const char *prefix, tree operand, Context context) {
  put(context == BEFORE_SUFFIX ? "(" : "");
  put(prefix);
  put_expression(operand, IN_OPERATION);
  put(context == BEFORE_SUFFIX ? ")" : "");
}

void Namer::put_member(tree reference) {
  tree container = named_container(TREE_OPERAND(reference, 0));
  if (TREE_CODE(container) != MEM_REF || !is_plain_pointer(TREE_OPERAND(container, 0))) {
    put_expression(container, BEFORE_SUFFIX);
    put(".");
  } else if (put_element(container)) {
    put(".");
  } else {
    failed_ |= !integer_zerop(TREE_OPERAND(container, 1));
    put_expression(TREE_OPERAND(container, 0), BEFORE_SUFFIX);
    put("->");
  }
  put(source_name(TREE_OPERAND(reference, 1)));
}

void Namer::put_subscript(tree array, tree index) {
  put_expression(array, BEFORE_SUFFIX);
  put("[");
  put_expression(index, ALONE);
  put("]");
}

/* Spells a MEM_REF as `p[i]` if it has that form. */
bool Namer::put_element(tree reference) {
  tree pointer = NULL_TREE;
  tree index = NULL_TREE;
  if (!split_subscript(reference, &pointer, &index))
    return false;
  if (TREE_CODE(index) != INTEGER_CST) {
    put_subscript(pointer, index);
    return true;
  }
  put_expression(pointer, BEFORE_SUFFIX);
  put("[");
  put_number(int_cst_value(index) / int_size_in_bytes(TREE_TYPE(reference)));
  put("]");
  return true;
}

void Namer::put_target(tree reference, Context context) {
  tree pointer = TREE_OPERAND(reference, 0);
  if (put_element(reference))
    return;
  failed_ |= !integer_zerop(TREE_OPERAND(reference, 1));
  if (is_plain_pointer(pointer))
    put_prefixed("*", pointer, context);
  else if (TREE_CODE(pointer) == ADDR_EXPR)
    put_expression(TREE_OPERAND(pointer, 0), context);
  else
    put_expression(pointer, context); /* a C++ reference */
}

} // namespace ipa

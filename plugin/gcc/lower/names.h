/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Values and places as the source spells them. */
#ifndef IPA_GCC_LOWER_NAMES_H
#define IPA_GCC_LOWER_NAMES_H

#include "plugin/gcc/lower/trees.h"

namespace ipa {

/* The name that the user gave a variable, parameter or field, or null. */
const char *source_name(const_tree decl);
/* A function's or a global's name for people. Valid until the next call. */
const char *symbol_name(tree decl);

/* Rebuilds `s->count`, `days[month]` or `*first` from a reference and the temporaries in it. */
class Namer {
public:
  explicit Namer(tree expression);
  /* Empty if some part has no name in the source, or the whole is too long to help. */
  const char *text() const {
    return failed_ ? "" : text_;
  }

private:
  /* How tightly the surrounding syntax binds. */
  enum Context { ALONE, IN_OPERATION, BEFORE_SUFFIX };

  void put(const char *text);
  void put_number(int64_t number);
  void put_string(const_tree string);
  void put_expression(tree expression, Context context);
  void put_temporary(tree name, Context context);
  void put_operation(const gassign *definition, Context context);
  void put_prefixed(const char *prefix, tree operand, Context context);
  void put_member(tree reference);
  void put_subscript(tree array, tree index);
  void put_target(tree reference, Context context);
  bool put_element(tree reference);

  static const size_t CAPACITY = 80;
  char text_[CAPACITY];
  size_t length_ = 0;
  unsigned steps_ = 0;
  bool failed_ = false;
};

} // namespace ipa

#endif

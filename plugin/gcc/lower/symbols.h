/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a declaration says of a function or a global, apart from its body or initial value. */
#ifndef IPA_GCC_LOWER_SYMBOLS_H
#define IPA_GCC_LOWER_SYMBOLS_H

#include "plugin/gcc/lower/unit.h"

namespace ipa {

Function declare_function(Unit &unit, tree decl);
/* For a static variable, a CONST_DECL or a STRING_CST. */
Global declare_global(Unit &unit, tree object);

/* The name that the linker knows a public symbol by. */
const char *link_name(tree decl);
/* Whether the body is there and is to be analysed, rather than a model or nothing. */
bool has_usable_body(cgraph_node *node);
/* Whether unseen code can reach the symbol in some other way than by linking to its name. */
bool is_reached_indirectly(symtab_node *node);
/* Whether the result is passed through an extra first parameter. */
bool returns_aggregate(const_tree function_type);
/* For Target. */
uint8_t long_double_size();

/* The symbol whose assembler name is this word, or null. */
symtab_node *symbol_named(const char *word, size_t length);

template <typename Visit> void for_each_symbol_in_asm(const char *text, Visit visit) {
  while (*text) {
    size_t length = 0;
    while (ISIDNUM(text[length]) || text[length] == '.' || (text[length] == '$' && length) ||
           static_cast<unsigned char>(text[length]) > SCHAR_MAX)
      length++;
    if (symtab_node *node = length ? symbol_named(text, length) : nullptr)
      visit(node);
    text += MAX(length, 1);
  }
}

/* Whether the unit may count on a C library and on `main`. */
bool is_hosted();
/* Whether an attribute of this name makes its symbol SYMBOL_EXPOSED. */
bool exposes_symbol(const char *attribute);

} // namespace ipa

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GCC's headers in the order that they need, and what differs between GCC 11 and 16. The
   differences in diagnostics are in compat_diagnostics.h. */
#ifndef IPA_GCC_COMPAT_H
#define IPA_GCC_COMPAT_H

/* Some targets have kinds of instruction by these names, which the flow graph also uses. */
#define TYPE_INTEGER INSN_TYPE_INTEGER
#define TYPE_OTHER INSN_TYPE_OTHER

#define INCLUDE_ALGORITHM
#define INCLUDE_MAP
#define INCLUDE_STRING
#define INCLUDE_VECTOR
#define INCLUDE_MEMORY
#include "gcc-plugin.h"

#include "tree.h"

#include "backend.h"
#include "gimple.h"
#include "tree-pass.h"

#include "ssa.h"

#include "attribs.h"
#include "calls.h"
#include "cfghooks.h"
#include "cfgloop.h"
#include "cgraph.h"
#include "context.h"
#include "diagnostic.h"
#include "fold-const.h"

#include "asan.h"
#include "gimple-iterator.h"
#include "gimple-walk.h"
#include "gimplify-me.h"
#include "langhooks.h"
#include "opts.h"
#include "stor-layout.h"
#include "target.h"
#include "timevar.h"
#include "toplev.h"
#include "tree-cfg.h"
#include "tree-cfgcleanup.h"
#include "tree-dfa.h"
#include "tree-eh.h"
#include "tree-into-ssa.h"
#include "varasm.h"

#include "bversion.h"

#if BUILDING_GCC_MAJOR < 11
#error "ipa needs GCC 11 or later"
#endif

#undef TYPE_INTEGER
#undef TYPE_OTHER

extern "C" {
#include "plugin/driver/analysis.h"
}

namespace ipa {

/* Position.host has 32 bits. Since GCC 15 a location has 64, so there it is an index. */
#if BUILDING_GCC_MAJOR >= 15
inline vec<location_t> handled_locations;

inline uint32_t host_handle(location_t location) {
  handled_locations.safe_push(location);
  return handled_locations.length();
}

inline location_t host_location(const Position &position) {
  return position.host ? handled_locations[position.host - 1] : UNKNOWN_LOCATION;
}
#else
inline uint32_t host_handle(location_t location) {
  return location;
}

inline location_t host_location(const Position &position) {
  return position.host;
}
#endif

/* Whether a call is a marker for a later pass, with no effect on the program's values. */
inline bool is_marker(internal_fn function) {
  switch (function) {
#if BUILDING_GCC_MAJOR >= 13
  case IFN_ASSUME:
#endif
  case IFN_ABNORMAL_DISPATCHER:
  case IFN_ASAN_MARK:
  case IFN_ASAN_POISON_USE:
  case IFN_FALLTHROUGH:
  case IFN_TSAN_FUNC_EXIT:
  case IFN_UBSAN_BOUNDS:
  case IFN_UBSAN_NULL:
  case IFN_UBSAN_OBJECT_SIZE:
  case IFN_UBSAN_PTR:
  case IFN_UBSAN_VPTR: return true;
  default: return false;
  }
}

/* Since GCC 15, this wraps each use of a member that has the attribute `counted_by`. Its first
   arguments are the member's pointer and the count's address. */
inline bool is_access_with_size([[maybe_unused]] internal_fn function) {
#if BUILDING_GCC_MAJOR >= 15
  return function == IFN_ACCESS_WITH_SIZE;
#else
  return false;
#endif
}

/* The size of what that call counts, or null. GCC 16 passes it, and GCC 15 the array's type. */
inline tree counted_element_size(const gcall *call) {
  tree last = gimple_call_arg(call, gimple_call_num_args(call) - 1);
  if (!POINTER_TYPE_P(TREE_TYPE(last)))
    return last;
  tree array = TREE_TYPE(TREE_TYPE(last));
  return TREE_CODE(array) == ARRAY_TYPE ? TYPE_SIZE_UNIT(TREE_TYPE(array)) : NULL_TREE;
}

inline bool is_object_size(built_in_function function) {
#if BUILDING_GCC_MAJOR >= 12
  if (function == BUILT_IN_DYNAMIC_OBJECT_SIZE)
    return true;
#endif
  return function == BUILT_IN_OBJECT_SIZE;
}

/* Since GCC 15, one element of a CONSTRUCTOR may stand for many bytes, from #embed or from a long
   list of numbers. Returns them, or null for an ordinary element. */
inline const char *packed_elements([[maybe_unused]] const_tree value, int64_t *count) {
  *count = 0;
#if BUILDING_GCC_MAJOR >= 15
  if (TREE_CODE(value) == RAW_DATA_CST) {
    *count = RAW_DATA_LENGTH(value);
    return RAW_DATA_POINTER(value);
  }
#endif
  return nullptr;
}

inline bool is_replaceable(symtab_node *node) {
#if BUILDING_GCC_MAJOR >= 12
  return decl_replaceable_p(node->decl, node->semantic_interposition);
#else
  return decl_replaceable_p(node->decl);
#endif
}

template <typename Visit> void for_each_toplevel_asm(Visit visit) {
  for (asm_node *node = symtab->first_asm_symbol(); node;
       node = static_cast<asm_node *>(node->next)) {
    tree text = TREE_CODE(node->asm_str) == ASM_EXPR ? ASM_STRING(node->asm_str) : node->asm_str;
    visit(TREE_STRING_POINTER(text));
  }
}

/* GCC 13 made -Warray-bounds an alias of -Warray-bounds=1. */
#if BUILDING_GCC_MAJOR >= 13
const opt_code ARRAY_BOUNDS_OPTION = OPT_Warray_bounds_;
#else
const opt_code ARRAY_BOUNDS_OPTION = OPT_Warray_bounds;
#endif

} // namespace ipa

#endif

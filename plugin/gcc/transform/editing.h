/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Makes a function current while its code is changed, and afterwards brings its control flow,
   its SSA form and the call graph up to date. */
#ifndef IPA_GCC_TRANSFORM_EDITING_H
#define IPA_GCC_TRANSFORM_EDITING_H

#include "plugin/gcc/compat.h"

namespace ipa {

class Editing {
public:
  explicit Editing(tree function) {
    push_cfun(DECL_STRUCT_FUNCTION(function));
  }
  ~Editing() {
    free_dominance_info(CDI_DOMINATORS);
    if (current_loops)
      loops_state_set(LOOPS_NEED_FIXUP);
    mark_virtual_operands_for_renaming(cfun);
    cleanup_tree_cfg(TODO_update_ssa);
    if (need_ssa_update_p(cfun))
      update_ssa(TODO_update_ssa);
    free_dominance_info(CDI_DOMINATORS);
    cgraph_edge::rebuild_edges();
    pop_cfun();
  }
  Editing(const Editing &) = delete;
  Editing &operator=(const Editing &) = delete;
};

} // namespace ipa

#endif

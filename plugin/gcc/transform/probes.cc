/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/transform/probes.h"

#include "plugin/gcc/lower/body.h"
#include "plugin/gcc/transform/editing.h"

namespace ipa {
namespace {

void remove_probe(gimple_stmt_iterator *at) {
  gimple *call = gsi_stmt(*at);
  tree result = gimple_call_lhs(call); /* an implicit declaration gives it one */
  gimple *replacement = gimple_build_nop();
  if (result && TREE_CODE(result) == SSA_NAME)
    replacement = gimple_build_assign(result, build_zero_cst(TREE_TYPE(result)));
  unlink_stmt_vdef(call);
  if (tree memory = gimple_vdef(call))
    release_ssa_name(memory);
  gsi_replace(at, replacement, true);
}

void remove_probes_from(basic_block block) {
  bool removed = false;
  for (gimple_stmt_iterator at = gsi_start_bb(block); !gsi_end_p(at); gsi_next(&at)) {
    if (is_probe(gsi_stmt(at))) {
      remove_probe(&at);
      removed = true;
    }
  }
  if (removed) {
    gimple_purge_dead_eh_edges(block);
    gimple_purge_dead_abnormal_call_edges(block);
  }
}

} // namespace

void remove_probes(const Unit &unit) {
  for (tree function : unit.probing_functions()) {
    Editing editing(function);
    basic_block block = nullptr;
    FOR_EACH_BB_FN(block, cfun) {
      remove_probes_from(block);
    }
  }
}

} // namespace ipa

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pass whose summary is the flow graph. GCC reads summaries exactly once in a link, however it
   is partitioned, and before it drops or merges any symbol: so that is when all is done. */
#include "plugin/gcc/lto/lto.h"

#include "plugin/gcc/diagnose/results.h"
#include "plugin/gcc/lto/host.h"
#include "plugin/gcc/lto/resolution.h"

extern "C" {
#include "plugin/lto/relocate.h"
}

namespace ipa {
namespace {

const Options *link_options;

void analyse_link() {
  Stopwatch stopwatch;
  LinkInputs inputs;
  read_sections(&inputs);
  if (inputs.unit_of.is_empty()) {
    program_free(inputs.units[0]);
    return;
  }
  units_relocate(inputs.units.address(), inputs.units.length());
  Program *program = link_as_resolved(inputs);
  if (flag_incremental_link == INCREMENTAL_LINK_LTO) {
    keep_for_section(program); /* for the link that sees the whole program */
  } else {
    double joining_seconds = stopwatch.cpu_seconds();
    Analysis *analysis = analysis_run(program, link_options);
    LinkHost host(program);
    deliver_results(host, program, analysis, *link_options, joining_seconds);
    analysis_free(analysis);
  }
  program_free(program);
  heap_return_unused();
}

const pass_data LINK_PASS = {IPA_PASS, "*ipa-link", OPTGROUP_NONE, TV_PLUGIN_RUN, 0, 0, 0, 0, 0};

class LinkPass final : public ipa_opt_pass_d {
public:
  LinkPass()
      : ipa_opt_pass_d(LINK_PASS, g, nullptr, write_section, analyse_link, nullptr, nullptr,
                       nullptr, 0, nullptr, nullptr) {}

  bool gate(function * /*unused*/) override {
    return flag_generate_lto || in_lto_p;
  }
};

} // namespace

void register_link_pass(const char *plugin_name, const Options &options) {
  link_options = &options;
  register_pass_info placement = {new LinkPass, "whole-program", 1, PASS_POS_INSERT_AFTER};
  register_callback(plugin_name, PLUGIN_PASS_MANAGER_SETUP, nullptr, &placement);
}

} // namespace ipa

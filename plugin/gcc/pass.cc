/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/pass.h"

#include "plugin/gcc/diagnose/results.h"
#include "plugin/gcc/lto/lto.h"
#include "plugin/gcc/transform/annotate.h"
#include "plugin/gcc/transform/probes.h"
#include "plugin/gcc/transform/understood.h"
#include "plugin/gcc/transform/verify.h"

namespace ipa {
namespace {

bool crosses_a_call(const Finding &finding) {
  for (uint32_t i = 0; i < finding.event_count; i++)
    if (finding.events[i].function != finding.function)
      return true;
  return false;
}

class UnitHost final : public Host {
public:
  explicit UnitHost(const Unit &unit) : unit_(unit) {}

  location_t location(PositionId position) override {
    return host_location(unit_.program()->positions.items[position]);
  }
  tree declaration(FunctionId function) override {
    return function == NO_ID ? NULL_TREE : unit_.origin(function).decl;
  }
  Severity severity(const Finding &finding) override {
    location_t place = location(finding.position);
    /* So far GCC has looked at each function alone, so what crosses a call is another fault. */
    if (!crosses_a_call(finding) && (reported_by_gcc(place) & check_bit(finding.check))) {
      mark_reported(finding);
      return Severity::SILENT;
    }
    return severity_at(finding.check, finding.negative_count, place, declaration(finding.function));
  }
  void note_reported(const Finding &finding) override {
    mark_reported(finding);
    forestall_gcc(finding.check, location(finding.position));
  }

private:
  void mark_reported(const Finding &finding) {
    if (finding.position)
      unit_.program()->positions.items[finding.position].reported |= check_bit(finding.check);
  }

  const Unit &unit_;
};

const pass_data UNIT_PASS = {
    SIMPLE_IPA_PASS, "ipa-plugin", OPTGROUP_IPA, TV_PLUGIN_RUN, 0, 0, 0, 0, 0,
};

class UnitPass final : public simple_ipa_opt_pass {
public:
  explicit UnitPass(const Options &options)
      : simple_ipa_opt_pass(UNIT_PASS, g), options_(options) {}

  bool gate(function * /*unused*/) override {
    return !seen_error();
  }

  unsigned execute(function * /*unused*/) override {
    /* A small unit leaves too little to be worth the page faults with which GCC gets it back. */
    const uint32_t SMALL_UNIT = 4000;
    if (analyse_unit() > SMALL_UNIT)
      heap_return_unused();
    return 0;
  }

private:
  /* Returns its size, in source positions. */
  uint32_t analyse_unit() {
    Stopwatch stopwatch;
    Unit unit(options_);
    double lowering_seconds = stopwatch.cpu_seconds();
    options_.link_follows = flag_generate_lto;
    Analysis *analysis = analysis_run(unit.program(), &options_);
    UnitHost host(unit);
    deliver_results(host, unit.program(), analysis, options_, lowering_seconds);
    store_unit(unit, analysis, options_);
    use_facts(unit, analysis);
    analysis_free(analysis);
    remove_probes(unit);
    return unit.program()->positions.count;
  }

  void use_facts(const Unit &unit, const Analysis *analysis) const {
    if (!options_.verify && !options_.annotate)
      return;
    if (const char *obstacle = find_obstacle_to_claims(unit)) {
      if (dump_enabled_p())
        dump_printf_loc(MSG_MISSED_OPTIMIZATION, dump_user_location_t(),
                        "ipa: no fact is used, because of %s\n", obstacle);
      return;
    }
    /* A test that aborts tells the optimisers all that an annotation would. */
    if (options_.verify)
      verify(unit, analysis);
    else
      annotate(unit, analysis);
  }

  Options options_;
};

} // namespace

/* Here every body is in SSA form, at -O0 too, and none has been optimised yet. */
void register_unit_pass(const char *plugin_name, const Options &options) {
  register_pass_info placement = {new UnitPass(options), "build_ssa_passes", 1,
                                  PASS_POS_INSERT_AFTER};
  register_callback(plugin_name, PLUGIN_PASS_MANAGER_SETUP, nullptr, &placement);
}

} // namespace ipa

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/diagnose/results.h"

extern "C" {
#include "plugin/driver/exclusion.h"
#include "plugin/report/baseline.h"
#include "plugin/report/output_file.h"
#include "plugin/report/sarif.h"
}

namespace ipa {
namespace {

template <typename Write> void write_output(OutputOption option, const char *suffix, Write write) {
  if (!option.wanted)
    return;
  const char *source = in_lto_p || !main_input_filename ? "" : main_input_filename;
  char *name = output_file_name(option.path, dump_base_name, source, suffix);
  OutputFile file = {};
  if (!report_error(output_file_open(&file, name))) {
    write(file.stream);
    report_error(output_file_close(&file));
  }
  free(name);
}

bool is_excluded_at(const Program *program, PositionId position, const Options &options) {
  return is_excluded(&options, program_string(program, program->positions.items[position].file));
}

/* Null without a baseline that can be read; else for the caller to free. */
bool *match_baseline(const char *path, const Program *program, const FindingList *findings) {
  char *problem = nullptr;
  Baseline *baseline = path ? baseline_load(path, &problem) : nullptr;
  report_error(problem);
  bool *known = baseline ? baseline_match(baseline, program, findings) : nullptr;
  baseline_free(baseline);
  return known;
}

void explain_unprinted(Host &host, const Program *program, const Finding &finding,
                       const Options &options, bool by_baseline) {
  if (!scope_has(&options.explain, program, finding.position))
    return;
  Arena arena = {};
  print_explanation(host, {finding.function, finding.position, 0,
                           explain_silenced(&arena, finding.message, by_baseline)});
  arena_free(&arena);
}

/* Without a line to explain, the code of system headers would drown the user's. */
void deliver_explanations(Host &host, const Program *program, const ExplanationList *list,
                          const Options &options) {
  for (uint32_t i = 0; i < list->count; i++) {
    location_t place = host.location(list->items[i].position);
    bool foreign = in_system_header_at(expansion_point_location(place)) ||
                   is_excluded_at(program, list->items[i].position, options);
    if (options.explain.file || !foreign)
      print_explanation(host, list->items[i]);
  }
}

void deliver_findings(Host &host, const Program *program, const FindingList *all,
                      const Options &options) {
  FindingList allowed = {};
  auto_vec<bool> fatal;
  for (uint32_t i = 0; i < all->count; i++) {
    bool excluded = is_excluded_at(program, all->items[i].position, options);
    Severity severity = excluded ? Severity::SILENT : host.severity(all->items[i]);
    if (severity != Severity::SILENT) {
      VECTOR_PUSH(allowed, all->items[i]);
      fatal.safe_push(severity == Severity::ERROR);
    } else {
      explain_unprinted(host, program, all->items[i], options, false);
    }
  }
  bool *known = match_baseline(options.baseline, program, &allowed);
  /* First, because -Wfatal-errors and -fmax-errors end the compiler in the middle of a warning. */
  write_output(options.sarif, ".sarif",
               [&](FILE *out) { sarif_write(program, &allowed, fatal.address(), known, out); });
  for (uint32_t i = 0; i < allowed.count; i++) {
    if (!known || !known[i])
      print_finding(host, allowed.items[i], fatal[i] ? Severity::ERROR : Severity::WARNING);
    else
      explain_unprinted(host, program, allowed.items[i], options, true);
    host.note_reported(allowed.items[i]);
  }
  free(known);
  VECTOR_FREE(allowed);
}

} // namespace

void deliver_results(Host &host, const Program *program, const Analysis *analysis,
                     const Options &options, double lowering_seconds) {
  write_output(options.dump, ".ipa.txt", [&](FILE *out) { analysis_write_dump(analysis, out); });
  write_output(options.dot, ".ipa.dot", [&](FILE *out) { analysis_write_dot(analysis, out); });
  if (analysis_misses_focus(analysis))
    inform(UNKNOWN_LOCATION,
           "ipa: %<focus%> shows nothing, as no function named %qs is defined here", options.focus);
  deliver_findings(host, program, analysis_findings(analysis), options);
  deliver_explanations(host, program, analysis_explanations(analysis), options);
  const ProbeList *probes = analysis_probes(analysis);
  for (uint32_t i = 0; i < probes->count; i++)
    if (host.is_new(probes->items[i]))
      print_probe(host, probes->items[i]);
  if (options.stats) {
    analysis_write_stats(analysis, lowering_seconds, stderr);
    write_checks_off(options, *program, stderr);
  }
}

Stopwatch::Stopwatch() : start_(clock()) {
  if (g_timer)
    g_timer->push_client_item("ipa plugin");
}

Stopwatch::~Stopwatch() {
  if (g_timer)
    g_timer->pop_client_item();
}

double Stopwatch::cpu_seconds() const {
  return static_cast<double>(clock() - start_) / CLOCKS_PER_SEC;
}

} // namespace ipa

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What `stats` prints: lines of the form "ipa: KEY: VALUE". */
#include <inttypes.h>

#include "plugin/driver/state.h"
#include "plugin/report/listing.h"

static void write_times(const Analysis *analysis, double lowering_seconds, FILE *out) {
  static const char *const names[PHASE_COUNT] = {"side effects", "solving",         "checking",
                                                 "replaying",    "following input", "proving"};
  double total = lowering_seconds;
  for (Phase phase = 0; phase < PHASE_COUNT; phase++)
    total += analysis->seconds[phase];
  fprintf(out, "ipa: time: %.4f s\nipa: time lowering: %.4f s\n", total, lowering_seconds);
  for (Phase phase = 0; phase < PHASE_COUNT; phase++)
    fprintf(out, "ipa: time %s: %.4f s\n", names[phase], analysis->seconds[phase]);
}

static void write_work(const Analysis *analysis, FILE *out) {
  const Solution *solution = analysis->for_warnings.solution;
  const IdVector *order = &solution->effects->order;
  Listing *listing = listing_new(analysis->program);
  uint64_t steps = 0;
  uint64_t budget = 0;
  uint32_t contexts = 0;
  uint32_t cut_short = 0;
  for (uint32_t i = 0; i < order->count; i++) {
    const FunctionSolution *function = &solution->functions[order->items[i]];
    steps += function->steps;
    budget += function->allowance;
    contexts += function->instances.count;
    cut_short += function->cut_short;
    if (function->cut_short)
      fprintf(out, "ipa: cut short: %s, after %" PRIu64 " steps\n",
              listing_function_name(listing, order->items[i]), function->steps);
  }
  listing_free(listing);
  fprintf(out, "ipa: functions: %" PRIu32 "\nipa: functions cut short: %" PRIu32 "\n", order->count,
          cut_short);
  fprintf(out, "ipa: instructions: %" PRIu64 "\n", solution->effects->size);
  fprintf(out, "ipa: contexts: %" PRIu32 " of %" PRIu32 " solved\n", contexts,
          solution->instances.count);
  fprintf(out, "ipa: steps: %" PRIu64 " of %" PRIu64 "\n", steps, budget);
  fprintf(out, "ipa: replay steps: %" PRIu64 "\n", analysis->search.steps);
  fprintf(out, "ipa: replays cut short: %" PRIu32 " of %" PRIu32 "\n", analysis->search.incomplete,
          analysis->search.searches);
}

static void write_input_work(const TaintWork *work, FILE *out) {
  fprintf(out, "ipa: input steps: %" PRIu64 " in %" PRIu32 " contexts and %" PRIu32 " rounds\n",
          work->steps, work->instances, work->rounds);
  fprintf(out, "ipa: input alarms refuted: %" PRIu32 " of %" PRIu32 "\n", work->refuted,
          work->trials);
}

static void write_tallies(const Analysis *analysis, FILE *out) {
  Tally all = {0};
  for (CheckId check = 0; check < CHECK_COUNT; check++) {
    Tally tally = analysis->results.tallies[check];
    all = (Tally){all.checked + tally.checked, all.safe + tally.safe};
    if (analysis->options->checks >> check & 1)
      fprintf(out, "ipa: %s safe: %" PRIu64 " of %" PRIu64 "\n", check_info(check)->name,
              tally.safe, tally.checked);
  }
  fprintf(out, "ipa: proved safe: %" PRIu64 " of %" PRIu64 "\n", all.safe, all.checked);
  const SearchWork *search = &analysis->search;
  fprintf(out, "ipa: alarms never searched: %" PRIu32 " of %" PRIu32 "\n", search->unsearched,
          analysis->results.unproved.count);
  fprintf(out, "ipa: high-priority alarms never searched: %" PRIu32 " of %" PRIu32 "\n",
          search->urgent_unsearched, search->urgent);
  fprintf(out, "ipa: findings: %" PRIu32 "\n", analysis->findings.list.count);
}

void analysis_write_stats(const Analysis *analysis, double lowering_seconds, FILE *out) {
  write_times(analysis, lowering_seconds, out);
  write_work(analysis, out);
  if (analysis->input.rounds)
    write_input_work(&analysis->input, out);
  write_tallies(analysis, out);
}

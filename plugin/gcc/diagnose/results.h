/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Hands the results of an analysis to the user: warnings, probes, files and statistics. */
#ifndef IPA_GCC_DIAGNOSE_RESULTS_H
#define IPA_GCC_DIAGNOSE_RESULTS_H

#include "plugin/gcc/diagnose/diagnostics.h"

namespace ipa {

/* `lowering_seconds` is the CPU time that making the graph took. */
void deliver_results(Host &host, const Program *program, const Analysis *analysis,
                     const Options &options, double lowering_seconds);

/* Books the time of its scope to the plugin's line in -ftime-report. */
class Stopwatch {
public:
  Stopwatch();
  ~Stopwatch();
  double cpu_seconds() const;

private:
  clock_t start_;
};

} // namespace ipa

#endif

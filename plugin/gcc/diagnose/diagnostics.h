/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Findings and probes as GCC diagnostics. */
#ifndef IPA_GCC_DIAGNOSE_DIAGNOSTICS_H
#define IPA_GCC_DIAGNOSE_DIAGNOSTICS_H

#include "plugin/gcc/diagnose/policy.h"

namespace ipa {

/* Ties a flow graph to the running compiler, which a compile and a link do in different ways. */
class Host {
public:
  virtual location_t location(PositionId position) = 0;
  /* The declaration that names the function in a diagnostic, or null. */
  virtual tree declaration(FunctionId function) = 0;
  virtual Severity severity(const Finding &finding) = 0;
  /* Told of each finding that is not silent, whether it was printed or the baseline had it. */
  virtual void note_reported(const Finding & /*finding*/) {}
  /* Whether the probe has anything to say that an earlier step has not said. */
  virtual bool is_new(const Probe & /*probe*/) {
    return true;
  }

protected:
  ~Host() = default;
};

/* Prints it whatever GCC's options say: `severity` has weighed them, and is not SILENT. */
void print_finding(Host &host, const Finding &finding, Severity severity);
void print_explanation(Host &host, const Explanation &explanation);
void print_probe(Host &host, const Probe &probe);
/* Makes a message from the C code a compile error, and frees it. False if it is null. */
bool report_error(char *message);

} // namespace ipa

#endif

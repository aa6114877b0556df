/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GCC's diagnostic machinery, which changes with every release, behind one interface. */
#ifndef IPA_GCC_COMPAT_DIAGNOSTICS_H
#define IPA_GCC_COMPAT_DIAGNOSTICS_H

#include "plugin/gcc/compat.h"

#if BUILDING_GCC_MAJOR >= 16
using diagnostic_t = diagnostics::kind;
constexpr diagnostic_t DK_UNSPECIFIED = diagnostic_t::unspecified,
                       DK_IGNORED = diagnostic_t::ignored, DK_WARNING = diagnostic_t::warning,
                       DK_ERROR = diagnostic_t::error, DK_POP = diagnostic_t::pop;
#endif

namespace ipa {

bool warnings_are_inhibited();
bool system_headers_may_warn();
bool all_warnings_are_fatal();
bool diagnostics_have_colour();

/* What -Werror=… or -Wno-error=… said. Pragmas overwrite this, so ask before parsing starts. */
diagnostic_t command_line_kind(int option);
/* What `#pragma GCC diagnostic` says of an option at a place, or DK_UNSPECIFIED. */
diagnostic_t pragma_kind(int option, location_t location);

struct PrintedWarning {
  int option;
  location_t location;
};

/* Call it once, before parsing starts. */
void watch_diagnostics();
/* What GCC has printed since then under some option, in any output format. */
const vec<PrintedWarning> &printed_warnings();

struct PathEvent {
  location_t location;
  tree function;
  int depth;
  const char *text;
};

struct Warning {
  location_t location;
  int option; /* names it, or 0 */
  bool fatal;
  int cwe;
  const char *text;
};

/* Prints it without asking whether options and pragmas want it. `path` may be empty. */
void force_warning(const Warning &warning, const vec<PathEvent> &path);

/* While this lives, -Werror does not apply. */
class NeverFatal {
public:
  NeverFatal();
  ~NeverFatal();

private:
  bool outer_;
};

/* Under -flto GCC resets how diagnostics look before the plugin's pass, and so loses the notes on
   macros, and before GCC 14 JSON and SARIF too. While this lives they are back. */
class OriginalStyle {
public:
  OriginalStyle();
  ~OriginalStyle();
};

} // namespace ipa

#endif

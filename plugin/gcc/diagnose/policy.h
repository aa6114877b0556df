/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whether a check may warn at a place, and whether that is fatal. GCC's own answer will not do:
   the checks are on even where their options are off by default, or belong to another language. */
#ifndef IPA_GCC_DIAGNOSE_POLICY_H
#define IPA_GCC_DIAGNOSE_POLICY_H

#include "plugin/gcc/compat.h"

namespace ipa {

enum class Severity { SILENT, WARNING, ERROR };

/* Reads the command line and starts to watch GCC's warnings. Call it before parsing starts. */
void start_policy(CheckSet forced);
/* For `stats`: each check that is off, wholly or in part, and why. */
void write_checks_off(const Options &options, const Program &program, FILE *out);

/* The GCC option that also controls a check, or 0. */
int controlling_option(CheckId check, bool negative_count);
/* Weighs -w, -Wno-…, -Werror, pragmas, system headers and the plugin's own ways of silencing.
   `function` is the declaration of the function around the place, or null. */
Severity severity_at(CheckId check, bool negative_count, location_t location, tree function);
/* The same in two steps, for a link: the compile step records its part in the position, whose
   `host` is the place, and the link adds its own options. Only `checks` may warn. */
void settle_severities(Position *position, CheckSet checks, tree function);
Severity settled_severity(const Position &position, CheckId check, bool negative_count);

/* The checks whose kind of fault GCC itself has reported on this line or within this statement. */
CheckSet reported_by_gcc(location_t location);
/* Keeps GCC's later passes from reporting the same fault in this statement again. */
void forestall_gcc(CheckId check, location_t location);

} // namespace ipa

#endif

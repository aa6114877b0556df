/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The `ipa_ignore` attribute and `#pragma ipa`, which turn checks off in a part of the source. */
#ifndef IPA_GCC_DIAGNOSE_SILENCING_H
#define IPA_GCC_DIAGNOSE_SILENCING_H

#include "plugin/gcc/compat.h"

namespace ipa {

void register_silencing(const char *plugin_name);
/* `function` may be null. */
CheckSet silenced_checks(location_t location, tree function);

} // namespace ipa

#endif

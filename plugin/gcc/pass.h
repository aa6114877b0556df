/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pass that analyses one translation unit. */
#ifndef IPA_GCC_PASS_H
#define IPA_GCC_PASS_H

#include "plugin/gcc/compat.h"

namespace ipa {

void register_unit_pass(const char *plugin_name, const Options &options);

} // namespace ipa

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Hands proved facts to GCC's optimisers. */
#ifndef IPA_GCC_TRANSFORM_ANNOTATE_H
#define IPA_GCC_TRANSFORM_ANNOTATE_H

#include "plugin/gcc/lower/unit.h"

namespace ipa {

void annotate(const Unit &unit, const Analysis *analysis);

} // namespace ipa

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds the valid word nearest to a mistyped one. */
#ifndef IPA_DRIVER_SUGGEST_H
#define IPA_DRIVER_SUGGEST_H

#include <stddef.h>

/* One of the `count` candidates, of which there must be some; the first wins a tie. */
const char *nearest_spelling(const char *word, const char *const *candidates, size_t count);

#endif

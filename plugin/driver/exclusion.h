/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which files `exclude=` names. */
#ifndef IPA_DRIVER_EXCLUSION_H
#define IPA_DRIVER_EXCLUSION_H

#include "plugin/driver/options.h"

/* `file` is as the compiler has it. A pattern that starts with a slash is held against its absolute
   path; any other against the name and each of its tails. Naming a directory names all below it. */
bool is_excluded(const Options *options, const char *file);

#endif

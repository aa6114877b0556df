/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The available expressions of a function, as `dump` shows them. */
#ifndef IPA_REPORT_AVAILABLE_H
#define IPA_REPORT_AVAILABLE_H

#include "plugin/ifds/available.h"
#include "plugin/report/listing.h"

/* One line each for the entry, the return label of every call, and the exit, where any expression
   is available. The function has a body. */
void available_write(const Available *available, const Program *program, Listing *listing,
                     FunctionId function, FILE *out);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The flow graph and its solution, as text and as a picture. A focus that is not null limits them
   to the function of that name and its callees. */
#ifndef IPA_REPORT_DUMP_H
#define IPA_REPORT_DUMP_H

#include <stdio.h>

#include "plugin/solve/solution.h"

void dump_write(const Solution *solution, const char *focus, FILE *out);
void dot_write(const Solution *solution, const char *focus, FILE *out);

#endif

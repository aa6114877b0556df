/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The search that starts at each function and checks all that it meets. */
#ifndef IPA_SEARCH_UNDIRECTED_H
#define IPA_SEARCH_UNDIRECTED_H

#include "plugin/symex/executor.h"

/* Runs at the executor's level. `reserve` holds the steps for long runs on known values. */
void search_undirected(Executor *executor, const uint8_t *prospects, int64_t *reserve);

#endif

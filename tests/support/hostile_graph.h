/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Puts arbitrary bytes through all that a link does with a stored graph. */
#ifndef IPA_TESTS_HOSTILE_GRAPH_H
#define IPA_TESTS_HOSTILE_GRAPH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Mends the header, so that the contents are reached, and returns whether they are a valid graph.
   The header's own bytes choose the linker's answers and the options. Aborts on a broken promise.
 */
bool survive_stored_graph(const uint8_t *data, size_t size);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A small valid graph that uses every opcode, and every field of a version of the format. */
#ifndef IPA_TESTS_SAMPLE_GRAPH_H
#define IPA_TESTS_SAMPLE_GRAPH_H

#include "plugin/ir/graph.h"

/* The ids of its symbols. */
enum { SAMPLE_FILL, SAMPLE_RATIO, SAMPLE_MEMORY, SAMPLE_MAIN };
enum { SAMPLE_FETCH = SAMPLE_MAIN + 1, SAMPLE_PARSE, SAMPLE_SCALE }; /* from version 2 */
enum { SAMPLE_LABEL = SAMPLE_SCALE + 1 };                            /* from version 3 */
enum { SAMPLE_LIMIT, SAMPLE_TEXT, SAMPLE_TABLE, SAMPLE_OUTSIDE };

/* tests/data/graph-vN.bin holds the graph of version N, which must stay as it is once that is
   released. */
Program *sample_graph(uint32_t version);

#endif

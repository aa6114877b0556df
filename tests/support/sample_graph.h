/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A small valid graph that uses every opcode, and every field of format version 1. */
#ifndef IPA_TESTS_SAMPLE_GRAPH_H
#define IPA_TESTS_SAMPLE_GRAPH_H

#include "plugin/ir/graph.h"

/* The ids of its symbols. */
enum { SAMPLE_FILL, SAMPLE_RATIO, SAMPLE_MEMORY, SAMPLE_MAIN };
enum { SAMPLE_LIMIT, SAMPLE_TEXT, SAMPLE_TABLE, SAMPLE_OUTSIDE };

/* tests/data/graph-v1.bin holds this graph, so it must stay as it is once that is released. */
Program *sample_graph(void);

#endif

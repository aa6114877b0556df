/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a path has read of unchecked input. Input counts as free to choose only while nothing else
   on the path may depend on the same bytes: a second look at them may well be their guard. */
#ifndef IPA_SYMEX_MEMORY_INPUT_READS_H
#define IPA_SYMEX_MEMORY_INPUT_READS_H

#include "plugin/symex/memory/region.h"

/* The bits of `extent` in an object that has held input since `since`. */
SVal read_input(Executor *executor, RegionId region, uint32_t since, Write extent, Type type);

/* Something has looked at the object's bytes in a way that is not followed. */
void record_examined(Executor *executor, RegionId region, bool finds_end);
/* A skipped stretch of the path may have read more of what was read from `first` on. */
void record_skipped_reads(Executor *executor, uint32_t first);

/* `result` is an uninterpreted function of `argument`, as isdigit(c) is of c. */
void record_uninterpreted(Executor *executor, SVal result, SVal argument);
/* Whether the terms' current slice holds both such a result and its argument. */
bool slice_has_uninterpreted_test(const Executor *executor);

/* What `model` or its like made of this text before, if the text is unchanged; else null. */
const InputRead *recall_result(const Executor *executor, const Model *model, SVal text);
/* Whether it may be a text that was parsed before, as two results of `c_str()` may be. */
bool may_repeat_parse(const Executor *executor, SVal text);
void record_result(Executor *executor, const Model *model, SVal text, SVal result, int64_t base);
/* Whether the unknown is the length or value of a text that has also been examined. */
bool is_from_examined_text(const Executor *executor, TermId unknown);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a path has read of unchecked input. Input counts as free to choose only while nothing else
   on the path may depend on the same bytes: a second look at them may well be their guard. */
#ifndef IPA_SYMEX_MEMORY_INPUT_READS_H
#define IPA_SYMEX_MEMORY_INPUT_READS_H

#include "plugin/symex/memory/region.h"

/* The bits of `extent` in an object that has held input since `since`. */
Datum read_input(Replay *replay, ThingId thing, uint32_t since, Write extent, Type type);

/* Something has looked at the object's bytes in a way that is not followed. */
void note_examined(Replay *replay, ThingId thing, bool finds_end);
/* A skipped stretch of the path may have read more of what was read from `first` on. */
void note_read_on(Replay *replay, uint32_t first);

/* `verdict` is what something that is not followed made of `subject`. */
void note_opinion(Replay *replay, Datum verdict, TermId subject);
/* Whether the terms' current slice holds an opinion, and also a value that it is about. */
bool slice_has_judged_value(const Replay *replay);

/* What `model` or its like made of this text before, if the text is unchanged; else null. */
const Reading *recall_result(const Replay *replay, const Model *model, Datum text);
void note_result(Replay *replay, const Model *model, Datum text, Datum result, int64_t base);
/* Whether the unknown is the length or value of a text that has also been examined. */
bool is_from_examined_text(const Replay *replay, TermId unknown);

#endif

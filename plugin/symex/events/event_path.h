/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tells the current path as events: where the values were made, the branches that mattered, and
   the calls and returns between. */
#ifndef IPA_SYMEX_EVENTS_EVENT_PATH_H
#define IPA_SYMEX_EVENTS_EVENT_PATH_H

#include "plugin/symex/executor.h"

/* Sets the finding's events, which end with its message at the current instruction. */
void story_tell(Replay *replay, Arena *arena, const Datum *blamed, uint32_t count,
                Finding *finding);

/* sentences.c. The texts are null where there is nothing worth reading. */
PositionId note_position(const Replay *replay, NoteId note_id);
PositionId call_position(const Replay *replay, const Activation *callee);
const char *note_value(Replay *replay, Arena *arena, const Note *note);
const char *note_sentence(Replay *replay, Arena *arena, const Note *note);
/* ", where 'at' is 4": the variable that an offset or a length comes from. Empty if none. */
const char *subscript_clause(Replay *replay, Arena *arena, VariableId operand);
const char *region_sentence(const Replay *replay, Arena *arena, const Region *region);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One operation as the current path finds it. */
#ifndef IPA_TRIAGE_OPERATION_H
#define IPA_TRIAGE_OPERATION_H

#include "plugin/symex/memory/region.h"

typedef struct {
  Site site;
  Datum data[MAX_OPERANDS];
  Datum text_length;
  Number numbers[MAX_OPERANDS], sizes[MAX_OPERANDS], length;
} Scene;

void scene_init(Replay *replay, Scene *scene, const Instruction *instruction);
/* Brings the site's operands up to date with the terms' ranges. */
void scene_refresh(Replay *replay, Scene *scene);

/* The values on which a verdict rests. */
typedef struct {
  Datum data[2];
  TermId terms[4];
  uint32_t term_count;
  TermId size; /* of the object, for the bounds check; one of `terms`, or 0 */
  uint8_t sources, doubt;
  bool unfounded;
  uint32_t born, narrowed_at;
  NoteId origin;
} Blame;

Blame blame_values(const Replay *replay, Datum culprit, Datum accomplice);
Blame scene_blame(const Replay *replay, const Scene *scene, CheckId check, Judgement judgement);

/* Whether concrete values take this path; if so, the terms are narrowed to them. */
bool path_has_witness(Replay *replay, const Blame *blame, int level);

/* choices.c. These look for values of the unknowns that make an unproved operation fail, and leave
   the terms narrowed to them. */
bool fail_by_input(Replay *replay, Scene *scene, CheckId check, const Blame *blame);
/* The access grows with the one unknown that its object's size does, and at least as fast, so it
 * fails whatever that is. */
bool fail_in_proportion(Replay *replay, Scene *scene, const Blame *blame);
bool fail_at_bound(Replay *replay, Scene *scene, CheckId check, const Blame *blame);

#endif

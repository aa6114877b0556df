/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The detection of signs with sets of states (Nielson, Nielson and Hankin, section 2.5), solved by
   brute force for a program from small_programs.h. Every state gives every variable one sign, and
   the operators' tables come from trying numbers. It shares no code with the solver. */
#ifndef IPA_TESTS_TEXTBOOK_SIGNS_H
#define IPA_TESTS_TEXTBOOK_SIGNS_H

#include "lattice/sign.h"
#include "plugin/ir/graph.h"

enum { LONGEST_TEXTBOOK_STRING = 4, TEXTBOOK_SMALL_ASSUMPTIONS };

/* The signs at each probe, by PositionId; the caller frees them. `k` is the length of call strings,
   or TEXTBOOK_SMALL_ASSUMPTIONS. */
SignSet *textbook_signs(const Program *program, uint32_t k);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where each variable may still be read, as one interval of the order in which blocks are solved.
   Sets of states stay small by forgetting a variable when its interval ends. */
#ifndef IPA_SOLVE_SIGN_STATES_LIFETIMES_H
#define IPA_SOLVE_SIGN_STATES_LIFETIMES_H

#include "plugin/cfg/shape.h"

/* Reachable instructions count from 1, block by block in Shape.order. */
typedef uint32_t Moment;

typedef struct {
  Moment *block_start;
  Moment *birth, *death; /* of each variable; a parameter is born at 0 */
} Lifetimes;

Lifetimes lifetimes_of(Arena *arena, const Function *function, const Shape *shape);

#endif

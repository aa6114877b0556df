/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The steps that the searches of one kind share. Each pool grows with the unit, and its fixed part
   is what a small unit can afford. Compiling one instruction at -O2 takes as long as some 800
   steps. */
#ifndef IPA_SEARCH_POOL_H
#define IPA_SEARCH_POOL_H

#include "plugin/solve/solution.h"

typedef enum {
  POOL_FAILING,  /* directed, at operations that always fail in some instance; for each level */
  POOL_LEVEL_1,  /* undirected */
  POOL_LEVEL_2,  /* undirected, from functions that read no input */
  POOL_READERS,  /* undirected, from those that do */
  POOL_KNOWN,    /* undirected, for long runs on known values */
  POOL_INPUT,    /* directed, at alarms that input reaches in the function that reads it */
  POOL_SUSPECTS, /* directed, for search_aim */
  POOL_REST,     /* directed, at any other alarm */
} PoolKind;

static inline int64_t pool_for(const Solution *solution, PoolKind kind) {
  static const struct {
    int64_t fixed, per_hundred_instructions;
  } sizes[] = {
      [POOL_FAILING] = {50000, 30},  [POOL_LEVEL_1] = {12000, 10}, [POOL_LEVEL_2] = {8000, 50},
      [POOL_READERS] = {16000, 50},  [POOL_KNOWN] = {50000, 0},    [POOL_INPUT] = {24000, 30},
      [POOL_SUSPECTS] = {24000, 80}, [POOL_REST] = {2000, 25},
  };
  return sizes[kind].fixed +
         sizes[kind].per_hundred_instructions * (int64_t)solution->effects->size / 100;
}

static inline int64_t within(int64_t value, int64_t least, int64_t most) {
  return value < least ? least : value > most ? most : value;
}

#endif

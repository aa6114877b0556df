/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The tabulation algorithm of Reps, Horwitz and Sagiv: which facts may hold at which points along
   valid paths, those on which every return matches its call.

   A finite distributive problem is reachability in a graph of (point, fact) nodes. The client gives
   that graph's edges on demand and numbers procedures, points and facts as it likes, so it may skip
   the points that cannot change a fact. */
#ifndef IPA_IFDS_TABULATION_H
#define IPA_IFDS_TABULATION_H

#include <stdbool.h>
#include <stdint.h>

#define ENTRY_POINT UINT32_C(0)
#define EXIT_POINT UINT32_MAX
#define ZERO_FACT UINT32_C(0) /* holds wherever control arrives; new facts flow from it */

typedef struct {
  uint32_t procedure, point, fact;
} FactNode;

typedef struct Tabulation Tabulation;

typedef struct {
  /* Gives the edges that leave a node, through tabulation_step and tabulation_call. Never asked
     about an EXIT_POINT. */
  void (*flow)(void *client, Tabulation *tabulation, FactNode node);
  /* The call made from node `call` reached its callee's exit with `exit_fact`. Gives the nodes that
     follow in the caller, through tabulation_step. */
  void (*resume)(void *client, Tabulation *tabulation, FactNode call, uint32_t exit_fact);
  void *client;
  uint64_t budget; /* steps: one for each edge given */
} TabulationProblem;

Tabulation *tabulation_new(TabulationProblem problem);
void tabulation_free(Tabulation *tabulation);

/* Paths may start at this entry with this fact. They return to no caller. */
void tabulation_start(Tabulation *tabulation, uint32_t procedure, uint32_t fact);
/* The node holds whenever its procedure runs, and so for all its callers. Also for use in `flow`,
   where facts travel outside the paths. */
void tabulation_assume(Tabulation *tabulation, FactNode node);
/* Call it once; afterwards only the questions at the end of this file may be asked. */
void tabulation_solve(Tabulation *tabulation);

/* An edge within the current procedure. */
void tabulation_step(Tabulation *tabulation, uint32_t point, uint32_t fact);
/* An edge to a callee's entry. `resume` will get `site` as the point of its `call`. */
void tabulation_call(Tabulation *tabulation, uint32_t site, uint32_t callee, uint32_t fact);
/* Counts the client's own work. False once the budget is spent. */
bool tabulation_charge(Tabulation *tabulation, uint64_t steps);

/* False if the budget ran out. Every fact then holds everywhere, which is sound. */
bool tabulation_is_complete(const Tabulation *tabulation);
bool tabulation_holds(const Tabulation *tabulation, FactNode node);
/* For tests. */
uint64_t tabulation_steps(const Tabulation *tabulation);

#endif

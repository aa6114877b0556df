/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the user chooses about the solver. */
#ifndef IPA_SOLVE_SETTINGS_H
#define IPA_SOLVE_SETTINGS_H

#include "plugin/ir/filter.h"

typedef enum {
  CONTEXT_CALL_STRINGS,
  CONTEXT_NONE,
  CONTEXT_SMALL_ASSUMPTIONS,
  CONTEXT_LARGE_ASSUMPTIONS,
  CONTEXT_FUNCTIONAL,
} ContextPolicy;

typedef enum {
  DOMAIN_PRODUCT,
  DOMAIN_SIGN,
  DOMAIN_SIGN_STATES,
  DOMAIN_CONSTANT,
  DOMAIN_PARITY,
  DOMAIN_INTERVAL,
  DOMAIN_LINEAR,
} Domain;

#define K_UNBOUNDED UINT32_MAX
#define BUDGET_AUTOMATIC UINT64_MAX /* in proportion to the size of the program */

typedef struct {
  ContextPolicy context;
  Domain domain;
  uint32_t k;
  uint64_t budget;            /* solver steps */
  InstructionFilter recorded; /* whose operands are kept, besides those of accesses and calls */
} SolverSettings;

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Joins the flow graphs of several units into one, as the linker joins their code. */
#ifndef IPA_LTO_LINK_H
#define IPA_LTO_LINK_H

#include "plugin/ir/graph.h"

typedef enum {
  HOME_UNDECIDED, /* the linker did not say: the strongest definition is taken, as replaceable */
  HOME_UNIT,      /* the definition in `unit` prevails */
  HOME_ELSEWHERE, /* none of the units' definitions does */
} Home;

/* What the linker decided about one public name. Zeroed, it claims nothing. */
typedef struct {
  Home home;
  uint32_t unit;
  bool enclosed;        /* nothing outside the units can refer to it */
  bool final;           /* no later link, static or dynamic, can replace the definition */
  const char *alias_of; /* another public name for the same definition, or null */
} Resolution;

typedef Resolution Resolver(void *context, const char *link_name);

/* Whether two graphs are for the same kind of machine, as those to be linked must be. */
bool targets_agree(Target a, Target b);

/* Takes valid graphs, at least one, and frees them. The result is valid too. */
Program *program_link(Program *const *units, uint32_t count, Resolver *resolve, void *context);

/* Adds a nameless declaration, which says that code outside the graphs refers to a public name. */
void program_pin(Program *program, const char *link_name, bool is_function);

#endif

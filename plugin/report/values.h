/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A solution's values and contexts as text. */
#ifndef IPA_REPORT_VALUES_H
#define IPA_REPORT_VALUES_H

#include "plugin/report/listing.h"
#include "plugin/solve/solution.h"

typedef struct {
  const Solution *solution;
  Listing *listing;
  Arena arena; /* holds every text returned, but for call strings; may be freed between uses */
  Arena lasting;
} Printer;

Printer printer_new(const Solution *solution);
void printer_free(Printer *printer);

/* A function under one call string. Several may share an instance. */
typedef struct {
  InstanceId instance;
  uint32_t found;
  const char *string; /* call labels, oldest first: "[]", "[4, 9]", or "[*, 9]" if it was cut */
} ShownContext;

typedef VECTOR(ShownContext) ShownContexts;

/* For each function, by ascending instance; the caller frees the vectors and the array. */
ShownContexts *printer_contexts(Printer *printer);
/* Replaces `callees` with the functions with a body that a call names or was found to enter. */
void printer_callees(const Printer *printer, CallSite site, IdVector *callees);
/* For each function, whether it is the one named or one that this calls; all for a null name. */
bool *printer_focus(Printer *printer, const char *name);

/* Null for a value that says nothing. */
const char *printer_value(Printer *printer, ValueId value);
/* The arguments and memory on entry, and the result and memory on exit. */
const char *printer_input(Printer *printer, const Instance *instance);
const char *printer_output(Printer *printer, const Instance *instance);

/* In the sign-states domain, the members of those two sets, in the arena; else none. */
typedef struct {
  const char **items;
  uint32_t count;
} Lines;

Lines printer_entry_states(Printer *printer, const Instance *instance);
Lines printer_exit_states(Printer *printer, const Instance *instance);

#endif

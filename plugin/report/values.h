/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A solution's values and contexts as text. */
#ifndef IPA_REPORT_VALUES_H
#define IPA_REPORT_VALUES_H

#include "plugin/report/listing.h"
#include "plugin/solve/solution.h"

typedef struct {
  const Solution *solution;
  Listing *listing;
  Arena arena; /* holds every text returned */
} Printer;

/* A function under one call string. Several may share an instance. */
typedef struct {
  InstanceId instance;
  const char *string; /* call labels, oldest first: "[]", "[4, 9]", or "[*, 9]" if it was cut */
} ShownContext;

typedef VECTOR(ShownContext) ShownContexts;

/* For each function; the caller frees the vectors and the array. */
ShownContexts *printer_contexts(Printer *printer);
/* For each function, whether it is the one named or one that this calls; all for a null name. */
bool *printer_focus(Printer *printer, const char *name);

/* Null for a value that says nothing. */
const char *printer_value(Printer *printer, ValueId value);
/* Known contents, as "a = 7, s+4 = 0"; empty if there are none. */
const char *printer_memory(Printer *printer, MemoryId memory);
/* The arguments and memory on entry, and the result and memory on exit. */
const char *printer_input(Printer *printer, const Instance *instance);
const char *printer_output(Printer *printer, const Instance *instance);

#endif

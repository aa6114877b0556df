/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The checks by name, and what they report. */
#ifndef IPA_CHECK_FINDING_H
#define IPA_CHECK_FINDING_H

#include <assert.h>

#include "plugin/check/list.h"
#include "plugin/ir/graph.h"

#define DECLARE_ID(id, descriptor) id,
typedef enum { FOR_EACH_CHECK(DECLARE_ID) CHECK_COUNT } CheckId;
#undef DECLARE_ID

typedef uint32_t CheckSet; /* bit i stands for CheckId i */
static_assert(CHECK_COUNT <= 8 * sizeof(CheckSet), "every check has a bit in a CheckSet");
#define ALL_CHECKS ((CheckSet)((UINT64_C(1) << CHECK_COUNT) - 1))

static inline CheckSet check_bit(CheckId check) {
  return (CheckSet)1 << check;
}

enum { MAX_CHECK_OPTIONS = 2, MAX_RELATED_OPTIONS = 3 };

/* The part of a check's descriptor that users see. */
typedef struct {
  const char *name; /* as `enable=` spells it */
  int cwe;
  const char *summary; /* one line */
  const char *help;    /* what goes wrong and how to mend it */
  bool optional;       /* off until `enable=` names it */
  /* The GCC option that also controls it, as GCC spells it; or null. The second one serves for
     Finding.negative_count. */
  const char *options[MAX_CHECK_OPTIONS];
  /* Options under which GCC's later passes may report the same fault again. */
  const char *related_options[MAX_RELATED_OPTIONS];
} CheckInfo;

const CheckInfo *check_info(CheckId check);
/* Those that are not optional. */
CheckSet default_checks(void);

typedef enum {
  EVENT_ORIGIN,
  EVENT_BRANCH,
  EVENT_CALL,
  EVENT_ENTRY,
  EVENT_RETURN,
  EVENT_FAULT
} EventKind;

/* Texts are plain, and quote source names 'like this'. They may hold any byte that a name can. */
typedef struct {
  EventKind kind;
  FunctionId function;
  PositionId position;
  uint32_t depth; /* of the call stack, from 0 */
  const char *text;
} Event;

typedef struct {
  CheckId check;
  int level;           /* the lowest level that shows it */
  bool negative_count; /* CHECK_SHIFT: the count is negative, not too large */
  FunctionId function;
  InstructionId instruction;
  PositionId position;
  const char *message; /* without the CWE */
  const char *subject; /* the faulting expression, which stays the same when lines move */
  const Event *events; /* the last one is the fault; there may be none at level 3 */
  uint32_t event_count;
} Finding;

typedef VECTOR(Finding) FindingList;

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The checks by name, and what they report. */
#ifndef IPA_CHECK_FINDING_H
#define IPA_CHECK_FINDING_H

#include "plugin/ir/graph.h"

/* Stored flow graphs hold these numbers: add new ones at the end. */
typedef enum {
  CHECK_DIV_BY_ZERO,
  CHECK_SHIFT,
  CHECK_OVERFLOW,
  CHECK_BOUNDS,
  CHECK_NEGATIVE_SIZE,
  CHECK_NULL,
  CHECK_ASSERT,
  CHECK_COUNT
} CheckId;

typedef uint8_t CheckSet; /* bit i stands for CheckId i */
enum { ALL_CHECKS = (1 << CHECK_COUNT) - 1 };

typedef struct {
  const char *name; /* as `enable=` spells it */
  int cwe;
  const char *summary; /* one line */
  const char *help;    /* what goes wrong and how to mend it */
} CheckInfo;

const CheckInfo *check_info(CheckId check);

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

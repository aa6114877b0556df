/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What `explain` asks, and what it answers. */
#ifndef IPA_TRIAGE_EXPLANATION_H
#define IPA_TRIAGE_EXPLANATION_H

#include "plugin/ir/graph.h"

typedef struct {
  bool wanted;
  const char *file; /* a path or its last components, `file_length` bytes long; null for all */
  size_t file_length;
  uint32_t line;
} ExplainScope;

bool scope_has(const ExplainScope *scope, const Program *program, PositionId position);

typedef struct {
  FunctionId function;
  PositionId position, branch; /* `branch` is the one that the rule is about, or 0 */
  const char *text;            /* quotes names as an Event does */
} Explanation;

typedef VECTOR(Explanation) ExplanationList;

/* For a finding that the compiler's options, or a baseline, keep from being printed. */
const char *explain_silenced(Arena *arena, const char *message, bool by_baseline);

#endif

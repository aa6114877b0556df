/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Interned call strings: the last calls that are still open, oldest first. */
#ifndef IPA_SOLVE_CONTEXT_CALL_STRING_H
#define IPA_SOLVE_CONTEXT_CALL_STRING_H

#include "plugin/modref/effects.h"

typedef uint32_t CallStringId;

typedef struct {
  const CallSite *sites;
  uint32_t length;
} CallString;

CallStringId call_string_empty(Interner *strings);
CallString call_string_at(const Interner *strings, CallStringId id);
/* Appends a call and keeps the last k, which is at most MAX_STRING_LENGTH. */
CallStringId call_string_push(Interner *strings, CallStringId id, CallSite site, uint32_t k);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The functions that the user names as sources of input. */
#ifndef IPA_TAINT_INPUT_NAMES_H
#define IPA_TAINT_INPUT_NAMES_H

#include <stdint.h>

enum { MAX_INPUT_LISTS = 16, LAST_INPUT_ARGUMENT = 30 };

/* The values of `input=`: lists of `name` and `name:N`, with commas between. */
typedef struct {
  const char *lists[MAX_INPUT_LISTS];
  uint32_t count;
} InputNames;

/* Returns null, or why the list is bad, for the caller to free. The list must outlive the names. */
char *input_names_add(InputNames *names, const char *list);
/* What they say of one function, as Function.inputs does. */
uint32_t input_names_find(const InputNames *names, const char *function);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the name of a function says about input. */
#ifndef IPA_TAINT_NAMES_H
#define IPA_TAINT_NAMES_H

#include <stdbool.h>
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

/* What programmers mean by a name, such as `read_le16`, `get_bits` or `stream->recv`. */
typedef struct {
  bool reads;
  bool counts_bits; /* an argument says how many bits it reads */
  uint8_t bits;     /* the width that the name states, or 0 */
  bool is_vague;    /* it says only `int`, so an argument may give the width */
  uint8_t bytes;    /* its last digit, as in `read4`, which counts if the result is that wide */
  bool only_fills;  /* as `get_bytes`, whose result is no input */
} NameMeaning;

NameMeaning name_meaning(const char *name);

#endif

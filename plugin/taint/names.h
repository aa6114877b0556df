/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the name of a function says about input. */
#ifndef IPA_TAINT_NAMES_H
#define IPA_TAINT_NAMES_H

#include <stdbool.h>
#include <stdint.h>

/* What programmers mean by a name, such as `read_le16`, `get_bits` or `stream->recv`. */
typedef struct {
  bool reads;
  bool counts_bits; /* an argument says how many bits it reads */
  uint8_t bits;     /* the width that the name states, or 0 */
  bool is_vague;    /* it says only `int`, so an argument may give the width */
  uint8_t bytes;    /* its last digit, as in `read4`, which counts if the result is that wide */
  bool only_fills;  /* as `get_bytes`, whose result is no input */
  bool is_signed;   /* as `read_int8` or `get_signed_bits` */
} NameMeaning;

NameMeaning name_meaning(const char *name);

#endif

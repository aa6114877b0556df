/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which calls give input, beyond those that the table of library models knows. */
#ifndef IPA_TAINT_SOURCES_H
#define IPA_TAINT_SOURCES_H

#include "plugin/check/check.h"
#include "plugin/taint/input_names.h"
#include "plugin/taint/outline.h"

typedef enum {
  READS_INTO,     /* the arguments point to the input */
  READS_INDIRECT, /* they point to pointers to it, as for getline or readv */
} ReaderStyle;

typedef struct {
  InputSource source; /* INPUT_NONE if the call is no reader */
  ReaderStyle style;
  uint32_t inputs; /* as Function.inputs */
  /* How many bits of the result are input: all with WHOLE_RESULT, and with 0 at least one. */
  uint8_t bits;
  uint8_t bits_argument; /* says how many instead; or NO_ARGUMENT */
  bool is_pure;          /* the same arguments give the same result */
  bool counts_bits;      /* a length that it is given is in bits */
} Reader;

enum { WHOLE_RESULT = UINT8_MAX };

/* Whether it gives its one argument with the bytes in the opposite order. */
bool swaps_bytes(const Effects *effects, const Function *caller, const Instruction *call);
Reader reader_of_call(const Effects *effects, const InputNames *named, const Outline *caller,
                      const Instruction *call);
/* site_init, for which a reader without a model also writes the length that follows its buffer. */
void site_init_with_readers(Site *site, const Effects *effects, const InputNames *named,
                            const Outline *caller, const Instruction *in);

#endif

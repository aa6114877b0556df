/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A call of a modelled function on one path. */
#ifndef IPA_SYMEX_LIBC_LIBRARY_CALL_H
#define IPA_SYMEX_LIBC_LIBRARY_CALL_H

#include "plugin/symex/memory/strings.h"

typedef struct {
  Executor *executor;
  const Instruction *instruction;
  FunctionId callee;
  const Model *model;
  const LibcEffects *libc;
  Type result;
} LibraryCall;

/* models.c. An argument that is missing, or of another kind, is unknown. */
SVal call_argument(const LibraryCall *call, uint32_t index, TypeKind kind);

/* input.c. Whether what the call reads or parses can be chosen by an outsider. */
bool reads_input(const LibraryCall *call);
/* Whether its result may follow from values that the path knows, in a way that is not modelled. */
bool result_is_lost(const LibraryCall *call);

/* string_functions.c. If the texts that decide the result are known, stores it and has the call's
   other effects. */
bool run_string_function(const LibraryCall *call, SVal *result);

/* What a format of the printf family puts out. */
typedef struct {
  SVal shortest;  /* its length, with each part that is not known taken to be as short as it can */
  bool exact;     /* that is its very length */
  bool spelt_out; /* and `text` is all of it */
  bool relays;    /* it is only blanks, and numbers or strings that an outsider chose */
  char text[MAX_TEXT_PRINTED + 1];
} Printed;

/* formats.c */
Printed format_print(const LibraryCall *call);
/* The length of the text that is left at the target, once the call's count has cut it. */
SVal format_stored_length(const LibraryCall *call, Printed printed);

#endif

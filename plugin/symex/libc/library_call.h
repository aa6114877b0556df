/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A call of a modelled function on one path. */
#ifndef IPA_SYMEX_LIBC_LIBRARY_CALL_H
#define IPA_SYMEX_LIBC_LIBRARY_CALL_H

#include "plugin/libc/accesses.h"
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

/* string_copies.c. Lengths are in elements and of the offset type. */
SVal call_count(const LibraryCall *call, uint32_t index);
/* Of the string that an effect of EXTENT_STRING makes, before the room at its target cuts it. */
SVal string_uncut_length(const LibraryCall *call, const LibcEffect *effect);
/* Of the string that libc_string_write leaves, or that an allocation copies. */
SVal string_written_length(const LibraryCall *call, const LibcEffect *effect);
/* The greatest length that the call's constant count lets it leave; blank without such a count. */
SVal string_longest_written(const LibraryCall *call, const LibcEffect *effect);
/* LIBC_COPY of a string, LIBC_APPEND and LIBC_PAD. */
void string_write(const LibraryCall *call, const LibcEffect *effect);

/* overruns.c. Whether an open-ended access runs on where it must not. */
typedef struct {
  SVal condition;      /* of TRUTH_TYPE; blank if the path shows no way for it to */
  bool into_unwritten; /* it stays in the object, but meets bytes that were never written */
} Overrun;

Overrun string_overrun(const LibraryCall *call, const LibcAccess *access);
/* The same, for leaving the array member that its pointer was made from. */
Overrun string_member_overrun(const LibraryCall *call, const LibcAccess *access);

/* What a format of the printf family puts out. */
typedef struct {
  SVal shortest;  /* its length, with each part that is not known taken to be as short as it can */
  int64_t slack;  /* by how much those parts can make it longer */
  bool exact;     /* that is its very length */
  bool spelt_out; /* and `text` is all of it */
  bool relays;    /* it is only blanks, and numbers or strings that an outsider chose */
  char text[MAX_TEXT_PRINTED + 1];
} Printed;

/* formats.c */
Printed format_print(const LibraryCall *call);
/* string_copies.c. What is left of a length, once the room that the call is given has cut it. */
SVal string_cut(const LibraryCall *call, SVal length);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The flow graph as text: labels, names and instructions. Control characters come out escaped. */
#ifndef IPA_REPORT_LISTING_H
#define IPA_REPORT_LISTING_H

#include <stdio.h>

#include "plugin/ir/labels.h"

typedef struct Listing Listing;

/* The program must outlive the listing. Every text below lives as long as the listing. */
Listing *listing_new(const Program *program);
void listing_free(Listing *listing);

const FunctionLabels *listing_labels(const Listing *listing);
Label listing_entry_label(const Listing *listing, FunctionId function);
Label listing_exit_label(const Listing *listing, FunctionId function);
Label listing_label(const Listing *listing, FunctionId function, InstructionId instruction);
Label listing_return_label(const Listing *listing, FunctionId function, InstructionId call);

/* May return `text` itself. */
const char *listing_escape(Listing *listing, const char *text);
const char *listing_string(Listing *listing, StringId string);
const char *listing_function_name(Listing *listing, FunctionId function);
/* `count`, then `count#2` for the next value of that name; `t12`, `7`, `&table` or `?`. */
const char *listing_variable(Listing *listing, FunctionId function, VariableId variable);
const char *listing_instruction(Listing *listing, FunctionId function, InstructionId instruction);

/* The labelled code of a function that has a body, then its flow edges. */
void listing_write_function(Listing *listing, FunctionId function, FILE *out);

#endif

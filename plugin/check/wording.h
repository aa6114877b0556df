/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Source names and values as messages spell them. */
#ifndef IPA_CHECK_WORDING_H
#define IPA_CHECK_WORDING_H

#include "plugin/check/check.h"

/* The variable as the source would spell it, such as `high - low`; null if it has no spelling. */
const char *spell_variable(Arena *arena, const Program *program, const Function *function,
                           VariableId variable);
/* The operation as the source would spell it; never null. */
const char *spell_operation(Arena *arena, const Program *program, const Function *function,
                            const Instruction *instruction);
/* "7", "at least 1", "between 1 and 5", "nonzero" or "unknown". */
const char *spell_number(Arena *arena, const Number *number);

/* The same for the keys of reals. */
const char *spell_real(Arena *arena, const Number *keys);
/* "'count' is 7", or "`role` is 7" if the operand has no spelling of its own. */
const char *operand_is(Arena *arena, const Site *site, uint8_t operand, const char *role,
                       const char *value);
/* The same with the operand's own number. */
const char *operand_has_value(Arena *arena, const Site *site, uint8_t operand, const char *role);
/* "possible " for a verdict of UNPROVED, else nothing. */
const char *hedge(Judgement judgement);
/* Without what GCC puts before it. */
const char *callee_name(const Site *site);

/* A finding without events. The site's operands are filled in. */
Finding finding_at(Arena *arena, const Site *site, CheckId check, int level, const char *message);

#endif

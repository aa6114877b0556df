/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tells the calls that assertions make from ordinary error exits. */
#ifndef IPA_CHECK_ABORTS_H
#define IPA_CHECK_ABORTS_H

#include "plugin/check/check.h"

/* Stores `argument` for ASSERTS_ARGUMENT. */
Assertion assertion_at(const Effects *effects, const Instruction *call, FunctionId callee,
                       uint8_t *argument);

#endif

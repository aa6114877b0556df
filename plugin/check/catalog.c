/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/check/finding.h"

static const CheckInfo CHECKS[CHECK_COUNT] = {
    [CHECK_DIV_BY_ZERO] = {"div-by-zero", 369, "Division or remainder by zero",
                           "An integer division or remainder by zero is undefined, and traps on "
                           "most processors. Test the divisor first, or keep zero from reaching "
                           "it."},
    [CHECK_SHIFT] = {"shift", 1335, "Shift count negative or not below the width",
                     "A shift is undefined unless its count is at least 0 and less than the width "
                     "of the promoted left operand. Limit the count, or shift a wider type."},
    [CHECK_OVERFLOW] = {"overflow", 190, "Signed integer overflow",
                        "Signed arithmetic whose result does not fit its type is undefined, and "
                        "the optimiser assumes that it never happens. Use a wider or an unsigned "
                        "type, or test with __builtin_add_overflow and its kin."},
    [CHECK_BOUNDS] = {"bounds", 119, "Access outside an object",
                      "An index, a pointer or a length reaches outside the object, and so reads "
                      "or damages other memory. Compare it with the object's size first, or make "
                      "the object larger."},
    [CHECK_NEGATIVE_SIZE] = {"negative-size", 195, "Negative value used as a size",
                             "A negative value becomes a huge one when it is converted to size_t. "
                             "Test for it before the conversion: it is often an error result."},
    [CHECK_NULL] = {"null", 476, "Null pointer dereference",
                    "Reading, writing or calling through a null pointer is undefined, and usually "
                    "crashes. Test the pointer first, or pass a valid object."},
    [CHECK_ASSERT] = {"assert", 617, "Assertion that fails",
                      "The values that reach this assertion make it fail, which aborts the "
                      "program. Mend the caller, or the assertion if it asks too much."},
};

const CheckInfo *check_info(CheckId check) {
  return &CHECKS[check];
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* All checks, by id and descriptor. Stored flow graphs hold the ids: add new ones at the end. */
#ifndef IPA_CHECK_LIST_H
#define IPA_CHECK_LIST_H

#define FOR_EACH_CHECK(X)                                                                          \
  X(CHECK_DIV_BY_ZERO, div_by_zero_check)                                                          \
  X(CHECK_SHIFT, shift_check)                                                                      \
  X(CHECK_OVERFLOW, overflow_check)                                                                \
  X(CHECK_BOUNDS, bounds_check)                                                                    \
  X(CHECK_NEGATIVE_SIZE, negative_size_check)                                                      \
  X(CHECK_NULL, null_check)                                                                        \
  X(CHECK_ASSERT, assert_check)                                                                    \
  X(CHECK_CONVERSION, conversion_check)                                                            \
  X(CHECK_WRAP, wrap_check)                                                                        \
  X(CHECK_UNCHECKED, unchecked_check)

#endif

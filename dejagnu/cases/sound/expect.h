/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lets a run test check its own results. */
#ifndef EXPECT_H
#define EXPECT_H

/* The value must be stored, so that a wrong range for it cannot fold the test away. */
#define EXPECT(expression, wanted)                                                                 \
  do {                                                                                             \
    volatile long long seen = (expression);                                                        \
    if (seen != (wanted)) {                                                                        \
      __builtin_printf("line %d: %s is %lld\n", __LINE__, #expression, seen);                      \
      __builtin_exit(1);                                                                           \
    }                                                                                              \
  } while (0)

#endif

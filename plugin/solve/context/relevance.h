/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which arguments are worth an instance of their own, where instances are dear. It only guides the
   choice of contexts, so no proof rests on it. */
#ifndef IPA_SOLVE_CONTEXT_RELEVANCE_H
#define IPA_SOLVE_CONTEXT_RELEVANCE_H

#include "plugin/solve/solution.h"

/* Whether some argument may by itself make an operation fail: a null that the callee does not test,
   or a particular number or a writable block of known size that reaches an operand or the result.
 */
bool input_is_suspect(Solution *solution, InputId id);

#endif

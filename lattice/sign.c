/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "lattice/sign.h"

SignSet sign_of(IntType type, Bits value) {
  if (value == 0)
    return SIGN_ZERO;
  return machine_is_negative(type, value) ? SIGN_NEGATIVE : SIGN_POSITIVE;
}

SignSet sign_of_range(IntType type, Bits low, Bits high) {
  SignSet ends = sign_of(type, low) | sign_of(type, high);
  return ends == SIGN_NONZERO ? SIGN_ANY : ends;
}

const char *sign_text(SignSet signs) {
  static const char *const texts[] = {
      [SIGN_NONE] = "{}",           [SIGN_NEGATIVE] = "{-}",  [SIGN_ZERO] = "{0}",
      [SIGN_POSITIVE] = "{+}",      [SIGN_NONZERO] = "{-,+}", [SIGN_NONPOSITIVE] = "{-,0}",
      [SIGN_NONNEGATIVE] = "{0,+}", [SIGN_ANY] = "{-,0,+}"};
  return texts[signs];
}

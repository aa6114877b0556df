/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The single domains within the product, and the probe's notation for each. */
#include <inttypes.h>
#include <stdio.h>

#include "lattice/product.h"

Number number_project(Projection projection, Number n) {
  if (number_is_bottom(n))
    return n;
  switch (projection) {
  case KEEP_ALL: return n;
  case KEEP_SIGN: return number_with_signs(number_top(n.type), n.signs);
  case KEEP_CONSTANT: return number_is_constant(n) ? n : number_top(n.type);
  case KEEP_PARITY:
    return number_with_congruence(number_top(n.type), congruence_wrap(1, number_congruence(n)));
  case KEEP_INTERVAL: return number_range(n.type, n.low, n.high);
  }
  __builtin_unreachable();
}

/* The notation for n if it is a fixed word, else null. */
static const char *word_for(Projection projection, Number n) {
  if (number_is_bottom(n))
    return "unreachable";
  if (projection == KEEP_SIGN)
    return sign_text(n.signs);
  if (number_is_top(n))
    return "unknown";
  if (projection == KEEP_PARITY)
    return n.low & 1 ? "odd" : "even";
  return NULL;
}

static int write_range(Number n, const char *prefix, char *text, int used) {
  char low[MACHINE_TEXT_SIZE];
  char high[MACHINE_TEXT_SIZE];
  return used + snprintf(text + used, (size_t)(NUMBER_TEXT_SIZE - used), "%s[%s, %s]", prefix,
                         machine_format(n.type, n.low, low), machine_format(n.type, n.high, high));
}

static int write_ranges(Number n, char *text) {
  if (n.signs != SIGN_NONZERO)
    return write_range(n, "", text, 0);
  Halves halves = number_halves(n);
  return write_range(halves.items[1], " ", text, write_range(halves.items[0], "", text, 0));
}

char *number_format(Projection projection, Number n, char text[NUMBER_TEXT_SIZE]) {
  n = number_project(projection, n);
  const char *word = word_for(projection, n);
  if (word) {
    (void)snprintf(text, NUMBER_TEXT_SIZE, "%s", word);
    return text;
  }
  if (number_is_constant(n))
    return machine_format(n.type, n.low, text);
  int used = write_ranges(n, text);
  if (n.modulus > 1 && n.high - n.low > n.modulus)
    (void)snprintf(text + used, (size_t)(NUMBER_TEXT_SIZE - used), "; %" PRIu64 " mod %" PRIu64,
                   n.residue, n.modulus);
  return text;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/symex/term/ranges.h"

#include <string.h>

void ranges_init(Ranges *ranges) {
  *ranges = (Ranges){0};
  cache_init(&ranges->cache);
}

void ranges_free(Ranges *ranges) {
  interner_free(&ranges->numbers);
  cache_free(&ranges->cache);
}

RangeId range_of(Ranges *ranges, Number number) {
  Number key;
  memset(&key, 0, sizeof key); /* padding is part of the key */
  key.low = number.low;
  key.high = number.high;
  key.modulus = number.modulus;
  key.residue = number.residue;
  key.type = number.type;
  key.signs = number.signs;
  return intern(&ranges->numbers, &key, sizeof key);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/driver/suggest.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "plugin/support/arena.h"

static size_t least(size_t a, size_t b) {
  return a < b ? a : b;
}

static bool same_letter(char a, char b) {
  return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Levenshtein's, one row at a time, ignoring case. */
static size_t edit_distance(const char *word, const char *candidate) {
  size_t length = strlen(candidate);
  size_t *row = HEAP_NEW(size_t, length + 1);
  for (size_t j = 0; j <= length; j++)
    row[j] = j;
  for (; *word; word++) {
    size_t diagonal = row[0]++;
    for (size_t j = 1; j <= length; j++) {
      size_t replaced = diagonal + (same_letter(*word, candidate[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = least(replaced, least(row[j], row[j - 1]) + 1);
    }
  }
  size_t distance = row[length];
  free(row);
  return distance;
}

const char *nearest_spelling(const char *word, const char *const *candidates, size_t count) {
  const char *nearest = candidates[0];
  size_t best = SIZE_MAX;
  for (size_t i = 0; i < count; i++) {
    /* "div" is nearer to "div-by-zero" than to any short word. */
    bool abbreviates = strlen(word) >= 3 && strcasestr(candidates[i], word);
    size_t distance = least(edit_distance(word, candidates[i]), abbreviates ? 1 : SIZE_MAX);
    if (distance < best) {
      best = distance;
      nearest = candidates[i];
    }
  }
  return nearest;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A null is passed along with a kind that picks, from a table, a handler that does not use it. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stddef.h>

struct stats { int least; };
struct codec { int inner_kind; };

static int start_plain(const struct stats *stats) { return 0; }
static int start_constant(const struct stats *stats) { return stats->least; }
static int (*const starters[])(const struct stats *) = {start_plain, start_constant, start_plain};

int start(int kind, const struct stats *stats) {
  if (kind == 2)
    kind = 1;
  return starters[kind](stats);
}

int start_inner(const struct codec *codec) { return start(codec->inner_kind, NULL); }

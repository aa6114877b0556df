/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/solve/sign_states/exits.h"

struct ExitTable {
  VECTOR(Exits) by_instance;
};

Exits exits_of(const Solution *solution, const Instance *instance) {
  const struct ExitTable *table = solution->exits;
  return table && instance->id < table->by_instance.count ? table->by_instance.items[instance->id]
                                                          : (Exits){0};
}

void exits_set(Solution *solution, const Instance *instance, Exits exits) {
  if (!solution->exits)
    solution->exits = HEAP_NEW(struct ExitTable, 1);
  while (solution->exits->by_instance.count <= instance->id)
    VECTOR_PUSH(solution->exits->by_instance, (Exits){0});
  solution->exits->by_instance.items[instance->id] = exits;
}

void exits_free(Solution *solution) {
  if (solution->exits)
    VECTOR_FREE(solution->exits->by_instance);
  free(solution->exits);
}

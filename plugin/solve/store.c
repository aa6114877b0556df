/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/solve/memory/memory.h"

void store_init(Store *store, const Effects *effects, Projection projection) {
  *store = (Store){.effects = effects,
                   .projection = projection,
                   .offset_type = {effects->program->target.pointer_width, true},
                   .initial_contents = HEAP_NEW(ContentsId, effects->program->globals.count)};
  cache_init(&store->pointer_cache);
  cache_init(&store->memory_cache);
  values_init(store);
  store->valid_pointer = pointer_foreign(store, 0, store->any_offset);
  intern(&store->contents, NULL, 0); /* CONTENTS_UNKNOWN */
  draft_start(store);
  draft_close(store); /* MEMORY_UNKNOWN */
}

void store_free(Store *store) {
  interner_free(&store->values);
  interner_free(&store->objects);
  interner_free(&store->contents);
  interner_free(&store->memories);
  cache_free(&store->cache);
  cache_free(&store->pointer_cache);
  cache_free(&store->memory_cache);
  interner_free(&store->wide_reads);
  VECTOR_FREE(store->wide_read_values);
  free(store->initial_contents);
  VECTOR_FREE(store->lost);
  VECTOR_FREE(store->draft);
  VECTOR_FREE(store->cells);
}

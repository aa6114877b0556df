/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/support/id_table.h"

enum { FIRST_SLOT_COUNT = 64 };

void id_table_grow(IdTable *table) {
  IdTable old = *table;
  table->slot_count = old.slot_count ? 2 * old.slot_count : FIRST_SLOT_COUNT;
  table->slots = HEAP_NEW(IdSlot, table->slot_count);
  for (uint32_t i = 0; i < old.slot_count; i++) {
    if (!old.slots[i].id_plus_one)
      continue;
    uint32_t at = old.slots[i].hash;
    while (id_table_slot(table, at)->id_plus_one)
      at++;
    *id_table_slot(table, at) = old.slots[i];
  }
  free(old.slots);
}

void id_table_free(IdTable *table) {
  free(table->slots);
  *table = (IdTable){0};
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
struct pool { int size, users; };
int slots[4];

int share(int total, int ways) { return total / ways; }
int slot(int at) { return slots[at]; }
int each(const struct pool *pool) { return pool->size / pool->users; }
int mask(int bits) {
#pragma GCC diagnostic ignored "-Wshift-count-overflow"
  return 1 << bits;
}

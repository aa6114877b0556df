/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <stdio.h>

struct pool { int size, users; };
int share(int, int), slot(int), each(const struct pool *), mask(int);

int main(int count, char **words) {
  struct pool pool = {64, 2};
  switch (count) {
  case 1: return share(count, 0);
  case 2: return mask(40);
  case 3: return each(&pool);
  default: return slot(getchar());
  }
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One missing test gives one warning, however often the value is used. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>

struct grid { unsigned width, height; };

void grid_read(struct grid *g, FILE *in) {
  g->width = getc(in) & 0xff;
  g->height = getc(in) & 0xff;
}

unsigned row_of(const struct grid *g, unsigned cell) {
  return cell / g->width; /* { dg-warning "division by zero: 'g->width' is 0" } */
}
unsigned column_of(const struct grid *g, unsigned cell) { return cell % g->width; }
unsigned rows_in(const struct grid *g, unsigned cells) { return (cells + 1) / g->width; }

/* Another value is another cause. */
unsigned layer_of(const struct grid *g, unsigned row) {
  return row / g->height; /* { dg-warning "division by zero: 'g->height' is 0" } */
}
unsigned row_in_layer(const struct grid *g, unsigned row) { return row % g->height; }

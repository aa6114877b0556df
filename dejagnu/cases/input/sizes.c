/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Unsigned arithmetic on input that wraps on its way to an allocation. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

struct image { uint32_t width, height, bytes; char *pixels; };
void *pool_alloc(void *pool, size_t size);

static uint32_t word(FILE *f) {
  uint32_t value = 0;
  return fread(&value, sizeof value, 1, f) == 1 ? value : 0;
}

char *bug_terminator(FILE *f) {
  uint32_t length = word(f);
  return malloc(length + 1); /* { dg-warning "size of an allocation.*'length' is 4294967295.*CWE-190" } */
}

char *ok_widened(FILE *f) { return malloc((size_t)word(f) + 1); }

static uint32_t area(uint32_t across, uint32_t down) { return across * down; } /* { dg-warning "CWE-190" } */
void *bug_through_calls(FILE *f, void *pool) {
  uint32_t across = word(f), down = word(f);
  return pool_alloc(pool, area(across, down));
}

void bug_through_member(struct image *image, FILE *f) {
  image->bytes = word(f) * 3; /* { dg-warning "CWE-190" } */
  image->pixels = calloc(image->bytes, 1);
}

char *ok_limited(FILE *f) {
  uint32_t across = word(f), down = word(f);
  return across > 30000 || down > 30000 ? NULL : malloc(across * down * 4);
}

char *ok_divided_first(FILE *f) {
  uint32_t across = word(f), down = word(f);
  return !down || across > UINT32_MAX / down ? NULL : malloc(across * down);
}

char *ok_divided_back(FILE *f) {
  uint32_t across = word(f), down = word(f), bytes = across * down;
  return !down || bytes / down != across ? NULL : malloc(bytes);
}

char *ok_compared_back(FILE *f) {
  uint32_t length = word(f), bytes = length + 16;
  return bytes < length ? NULL : malloc(bytes);
}

uint32_t ok_no_size(FILE *f) { return word(f) * 3; }

struct canvas { int width, height, columns, rows; unsigned char tile_width, tile_height; };
void *bug_area(const struct canvas *canvas) {
  return malloc(canvas->width * canvas->height); /* { dg-warning "is 65535, if nothing else limits them" } */
}
int is_sane(const struct canvas *canvas) { return canvas->columns <= 4096; }
void *ok_limited_elsewhere(const struct canvas *canvas) { return malloc(canvas->columns * canvas->rows); }
void *ok_small_factors(const struct canvas *canvas) { return malloc(canvas->tile_width * canvas->tile_height); }
void *ok_checked_product(int width, int height) {
  return (long long)width * height > 1 << 28 ? NULL : malloc(width * height);
}

void *ok_overflow_builtin(FILE *f) {
  uint32_t bytes;
  return __builtin_mul_overflow(word(f), 72U, &bytes) ? NULL : malloc(bytes);
}

int ok_checked_afterwards(struct image *image, FILE *f) {
  uint32_t count = word(f), bytes = count * 16;
  if (count > UINT32_MAX / 16)
    return -1;
  image->pixels = malloc(bytes);
  return 0;
}

void mix(float *samples, int count);
void ok_area_on_the_stack(int channels, int bands) {
  float energies[channels * bands];
  mix(energies, bands);
}

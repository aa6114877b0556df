/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Input that one entry point stores in a member, and another uses. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>
#include <string.h>

struct track { int rate, channels, frame, gain, tempo, beats; char magic[4]; };
void log_line(const char *text);

void read_rate(struct track *t, FILE *in) { t->rate = getc(in) & 0x7f; }
int seconds(const struct track *t, int samples) {
  return samples / t->rate; /* { dg-warning "division by zero: 't->rate' is 0, for some unchecked input" } */
}

/* Stored first and validated after, as parsers do. */
int read_channels(struct track *t, FILE *in) {
  t->channels = getc(in) & 0x7f;
  if (t->channels == 0)
    return -1;
  return 0;
}
int per_channel(const struct track *t, int samples) { return samples / t->channels; }

int read_frame(struct track *t, FILE *in) {
  t->frame = getc(in) & 0x7f;
  if (t->frame > 64)
    return -1;
  return 0;
}
int frames(const struct track *t, int samples) {
  return samples / t->frame; /* { dg-warning "division by zero.*its guard lets through" } */
}

void read_gain(struct track *t, FILE *in) { t->gain = getc(in) & 0x7f; }
int attenuate(const struct track *t, int sample) { return t->gain ? sample / t->gain : 0; }

/* None of what lies between the store and the use touches the member. */
int beat_length(struct track *t, FILE *in, int verbose, int *history) {
  t->tempo = getc(in) & 0x7f;
  if (fread(t->magic, 1, 4, in) != 4 || memcmp(t->magic, "TRAK", 4) != 0)
    return -1;
  if (verbose)
    log_line("a track");
  for (int i = 0; i < 40; i++)
    history[i] = 0;
  return 6000 / t->tempo; /* { dg-warning "division by zero: 't->tempo' is 0" } */
}

int bar_length(struct track *t, FILE *in, int verbose, int *history) {
  t->beats = getc(in) & 0x7f;
  if (t->beats < 1 || fread(t->magic, 1, 4, in) != 4 || memcmp(t->magic, "TRAK", 4) != 0)
    return -1;
  if (verbose)
    log_line("a track");
  for (int i = 0; i < 40; i++)
    history[i] = 0;
  return 6000 / t->beats;
}

struct grid { unsigned across; };
void *malloc(size_t), free(void *);
struct grid *grid_load(FILE *f) {
  struct grid *grid = malloc(sizeof *grid);
  if (!grid)
    return NULL;
  grid->across = getc(f) & 0xff;
  if (ferror(f)) {
    free(grid);
    grid = NULL;
  }
  return grid;
}
unsigned bug_failure_written_last(const struct grid *grid) {
  return 4096 / grid->across; /* { dg-warning "'grid->across' is 0, for some unchecked input" } */
}

struct column { int start, width; };
void column_read(struct column *c, FILE *f) {
  int words[2];
  if (fread(words, sizeof *words, 2, f) == 2)
    c->start = words[0], c->width = words[1];
}
int bug_sum_in_the_check(const struct column *c, int row_length) {
  if (c->start < 0 || c->start + c->width > row_length) /* { dg-warning "overflow" } */
    return -1;
  return 0;
}

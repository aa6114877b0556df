/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Divisions whose form shows that the divisor is data: percentages, averages, overflow checks. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <limits.h>
#include <stdio.h>

struct member { long packed, plain, quota; const char *name; };

void bug_share_of_an_empty_file(const struct member *member) {
  printf("%s: %ld%%\n", member->name, member->packed * 100 / member->plain); /* { dg-warning "'member->plain' is 0, if the data is empty" } */
}

void ok_share_is_guarded(long done, long total) {
  if (done < 0 || done >= total)
    return;
  printf("%ld of %ld\n", done, total);
  if (total)
    printf("%ld%%\n", done * 100 / total);
}

int is_limited(const struct member *member) { return member->quota > 0; }
void ok_tested_elsewhere(const struct member *member) {
  printf("%s: %ld%%\n", member->name, member->packed * 100 / member->quota);
}

struct job { long at, length; };
void bug_hundredth_of_a_short_job(const struct job *job) {
  long end = job->length - 16;
  printf("%ld%%\n", job->at / (end / 100)); /* { dg-warning "'end / 100' is 0" } */
}

struct tally { unsigned long bytes, files, rounds; };
void count_file(struct tally *tally, unsigned long size) {
  tally->bytes += size;
  tally->files++;
}
void bug_average_of_nothing(const struct tally *tally) {
  printf("%lu bytes each\n", tally->bytes / tally->files); /* { dg-warning "'tally->files' is 0" } */
}
void ok_average_just_counted(struct tally *tally) {
  tally->rounds++;
  printf("%lu bytes a round\n", tally->bytes / tally->rounds);
}

struct plane { int width, height, depth; };
int bug_check_divides(const struct plane *plane) {
  if (plane->height > INT_MAX / plane->width) /* { dg-warning "'plane->width' is 0, if the data is empty" } */
    return -1;
  return 0;
}
int ok_check_tests_first(const struct plane *plane) {
  return plane->depth > 0 && plane->height > INT_MAX / plane->depth ? -1 : 0;
}

void show_progress(unsigned done);

void bug_step_of_one_percent(unsigned done, const unsigned *total) {
  if (done % (*total / 100) == 0) /* { dg-warning "division by zero" } */
    show_progress(done);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the event path says. */
/* { dg-options "-O2 -fplugin-arg-ipa-level=2" } */
static int get_width(int id, int *width) {
  if (id < 0) /* { dg-event "when 'id < 0'" } */
    return -1;
  *width = 80;
  return 0;
}
int status_ignored(int id) {
  int width = 0;
  get_width(id, &width);
  return 800 / width; /* { dg-warning "CWE-369" } */
}

static int level_of(int grade) {
  if (grade >= 5 && grade <= 9) /* { dg-event "when 'grade' is not between 5 and 9" } */
    return grade;
  return 0;
}
int out_of_range(int grade) { return 45 / level_of(grade); } /* { dg-warning "CWE-369" } */

static void clear(unsigned *word, unsigned long count) {
  while (count--)
    *word++ = 0; /* { dg-warning "CWE-119" } */
}
unsigned bytes_for_words(void) {
  unsigned words[64];
  clear(words, sizeof words); /* { dg-event "calling 'clear', where .*'count' is 256" } */
  return words[0];
}

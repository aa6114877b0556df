/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Places in memory, initial values, and aggregates in calls. */
/* { dg-option-sets "-O0" "-O2" } */
#include <ipa.h>

struct packet {
  unsigned kind : 3;
  int delta : 5;
  short words[3];
  const char *label;
};

static const struct packet table[] = {{5, -3, {[1 ... 2] = 9}, "first"}, {1, 2, {4}, "second" + 2}};
static const short *const last_word = &table[0].words[2];

static struct packet bumped(struct packet packet) {
  packet.delta++;
  return packet;
}

void initial_values(int which) {
  if (which != 1)
    return;
  __ipa_show(table[which - 1].delta); /* { dg-note {value is -3(;|$)} } */
  __ipa_show(table[which].words[2]);  /* { dg-note {value is 0(;|$)} } */
  __ipa_show(table[which].label[0]);  /* { dg-note {value is 99(;|$)} } */
  __ipa_show(*last_word);             /* { dg-note {value is 9(;|$)} } */
}

void by_value(void) {
  struct packet before = {.kind = 2, .delta = 6};
  struct packet after = bumped(before);
  __ipa_show(before.delta);   /* { dg-note {value is 6(;|$)} } */
  __ipa_show(after.delta);    /* { dg-note {value is 7(;|$)} } */
  __ipa_show(after.words[1]); /* { dg-note {value is 0(;|$)} } */
}

typedef union {
  int *number;
  char *text;
} __attribute__((transparent_union)) pointer;

static int first(pointer p) {
  return *p.number;
}

void transparent(void) {
  int n = 12;
  __ipa_show(first(&n)); /* { dg-note {value is 12(;|$)} } */
}

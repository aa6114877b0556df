/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The program's own tests show which values it expects. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

struct node { int key; unsigned weight; };

int tested_then_used(const struct node *node) {
  if (!node)
    puts("no node");
  return node->key; /* { dg-warning "null dereference: 'node' is null" } */
}
int tested_then_left(const struct node *node) {
  if (!node) {
    puts("no node");
    exit(1);
  }
  return node->key;
}

unsigned zero_then_divided(const struct node *node, unsigned *spare) {
  if (node->weight != 0)
    *spare = 100 % node->weight;
  return 100 / node->weight; /* { dg-warning "division by zero: 'node->weight' is 0" } */
}
unsigned zero_then_replaced(unsigned weight) {
  if (weight == 0)
    weight = 1;
  return 100 / weight;
}

int used_then_tested(const struct node *node) {
  int key = node->key; /* { dg-warning "null dereference: 'node' is null, as a later test expects" } */
  if (!node)
    return -1;
  return key;
}
int tested_first(const struct node *node) {
  if (!node)
    return -1;
  return node->key;
}

unsigned divided_then_tested(unsigned total, unsigned parts, unsigned *each) {
  *each = total / parts; /* { dg-warning "division by zero: 'parts' is 0" } */
  if (parts == 0)
    return 1;
  return 0;
}

size_t index_before_bound(const char *text, size_t length) {
  size_t i = 0;
  while (text[i] == ' ' && i < length) /* { dg-warning "index out of bounds: 'i' may be past the end" } */
    i++;
  return i;
}
size_t bound_before_index(const char *text, size_t length) {
  size_t i = 0;
  while (i < length && text[i] == ' ')
    i++;
  return i;
}

int slots[16];
int first_free(void) {
  int i = 0;
  while (slots[i] && i < 16) /* { dg-warning "index out of bounds: 'i'" } */
    i++;
  return i;
}
int first_free_in_bounds(void) {
  int i = 0;
  while (i < 16 && slots[i])
    i++;
  return i;
}

const char *text_of(const struct node *node, int field);
int first_of_three(const struct node *node) {
  const char *name = text_of(node, 0);
  if (!name)
    return -1;
  const char *unit = text_of(node, 1);
  if (!unit)
    return -1;
  const char *note = text_of(node, 2);
  if (!note)
    return -1;
  return 0;
}
int bug_the_one_call_that_does_not_look(const struct node *node) {
  return *text_of(node, 3); /* { dg-warning "as the tests of other calls expect" } */
}

const char *label_of(const struct node *node);
int has_label(const struct node *node) { return label_of(node) ? 0 : -1; }
int ok_one_test_is_no_habit(const struct node *node) { return *label_of(node); }

unsigned bug_asserted_count(unsigned word, const struct node *node) {
  assert(node->weight <= 32);
  return word << node->weight; /* { dg-warning "'node->weight' is 32, as an earlier test expects" } */
}
unsigned ok_asserted_count(unsigned word, const struct node *node) {
  assert(node->weight < 32);
  return word << node->weight;
}

unsigned ok_power_of_two_is_not_empty(unsigned *buckets, unsigned order, unsigned hash) {
  unsigned count = 1U << order;
  for (unsigned i = 0; i < count; i++)
    buckets[i] = 0;
  return hash % count;
}

struct node *find_node(int key);
void note_weight(unsigned weight);
int bug_null_reaches_the_clean_up(int key) {
  int status = -1;
  struct node *found = find_node(key);
  if (found) {
    found->key = 0;
    status = 0;
  }
  note_weight(found->weight); /* { dg-warning "'found' is null" } */
  return status;
}
int ok_status_guards_the_clean_up(int key) {
  int status = -1;
  struct node *found = find_node(key);
  if (found) {
    found->key = 0;
    status = 0;
  }
  if (status == 0)
    note_weight(found->weight);
  return status;
}

struct volume { struct node *root; int version, weight; };
int probe_version(void);
void bug_test_in_one_arm(struct volume *volume) {
  for (int tries = 0; tries < 32; tries++) {
    int version = probe_version();
    if (version == 1) {
      volume->weight = 0;
    } else if (version == 2) {
      if (volume->root)
        volume->weight = 1;
    } else {
      continue;
    }
    volume->root->key = version; /* { dg-warning "'volume->root' is null" } */
    return;
  }
}

struct scanner { struct node **stack; unsigned long top; };
#define CURRENT(s) ((s)->stack ? (s)->stack[(s)->top] : NULL)
void ok_conditional_in_a_macro(struct scanner *scanner, struct node *next) {
  if (CURRENT(scanner))
    scanner->top++;
  scanner->stack[scanner->top] = next;
}

int image_depth(const void *image);

int bug_count_is_refused_too_late(const void *image) {
  int depth = image_depth(image);
  int colours = 1 << depth; /* { dg-warning "'depth' is too large, as a later test expects" } */
  if (depth > 8)
    return -1;
  return colours;
}

int ok_count_is_refused_first(const void *image) {
  int depth = image_depth(image);
  if (depth > 8)
    return -1;
  return 1 << depth;
}

struct profile { int quiet; };
struct card { struct profile *profile; };
struct profile *profile_load(const char *name);

int bug_member_is_tested_too_late(struct card *card, const char *name) {
  if (name)
    card->profile = profile_load(name);
  card->profile->quiet = 1; /* { dg-warning "'card->profile' is null, as a later test expects" } */
  if (!card->profile)
    return -1;
  return 0;
}

int ok_member_is_set_again(struct card *card, const char *name) {
  card->profile->quiet = 1;
  card->profile = profile_load(name);
  if (!card->profile)
    return -1;
  return 0;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Results that the library may make null. */
/* { dg-additional-options "-fplugin-arg-ipa-enable=unchecked" } */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct node { struct node *next; char *text; };
void die(const char *why);
void insist(void *block);

struct node *bug_store(void) {
  struct node *node = malloc(sizeof *node);
  node->next = NULL; /* { dg-warning "'node' is null, if 'malloc' fails.*CWE-690" } */
  node->text = NULL;
  return node;
}

struct node *ok_tested(void) {
  struct node *node = malloc(sizeof *node);
  if (node)
    node->next = NULL;
  return node;
}

int bug_stream(const char *name) {
  FILE *f = fopen(name, "r");
  int c = fgetc(f); /* { dg-warning "if 'fopen' fails.*CWE-690" } */
  fclose(f);
  return c;
}

void bug_only_closed(const char *name) { fclose(fopen(name, "w")); } /* { dg-warning "CWE-690" } */

int bug_environment(void) { return atoi(getenv("COLUMNS")); } /* { dg-warning "CWE-690" } */
int ok_environment(void) { return getenv("LINES") ? atoi(getenv("LINES")) : 24; }

static void *fresh(size_t size) { return calloc(1, size); }
static void attach(struct node *node, struct node *to) { node->next = to; } /* { dg-warning "CWE-690" } */
void bug_through_calls(struct node *to) { attach(fresh(sizeof *to), to); }

static void *sure(size_t size) {
  void *block = malloc(size);
  if (!block)
    abort();
  return block;
}
void ok_wrapper(struct node *to) { ((struct node *)sure(sizeof *to))->next = to; }

static void demand(void *block) {
  if (!block)
    exit(1);
}
void ok_tested_by_callee(struct node *to) {
  to->text = malloc(4);
  demand(to->text);
  to->text[0] = 0;
}

static void clear(struct node *node) { node->text[0] = 0; } /* { dg-warning "if 'strdup' fails.*CWE-690" } */
void bug_through_member(struct node *node, const char *text) {
  node->text = strdup(text);
  clear(node);
}

void bug_tested_too_late(struct node *node) {
  node->text = malloc(8);
  memset(node->text, 0, 8); /* { dg-warning "CWE-690" } */
  if (!node->text)
    exit(1);
}

void ok_complains(struct node *node) {
  node->text = malloc(8);
  if (!node->text)
    die("memory");
  node->text[0] = 0;
}

void ok_tested_elsewhere(void) {
  char *text = malloc(8);
  insist(text);
  text[0] = 0;
}

void ok_null_is_allowed(size_t size) { free(realloc(malloc(4), size)); }

static int prepare(struct node *node) {
  node->next = malloc(sizeof *node);
  node->text = malloc(8);
  return node->next && node->text;
}
void ok_callee_reports_failure(struct node *node) {
  if (prepare(node))
    node->text[0] = 0;
}

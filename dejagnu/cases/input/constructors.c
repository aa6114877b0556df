/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A function that returns null when it gets no memory. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdlib.h>

struct node { struct node *next; char *name; int value; };
struct pool { struct node *items; int count, room; };
void die(const char *why);
void *arena_alloc(size_t size);

static struct node *node_new(void) {
  struct node *node = arena_alloc(sizeof *node);
  if (!node)
    return NULL;
  node->next = NULL;
  return node;
}

static struct node *named_node_new(void) {
  struct node *node = node_new();
  if (!node)
    return NULL;
  node->name = "unnamed";
  return node;
}

void bug_not_tested(struct node **list, int value) {
  if (value < 0)
    return;
  struct node *node = node_new();
  node->value = value; /* { dg-warning "'node' is null, if an allocation fails" } */
  node->next = *list;
  *list = node;
}

int bug_failure_is_passed_on(int value) {
  if (value < 0)
    return 0;
  return *named_node_new()->name; /* { dg-warning "null" } */
}

void ok_tested_in_its_member(struct node *last) {
  last->next = node_new();
  if (last->next)
    last->next->value = 1;
}

static struct node *node_or_death(void) {
  struct node *node = arena_alloc(sizeof *node);
  if (!node)
    die("out of memory");
  return node;
}

void ok_constructor_does_not_return(int value) {
  if (value >= 0)
    node_or_death()->value = value;
}

static struct node *pool_add(struct pool *pool) {
  if (pool->count == pool->room) {
    struct node *items = realloc(pool->items, 64 * sizeof *items);
    if (!items)
      return NULL;
    pool->items = items;
  }
  return &pool->items[pool->count];
}

void ok_room_may_be_reserved(struct pool *pool, int value) {
  if (value >= 0)
    pool_add(pool)->value = value;
}

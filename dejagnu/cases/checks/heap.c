/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Heap blocks, their sizes and their contents. */
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

static void *xmalloc(size_t size) {
  void *p = malloc(size);
  if (!p)
    abort();
  return p;
}
static void *xrealloc(void *old, size_t size) {
  void *p = realloc(old, size);
  if (!p)
    abort();
  return p;
}

int bug_count_for_bytes(int n) {
  int *v = xmalloc(8);
  v[2] = n; /* { dg-warning "CWE-119" } */
  free(v);
  return 0;
}

int ok_count_for_bytes(int n) {
  int *v = xmalloc(8 * sizeof *v);
  v[2] = n;
  free(v);
  return 0;
}

struct account {
  long id, balance, limit;
};
static void open_account(struct account *a) { a->limit = 100; } /* { dg-warning "CWE-119" } */
int bug_size_of_pointer(int n) {
  struct account *a = xmalloc(sizeof a);
  open_account(a);
  free(a);
  return 0;
}

static void open_account_ok(struct account *a) { a->limit = 100; }
int ok_size_of_pointer(int n) {
  struct account *a = xmalloc(sizeof *a);
  open_account_ok(a);
  free(a);
  return 0;
}

static void terminate(char *text, size_t length) { text[length] = 0; } /* { dg-warning "CWE-119" } */
int bug_no_room_for_terminator(int n) {
  char *text = xmalloc(16);
  terminate(text, 16);
  free(text);
  return 0;
}

static void terminate_ok(char *text, size_t length) { text[length] = 0; }
int ok_no_room_for_terminator(int n) {
  char *text = xmalloc(17);
  terminate_ok(text, 16);
  free(text);
  return 0;
}

int bug_shrunk(int n) {
  short *v = xmalloc(64 * sizeof *v);
  v = xrealloc(v, 8 * sizeof *v);
  v[40] = 1; /* { dg-warning "CWE-119" } */
  free(v);
  return 0;
}

int ok_shrunk(int n) {
  short *v = xmalloc(64 * sizeof *v);
  v = xrealloc(v, 128 * sizeof *v);
  v[40] = 1;
  free(v);
  return 0;
}

static int *grow(int *v, int count) { return xrealloc(v, count * sizeof *v); }
int bug_grown_too_little(int n) {
  int *v = grow(NULL, 4);
  v[3] = 1;
  v = grow(v, 8);
  v[8] = 2; /* { dg-warning "CWE-119" } */
  free(v);
  return 0;
}

static int *grow_ok(int *v, int count) { return xrealloc(v, count * sizeof *v); }
int ok_grown_too_little(int n) {
  int *v = grow_ok(NULL, 4);
  v[3] = 1;
  v = grow_ok(v, 8);
  v[7] = 2;
  free(v);
  return 0;
}

struct table {
  unsigned buckets;
  int *slots;
};
static struct table *table_new(unsigned buckets) {
  struct table *t = xmalloc(sizeof *t);
  t->buckets = buckets;
  t->slots = NULL;
  return t;
}
static unsigned table_slot(const struct table *t, unsigned hash) { return hash % t->buckets; } /* { dg-warning "CWE-369" } */
int bug_constructor(int n) {
  struct table *t = table_new(0);
  int slot = table_slot(t, n);
  free(t);
  return slot;
}

static struct table *table_new_ok(unsigned buckets) {
  struct table *t = xmalloc(sizeof *t);
  t->buckets = buckets;
  t->slots = NULL;
  return t;
}
static unsigned table_slot_ok(const struct table *t, unsigned hash) { return hash % t->buckets; }
int ok_constructor(int n) {
  struct table *t = table_new_ok(31);
  int slot = table_slot_ok(t, n);
  free(t);
  return slot;
}

struct buffer {
  char *data;
  size_t size;
};
static void buffer_init(struct buffer *b, size_t size) {
  b->data = xmalloc(size);
  b->size = size;
}
static void buffer_seal(struct buffer *b) { b->data[b->size] = 0; } /* { dg-warning "CWE-119" } */
int bug_block_in_field(int n) {
  struct buffer b;
  buffer_init(&b, 32);
  buffer_seal(&b);
  free(b.data);
  return 0;
}

static void buffer_init_ok(struct buffer *b, size_t size) {
  b->data = xmalloc(size);
  b->size = size;
}
static void buffer_seal_ok(struct buffer *b) { b->data[b->size - 1] = 0; }
int ok_block_in_field(int n) {
  struct buffer b;
  buffer_init_ok(&b, 32);
  buffer_seal_ok(&b);
  free(b.data);
  return 0;
}

struct message {
  int length;
  char body[];
};
static struct message *message_new(int length) { return xmalloc(sizeof(struct message) + length); }
int bug_flexible_member(int n) {
  struct message *m = message_new(12);
  m->body[12] = 0; /* { dg-warning "CWE-119" } */
  free(m);
  return 0;
}

static struct message *message_new_ok(int length) { return xmalloc(sizeof(struct message) + length); }
int ok_flexible_member(int n) {
  struct message *m = message_new_ok(12);
  m->body[11] = 0;
  free(m);
  return 0;
}

struct link {
  struct link *next;
  int value;
};
static int second(const struct link *l) { return l->next->value; } /* { dg-warning "CWE-476" } */
int bug_zeroed_pointer(int n) {
  struct link *l = calloc(1, sizeof *l);
  if (!l)
    return 0;
  int v = second(l);
  free(l);
  return v;
}

static int second_ok(const struct link *l) { return l->next->value; }
int ok_zeroed_pointer(int n) {
  struct link *l = calloc(1, sizeof *l);
  if (!l)
    return 0;
  l->next = l;
  int v = second_ok(l);
  free(l);
  return v;
}

static int previous(const int *at) { return at[-1]; } /* { dg-warning "CWE-119" } */
int bug_before_the_block(int n) {
  int *v = calloc(4, sizeof *v);
  int r = v ? previous(v) : 0;
  free(v);
  return r;
}

static int previous_ok(const int *at) { return at[-1]; }
int ok_before_the_block(int n) {
  int *v = calloc(4, sizeof *v);
  int r = v ? previous_ok(v + 1) : 0;
  free(v);
  return r;
}

static void wipe(void *block, size_t size) { memset(block, 0, size); } /* { dg-warning "CWE-119" } */
int bug_two_blocks_from_one_wrapper(int n) {
  char *small = xmalloc(16), *large = xmalloc(256);
  wipe(small, 256);
  free(small);
  free(large);
  return 0;
}

static void wipe_ok(void *block, size_t size) { memset(block, 0, size); }
int ok_two_blocks_from_one_wrapper(int n) {
  char *small = xmalloc(16), *large = xmalloc(256);
  wipe_ok(large, 256);
  free(small);
  free(large);
  return 0;
}

static int make_row(double **row, int count) {
  *row = malloc(count * sizeof **row);
  return *row ? 0 : -1;
}
int bug_block_through_out_parameter(int n) {
  double *row;
  if (make_row(&row, 3) < 0)
    return 0;
  row[3] = 1.0; /* { dg-warning "CWE-119" } */
  free(row);
  return 0;
}

static int make_row_ok(double **row, int count) {
  *row = malloc(count * sizeof **row);
  return *row ? 0 : -1;
}
int ok_block_through_out_parameter(int n) {
  double *row;
  if (make_row_ok(&row, 3) < 0)
    return 0;
  row[2] = 1.0;
  free(row);
  return 0;
}

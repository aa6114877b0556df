/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Null pointers that are dereferenced. */
#include <stddef.h>
#include <string.h>

struct node {
  struct node *next;
  int key;
  int extra[4];
};

static void set_key(struct node *p, int key) { p->key = key; } /* { dg-warning "CWE-476" } */
int bug_store(int n) {
  struct node a;
  set_key(&a, 1);
  set_key(NULL, n);
  return a.key;
}

static void set_key_ok(struct node *p, int key) { p->key = key; }
int ok_store(int n) {
  struct node a;
  set_key_ok(&a, 1);
  set_key_ok(&a, n);
  return a.key;
}

static struct node only;
static struct node *by_id(int id) { return id == 1 ? &only : NULL; }
int bug_result(int n) { return by_id(2)->key; } /* { dg-warning "CWE-476" } */

static struct node only_ok;
static struct node *by_id_ok(int id) { return id == 1 ? &only_ok : NULL; }
int ok_result(int n) { return by_id_ok(1)->key; }

static int key_or_zero(const struct node *p) {
  if (!p)
    return p->key; /* { dg-warning "CWE-476" } */
  return 0;
}
int bug_inverted_test(int n) { return key_or_zero(NULL); }

static int key_or_zero_ok(const struct node *p) {
  if (p)
    return p->key;
  return 0;
}
int ok_inverted_test(int n) { return key_or_zero_ok(NULL); }

static int is_set(const struct node *p) { return p || p->key; } /* { dg-warning "CWE-476" } */
int bug_wrong_connective(int n) { return is_set(NULL); }

static int is_set_ok(const struct node *p) { return p && p->key; }
int ok_wrong_connective(int n) { return is_set_ok(NULL); }

static int third(const struct node *p) { return p->next->next->key; } /* { dg-warning "CWE-476" } */
int bug_short_list(int n) {
  struct node c = {NULL, 3}, b = {NULL, 2}, a = {&b, 1};
  return third(&a) + c.key;
}

static int third_ok(const struct node *p) { return p->next->next->key; }
int ok_short_list(int n) {
  struct node c = {NULL, 3}, b = {&c, 2}, a = {&b, 1};
  return third_ok(&a) + c.key;
}

static int extra_at(const struct node *p, int i) { return p->extra[i]; } /* { dg-warning "CWE-476" } */
int bug_array_member(int n) {
  struct node a = {0};
  return extra_at(a.next, n & 3);
}

static int extra_at_ok(const struct node *p, int i) { return p->extra[i]; }
int ok_array_member(int n) {
  struct node a = {0};
  return extra_at_ok(&a, n & 3);
}

static int late_check(const int *p) {
  int v = *p; /* { dg-warning "CWE-476" } */
  return p ? v : 0;
}
int bug_checked_too_late(int n) { return late_check(NULL); }

static int late_check_ok(const int *p) {
  if (!p)
    return 0;
  int v = *p;
  return p ? v : 0;
}
int ok_checked_too_late(int n) { return late_check_ok(NULL); }

static struct node snapshot(const struct node *p) { return *p; } /* { dg-warning "CWE-476" } */
int bug_whole_struct(int n) {
  struct node a = {0};
  return snapshot(NULL).key + a.key;
}

static struct node snapshot_ok(const struct node *p) { return *p; }
int ok_whole_struct(int n) {
  struct node a = {0};
  return snapshot_ok(&a).key + a.key;
}

static void export_key(void *to, const struct node *p) { memcpy(to, &p->key, 1 + (p->key & 3)); } /* { dg-warning "CWE-476" } */
int bug_library_argument(int n) {
  struct node a = {0};
  int key = 0;
  export_key(NULL, &a);
  return key;
}

static void export_key_ok(void *to, const struct node *p) { memcpy(to, &p->key, 1 + (p->key & 3)); }
int ok_library_argument(int n) {
  struct node a = {0};
  int key = 0;
  export_key_ok(&key, &a);
  return key;
}

static int last_key(const struct node *p) {
  while (p)
    p = p->next;
  return p->key; /* { dg-warning "CWE-476" } */
}
int bug_walked_off_the_end(int n) {
  struct node b = {NULL, 2}, a = {&b, 1};
  return last_key(&a);
}

static int last_key_ok(const struct node *p) {
  while (p->next)
    p = p->next;
  return p->key;
}
int ok_walked_off_the_end(int n) {
  struct node b = {NULL, 2}, a = {&b, 1};
  return last_key_ok(&a);
}

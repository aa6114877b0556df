/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A null that reaches its use through a variable, and nulls that the library would use. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

struct pair { int first, second; char tag[8]; };

void bug_store(void) { int *p = NULL; *p = 1; } /* { dg-warning "CWE-476" } */
int bug_load(void) { int *p = 0; return *p; } /* { dg-warning "CWE-476" } */
int bug_subscript(int n) { int *p = NULL; return p[n]; } /* { dg-warning "CWE-476" } */
int bug_constant_subscript(void) { int *p = NULL; return p[3]; } /* { dg-warning "CWE-476" } */
void bug_member(void) { struct pair *p = NULL; p->second = 2; } /* { dg-warning "CWE-476" } */
char bug_member_array(int n) { struct pair *p = NULL; return p->tag[n & 7]; } /* { dg-warning "CWE-476" } */
int bug_cast(void) { void *raw = NULL; return ((struct pair *)raw)->second; } /* { dg-warning "CWE-476" } */
int bug_member_address(void) { struct pair *p = NULL; int *q = &p->second; return *q; } /* { dg-warning "CWE-476" } */
void bug_copy_from(struct pair *to) { struct pair *from = NULL; *to = *from; } /* { dg-warning "CWE-476" } */
void bug_call(void) { void (*hook)(void) = NULL; hook(); } /* { dg-warning "CWE-476" } */
int bug_reset(int n) { int *p = &n; p = NULL; return *p; } /* { dg-warning "CWE-476" } */
int bug_after_free(void) { int *p = malloc(4); free(p); p = NULL; return *p; } /* { dg-warning "CWE-476" } */
void bug_in_loop(void) { char *p = NULL; for (int i = 0; i < 4; i++) p[i] = 0; } /* { dg-warning "CWE-476" } */
void bug_walk(void) { char *p = NULL; while (*p) p++; } /* { dg-warning "CWE-476" } */
int bug_indirect(void) { int *p = NULL, **pp = &p; return **pp; } /* { dg-warning "CWE-476" } */
int bug_under_argument(int n) { int *p = NULL; return n > 2 ? *p : 0; } /* { dg-warning "CWE-476" } */

int ok_set_first(int n) { int *p = NULL; p = &n; return *p; }
int ok_tested(void) { int *p = NULL; return p ? *p : 0; }
size_t ok_offset(void) { struct pair *p = NULL; return (size_t)&p->second + sizeof *p; }
void ok_literal_crash(void) { *(int *)0 = 0; }
void ok_volatile_crash(void) { volatile int *p = NULL; *p = 0; }
void ok_device(void) { int *p = (int *)0x4000; *p = 1; }

int bug_print_into(int n) { char *to = NULL; return snprintf(to, 8, "%d", n); } /* { dg-warning "CWE-476" } */
int bug_print_literal(int n) { return snprintf(NULL, 8, "%d", n); } /* { dg-warning "CWE-476" } */
int ok_measure(int n) { return snprintf(NULL, 0, "%d", n); }
int bug_print_wide(int n) { wchar_t *to = NULL; return swprintf(to, 8, L"%d", n); } /* { dg-warning "CWE-476" } */
static void greet(int n, const char *name) { printf("%*d %s!", 3, n, name); } /* { dg-warning "CWE-476" } */
void bug_printed(int n) { greet(n, NULL); }
void ok_printed_address(void) { char *p = NULL; printf("%p %.0s", (void *)p, p); }
int bug_scanned(void) { int *p = NULL; return scanf("%*d %d", p); } /* { dg-warning "CWE-476" } */
static int compare(const char *a, size_t n) { return strncmp(a, "abc", n); } /* { dg-warning "CWE-476" } */
int bug_compared(void) { return compare(NULL, 2); }
static int compare_ok(const char *a, size_t n) { return strncmp(a, "abc", n); }
int ok_compared(void) { return compare_ok(NULL, 0); }
void bug_bounded_source(char *to) { char *from = NULL; strncpy(to, from, 4); } /* { dg-warning "CWE-476" } */
void bug_appended(char *to) { char *from = NULL; strncat(to, from, 4); } /* { dg-warning "CWE-476" } */
void *bug_searched(void) { char *p = NULL; return memchr(p, 'a', 4); } /* { dg-warning "CWE-476" } */
size_t bug_measured(void) { char *p = NULL; return strnlen(p, 4); } /* { dg-warning "CWE-476" } */
char *bug_duplicated(void) { char *p = NULL; return strndup(p, 4); } /* { dg-warning "CWE-476" } */
size_t bug_wide_length(void) { wchar_t *p = NULL; return wcslen(p); } /* { dg-warning "CWE-476" } */
long ok_no_end_pointer(const char *text) { char **end = NULL; return strtol(text, end, 10); }
void ok_no_prefix(void) { char *p = NULL; perror(p); }
void bug_some_count(char *to, int n) { char *from = NULL; memcpy(to, from, n > 3 ? 4 : 0); } /* { dg-warning "CWE-476" } */
int flag(void);
void ok_hidden_count(char *to) { char *from = NULL; memcpy(to, from, flag() ? 4 : 0); }

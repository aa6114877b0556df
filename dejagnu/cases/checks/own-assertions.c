/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Assertion macros of the program's own, beside error exits that look like them. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#define PLAIN(c) do { if (!(c)) abort(); } while (0)
#define TRAP(c) (__builtin_expect(!(c), 0) ? __builtin_trap() : (void)0)
#define LOUD(c) do { if (!(c)) { fprintf(stderr, "%s\n", #c); abort(); } } while (0)
#define BUG_ON(c) do { if (c) __builtin_trap(); } while (0)
static FILE *journal;
static void stop(void) { abort(); }
static void failed(const char *text) { if (journal) fputs(text, journal); stop(); }
#define HANDLED(c) ((void)((c) || (failed(#c), 0)))
void assertion_failed(const char *text) __attribute__((noreturn));
#define ELSEWHERE(c) ((c) ? (void)0 : assertion_failed(#c))
static void verify(const char *text, bool holds) { if (!holds) failed(text); }
#define PASSED(c) verify(#c, c)

static int plain(int n) { PLAIN(n < 10); return n; } /* { dg-warning "CWE-617" } */
static int trap(int n) { TRAP(n >= 0 && n < 10); return n; } /* { dg-warning "CWE-617" } */
static int loud(const char *p) { LOUD(p != NULL); return *p; } /* { dg-warning "CWE-617" } */
static int inverted(int n) { BUG_ON(n & 1); return n; } /* { dg-warning "CWE-617" } */
static int handled(int n) { HANDLED(n != 3); return n; } /* { dg-warning "CWE-617" } */
static int elsewhere(int n) { ELSEWHERE(n); return n; } /* { dg-warning "CWE-617" } */
static int passed(int n) { PASSED(n < 10); return n; } /* { dg-warning "CWE-617" } */
static int real(double x) { PLAIN(x <= 1.0); return 0; } /* { dg-warning "CWE-617" } */
int bug_plain(void) { return plain(10); }
int bug_trap(void) { return trap(-1); }
int bug_loud(void) { return loud(NULL); }
int bug_inverted(void) { return inverted(7); }
int bug_handled(void) { return handled(3); }
int bug_elsewhere(void) { return elsewhere(0); }
int bug_passed(void) { return passed(10); }
int bug_real(void) { return real(1.5); }
struct stack { int depth; };
static void push(struct stack *s) { LOUD(s->depth < 4); s->depth++; } /* { dg-warning "CWE-617" } */
void bug_in_loop(void) { struct stack s = {0}; for (int i = 0; i < 5; i++) push(&s); }

static int all(int n) { PLAIN(n < 10); TRAP(n >= 0); HANDLED(n != 3); PASSED(n < 10); return n; }
int ok_holds(void) { return all(9); }
int ok_unknown(int n) { return all(n); }
int ok_input(void) { return all(getchar()); }

static void die(const char *text) { fputs(text, stderr); exit(1); }
void fatal(const char *text) __attribute__((noreturn));
static void either(void) { if (getenv("CORE")) abort(); exit(1); }
#define OR_DIE(c) do { if (!(c)) die(#c); } while (0)
#define OR_EXIT(c) do { if (!(c)) exit(2); } while (0)
#define OR_FATAL(c) do { if (!(c)) fatal(#c); } while (0)
#define OR_EITHER(c) do { if (!(c)) either(); } while (0)
#define UNREACHABLE() abort()
static void dies(int n) { OR_DIE(n); }
static void exits(int n) { OR_EXIT(n); }
static void is_fatal(int n) { OR_FATAL(n); }
static void may_exit(int n) { OR_EITHER(n); }
static void no_macro(int n) { if (!n) abort(); }
static void no_test(int n) { if (!n) UNREACHABLE(); }
void ok_dies(void) { dies(0); }
void ok_exits(void) { exits(0); }
void ok_fatal(void) { is_fatal(0); }
void ok_may_exit(void) { may_exit(0); }
void ok_no_macro(void) { no_macro(0); }
void ok_no_test(void) { no_test(0); }
void ok_cannot_happen(void) { PLAIN(0); }
void *ok_out_of_memory(void) { void *p = malloc(4); PLAIN(p); return p; }

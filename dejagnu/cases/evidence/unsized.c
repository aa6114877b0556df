/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Level 3 also doubts what too little is known of to be searched for. */
/* { dg-additional-options "-fplugin-arg-ipa-level=3" } */
#include <string.h>

struct row { int cells[4], after; };
void fill(char *);

int moved(const int *p, int i) { return p ? p[i] : 0; } /* { dg-warning "possible access.*size is not known" } */
int plain(const struct row *p, int i) { return p ? p->cells[i & 3] ^ p->after : 0; }
void counted(char *p, unsigned n) { if (p) memset(p, 1, n); } /* { dg-warning "possible access.*size is not known" } */
size_t string(const char *p) { return p ? strlen(p) : 0; }
size_t open(void) { char a[8]; fill(a); return strlen(a); } /* { dg-warning "not known to have a terminator" } */
size_t ended(void) { char a[8]; fill(a); a[7] = 0; return strlen(a); }
int some_bytes(const char *p, unsigned n) { return strncmp(p, "a", n); } /* { dg-warning "possible null" } */
void literal(void) { *(int *)0 = 1; } /* { dg-warning "possible null" } */
void deliberate(void) { *(volatile int *)0 = 1; }

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The wide-character functions count in elements. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

void use(const void *);

void bug_copy(void) { wchar_t a[4]; wcscpy(a, L"four"); use(a); } /* { dg-warning "CWE-119" } */
void ok_copy(void) { wchar_t a[5]; wcscpy(a, L"four"); use(a); }
void bug_copy_foreign(void) { wchar_t a[2]; wcscpy(a, L"\x3b1\x100"); use(a); } /* { dg-warning "CWE-119" } */
void bug_append(void) { wchar_t a[6] = L"one"; wcscat(a, L"two"); use(a); } /* { dg-warning "CWE-119" } */
void ok_append(void) { wchar_t a[7] = L"one"; wcscat(a, L"two"); use(a); }
void bug_bounded_copy(void) { wchar_t a[4]; wcsncpy(a, L"a", sizeof a); use(a); } /* { dg-warning "CWE-119" } */
void ok_bounded_copy(void) { wchar_t a[4]; wcsncpy(a, L"a", 4); use(a); }
size_t bug_cut(void) { wchar_t a[4]; wcsncpy(a, L"lantern", 4); return wcslen(a); } /* { dg-warning "CWE-119" } */
void bug_fill(void) { wchar_t a[4]; wmemset(a, L'x', sizeof a); use(a); } /* { dg-warning "CWE-119" } */
void ok_fill(void) { wchar_t a[4]; wmemset(a, L'x', 4); use(a); }
void bug_move(wchar_t *to) { wchar_t a[4] = L"abc"; wmemmove(to, a, 5); } /* { dg-warning "CWE-119" } */
void bug_block_copy(const wchar_t *s) { wchar_t a[4]; wmemcpy(a, s, 5); use(a); } /* { dg-warning "CWE-119" } */
int bug_block_compare(const wchar_t *s) { wchar_t a[4] = L"abc"; return wmemcmp(s, a, 5); } /* { dg-warning "CWE-119" } */
wchar_t *bug_search(void) { static const wchar_t a[4] = L"abc"; return (wchar_t *)wmemchr(a, L'z', 16); } /* { dg-warning "CWE-119" } */
void bug_filled_source(void) {
  wchar_t from[100], to[50];
  wmemset(from, L'C', 99);
  from[99] = 0;
  wcscpy(to, from); /* { dg-warning "CWE-119" } */
  use(to);
}
void ok_filled_source(void) {
  wchar_t from[100], to[50];
  wmemset(from, L'C', 49);
  from[49] = 0;
  wcscpy(to, from);
  use(to);
}
static wchar_t *clone(const wchar_t *s) {
  wchar_t *p = malloc(wcslen(s) + 1);
  return p ? wcscpy(p, s) : p; /* { dg-warning "CWE-119" } */
}
wchar_t *bug_bytes(void) { return clone(L"lantern"); }
wchar_t *ok_bytes(const wchar_t *s) {
  wchar_t *p = malloc((wcslen(s) + 1) * sizeof *p);
  return p ? wcscpy(p, s) : p;
}
wchar_t *bug_no_room_for_end(const wchar_t *s) {
  wchar_t *p = malloc(wcslen(s) * sizeof *p);
  return p ? wcscpy(p, s) : p; /* { dg-warning "CWE-119" } */
}
wchar_t *bug_narrow_length(void) {
  const wchar_t *s = L"lantern";
  wchar_t *p = calloc(strlen((const char *)s) + 1, sizeof *p);
  return p ? wcscpy(p, s) : p; /* { dg-warning "CWE-119" } */
}
int bug_duplicate(void) { wchar_t *p = wcsdup(L"ab"); return p ? p[3] : 0; } /* { dg-warning "CWE-119" } */
int ok_duplicate(void) { wchar_t *p = wcsdup(L"ab"); return p ? p[2] : 0; }
size_t bug_empty(void) { return 8 / wcslen(L""); } /* { dg-warning "CWE-369" } */
int bug_missing(void) { return *wcschr(L"abc", L'z'); } /* { dg-warning "CWE-476" } */
int ok_present(void) { return 100 / wcschr(L"abc", L'b')[1]; }
int bug_last(void) { return 100 / wcsrchr(L"abc", L'c')[1]; } /* { dg-warning "CWE-369" } */
int bug_equal(void) { return 100 / wcscmp(L"abc", L"abc"); } /* { dg-warning "CWE-369" } */
long bug_parsed(void) { return 100 / wcstol(L"0", NULL, 10); } /* { dg-warning "CWE-369" } */
void bug_print(void) { wchar_t a[4]; swprintf(a, sizeof a, L"%d", 12345); use(a); } /* { dg-warning "CWE-119" } */
void bug_print_text(void) { wchar_t a[4]; swprintf(a, 16, L"%ls", L"lantern"); use(a); } /* { dg-warning "CWE-119" } */
void bug_print_unknown(const wchar_t *s) { wchar_t a[4]; swprintf(a, 16, L"%ls", s); use(a); } /* { dg-warning "CWE-119" } */
void ok_print(void) { wchar_t a[4]; swprintf(a, 4, L"%d", 12345); use(a); }
void bug_printed_length(void) {
  wchar_t a[16], b[4];
  swprintf(a, 16, L"%s-%d", "ab", 12);
  wcscpy(b, a); /* { dg-warning "CWE-119" } */
  use(b);
}
void bug_printed_open(void) { wchar_t a[2] = {L'a', L'b'}; printf("%ls", a); } /* { dg-warning "CWE-119" } */
void bug_line(FILE *f) { wchar_t a[8]; use(fgetws(a, sizeof a, f)); } /* { dg-warning "CWE-119" } */
void ok_line(FILE *f) { wchar_t a[8]; use(fgetws(a, 8, f)); }

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Strings that are read, and the string functions that take a count. */
/* { dg-additional-options "-Wno-stringop-overread -Wno-stringop-overflow" } */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

size_t strlcpy(char *, const char *, size_t);
size_t strlcat(char *, const char *, size_t);
void use(const void *);

size_t bug_before(void) { char a[8] = "abc"; char *p = a - 2; return strlen(p); } /* { dg-warning "CWE-119" } */
void bug_after(char *to) { char a[8] = "abc"; char *p = a + 8; strcpy(to, p); } /* { dg-warning "CWE-119" } */
void bug_bounded_before(char *to) { char a[8] = "abc"; char *p = a - 1; strncpy(to, p, 3); } /* { dg-warning "CWE-119" } */
int bug_compare_before(void) { char a[8] = "abc"; char *p = a - 1; return strcmp("x", p); } /* { dg-warning "CWE-119" } */
void bug_print_after(void) { char a[4] = "abc"; char *p = a + 5; printf("<%s>", p); } /* { dg-warning "CWE-119" } */
size_t ok_last(void) { char a[4] = "abc"; return strlen(a + 3); }
int ok_end_unread(void) { char a[4] = "abc"; return strncmp(a + 4, "x", 0); }
void *bug_search(void) { char a[8] = "abc"; size_t n = 64; return memchr(a, 'z', n); } /* { dg-warning "CWE-119" } */
void *ok_search_finds(void) { char a[8] = "abc"; size_t n = 64; return memchr(a, 'c', n); }
int bug_scan_too_wide(void) { short s; int *p = (int *)&s; return scanf("%d", p); } /* { dg-warning "CWE-119" } */
int ok_scan(void) { short s; long l; char c; return scanf("%hd %ld %c", &s, &l, &c); }
void bug_scan_word(void) { char w[8]; if (scanf("%s", w) == 1) use(w); } /* { dg-warning "CWE-119" } */
void bug_scan_width(void) { char w[8]; if (scanf("%8s", w) == 1) use(w); } /* { dg-warning "CWE-119" } */
void ok_scan_width(void) { char w[8]; if (scanf("%7s", w) == 1) use(w); }
void bug_scan_known(void) { char w[4]; sscanf("lantern lit", "%s", w); use(w); } /* { dg-warning "CWE-119" } */
void ok_scan_known(void) { char w[4]; sscanf("lit lantern", "%s", w); use(w); }

size_t bug_letters(void) { char a[3] = {'a', 'b', 'c'}; return strlen(a); } /* { dg-warning "CWE-119" } */
void bug_exact_literal(void) { char a[3] = "abc"; puts(a); } /* { dg-warning "CWE-119" } */
void bug_filled(void) { char a[1000]; memset(a, 'x', sizeof a); printf("<%s>", a); } /* { dg-warning "CWE-119" } */
void ok_filled(void) { char a[1000]; memset(a, 'x', sizeof a); a[999] = 0; printf("<%s>", a); }
void ok_precision(void) { char a[3] = {'a', 'b', 'c'}; printf("%.3s %.*s", a, 3, a); }
void bug_precision(void) { char a[3] = {'a', 'b', 'c'}; printf("%.*s", 4, a); } /* { dg-warning "CWE-119" } */
size_t ok_bounded_length(void) { char a[3] = {'a', 'b', 'c'}; return strnlen(a, 3); }
int ok_bounded_compare(void) { char a[3] = {'a', 'b', 'c'}; return strncmp(a, "abcdef", 3); }
static const char vowels[5] = {'a', 'e', 'i', 'o', 'u'};
static char *find(const char *set, int c) { return (char *)strchr(set, c); } /* { dg-warning "CWE-119" } */
char *bug_constant(void) { return find(vowels, 'z'); }
static size_t measure(const char *text) { return strlen(text); } /* { dg-warning "CWE-119" } */
size_t bug_on_heap(void) {
  char *p = malloc(4);
  if (!p)
    return 0;
  memcpy(p, "four", 4);
  return measure(p);
}
size_t bug_by_loop(void) {
  char a[6];
  for (int i = 0; i < 6; i++)
    a[i] = (char)('a' + i);
  return strlen(a); /* { dg-warning "CWE-119" } */
}
size_t bug_overwritten(void) { char a[4] = "abc"; a[3] = 'd'; return strlen(a); } /* { dg-warning "CWE-119" } */
void bug_appended_to(void) { char a[2] = {'a', 'b'}; strcat(a, "c"); use(a); } /* { dg-warning "CWE-119" } */
size_t bug_unwritten(void) { char a[16]; memcpy(a, "abc", 3); return strlen(a); } /* { dg-warning "CWE-119" } */
size_t ok_zeroed(void) { char a[16] = ""; memcpy(a, "abc", 3); return strlen(a); }
size_t ok_lent(void) { char a[16]; use(a); memcpy(a, "abc", 3); return strlen(a); }

static void keep(char *to, const char *from, size_t n) { strncpy(to, from, n); }
size_t bug_cut(void) { char a[4]; keep(a, "lantern", sizeof a); return strlen(a); } /* { dg-warning "CWE-119" } */
size_t ok_cut(void) { char a[4]; keep(a, "lantern", sizeof a); a[3] = 0; return strlen(a); }
size_t ok_padded(void) { char a[4]; keep(a, "lit", sizeof a); return strlen(a); }
int bug_padding(void) { char a[8]; keep(a, "lit", sizeof a); return 100 / a[6]; } /* { dg-warning "CWE-369" } */
void bug_padded_too_far(size_t n) { char a[4]; n = 8; strncpy(a, "a", n); use(a); } /* { dg-warning "CWE-119" } */
void bug_cut_input(void) {
  char a[8];
  const char *home = getenv("HOME");
  if (!home)
    return;
  strncpy(a, home, sizeof a);
  puts(a); /* { dg-warning "CWE-119" } */
}
void ok_cut_input(void) {
  char a[8] = "";
  const char *home = getenv("HOME");
  if (!home)
    return;
  strncpy(a, home, sizeof a - 1);
  puts(a);
}
void ok_short_input(void) {
  char a[8];
  const char *home = getenv("HOME");
  if (!home || strlen(home) >= sizeof a)
    return;
  strncpy(a, home, sizeof a);
  puts(a);
}
void ok_tested_end(void) {
  char a[8];
  const char *home = getenv("HOME");
  if (!home)
    return;
  strncpy(a, home, sizeof a);
  if (!a[7])
    puts(a);
}
void bug_read(int fd) { char a[8]; if (read(fd, a, sizeof a) > 0) puts(a); } /* { dg-warning "CWE-119" } */
void ok_read(int fd) { char a[8] = ""; if (read(fd, a, sizeof a - 1) > 0) puts(a); }
void ok_read_ended(int fd) {
  char a[8];
  ssize_t n = read(fd, a, sizeof a - 1);
  if (n < 0)
    return;
  a[n] = 0;
  puts(a);
}
void ok_line(void) { char a[8]; if (fgets(a, sizeof a, stdin)) puts(a); }

static void append(char *to, const char *from, size_t n) { strncat(to, from, n); } /* { dg-warning "CWE-119" } */
void bug_append(void) { char a[8] = "abcd"; append(a, "efghij", 4); use(a); }
void ok_append(void) { char a[8] = "abcd"; strncat(a, "efghij", 3); use(a); }
void ok_append_short(void) { char a[8] = "abcd"; size_t n = 99; strncat(a, "e", n); use(a); }
void bug_append_again(void) {
  char a[8] = "";
  for (int i = 0; i < 4; i++)
    strncat(a, "abcdef", 2); /* { dg-warning "CWE-119" } */
  use(a);
}
void bug_append_unknown(const char *s) { char a[8] = "ab"; size_t n = sizeof a; strncat(a, s, n); use(a); } /* { dg-warning "CWE-119" } */
void ok_append_unknown(const char *s) { char a[8] = "ab"; strncat(a, s, sizeof a - strlen(a) - 1); use(a); }

int bug_prefix(void) { char *p = strndup("lantern", 3); return p ? p[4] : 0; } /* { dg-warning "CWE-119" } */
int ok_prefix(void) { char *p = strndup("lantern", 3); return p ? p[3] : 0; }
int bug_short_prefix(void) { char *p = strndup("ab", 30); return p ? p[3] : 0; } /* { dg-warning "CWE-119" } */
int bug_prefix_ends(void) { char *p = strndup("lantern", 3); return p ? 100 / p[3] : 0; } /* { dg-warning "CWE-369" } */
size_t ok_prefix_length(void) { char *p = strndup("lantern", 3); return p ? strlen(p) : 0; }

void bug_room(void) { char a[4]; strlcpy(a, "lantern", 8); use(a); } /* { dg-warning "CWE-119" } */
size_t ok_room(void) { char a[4]; strlcpy(a, "lantern", sizeof a); return strlen(a); }
void ok_room_unused(void) { char a[4]; strlcpy(a, "lit", 8); use(a); }
void bug_room_unknown(const char *s) { char a[4]; strlcpy(a, s, 8); use(a); } /* { dg-warning "CWE-119" } */
void bug_result(void) { char a[4]; a[strlcpy(a, "lantern", sizeof a)] = 0; use(a); } /* { dg-warning "CWE-119" } */
void bug_joined(void) { char a[6] = "lit"; strlcat(a, "tern", 12); use(a); } /* { dg-warning "CWE-119" } */
size_t ok_joined(void) { char a[6] = "lit"; strlcat(a, "tern", sizeof a); return strlen(a); }

void bug_aligned(void) {
  void *block;
  if (posix_memalign(&block, 16, 32))
    return;
  ((int *)block)[8] = 0; /* { dg-warning "CWE-119" } */
}
static char *aligned(size_t n) { void *p = NULL; return posix_memalign(&p, 16, n) ? NULL : p; }
void bug_aligned_wrapper(void) { char *p = aligned(32); if (p) memset(p, 0, 33); } /* { dg-warning "CWE-119" } */
void ok_aligned(void) { char *p = aligned(32); if (p) memset(p, 0, 32); }
int bug_aligned_negative(void) { void *p; int n = -4; return posix_memalign(&p, 16, n); } /* { dg-warning "CWE-195" } */

void bug_size_text(const char *s) { char a[8]; size_t n = 64; snprintf(a, n, "%s", s); use(a); } /* { dg-warning "CWE-119" } */
void bug_size_number(int v) { char a[8]; size_t n = 64; snprintf(a, n, "%d", v); use(a); } /* { dg-warning "CWE-119" } */
void ok_size_number(int v) { char a[12]; size_t n = 64; snprintf(a, n, "%d", v); use(a); }
void ok_size_small(int v) { char a[4]; size_t n = 64; snprintf(a, n, "%d", v & 255); use(a); }
void ok_size_precision(const char *s) { char a[8]; size_t n = 64; snprintf(a, n, "%.7s", s); use(a); }
void ok_size_right(const char *s) { char a[8]; snprintf(a, sizeof a, "%s", s); use(a); }
void bug_size_known(void) { char a[4]; size_t n = 64; snprintf(a, n, "%d", 12345); use(a); } /* { dg-warning "CWE-119" } */
static void label(char *to, size_t n, const char *s) { snprintf(to, n, "[%s]", s); } /* { dg-warning "CWE-119" } */
void bug_size_passed(const char *s) { char a[8]; label(a, 32, s); use(a); }

void ok_frame(int length, const short *last) {
  short frame[length + 2];
  for (int i = 0; i < length + 2; i++)
    frame[i] = 0;
  memcpy(frame, last, 2 * sizeof *last);
  use(frame);
}

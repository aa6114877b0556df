/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Input that is guarded by a second look at the same bytes. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static inline const char *txt(int n) {
  static char b[32];
  snprintf(b, 32, "%d", n);
  return b;
}
#define IN(n) atoi(txt(n))
#define ENV                                                                                        \
  const char *s = getenv("HOME");                                                                  \
  if (!s)                                                                                          \
  return 0
#define LINE(b, t)                                                                                 \
  FILE *f = fmemopen(t, sizeof t - 1, "r");                                                        \
  if (!f || !fgets(b, sizeof b, f))                                                                \
  return 0

int ok_two_atoi(int n) {
  int t[8] = {0};
  const char *s = txt(n);
  if (atoi(s) < 0 || atoi(s) > 7)
    return 0;
  return t[atoi(s)];
}
int ok_two_atoi_div(int n) {
  const char *s = txt(n);
  return atoi(s) > 0 ? 100 / atoi(s) : 0;
}
int ok_two_env(int n) {
  char b[8];
  if (!getenv("HOME") || strlen(getenv("HOME")) > 7)
    return 0;
  strcpy(b, getenv("HOME"));
  return b[0];
}

int ok_local_lit(int n) {
  char b[] = "12";
  return n / atoi(b);
}

int ok_trunc_if(int n) {
  char l[64], b[8];
  LINE(l, "abcdefghijk\n");
  if (strlen(l) > 7)
    l[7] = 0;
  strcpy(b, l);
  return b[0];
}
int ok_memcpy_term(int n) {
  char b[8], t[64];
  ENV;
  size_t k = strlen(s);
  if (k > 7)
    k = 7;
  memcpy(t, s, k);
  t[k] = 0;
  strcpy(b, t);
  return 0;
}
int ok_fgets_short(int n) {
  char l[64], b[8];
  FILE *f = fmemopen("ab\n", 3, "r");
  if (!f || !fgets(l, 8, f))
    return 0;
  strcpy(b, l);
  return b[0];
}
int ok_scan_width(int n) {
  char l[64], w[64], b[8];
  LINE(l, "ab cd\n");
  if (sscanf(l, "%7s", w) != 1)
    return 0;
  strcpy(b, w);
  return b[0];
}
int ok_skip1(int n) {
  ENV;
  if (!*s)
    return 0;
  char *p = malloc(strlen(s));
  if (!p)
    return 0;
  strcpy(p, s + 1);
  free(p);
  return 0;
}
int ok_suffix(int n) {
  char b[8];
  ENV;
  size_t k = strlen(s);
  strcpy(b, k > 7 ? s + k - 7 : s);
  return b[0];
}
int ok_strdup_len(int n) {
  char b[8];
  ENV;
  char *d = strdup(s);
  if (!d || strlen(s) > 7)
    return 0;
  strcpy(b, d);
  return 0;
}

int ok_strnlen(int n) {
  char b[8];
  ENV;
  if (strnlen(s, 8) == 8)
    return 0;
  strcpy(b, s);
  return b[0];
}
int ok_memchr(int n) {
  char l[64] = {0}, b[8];
  LINE(l, "abc\n");
  if (!memchr(l, 0, 8))
    return 0;
  strcpy(b, l);
  return b[0];
}
int ok_whitelist(int n) {
  char b[8];
  ENV;
  if (strcmp(s, "on") && strcmp(s, "off"))
    return 0;
  strcpy(b, s);
  return b[0];
}
int ok_prefix(int n) {
  char b[64];
  ENV;
  if (strncmp(s, "/ro", 3) || strlen(s) > 60)
    return 0;
  memcpy(b, s + 3, strlen(s) - 3);
  return 0;
}
int ok_prefix_chars(int n) {
  char l[64], b[64];
  LINE(l, "0x12\n");
  size_t k = strlen(l);
  if (l[0] != '0' || l[1] != 'x')
    return 0;
  memcpy(b, l + 2, k - 2);
  return 0;
}
int ok_quotes(int n) {
  char l[64], b[64];
  LINE(l, "<a>");
  size_t k = strlen(l);
  if (l[0] != '<' || l[k - 1] != '>')
    return 0;
  memcpy(b, l + 1, k - 2);
  return 0;
}
int ok_own_len(int n) {
  char b[8];
  ENV;
  int k = 0;
  while (s[k])
    k++;
  if (k > 7)
    return 0;
  strcpy(b, s);
  return b[0];
}
int ok_digit_first(int n) {
  int t[8] = {0};
  const char *s = txt(n);
  if (!isdigit((unsigned char)*s))
    return 0;
  long v = strtol(s, 0, 10);
  return v < 8 ? t[v] : 0;
}
int ok_inp_strspn(int n) {
  int t[100] = {0};
  const char *s = txt(n);
  if (strlen(s) > 2 || strspn(s, "0123456789") != strlen(s))
    return 0;
  return t[atoi(s)];
}
int ok_magic(int n) {
  unsigned char d[4];
  FILE *f = fmemopen("AB\1\2", 4, "r");
  if (!f || fread(d, 1, 4, f) != 4 || memcmp(d, "AB\1", 3))
    return 0;
  return 100 / d[2];
}

int ok_scan_n(int n) {
  char l[64];
  int v, k;
  LINE(l, "12 x\n");
  if (sscanf(l, "%d%n", &v, &k) != 1)
    return 0;
  return l[k];
}
int ok_scan_hex(int n) {
  char l[64];
  int t[256] = {0};
  unsigned v;
  LINE(l, "1f\n");
  if (!isxdigit(l[0]) || sscanf(l, "%2x", &v) != 1)
    return 0;
  return t[v];
}

int ok_validate_big(int n) {
  unsigned char d[4000];
  int t[4] = {0};
  FILE *f = fmemopen("x", 1, "r");
  if (!f || fread(d, 1, 4000, f) != 4000)
    return 0;
  for (int i = 0; i < 4000; i++)
    if (d[i] > 3)
      return 0;
  return t[d[100]];
}
int ok_validate_str(int n) {
  int t[10] = {0}, r = 0;
  const char *s = txt(n);
  char l[32];
  LINE(l, "123");
  for (char *p = l; *p; p++)
    if (*p < '0' || *p > '9')
      return 0;
  for (char *p = l; *p; p++)
    r |= t[*p - '0'];
  return r;
}
int ok_validate_n(int n) {
  unsigned char d[64];
  int t[4] = {0};
  FILE *f = fmemopen("\1", 1, "r");
  if (!f)
    return 0;
  int k = fread(d, 1, 64, f);
  if (k < 1)
    return 0;
  for (int i = 0; i < k; i++)
    if (d[i] > 3)
      return 0;
  return t[d[k - 1]];
}

int ok_hdr_copy(int n) {
  struct {
    int a, b;
  } h, g;
  FILE *f = fmemopen("12345678", 8, "r");
  if (!f || fread(&h, 8, 1, f) != 1)
    return 0;
  g = h;
  if (h.b <= 0)
    return 0;
  return 100 / g.b;
}
int ok_hdr_union(int n) {
  union {
    unsigned w;
    unsigned char b[4];
  } h;
  FILE *f = fmemopen("1234", 4, "r");
  if (!f || fread(&h, 4, 1, f) != 1 || !h.b[0])
    return 0;
  return 100 / h.w;
}
int ok_hdr_bits(int n) {
  struct {
    unsigned char a : 4, b : 4;
  } h;
  FILE *f = fmemopen("1", 1, "r");
  if (!f || fread(&h, 1, 1, f) != 1 || h.a == 0)
    return 0;
  return 100 / h.a;
}

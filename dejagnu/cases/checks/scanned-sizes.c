/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What scanf writes for wide characters and for long double. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>
#include <wchar.h>

int bug_characters(void) { wchar_t w[4]; return scanf("%5lc", w); } /* { dg-warning "CWE-119" } */
int ok_characters(void) { wchar_t w[4]; return scanf("%4lc", w); }
int bug_character(void) { char c; return scanf("%C", (wchar_t *)&c); } /* { dg-warning "CWE-119" } */
int bug_word(void) { wchar_t w[4]; return scanf("%4ls", w); } /* { dg-warning "CWE-119" } */
int bug_old_word(void) { wchar_t w[4]; return scanf("%4S", w); } /* { dg-warning "CWE-119" } */
int ok_word(void) { wchar_t w[4]; return scanf("%3ls %3S", w, w); }
int bug_set(void) { wchar_t w[4]; return scanf("%4l[a-z]", w); } /* { dg-warning "CWE-119" } */
int ok_set(void) { wchar_t w[4]; return scanf("%3l[a-z]", w); }
int bug_printed(void) { wchar_t w[2] = {L'a', L'b'}; return printf("%S", w); } /* { dg-warning "CWE-119" } */

int bug_real(void) {
  char bytes[sizeof(long double) - 1];
  return scanf("%Lf", (long double *)bytes); /* { dg-warning "CWE-119" } */
}
int ok_reals(void) { float f; double d; long double l; return scanf("%f %lf %Lf", &f, &d, &l); }

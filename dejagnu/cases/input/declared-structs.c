/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Named sources that return a struct. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2 -fplugin-arg-ipa-input=fetch:2,next" } */
#include <ipa.h>

struct reply { int code, size, count; };
struct plain { int code, size, count; };
struct marked { int code, size, count; };
struct plain fetch(int *other, int *to), unnamed(int id);
IPA_INPUT_AT(2) struct plain take(int *other, int *to);
struct reply next(int id);
IPA_INPUT struct marked get(int id);

int named_argument(void) { int m = 1, n = 1; fetch(&m, &n); return 100 / n; } /* { dg-warning "CWE-369" } */
int other_argument(void) { int m = 1, n = 1; fetch(&m, &n); return 100 / m; }
int its_result(void) { int m = 1, n = 1; return 100 / fetch(&m, &n).count; }
int marked_argument(void) { int m = 1, n = 1; take(&m, &n); return 100 / n; } /* { dg-warning "CWE-369" } */

int named_result(void) { return 100 / next(1).count; } /* { dg-warning "CWE-369" } */
int marked_result(void) { struct marked r = get(1); return 100 / r.size; } /* { dg-warning "CWE-369" } */
int tested_result(void) { struct marked r = get(1); return r.count ? 100 / r.count : 0; }
int unnamed_result(void) { return 100 / unnamed(1).count; }

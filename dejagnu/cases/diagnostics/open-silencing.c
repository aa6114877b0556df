/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A region without an end gets a note, which fails no build. */
/* { dg-additional-options "-Werror" } */
/* { dg-option-sets "-O0" "-O2 -flto" } */
#include <ipa.h>

IPA_IGNORE_BEGIN("null")
IPA_IGNORE_END

#pragma ipa ignore_begin "div-by-zero" /* { dg-note "silences the rest of this file" } */
static int ratio(int a, int b) { return a / b; }
int silenced(void) { return ratio(1, 0); }

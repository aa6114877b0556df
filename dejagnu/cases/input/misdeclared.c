/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The macros of ipa.h, where they make no sense. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <ipa.h>

IPA_INPUT int variable; /* { dg-warning "'ipa_input' attribute only applies to functions" } */

IPA_INPUT_AT(0) void from_zero(char *into); /* { dg-error "needs the number of a pointer argument, from 1 to 30" } */
IPA_INPUT_AT(2) void past_the_last(char *into); /* { dg-error "needs the number of a pointer argument" } */
IPA_INPUT_AT(2) void no_pointer(char *into, int size); /* { dg-error "needs the number of a pointer argument" } */
IPA_INPUT_AT("1") void no_number(char *into); /* { dg-error "needs the number of a pointer argument" } */
IPA_INPUT_AT(31) void too_far(char *into, ...); /* { dg-error "needs the number of a pointer argument" } */

IPA_INPUT_AT(3) void variadic(const char *format, ...);
IPA_INPUT IPA_INPUT_AT(1) IPA_INPUT_AT(2) int all_three(char *first, char *second);

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Mistakes in the attribute and the pragmas are named. */
__attribute__((ipa_ignore("shfit"))) void misspelt(void); /* { dg-error "in 'ipa_ignore': 'shfit'.*shift" } */
__attribute__((ipa_ignore(3))) void number(void);         /* { dg-error "names of checks" } */
__attribute__((ipa_ignore("null"))) int variable;         /* { dg-warning "only applies to functions" } */
#pragma ipa ignore "nul" /* { dg-error "in '#pragma ipa ignore': 'nul'.*null" } */
#pragma ipa ignore       /* { dg-error "names of checks" } */
#pragma ipa ignore_end   /* { dg-error "without" } */
#pragma ipa ignore_begin "" /* { dg-error "in '#pragma ipa ignore_begin': '' is not one of" } */
#pragma ipa ignore_end

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Level 3 adds every operation that is not proved safe, and `stats` counts the others. */
/* { dg-additional-options "-fplugin-arg-ipa-level=3 -fplugin-arg-ipa-stats" } */
/* { dg-prune-output "^ipa: " } */
static int table[8];

int any_divisor(unsigned a, unsigned b) { return a / b; } /* { dg-warning "possible division" } */
int odd_divisor(unsigned a, unsigned b) { return a / (b | 1); }
int any_count(int n) { return 1u << n; } /* { dg-warning "possible shift" } */
int masked_count(int n) { return 1u << (n & 31); }
int any_sum(int a, int b) { return a + b; } /* { dg-warning "possible overflow" } */
int small_sum(short a, short b) { return a + b; }
int wide_index(int n) { return table[n & 15]; } /* { dg-warning "possible index.*0 and 15" } */
int narrow_index(int n) { return table[n & 7]; }
int any_pointer(const int *p) { return *p; } /* { dg-warning "possible null" } */
int tested_pointer(const int *p) { return p ? *p : 0; }

/* { dg-final { scan-output "ipa: div-by-zero safe: 1 of 2" } } */
/* { dg-final { scan-output "ipa: null safe: 1 of 2" } } */
/* { dg-final { scan-output "ipa: proved safe: 5 of 10" } } */

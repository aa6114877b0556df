/* SPDX-License-Identifier: GPL-3.0-or-later */
/* C++20 defines a signed shift that loses bits, but not one by too large a count. */
/* { dg-options "-std=c++20" } */
static int moved(int value, int count) { return value << count; }
static int turned(int value, int count) { return value << count; } /* { dg-warning "CWE-1335" } */
int ok_loses_bits() { return moved(32, 29); }
int bug_count() { return turned(1, 32); }

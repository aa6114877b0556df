/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Thunks, the size check of new[], and a text that is parsed twice. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
/* { dg-option-sets "-O0" "-O2" "-O2 -fno-exceptions" } */
#include <cstdlib>
#include <string>

void at_the_end() { std::atexit([] { std::abort(); }); }
int (*doubler())(int) { return [](int n) { return n ^ 2; }; }

struct Cell { double value = 1; };
Cell *cells(long count) { return new Cell[count]; }

int share(const std::string &text) { return std::stoi(text) > 0 ? 640 / std::stoi(text) : 0; }

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The same kinds of fault as C has, in the ways that C++ spells them. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2 -std=gnu++17" } */
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <cwchar>

#define EXPECTS(c) ((c) ? void() : std::abort())

struct Meter {
  double scale = 0.01;
  int total = 0;
  char label[8] = "";
  int flags = 0;
  int steps(int length) const { return static_cast<int>(length * scale); }
  void add(int amount) { total += amount; } /* { dg-warning "CWE-190" } */
  void name(const char *text) { std::strcpy(label, text); } /* { dg-warning "CWE-119" } */
  void set(int level) { EXPECTS(level < 4); flags = level; } /* { dg-warning "CWE-617" } */
};

int bug_null() { Meter *meter = nullptr; return meter->total; } /* { dg-warning "CWE-476" } */
int bug_reference() { int *p = nullptr; int &r = *p; return r; } /* { dg-warning "CWE-476" } */
int bug_real(int n) { Meter meter; return n / meter.steps(50); } /* { dg-warning "CWE-369" } */
int ok_real(int n) { Meter meter; return n / meter.steps(500); }
int bug_cast() { double x = std::pow(2.0, 40); return static_cast<int>(x); } /* { dg-warning "CWE-190" } */
int bug_overload(int n) { float x = 0.4f; return n / static_cast<int>(std::floor(x)); } /* { dg-warning "CWE-369" } */
int bug_sum() { Meter meter; for (int i = 0; i < 9000; i++) meter.add(1000000); return meter.total; }
void bug_member(Meter &meter) { meter.name("centimetres"); }
void bug_assertion(Meter &meter) { meter.set(4); }
template <typename T> T shifted(T value, int count) { return value << count; } /* { dg-warning "CWE-190" } */
int bug_shift() { return shifted(4096, 20); }
long long ok_shift() { return shifted(4096LL, 20); }
char *bug_new() { unsigned count = 1u << 28; return new char[count * 16u + 1]; } /* { dg-warning "CWE-190" } */
std::size_t bug_wide() { wchar_t a[4]; return std::wcslen(std::wcscpy(a, L"four")); } /* { dg-warning "CWE-119" } */
wchar_t bug_wide_search() { const wchar_t *s = L"abc"; return *std::wcschr(s, L'z'); } /* { dg-warning "CWE-476" } */
int ok_shift_cast() { int x = 1 << 30; return static_cast<int>(static_cast<unsigned>(x) << 4); }
int ok_shift_functional() { int x = 1 << 30; return int(unsigned(x) << 4); }

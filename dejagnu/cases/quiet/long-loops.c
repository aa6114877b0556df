/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Long loops whose first rounds do not show where the later ones write. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
int ok_half_index(int n) {
  unsigned char b[200] = {0};
  for (int i = 0; i < 1600; i++)
    b[i / 8] |= 1 << i % 8;
  return n / b[100];
}
int ok_bitmap(int n) {
  unsigned b[8] = {0};
  for (int i = 0; i < 256; i++)
    b[i >> 5] |= 1u << (i & 31);
  return 100 / b[3];
}
int ok_rows(int n) {
  int a[100] = {0}, b[100] = {0}, *r[2] = {a, b};
  for (int i = 0; i < 200; i++)
    r[i / 100][i % 100] = 1;
  return n / b[5];
}

int ok_inverse(int n) {
  unsigned char v[256] = {0};
  for (int i = 0; i < 256; i++)
    v[(i + 200) & 255] = i;
  return n / v[10];
}
int ok_two_tables(int n) {
  struct {
    int x[300], y[300];
  } s = {0};
  for (int i = 299; i >= 0; i--) {
    s.x[i] = 1;
    s.y[i] = 1;
  }
  return n / s.x[5];
}
int ok_perm_fill(int n) {
  static int a[4096];
  for (int i = 0; i < 4096; i++)
    a[(i + 100) & 4095] = 1;
  return n / a[3];
}
int ok_mod_fill(int n) {
  int a[64] = {0};
  for (int i = 0; i < 5000; i++)
    a[(i + 30) % 64] = 1;
  return n / a[3];
}


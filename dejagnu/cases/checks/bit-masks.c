/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A test of one bit of a mask is no guard of the count, whatever its arm calls. */
void enable(int port);

void bug_mask_is_wider_than_int(unsigned long long ports) {
  for (int i = 0; i < 64; i++)
    if (ports & 1U << i) /* { dg-warning "shift past the width of a 32-bit value" } */
      enable(i);
}

void ok_mask_fits(unsigned ports) {
  for (int i = 0; i < 32; i++)
    if (ports & 1U << i)
      enable(i);
}

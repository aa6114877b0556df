/* SPDX-License-Identifier: GPL-3.0-or-later */
long write(int *total, const char *text, long weight) {
  *total += *text == 'a';
  return 10 * weight;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
int overwrite(int *target, int value) {
  *target = value;
  return 0;
}

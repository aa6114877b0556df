/* SPDX-License-Identifier: GPL-3.0-or-later */
static int share(int total, int parts) { return total / parts; }
int south_share(int total) { return share(total, 0); }
int scale(int value, int bits) { return value << bits; }

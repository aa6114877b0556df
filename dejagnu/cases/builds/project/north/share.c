/* SPDX-License-Identifier: GPL-3.0-or-later */
static int share(int total, int parts) { return total / parts; }
int north_share(int total) { return share(total, 0); }

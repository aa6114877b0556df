/* SPDX-License-Identifier: GPL-3.0-or-later */
#pragma GCC system_header
long write(int *total, const char *text, long weight);

/* SPDX-License-Identifier: GPL-3.0-or-later */
int scale(int value, int bits);
int main(int argc, char **argv) { return argv[1] ? scale(argc, 40) : 0; }

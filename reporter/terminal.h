/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Text from logs and file names, on its way to a terminal. */
#ifndef IPA_REPORTER_TERMINAL_H
#define IPA_REPORTER_TERMINAL_H

#include <stdio.h>

/* Writes control characters, and bytes that are not UTF-8, as \xNN. Ends the line. */
void terminal_write_line(const char *text, FILE *out);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The fingerprint by which GitHub's code scanning follows an alert: primaryLocationLineHash. Its
   upload action works this out again and warns of any other value, so the method is fixed. */
#ifndef IPA_REPORT_LINE_HASH_H
#define IPA_REPORT_LINE_HASH_H

#include <stdbool.h>

#include "plugin/report/source_file.h"

#define FINGERPRINT_LINE_HASH "primaryLocationLineHash"

enum { LINE_HASH_SIZE = sizeof "0123456789abcdef:4294967295" };

/* Writes "HASH:RANK". False if the file has no such line. */
bool line_hash_of(SourceFile *file, uint32_t line, char text[LINE_HASH_SIZE]);

#endif

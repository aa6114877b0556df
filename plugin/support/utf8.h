/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Telling UTF-8 from other bytes, since source files and their names may hold any. */
#ifndef IPA_SUPPORT_UTF8_H
#define IPA_SUPPORT_UTF8_H

#include <stddef.h>

/* The length of the character that starts the `size` > 0 bytes at `text`, or 0 if they start with
   no valid one. Overlong forms and surrogates are not valid. */
size_t utf8_length(const char *text, size_t size);

#endif

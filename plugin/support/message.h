/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Text on the heap, as error messages are handed to the caller. */
#ifndef IPA_SUPPORT_MESSAGE_H
#define IPA_SUPPORT_MESSAGE_H

/* Never null; the caller frees it. */
char *heap_printf(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

#endif

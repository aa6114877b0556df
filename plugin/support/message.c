/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/support/message.h"

#include <stdarg.h>
#include <stdio.h>

#include "plugin/support/arena.h"

char *heap_printf(const char *format, ...) {
  va_list arguments, again;
  va_start(arguments, format);
  va_copy(again, arguments);
  size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
  char *text = HEAP_NEW(char, size);
  vsnprintf(text, size, format, again);
  va_end(again);
  va_end(arguments);
  return text;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "reporter/terminal.h"

#include <stdbool.h>
#include <string.h>

#include "plugin/support/utf8.h"

void terminal_write_line(const char *text, FILE *out) {
  for (const char *end = text + strlen(text); text < end;) {
    const unsigned char *bytes = (const unsigned char *)text;
    size_t length = utf8_length(text, (size_t)(end - text));
    bool is_control = bytes[0] < 0x20 || bytes[0] == 0x7f || (bytes[0] == 0xc2 && bytes[1] < 0xa0);
    if (length && !is_control) {
      fwrite(text, 1, length, out);
      text += length;
    } else {
      fprintf(out, "\\x%02x", bytes[0]);
      text++;
    }
  }
  fputc('\n', out);
}

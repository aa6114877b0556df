/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Input from the command line: argc, optarg, and the loop around getopt. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static unsigned columns = 80, rows = 24, verbose;

static unsigned lines_for(unsigned cells) {
  return cells / columns; /* { dg-warning "division by zero: 'columns' is 0" } */
}
static unsigned pages_for(unsigned lines) { return lines / rows; }

int main(int argc, char **argv) {
  for (int option; (option = getopt(argc, argv, "c:r:v")) != -1;)
    switch (option) {
    case 'c': columns = atoi(optarg); break;
    case 'r':
      rows = atoi(optarg);
      if (rows == 0)
        return 2;
      break;
    case 'v': verbose = 1; break;
    default: return 2;
    }
  if (verbose)
    puts("counting");
  printf("%u\n", pages_for(lines_for(5000)));
  return 0;
}

struct printer { unsigned value; int precision; };
unsigned ok_precision_of_a_format(const struct printer *p) { return p->value >> p->precision; }
void printer_start(struct printer *p, const char *format, ...) {
  __builtin_va_list arguments;
  __builtin_va_start(arguments, format);
  p->value = __builtin_va_arg(arguments, unsigned);
  p->precision = atoi(format + 1);
  __builtin_va_end(arguments);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef IPA_CAMPAIGN_READ_TEXT_H
#define IPA_CAMPAIGN_READ_TEXT_H

#include <stdio.h>
#include <stdlib.h>

/* The text of the file that the only argument names, for the caller to free. Exits on failure. */
static inline char *read_text_argument(int argc, char **argv) {
  FILE *file = argc == 2 ? fopen(argv[1], "r") : NULL;
  char *text = NULL;
  size_t room = 0;
  if (!file || getdelim(&text, &room, '\0', file) < 0) {
    fprintf(stderr, "usage: %s READABLE-FILE\n", argv[0]);
    exit(EXIT_FAILURE);
  }
  fclose(file);
  return text;
}

#endif

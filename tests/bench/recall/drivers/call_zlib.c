/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Makes one call of zlib: `inflate FILE`, `prime BITS`, `level LEVEL` or `read ITEM_SIZE`. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { BUFFER_SIZE = 256, ZLIB_OR_GZIP = 32 + MAX_WBITS, DECIMAL = 10 };

static bool inflate_file(const char *path) {
  unsigned char input[BUFFER_SIZE];
  unsigned char output[BUFFER_SIZE];
  FILE *file = fopen(path, "rb");
  if (!file)
    return false;
  z_stream stream = {.next_in = input, .next_out = output, .avail_out = sizeof output};
  stream.avail_in = (uInt)fread(input, 1, sizeof input, file);
  fclose(file);
  bool ok =
      inflateInit2(&stream, ZLIB_OR_GZIP) == Z_OK && inflate(&stream, Z_FINISH) == Z_STREAM_END;
  inflateEnd(&stream);
  return ok;
}

static bool prime(int bits) {
  z_stream stream = {0};
  bool ok = inflateInit(&stream) == Z_OK && inflatePrime(&stream, bits, 0) == Z_OK;
  inflateEnd(&stream);
  return ok;
}

static bool change_level(int level) {
  z_stream stream = {0};
  bool ok = deflateInit(&stream, Z_BEST_SPEED) == Z_OK &&
            deflateParams(&stream, level, Z_DEFAULT_STRATEGY) == Z_OK;
  deflateEnd(&stream);
  return ok;
}

static bool read_item(size_t size) {
  char item[BUFFER_SIZE];
  gzFile file = gzopen("/dev/zero", "rb");
  bool ok = size <= sizeof item && gzfread(item, size, 1, file) == 1;
  gzclose(file);
  return ok;
}

static bool call(const char *name, const char *argument) {
  int number = (int)strtol(argument, NULL, DECIMAL);
  if (strcmp(name, "inflate") == 0)
    return inflate_file(argument);
  if (strcmp(name, "prime") == 0)
    return prime(number);
  if (strcmp(name, "level") == 0)
    return change_level(number);
  return strcmp(name, "read") == 0 && read_item((size_t)number);
}

int main(int argc, char **argv) {
  return argc == 3 && call(argv[1], argv[2]) ? EXIT_SUCCESS : EXIT_FAILURE;
}

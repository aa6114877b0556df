/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Decodes an image file with stb_image. */
#include <stb/stb_image.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  int width = 0;
  int height = 0;
  int channels = 0;
  if (argc != 2)
    return EXIT_FAILURE;
  unsigned char *pixels = stbi_load(argv[1], &width, &height, &channels, 0);
  if (!pixels)
    return EXIT_FAILURE;
  stbi_image_free(pixels);
  return EXIT_SUCCESS;
}

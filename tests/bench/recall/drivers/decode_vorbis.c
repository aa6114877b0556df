/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reads the headers of an Ogg Vorbis file with stb_vorbis. */
#define STB_VORBIS_HEADER_ONLY
#include <stb/stb_vorbis.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  if (argc != 2)
    return EXIT_FAILURE;
  stb_vorbis *decoder = stb_vorbis_open_filename(argv[1], NULL, NULL);
  if (!decoder)
    return EXIT_FAILURE;
  stb_vorbis_close(decoder);
  return EXIT_SUCCESS;
}

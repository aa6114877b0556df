/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Writes the sample graph to standard output, in the current format. */
#include <stdio.h>

#include "plugin/lto/envelope.h"
#include "plugin/lto/writer.h"
#include "tests/support/sample_graph.h"

int main(void) {
  Program *program = sample_graph(FORMAT_VERSION);
  ByteVector bytes = program_write(program);
  bool written = fwrite(bytes.items, 1, bytes.count, stdout) == bytes.count && fflush(stdout) == 0;
  VECTOR_FREE(bytes);
  program_free(program);
  return written ? EXIT_SUCCESS : EXIT_FAILURE;
}

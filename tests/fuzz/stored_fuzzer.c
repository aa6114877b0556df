/* SPDX-License-Identifier: GPL-3.0-or-later */
/* libFuzzer's entry point; `make fuzz` builds and runs it. */
#include "tests/support/hostile_graph.h"

/* NOLINTNEXTLINE(readability-identifier-naming) */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  survive_stored_graph(data, size);
  return 0;
}

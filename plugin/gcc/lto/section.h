/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The section of an LTO object that holds a flow graph. */
#ifndef IPA_GCC_LTO_SECTION_H
#define IPA_GCC_LTO_SECTION_H

#include "plugin/gcc/compat.h"

namespace ipa {

/* Makes this the graph that write_section writes. Its strings get new ids. */
void keep_for_section(Program *program);
void write_section();

/* The graphs of the units that are being linked. */
struct LinkInputs {
  /* The first stands for all code that no graph shows, and starts empty. */
  auto_vec<Program *> units;
  hash_map<lto_file_decl_data *, uint32_t> unit_of; /* lacks the files without a usable graph */
};

/* Warns of each graph that cannot be used. The caller frees the others. */
void read_sections(LinkInputs *inputs);

} // namespace ipa

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/lto/section.h"

#include "plugin/gcc/compat_diagnostics.h"
#include "plugin/gcc/lower/unit.h"

#include "file-prefix-map.h"
#include "lto-streamer.h"

extern "C" {
#include "plugin/lto/link.h"
#include "plugin/lto/reader.h"
#include "plugin/lto/renumber.h"
#include "plugin/lto/writer.h"
}

namespace ipa {
namespace {

/* GCC lets only function bodies have sections of any name. No function can have this one. */
const lto_section_type SECTION_TYPE = LTO_section_function_body;
const char SECTION_NAME[] = ".ipa-graph";

ByteVector kept;

/* In an archive, or after `ld -r`, the object's name alone does not say which unit is meant. */
const char *source_of(const lto_file_decl_data *file) {
  symtab_node *node = nullptr;
  FOR_EACH_DEFINED_SYMBOL(node) {
    const_tree unit = node->lto_file_data == file ? get_ultimate_context(node->decl) : NULL_TREE;
    if (unit && TREE_CODE(unit) == TRANSLATION_UNIT_DECL && DECL_NAME(unit))
      return IDENTIFIER_POINTER(DECL_NAME(unit));
  }
  return nullptr;
}

void warn_of_section(const lto_file_decl_data *file, const char *problem) {
  NeverFatal never_fatal;
  const char *object = identifier_to_locale(file->file_name);
  if (const char *source = source_of(file))
    warning_at(UNKNOWN_LOCATION, 0,
               "ipa: the flow graph in %qs, from %qs, %s; treating that unit as unknown code",
               object, identifier_to_locale(source), problem);
  else
    warning_at(UNKNOWN_LOCATION, 0,
               "ipa: the flow graph in %qs %s; treating that unit as unknown code", object,
               problem);
}

Program *read_section(lto_file_decl_data *file) {
  size_t size = 0;
  const char *data = lto_get_raw_section_data(file, SECTION_TYPE, SECTION_NAME, 0, &size);
  if (!data)
    return nullptr;
  Reading reading = program_read(reinterpret_cast<const uint8_t *>(data), size);
  lto_free_raw_section_data(file, SECTION_TYPE, SECTION_NAME, data, size);
  if (reading.program && targets_agree(reading.program->target, current_target()))
    return reading.program;
  warn_of_section(file, reading.program ? "is for another kind of machine" : reading.problem);
  program_free(reading.program);
  return nullptr;
}

} // namespace

void keep_for_section(Program *program) {
  program_rename_files(
      program, [](void * /*context*/, const char *file) { return remap_debug_filename(file); },
      nullptr);
  program->directory = program_intern(program, remap_debug_filename(get_src_pwd()));
  kept = program_write(program);
}

void write_section() {
  if (!kept.count || lto_stream_offload_p)
    return;
  char *name = lto_get_section_name(SECTION_TYPE, SECTION_NAME, 0, nullptr);
  /* GCC ends the link if it cannot decompress a section, so this one is not compressed. */
  lto_begin_section(name, false);
  lto_write_data(kept.items, kept.count);
  lto_end_section();
  free(name);
  VECTOR_FREE(kept);
}

void read_sections(LinkInputs *inputs) {
  Target target = current_target();
  target.null_is_valid = false; /* for the units to say */
  inputs->units.safe_push(program_new(target));
  for (lto_file_decl_data **file = lto_get_file_decl_data(); *file; file++) {
    if (Program *unit = read_section(*file)) {
      inputs->unit_of.put(*file, inputs->units.length());
      inputs->units.safe_push(unit);
    }
  }
}

} // namespace ipa

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/available.h"

#include <inttypes.h>

typedef struct {
  FILE *out;
  Listing *listing;
  ExpressionTexts texts;
  bool written;
} Writer;

static void write_point(Writer *writer, Label label, const char *place, const char *callee) {
  if (!writer->texts.count)
    return;
  fprintf(writer->out, "\n    %" PRIu32 " (%s%s): {", label, place, callee);
  for (uint32_t i = 0; i < writer->texts.count; i++) {
    fputs(i ? ", " : "", writer->out);
    fputs(listing_escape(writer->listing, writer->texts.items[i]), writer->out);
  }
  fputc('}', writer->out);
  writer->written = true;
}

void available_write(const Available *available, const Program *program, Listing *listing,
                     FunctionId function, FILE *out) {
  fputs("  available expressions:", out);
  if (!available_is_complete(available)) {
    fputs(" not known, because the budget ran out\n", out);
    return;
  }
  const Function *code = &program->functions.items[function];
  Writer writer = {.out = out, .listing = listing};
  available_at_entry(available, function, &writer.texts);
  write_point(&writer, listing_entry_label(listing, function), "entry", "");
  for (InstructionId i = 0; i < code->instructions.count; i++) {
    if (code->instructions.items[i].opcode != DO_CALL)
      continue;
    FunctionId callee = direct_callee(code, &code->instructions.items[i]);
    available_after_call(available, function, i, &writer.texts);
    write_point(&writer, listing_return_label(listing, function, i), "after ",
                callee == NO_ID ? "an indirect call" : listing_function_name(listing, callee));
  }
  available_at_exit(available, function, &writer.texts);
  write_point(&writer, listing_exit_label(listing, function), "exit", "");
  fputs(writer.written ? "\n" : " none\n", out);
  VECTOR_FREE(writer.texts);
}

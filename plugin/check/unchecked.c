/* SPDX-License-Identifier: GPL-3.0-or-later */
/* `p = malloc(n); p->next = 0` or `fclose(fopen(name, "r"))`, with no test for null between. Only
   the input analysis follows where such a pointer goes. */
#include <string.h>

#include "plugin/check/wording.h"

/* The library takes its own handles, FILE and DIR, on trust, and seldom declares them nonnull. */
static bool needs_handle(const Site *site, uint8_t operand) {
  const Function *function = site->function;
  if (!site->callee || !(site->callee->symbol.flags & SYMBOL_SYSTEM) ||
      strncmp(callee_name(site), "fflush", strlen("fflush")) == 0)
    return false;
  for (uint32_t i = 0; i < function->pointees.count; i++) {
    const char *record = program_string(site->effects->program, function->pointees.items[i].record);
    if (function->pointees.items[i].pointer == site->operands[operand].variable)
      return strncmp(record, "_IO_FILE#", strlen("_IO_FILE#")) == 0 ||
             strncmp(record, "__dirstream#", strlen("__dirstream#")) == 0;
  }
  return false;
}

static Judgement judge(const Site *site) {
  for (uint32_t i = 0; i < site->operand_count; i++) {
    if (!site->operands[i].from_library)
      continue;
    Judgement as_null = null_check.judge(site);
    if ((as_null.verdict == VERDICT_FAILS && as_null.culprit == i) ||
        needs_handle(site, (uint8_t)i))
      return judgement_of(VERDICT_FAILS, (uint8_t)i, (uint8_t)i);
  }
  return (Judgement){0};
}

static const char *describe(Arena *arena, const Site *site, Judgement judgement) {
  return null_check.describe(arena, site, judgement);
}

const Check unchecked_check = {
    .info = {.name = "unchecked",
             .cwe = 690,
             .summary = "Result of the library used without a test for null",
             .help = "The library returns null when it fails. Test the result before it is used, "
                     "or call it through a wrapper that stops the program.",
             .optional = true},
    .confidence = GUARDED_DIRECTLY,
    .search = SEEK_LAST,
    .judge = judge,
    .describe = describe,
};

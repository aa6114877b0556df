/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/sarif_reader.h"

#include "plugin/report/sarif_files.h"

static void add_prints(FingerprintList *list, Json *prints) {
  Arena *arena = &list->arena;
  VECTOR_PUSH(list->prints,
              (Fingerprint){arena_printf(arena, "%s", json_text_member(prints, FINGERPRINT_SITE)),
                            arena_printf(arena, "%s", json_text_member(prints, FINGERPRINT_LINE)),
                            arena_printf(arena, "%s", json_text_member(prints, FINGERPRINT_PATH))});
}

static const char *read_run(void *list, Json *run) {
  Json *results = json_member(run, "results", json_type_array);
  for (size_t i = 0; i < json_count(results); i++) {
    Json *result = json_object_array_get_idx(results, i);
    const char *problem = sarif_check_fingerprints(result);
    if (problem)
      return problem;
    if (json_has_text(result, "baselineState", "absent"))
      continue;
    add_prints(list, json_member(result, "partialFingerprints", json_type_object));
    Json *others = sarif_other_fingerprints(result);
    for (size_t j = 0; j < json_count(others); j++)
      add_prints(list, json_object_array_get_idx(others, j));
  }
  return NULL;
}

char *sarif_read_fingerprints(const char *path, FingerprintList *list) {
  return sarif_read_logs(path, &(LogReader){"baseline", read_run, list, NULL});
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Accesses whose end the call does not give: a string with no terminator, a search that finds
   nothing, a word that is scanned into too small a buffer. */
#include "plugin/symex/libc/library_call.h"

static Overrun overrun_if(SVal history, TermId condition, bool into_unwritten) {
  history.term = condition;
  history.region = 0;
  return (Overrun){history, into_unwritten};
}

/* The elements that it is sure to be allowed. */
static int64_t least_limit(const LibraryCall *call, const LibcAccess *access, SVal *history) {
  if (access->count == NO_ARGUMENT)
    return access->fixed == NO_LIMIT ? INT64_MAX : access->fixed;
  SVal count = call_count(call, access->count);
  *history = sval_merge(call->executor, 0, *history, count);
  return term_is_constant(&call->executor->terms, count.term)
             ? number_min(term_range(&call->executor->terms, count.term))
             : 0;
}

/* A comparison reads no further than the shorter string. */
static int64_t limit_by_other(const LibraryCall *call, const LibcAccess *access, int64_t most) {
  if (call->model->text != TEXT_COMPARE && call->model->text != TEXT_COMPARE_FOLDED)
    return most;
  StringScan other =
      string_scan(call->executor, call_argument(call, !access->pointer, TYPE_POINTER), access->unit,
                  most, (Bits[]){0, 0});
  return other.end == SCAN_FOUND ? other.length + 1 : most;
}

/* False if a search cannot tell what it looks for. */
static bool find_sought(const LibraryCall *call, const LibcAccess *access, Bits sought[2]) {
  sought[0] = sought[1] = 0;
  if (access->sought == NO_ARGUMENT)
    return true;
  const Term *term =
      term_at(&call->executor->terms, call_argument(call, access->sought, TYPE_INTEGER).term);
  if (term->kind != TERM_CONSTANT)
    return access->kind == ACCESS_STRING;
  sought[0] = machine_wrap((IntType){(uint8_t)(8 * access->unit), false}, term->value);
  sought[1] = access->kind == ACCESS_SEARCH ? sought[0] : 0;
  return true;
}

/* Whether input may have filled the start of the string, and nothing has looked at it since. */
static bool may_be_open(const Executor *executor, SVal text) {
  const Region *region = region_at(executor, text.region);
  if (executor->level < 2 || !region->is_open || region->string_offset != text.term ||
      region_string_is_stale(executor, text.region, region->measured_at))
    return false;
  for (uint32_t i = executor->input_reads.count;
       i-- > 0 && executor->input_reads.items[i].extent.time >= region->measured_at;)
    if (executor->input_reads.items[i].region == text.region)
      return false;
  return true;
}

static Overrun read_overrun(const LibraryCall *call, const LibcAccess *access, SVal text) {
  Executor *executor = call->executor;
  int unit = access->unit;
  SVal history = text;
  TermId condition = term_constant(&executor->terms, TRUTH_TYPE, 1);
  int64_t most = least_limit(call, access, &history);
  int64_t skipped = 0;
  Bits sought[2];
  if (!find_sought(call, access, sought))
    return (Overrun){0};
  if (access->kind == ACCESS_STRING && may_be_open(executor, text)) {
    const Region *region = region_at(executor, text.region);
    history = region_last_change(executor, text.region)->value;
    condition = region->is_open;
    skipped = region->open_bytes / unit;
    text.term = term_wrapping(&executor->terms, OP_ADD, text.term,
                              offset_term(executor, region->open_bytes));
  }
  StringScan scan = string_scan(executor, text, unit, most - skipped, sought);
  int64_t passed = skipped + scan.length;
  bool unwritten = scan.end == SCAN_UNKNOWN && access->kind == ACCESS_STRING && passed &&
                   executor->level > 1 &&
                   region_is_unwritten(executor, (Location){text, 8 * scan.length * unit, 8});
  if ((scan.end != SCAN_OUTSIDE && !unwritten) || limit_by_other(call, access, most) <= passed)
    return (Overrun){0};
  history = sval_merge(executor, 0, history, scan.history);
  return overrun_if(scan.last.term ? sval_merge(executor, 0, scan.last, history) : history,
                    condition, unwritten);
}

/* The length of the word that sscanf's first conversion takes, if the path knows it; else -1. */
static int64_t first_word_length(const LibraryCall *call, const LibcAccess *access, SVal *history) {
  static const char blanks[] = " \t\n\v\f\r";
  KnownString text;
  KnownString format;
  if (access->pointer != call->model->target ||
      !string_read(call->executor, call_argument(call, 0, TYPE_POINTER), 1, INT64_MAX, UP_TO_NUL,
                   &text) ||
      !string_read(call->executor, call_argument(call, call->model->source, TYPE_POINTER), 1,
                   INT64_MAX, UP_TO_NUL, &format) ||
      format.bytes[0] != '%' || format.bytes[1 + strspn(format.bytes + 1, "0123456789")] != 's')
    return -1;
  *history = text.history;
  return (int64_t)strcspn(text.bytes + strspn(text.bytes, blanks), blanks);
}

static Overrun scan_overrun(const LibraryCall *call, const LibcAccess *access, SVal target,
                            int64_t room) {
  Executor *executor = call->executor;
  Terms *terms = &executor->terms;
  if (!(call->model->flags & MODEL_SCANS) || room <= 0 ||
      (access->fixed != NO_LIMIT && access->fixed <= room))
    return (Overrun){0};
  SVal history = target;
  if (call->model->flags & MODEL_WAITS) {
    if (executor->level < 2 || executor->path.rereads)
      return (Overrun){0};
    SVal chosen = sval_number(executor, number_top(TRUTH_TYPE), SOURCE_INPUT);
    return overrun_if(sval_traced(executor, chosen, PROVENANCE_INPUT, NO_ID), chosen.term, false);
  }
  if (first_word_length(call, access, &history) >= room)
    return overrun_if(history, term_constant(terms, TRUTH_TYPE, 1), false);
  SVal length = string_length(executor, call_argument(call, 0, TYPE_POINTER), 1);
  if (sval_sources(executor, length) != SOURCE_INPUT)
    return (Overrun){0};
  return overrun_if(length, term_compare(terms, CMP_GE, length.term, offset_term(executor, room)),
                    false);
}

Overrun string_overrun(const LibraryCall *call, const LibcAccess *access) {
  SVal pointer = call_argument(call, access->pointer, TYPE_POINTER);
  if (!region_at(call->executor, pointer.region)->size)
    return (Overrun){0};
  return access->kind == ACCESS_UNSTATED
             ? scan_overrun(call, access, pointer,
                            string_room(call->executor, pointer, access->unit))
             : read_overrun(call, access, pointer);
}

Overrun string_member_overrun(const LibraryCall *call, const LibcAccess *access) {
  Executor *executor = call->executor;
  SVal pointer = call_argument(call, access->pointer, TYPE_POINTER);
  int64_t room = string_room(executor, region_within_member(executor, pointer), access->unit);
  if (access->kind == ACCESS_UNSTATED)
    return scan_overrun(call, access, pointer, room);
  SVal history = pointer;
  int64_t most = least_limit(call, access, &history);
  if (access->kind != ACCESS_STRING || access->sought != NO_ARGUMENT || room <= 0 || most <= room)
    return (Overrun){0};
  StringScan scan = string_scan(executor, pointer, access->unit, room, (Bits[]){0, 0});
  if (scan.end != SCAN_LIMIT || limit_by_other(call, access, most) <= room)
    return (Overrun){0};
  history = sval_merge(executor, 0, history, scan.history);
  return overrun_if(sval_merge(executor, 0, scan.last, history),
                    term_constant(&executor->terms, TRUTH_TYPE, 1), false);
}

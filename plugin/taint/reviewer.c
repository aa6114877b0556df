/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/taint/reviewer.h"

#include "plugin/check/wording.h"

const char *reviewer_spell(const Reviewer *reviewer, VariableId variable) {
  return spell_variable(&reviewer->findings->arena, reviewer->taint->effects->program,
                        reviewer->function, variable);
}

const Model *reviewer_model(const Reviewer *reviewer, const Instruction *in) {
  FunctionId id = in && in->opcode == DO_CALL ? direct_callee(reviewer->function, in) : NO_ID;
  return id == NO_ID ? NULL : reviewer->taint->effects->functions[id].model;
}

bool reviewer_is_measure(const Reviewer *reviewer, const Instruction *in) {
  const Model *model = reviewer_model(reviewer, in);
  return model && model->result == RESULT_LENGTH && in->list_count == 1;
}

bool reviewer_blames_first(const Reviewer *reviewer, const Instruction *cause) {
  return id_vector_add(reviewer->blamed,
                       (uint32_t)(cause - reviewer->function->instructions.items));
}

void reviewer_report(const Reviewer *reviewer, CheckId check, const Instruction *use,
                     const Instruction *cause, const char *message, const char *note) {
  Arena *arena = &reviewer->findings->arena;
  if (!(reviewer->taint->checks & check_bit(check)) ||
      !finding_set_wants(reviewer->findings, use->position, check, 2, 0))
    return;
  Site site = {0};
  site_init(&site, reviewer->taint->effects, reviewer->function, use);
  Finding finding = finding_at(arena, &site, check, 2, message);
  Event events[] = {{cause->opcode == DO_BRANCH ? EVENT_BRANCH : EVENT_ORIGIN, finding.function,
                     cause->position, 0, note},
                    {EVENT_FAULT, finding.function, finding.position, 0, message}};
  finding.events = arena_copy(arena, events, sizeof events);
  finding.event_count = COUNT_OF(events);
  finding_set_add(reviewer->findings, finding, 0);
}

void review_functions(const Taint *taint, FindingSet *findings) {
  CountedMember *counted = find_counted_members(taint->effects, taint->outlines);
  IdVector blamed = {0};
  for (uint32_t i = 0; i < taint->effects->order.count; i++) {
    const Outline *outline = &taint->outlines[taint->effects->order.items[i]];
    Reviewer reviewer = {taint, outline, outline->function, findings, counted, &blamed};
    blamed.count = 0;
    for (uint32_t rank = 0;
         rank < outline->shape->order_count && outline->function->flags & FUNCTION_TYPED; rank++) {
      review_late_test(&reviewer, outline->shape->order[rank]);
      review_loose_limits(&reviewer, outline->shape->order[rank]);
      review_masks(&reviewer, outline->shape->order[rank]);
      review_last_characters(&reviewer, outline->shape->order[rank]);
      review_overruns(&reviewer, outline->shape->order[rank]);
      review_short_buffers(&reviewer, outline->shape->order[rank]);
    }
  }
  VECTOR_FREE(blamed);
  free(counted);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/check/results.h"

#include <string.h>

#include "plugin/check/uses.h"

static InstructionId instruction_id(const Site *site) {
  return (InstructionId)(site->instruction - site->function->instructions.items);
}

static ValueId recorded(const Site *site, const Instance *instance, uint32_t operand) {
  if (site->instruction->opcode == DO_CALL && operand > 0)
    return instance_arguments(instance, instruction_id(site))[operand - 1];
  const ValueId *records = instance_records(instance, instruction_id(site));
  if (site->operands[operand].variable == site->instruction->a)
    return records[0];
  /* The solver keeps nothing for the further leaves of an unfolded expression. */
  return site->operands[operand].variable == site->instruction->b ? records[1] : VALUE_ANY;
}

static void observe(const Store *store, ValueId value, Operand *operand) {
  operand->number = value_is_number(store, value) ? number_at(store, value) : NULL;
  operand->size = NULL;
  operand->null = TRUTH_MAYBE;
  operand->allocated = false;
  if (!value_is_pointer(store, value))
    return;
  const Pointer *pointer = pointer_at(store, value);
  if (pointer_is_only_null(pointer)) {
    operand->null = TRUTH_ALWAYS;
    return;
  }
  operand->null = pointer->flags & POINTER_ANY_NULL ? TRUTH_MAYBE : TRUTH_NEVER;
  for (uint32_t i = 0; i < pointer->target_count; i++)
    operand->allocated |= object_at(store, pointer->targets[i])->kind != OBJECT_VIEW;
  if (pointer->size != store->any_offset) {
    operand->number = number_at(store, pointer->offset);
    operand->size = number_at(store, pointer->size);
  }
}

static void observe_strings(Site *site, const Number *open) {
  for (uint32_t i = 1; i < site->operand_count; i++)
    site->operands[i].overruns = !number_contains(*open, i)  ? TRUTH_NEVER
                                 : number_is_constant(*open) ? TRUTH_ALWAYS
                                                             : TRUTH_MAYBE;
}

void site_observe(Site *site, const Solution *solution, const Instance *instance) {
  const Store *store = &solution->store;
  for (uint32_t i = 0; i < site->operand_count; i++)
    observe(store, recorded(site, instance, i), &site->operands[i]);
  ValueId length = site->model
                       ? instance_records(instance, instruction_id(site))[RECORD_TEXT_LENGTH]
                       : VALUE_NONE;
  site->text_length = length == VALUE_NONE ? NULL : number_at(store, length);
  if (site->accesses.count)
    observe_strings(
        site, number_at(store, instance_records(instance, instruction_id(site))[RECORD_OPEN_TEXT]));
}

typedef struct {
  const Solution *solution;
  CheckResults *results;
  Site site;
  CheckSet checks;
  Judgement latest[CHECK_COUNT];
  Alarm worst[CHECK_COUNT];
} Inspection;

static bool same_operands(const Site *site, const Instance *a, const Instance *b) {
  for (uint32_t i = 0; i < site->operand_count; i++)
    if (recorded(site, a, i) != recorded(site, b, i))
      return false;
  return !site->model && !site->assertion;
}

static void judge_all(Inspection *inspection, const Instance *instance) {
  Site *site = &inspection->site;
  if (reports_failed_assertion(site)) {
    inspection->latest[CHECK_ASSERT].verdict = judge_assertion(site, instance);
    return;
  }
  site_observe(site, inspection->solution, instance);
  if (site->assertion == ASSERTS_ARGUMENT)
    inspection->latest[CHECK_ASSERT].verdict = judge_asserted_argument(site);
  for (CheckId check = 0; check < CHECK_COUNT; check++)
    if (inspection->checks >> check & 1 && check_of(check)->judge)
      inspection->latest[check] = check_of(check)->judge(site);
}

static void note_verdicts(Inspection *inspection, InstanceId id) {
  const Site *site = &inspection->site;
  const Instance *instance = instance_at(inspection->solution, id);
  for (CheckId check = 0; check < CHECK_COUNT; check++) {
    Judgement judgement = inspection->latest[check];
    if (judgement.verdict == VERDICT_NOT_CHECKED || !(inspection->checks >> check & 1))
      continue;
    Alarm alarm = {id,    instruction_id(site), (uint8_t)check, (uint8_t)judgement.verdict,
                   false, site->doubts};
    if (check == CHECK_NULL)
      alarm.written_null =
          pointer_at(&inspection->solution->store, recorded(site, instance, judgement.culprit))
              ->flags &
          POINTER_WRITTEN_NULL;
    if (judgement.verdict == VERDICT_FAILS)
      VECTOR_PUSH(inspection->results->failing, alarm);
    Alarm *worst = &inspection->worst[check];
    if (alarm.verdict > worst->verdict ||
        (alarm.verdict == worst->verdict && alarm.written_null > worst->written_null))
      *worst = alarm;
  }
}

static void inspect(Inspection *inspection, const IdVector *instances) {
  const Site *site = &inspection->site;
  const Instance *judged = NULL;
  memset(inspection->latest, 0, sizeof inspection->latest);
  memset(inspection->worst, 0, sizeof inspection->worst);
  for (uint32_t i = 0; i < instances->count; i++) {
    const Instance *instance = instance_at(inspection->solution, instances->items[i]);
    if (!reports_failed_assertion(site) && !instance_reaches(instance, instruction_id(site)))
      continue;
    if (!judged || !same_operands(site, judged, instance))
      judge_all(inspection, instance);
    judged = instance;
    note_verdicts(inspection, instances->items[i]);
  }
  for (CheckId check = 0; check < CHECK_COUNT; check++) {
    Alarm worst = inspection->worst[check];
    inspection->results->tallies[check].checked += worst.verdict != VERDICT_NOT_CHECKED;
    inspection->results->tallies[check].safe += worst.verdict == VERDICT_SAFE;
    if (worst.verdict > VERDICT_SAFE)
      VECTOR_PUSH(inspection->results->unproved, worst);
  }
}

static CheckSet idioms_at(const Site *site, CheckSet checks, Arena *arena, Uses *uses) {
  CheckSet idioms = 0;
  for (CheckId check = 0; check < CHECK_COUNT; check++) {
    if (!(checks & check_bit(check)) || !check_of(check)->is_idiom)
      continue;
    if (!uses->of)
      *uses = uses_find(arena, site->effects,
                        (FunctionId)(site->function - site->effects->program->functions.items));
    idioms |= check_of(check)->is_idiom(uses, site) ? check_bit(check) : 0;
  }
  return idioms;
}

CheckResults check_solution_doubting(const Solution *solution, CheckSet checks, Doubts doubts) {
  CheckResults results = {.checks = checks};
  Inspection inspection = {.solution = solution, .results = &results};
  Arena arena = {0};
  for (uint32_t i = 0; i < solution->effects->order.count; i++) {
    const FunctionSolution *function = &solution->functions[solution->effects->order.items[i]];
    Uses uses = {0};
    for (uint32_t k = 0; function->instances.count && k < function->plan->checked.count; k++) {
      const Function *body = function->plan->function;
      const Instruction *instruction = &body->instructions.items[function->plan->checked.items[k]];
      inspection.checks = checks & checks_for(body, instruction);
      if (!inspection.checks)
        continue;
      site_init(&inspection.site, solution->effects, body, instruction);
      inspection.site.doubts = (uint8_t)doubts;
      inspection.checks &= ~idioms_at(&inspection.site, inspection.checks, &arena, &uses);
      if (inspection.checks)
        inspect(&inspection, &function->instances);
    }
  }
  arena_free(&arena);
  return results;
}

CheckResults check_solution(const Solution *solution, CheckSet checks) {
  return check_solution_doubting(solution, checks, 0);
}

void check_results_free(CheckResults *results) {
  VECTOR_FREE(results->failing);
  VECTOR_FREE(results->unproved);
}

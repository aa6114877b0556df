/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/solve/context/input_set.h"

#include "plugin/solve/context/context.h"

InputMembers input_members(const Solution *solution, const InputId *id) {
  const AbstractInput *input = input_at(solution, *id);
  uint32_t arity = solution->effects->program->functions.items[input->function].parameters.count;
  uint32_t words = (solution->inputs.keys.items[*id].size - sizeof *input) / sizeof(InputId);
  const InputId *members = input->arguments + arity;
  if (words == arity || members[0] == NO_ID)
    return (InputMembers){id, 1, words > arity};
  return (InputMembers){members, words - arity, false};
}

void input_append_members(Solution *solution, InputId a, InputId b) {
  InputMembers left = input_members(solution, &a);
  InputMembers right = input_members(solution, &b);
  IdVector *words = &solution->words;
  uint32_t start = words->count;
  for (uint32_t i = 0, k = 0; i < left.count || k < right.count;) {
    InputId next_left = i < left.count ? left.items[i] : NO_ID;
    InputId next_right = k < right.count ? right.items[k] : NO_ID;
    VECTOR_PUSH(*words, next_left < next_right ? next_left : next_right);
    i += next_left <= next_right;
    k += next_right <= next_left;
  }
  FunctionSolution *account = &solution->functions[input_at(solution, a)->function];
  if (left.merged || right.merged || words->count - start > MAX_STATES ||
      !can_afford_sets(account)) {
    account->cut_short = true;
    words->count = start;
    VECTOR_PUSH(*words, NO_ID);
  }
}

static int compare_ids(const void *a, const void *b) {
  InputId left = *(const InputId *)a;
  InputId right = *(const InputId *)b;
  return (left > right) - (left < right);
}

InputId input_of_members(Solution *solution, IdVector *members) {
  InputId *items = members->items;
  qsort(items, members->count, sizeof *items, compare_ids);
  uint32_t count = 1;
  for (uint32_t i = 1; i < members->count; i++)
    if (items[i] != items[count - 1])
      items[count++] = items[i];
  /* Joined in pairs, since each join copies the members of both sides. */
  for (uint32_t stride = 1; stride < count; stride *= 2)
    for (uint32_t i = 0; i + stride < count; i += 2 * stride)
      items[i] = input_join(solution, items[i], items[i + stride], false);
  return items[0];
}

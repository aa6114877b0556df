/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/taint/policy.h"

#include "plugin/taint/format_probes.h"

enum { MAX_STORES = 2 };

static const Instruction *instruction_at(const Taint *taint, const TraceStep *step) {
  return &taint->outlines[step->function].function->instructions.items[step->at];
}

static bool stores_element(const Taint *taint, const TraceStep *step) {
  const Instruction *store = instruction_at(taint, step);
  const Instruction *address =
      variable_definition(taint->outlines[step->function].function, store->a);
  return address && address->opcode == DO_OFFSET && address->b != NO_ID &&
         (!store->member || address->size == store->size / 8);
}

/* One summary stands for all the elements of an array, and each summary adds its own blur, as
   does a loop whose count another loop has summed up. */
static bool is_distant(const Taint *taint, TraceId trace, bool is_index) {
  uint32_t stores = 0, loops = 0;
  for (; trace; trace = trace_at(&taint->traces, trace)->parent) {
    const TraceStep *step = trace_at(&taint->traces, trace);
    loops += step->kind == TRACE_LOOP;
    if (step->kind == TRACE_STORE && stores++ == 0 && is_index && stores_element(taint, step))
      return true;
  }
  return stores > MAX_STORES || (is_index && loops > 1);
}

static bool has_step(const Taint *taint, TraceId trace, TraceKind kind) {
  while (trace && trace_at(&taint->traces, trace)->kind != kind)
    trace = trace_at(&taint->traces, trace)->parent;
  return trace;
}

static const Instruction *made_by(const TaintCandidate *candidate) {
  const Function *function = candidate->instance->outline->function;
  return variable_definition(function, unconverted(function, candidate->alarm->variables[0]));
}

/* Whether the function only knows of it from a field's summary. */
static bool is_from_summary(const Taint *taint, const TaintCandidate *candidate) {
  const TraceStep *made = trace_at(&taint->traces, trace_cause(&taint->traces, candidate->trace));
  return made->kind == TRACE_STORE && made->function != candidate->instance->outline->id;
}

static bool has_negative_witness(const Taint *taint, const TaintAlarm *alarm, int64_t below) {
  for (int i = 0; i < 2 && alarm->variables[i] != NO_ID; i++)
    if (number_min(*number_at(&taint->store, alarm->witnesses[i])) < below)
      return true;
  return false;
}

/* A parser that lets a negative count through has mostly failed on it by the time that another
   function loads it: in an allocation, or in a check of the whole record. */
static bool is_stale_negative(const Taint *taint, const TaintCandidate *candidate) {
  const TaintAlarm *alarm = candidate->alarm;
  const Instruction *in = candidate_instruction(candidate);
  bool multiplies_two =
      in->opcode == DO_ARITHMETIC && in->op == OP_MUL && alarm->variables[1] != NO_ID;
  return alarm->by_input && has_negative_witness(taint, alarm, INT16_MIN) && !multiplies_two &&
         is_from_summary(taint, candidate);
}

/* Its factors keep their evidence, which says nothing of what else is computed from them. */
static bool is_doubted_area(const TaintCandidate *candidate) {
  return candidate->alarm->culprit.own_source == OWN_AREA &&
         candidate->alarm->variables[1] != NO_ID &&
         candidate->instance->outline->variables[candidate_instruction(candidate)->result].doubt;
}

/* Nearly all arithmetic overflows on the extremes of its type, so those must be more than possible:
   signal processing counts on headroom in its samples, and no run is long enough to wrap a counter.
 */
static bool overflow_is_remote(const TaintCandidate *candidate) {
  const TaintAlarm *alarm = candidate->alarm;
  const Instruction *in = candidate_instruction(candidate);
  const Instruction *made = made_by(candidate);
  bool is_arithmetic = in->opcode == DO_ARITHMETIC;
  if (!alarm->by_input)
    return alarm->culprit.own_source != OWN_GROWTH && !is_doubted_area(candidate);
  if (alarm->culprit.input_source == INPUT_SAMPLES)
    return !is_arithmetic ||
           !(operator_divides(in->op) || (in->op == OP_NEG && made && made->opcode == DO_LOAD));
  /* A field that is counted up and down has a summary far wider than any one of its values. */
  if (is_arithmetic && (in->op == OP_ADD || in->op == OP_SUB) && made && made->opcode == DO_LOAD &&
      in[1].opcode == DO_STORE && store_steps(candidate->instance->outline->function, in + 1) &&
      alarm->variables[1] == NO_ID)
    return true;
  return alarm->culprit.flags & TAINT_COUNTED &&
         !(is_arithmetic && in->op == OP_ADD && alarm->variables[1] != NO_ID);
}

static bool is_from_kernel(const Taint *taint, TraceId trace) {
  for (; trace; trace = trace_at(&taint->traces, trace)->parent) {
    FunctionId id = trace_at(&taint->traces, trace)->function;
    if (id != NO_ID && taint->effects->functions[id].asks_kernel)
      return true;
  }
  return false;
}

/* An unsigned size that is merely huge makes an allocation fail, as it should. */
static bool size_is_huge(const TaintCandidate *candidate) {
  const Function *function = candidate->instance->outline->function;
  const Instruction *made = made_by(candidate);
  return !function->variables.items[unconverted(function, candidate->alarm->variables[0])]
              .type.integer.is_signed &&
         !(made && subtracts(function, made));
}

/* A function that does nothing but compute has plainly left its operands to the caller. */
static bool is_formula(const Taint *taint, const TaintCandidate *candidate) {
  const Function *user = candidate->instance->outline->function;
  const TraceStep *root = trace_root(&taint->traces, candidate->trace);
  const Function *source = taint->outlines[root->function].function;
  return root->kind != TRACE_BELIEF && root->kind != TRACE_CONSTANT &&
         user->instructions.count + (source == user ? 0 : source->instructions.count) <
             TAINT_FORMULA_SIZE;
}

/* The nearest test on every path to the step, or null. */
static const Instruction *test_before(const Taint *taint, const TraceStep *step) {
  const Outline *outline = &taint->outlines[step->function];
  BlockId block = outline->shape->block_of[step->at];
  for (uint32_t rank = outline->shape->blocks[block].rank; rank-- > 0;) {
    BlockId earlier = outline->shape->order[rank];
    const Instruction *test = block_terminator(outline->function, earlier);
    if (test->opcode == DO_BRANCH &&
        dominion_covers(outline->dominions[earlier], outline->dominions[block]))
      return test;
  }
  return NULL;
}

/* Whether the result of a system function, or errno, decides that a constant is written. */
static bool is_chosen_by_system(const Taint *taint, const TraceStep *root) {
  const Function *function = taint->outlines[root->function].function;
  const Instruction *test = root->kind == TRACE_CONSTANT ? test_before(taint, root) : NULL;
  const Instruction *made =
      test ? variable_definition(function, unconverted(function, test->a)) : NULL;
  made = made && made->opcode == DO_LOAD ? variable_definition(function, made->a) : made;
  FunctionId callee = made && made->opcode == DO_CALL ? direct_callee(function, made) : NO_ID;
  return callee != NO_ID &&
         taint->effects->program->functions.items[callee].symbol.flags & SYMBOL_SYSTEM;
}

/* A null that a call gives by itself, whatever its callers have passed. */
static bool is_failed_call(const TaintAlarm *alarm) {
  return !alarm->by_input &&
         (alarm->culprit.own_source == OWN_UNMADE || alarm->culprit.own_source == OWN_NOT_FOUND);
}

/* The search tries the ends of ranges, and so misses the factors whose product wraps to zero. */
static bool is_product_divisor(const TaintCandidate *candidate) {
  const Instruction *made = made_by(candidate);
  return candidate->alarm->check == CHECK_DIV_BY_ZERO && made && made->opcode == DO_ARITHMETIC &&
         made->op == OP_MUL &&
         !candidate->instance->outline->function->variables.items[made->result]
              .type.integer.is_signed;
}

bool search_has_answer(const Taint *taint, const TaintCandidate *candidate, RuleId searched) {
  const TaintAlarm *alarm = candidate->alarm;
  switch (searched) {
  /* It knows which results the system can give, and reports those itself. */
  case RULE_OPAQUE_CHOICE:
    return !alarm->by_input &&
           is_chosen_by_system(taint, trace_root(&taint->traces, candidate->trace));
  case RULE_AFTER_FAULT:
  case RULE_SAME_CAUSE:
  case RULE_EXAMINED_TEXT:
  case RULE_UNINTERPRETED_TEST: return true;
  case RULE_INPUT_IN_RANGE:
  case RULE_NO_WITNESS: return !is_product_divisor(candidate);
  /* These are about a value that the program wrote, and say nothing of what input may add. */
  case RULE_GUARD_IN_CALLER:
    return !alarm->by_input && alarm->culprit.own_source != OWN_RATIO && !is_failed_call(alarm);
  case RULE_VALUE_FROM_CALLERS:
  case RULE_GUARD_ON_KNOWN_VALUE:
  case RULE_LOST_VALUE:
  case RULE_MAY_NOT_RETURN:
  case RULE_SKIPPED_WRITES:
  case RULE_DEFENSIVE_DEFAULT:
  case RULE_IMPLAUSIBLE_ARGUMENT:
  case RULE_ABSURD_VALUE: return !alarm->by_input;
  /* A path covers one call, and it takes many to fill an array. */
  case RULE_NO_FAILING_PATH: return !alarm->by_input && alarm->culprit.own_source != OWN_APPENDED;
  case RULE_GUARD_ON_LOST_VALUE:
    return !alarm->by_input || alarm->culprit.input_source == INPUT_OUTSIDE;
  /* No path was left untried, and the constant was on none. */
  case RULE_NO_INPUT:
  case RULE_NO_WRITTEN_BOUND: return !alarm->by_input && alarm->culprit.own_source == OWN_CONSTANT;
  default: return false;
  }
}

/* As `a > INT_MAX / b` does, which is there to take any numbers. */
static bool tests_for_overflow(const Taint *taint, const TaintCandidate *candidate) {
  const Outline *outline = candidate->instance->outline;
  VariableId quotient = candidate_instruction(candidate)->result;
  TraceId doubt = outline->variables[quotient].doubt;
  const Instruction *test =
      block_terminator(outline->function, outline->shape->block_of[candidate->alarm->instruction]);
  return doubt && trace_at(&taint->traces, doubt)->detail == RATIO_LIMIT &&
         test->opcode == DO_BRANCH && (test->a == quotient || test->b == quotient);
}

/* Most arguments are checked by the callers, and the further one travels the more so. */
static bool is_callers_duty(const Taint *taint, const TaintCandidate *candidate) {
  const Function *function = candidate->instance->outline->function;
  bool is_argument = trace_root(&taint->traces, candidate->trace)->kind == TRACE_PARAMETER;
  bool is_direct =
      !trace_at(&taint->traces, candidate->trace)->parent &&
      function->variables.items[unconverted(function, candidate->alarm->variables[0])].kind ==
          VARIABLE_PARAMETER;
  bool is_doubted = taint->doubts_all || candidate->alarm->culprit.own_source == OWN_RATIO;
  if (tests_for_overflow(taint, candidate))
    return false;
  return is_formula(taint, candidate) || (is_argument && !is_direct && !is_doubted);
}

/* An index of -1 that the program writes means "none", and some flag says not to use it. */
static bool is_sentinel(const Taint *taint, const TaintAlarm *alarm) {
  const Number *witness = number_at(&taint->store, alarm->witnesses[0]);
  return !alarm->by_input && alarm->culprit.own_source != OWN_BELIEF &&
         (number_min(*witness) < 0 || number_min(*witness) > INT32_MAX);
}

static bool result_has_use(Taint *taint, const TaintCandidate *candidate, uint32_t any) {
  const Outline *outline = candidate->instance->outline;
  Uses *uses = &taint->functions[outline->id].uses;
  if (!uses->of)
    *uses = uses_find(&taint->arena, taint->effects, outline->id);
  return uses_have(
      uses, outline->function->instructions.items[candidate->alarm->instruction].result, any);
}

/* A shift that packs or scans bits is meant to lose some. */
static bool shifts_bits(Taint *taint, const TaintCandidate *candidate) {
  const Instruction *in = candidate_instruction(candidate);
  return in->opcode == DO_ARITHMETIC && in->op == OP_SHL &&
         (result_has_use(taint, candidate, USE_BITS) ||
          number_min(*number_at(&taint->store, candidate->alarm->witnesses[0])) < 0);
}

/* As a delta decoder's, which counts on it to wrap. */
static bool is_running_sum(const TaintCandidate *candidate) {
  const Outline *outline = candidate->instance->outline;
  const Instruction *in = candidate_instruction(candidate);
  /* In the first iteration the sum is a constant, and so shares no blame. */
  VariableId terms[] = {candidate->alarm->variables[0], candidate->alarm->variables[1], in->a,
                        in->b};
  for (size_t i = 0; i < COUNT_OF(terms); i++) {
    const Instruction *made =
        terms[i] == NO_ID
            ? NULL
            : variable_definition(outline->function, unconverted(outline->function, terms[i]));
    if (made && made->opcode == DO_PHI &&
        outline->shape
            ->blocks[outline->shape->block_of[made - outline->function->instructions.items]]
            .loop_end)
      return true;
  }
  return false;
}

/* As a sliding window does, in `total += entering - leaving`. */
static bool adds_difference(const TaintCandidate *candidate) {
  const Function *function = candidate->instance->outline->function;
  const Instruction *in = candidate_instruction(candidate);
  for (int i = 0; i < 2 && in->opcode == DO_ARITHMETIC && in->op == OP_ADD; i++) {
    const Instruction *term =
        variable_definition(function, unconverted(function, i ? in->b : in->a));
    if (term && term->opcode == DO_ARITHMETIC && term->op == OP_SUB)
      return true;
  }
  return false;
}

/* C defines what such an operation does, so input that it changes matters only as a number. */
static bool is_mere_data(Taint *taint, const TaintCandidate *candidate) {
  const TaintAlarm *alarm = candidate->alarm;
  const Function *function = candidate->instance->outline->function;
  if (!result_has_use(taint, candidate, USE_NUMBER))
    return true;
  if (alarm->check != CHECK_CONVERSION)
    return is_running_sum(candidate) &&
           (has_negative_witness(taint, alarm, 0) || adds_difference(candidate));
  if (alarm->operand)
    return is_running_sum(candidate);
  IntType to = function->variables.items[function->instructions.items[alarm->instruction].result]
                   .type.integer;
  const Number *input = number_at(&taint->store, alarm->culprit.input.range);
  /* A byte that goes into a char, or a word of the file that is taken as signed. */
  bool is_reinterpreted =
      to.width <= 16 && number_min(*input) >= -1 && number_max(*input) >> to.width == 0;
  return is_reinterpreted || result_has_use(taint, candidate, USE_SIGN_TEST) ||
         (to.width >= input->type.width && !result_has_use(taint, candidate, USE_COMPUTED));
}

/* Whether it is read on the way to the operation, so that no caller can have tested it. */
static bool is_fresh_input(const Taint *taint, const TaintCandidate *candidate) {
  return candidate->alarm->by_input && candidate->alarm->culprit.input_source > INPUT_OUTSIDE &&
         !has_step(taint, candidate->trace, TRACE_STORE);
}

/* Unsigned arithmetic may come before the test of its operand, since only the allocation does harm.
 */
static bool is_checked_afterwards(const TaintCandidate *candidate) {
  const Outline *outline = candidate->instance->outline;
  const Function *function = outline->function;
  VariableId operand = unconverted(function, candidate->alarm->variables[0]);
  Dominion here = outline->dominions[outline->shape->block_of[candidate->alarm->instruction]];
  for (BlockId b = 0; b < function->blocks.count; b++) {
    const Instruction *test = block_terminator(function, b);
    uint32_t first = function->blocks.items[b].first_edge;
    if (test->opcode == DO_BRANCH && test->op > CMP_NE &&
        unconverted(function, test->a) == operand && dominion_covers(here, outline->dominions[b]) &&
        outline->failing[first + (test->op == CMP_LT || test->op == CMP_LE)])
      return true;
  }
  return false;
}

static RuleId rule_against_size(Taint *taint, const TaintCandidate *candidate) {
  if (result_has_use(taint, candidate, USE_FIT_TEST))
    return RULE_INPUT_AS_DATA;
  return is_checked_afterwards(candidate) ? RULE_GUARDED_INDIRECTLY : RULE_NONE;
}

RuleId rule_before_trial(Taint *taint, const TaintCandidate *candidate) {
  const TaintAlarm *alarm = candidate->alarm;
  if (candidate->instance->stands_in && !is_fresh_input(taint, candidate))
    return RULE_POOL_EMPTY;
  RuleId against_size = alarm->is_size ? rule_against_size(taint, candidate) : RULE_NONE;
  if (against_size)
    return against_size;
  if (check_of(alarm->check)->is_idiom)
    return is_mere_data(taint, candidate)  ? RULE_INPUT_AS_DATA
           : overflow_is_remote(candidate) ? RULE_REMOTE_EXTREME
                                           : RULE_NONE;
  if (alarm->by_input && alarm->culprit.input_source == INPUT_OUTSIDE &&
      is_callers_duty(taint, candidate))
    return RULE_NO_INPUT;
  if (alarm->check == CHECK_OVERFLOW && shifts_bits(taint, candidate))
    return RULE_INPUT_AS_DATA;
  if ((alarm->check == CHECK_OVERFLOW &&
       (overflow_is_remote(candidate) || is_stale_negative(taint, candidate) ||
        is_from_kernel(taint, candidate->trace))) ||
      (alarm->check == CHECK_NEGATIVE_SIZE && size_is_huge(candidate)))
    return RULE_REMOTE_EXTREME;
  /* Behind a pointer, a search mostly ends at a sentinel, and its bound is just a backstop. */
  bool is_backstop = !alarm->by_input && alarm->culprit.own_source == OWN_COUNTER &&
                     candidate_instruction(candidate)->opcode != DO_INDEX;
  if (alarm->check == CHECK_BOUNDS && (is_backstop || is_sentinel(taint, alarm)))
    return RULE_OPAQUE_GUARD;
  if ((alarm->check == CHECK_BOUNDS || alarm->check == CHECK_NEGATIVE_SIZE) && alarm->by_input &&
      alarm->culprit.input_source == INPUT_SAMPLES)
    return RULE_REMOTE_EXTREME;
  if (alarm->check != CHECK_DIV_BY_ZERO &&
      is_distant(taint, candidate->trace, alarm->check == CHECK_BOUNDS))
    return RULE_DISTANT_INPUT;
  if (alarm->check == CHECK_BOUNDS && alarm->by_input && has_probe(taint, candidate->instance))
    return RULE_PROBED_INPUT;
  return RULE_NONE;
}

/* What an assertion lets through is the function's contract, on every path. */
static bool is_asserted(const Taint *taint, const TaintCandidate *candidate) {
  const TraceStep *root = trace_root(&taint->traces, candidate->trace);
  return root->kind == TRACE_BELIEF &&
         asserts_bound(taint->outlines[root->function].function, root->detail);
}

RuleId rule_after_trial(const Taint *taint, const TaintCandidate *candidate, TrialResult result) {
  const TaintAlarm *alarm = candidate->alarm;
  if (result == TRIAL_REFUTES)
    return RULE_GUARDED_INDIRECTLY;
  if (alarm->check == CHECK_UNCHECKED)
    return RULE_NONE;
  if (is_failed_call(alarm) || (!alarm->by_input && alarm->culprit.own_source == OWN_HABIT))
    return has_step(taint, candidate->trace, TRACE_CALL) ? RULE_OPAQUE_GUARD : RULE_NONE;
  bool is_passed_on = alarm->culprit.input_source == INPUT_OUTSIDE &&
                      trace_root(&taint->traces, candidate->trace)->kind == TRACE_PARAMETER &&
                      has_step(taint, candidate->trace, TRACE_CALL);
  if (alarm->by_input)
    return is_passed_on && result == TRIAL_AVOIDABLE ? RULE_OPAQUE_GUARD : RULE_NONE;
  /* Programs pass null or -1 with a flag that says not to use it, but hardly a zero divisor. */
  if (alarm->check == CHECK_DIV_BY_ZERO)
    return result == TRIAL_AVOIDABLE && has_step(taint, candidate->trace, TRACE_RETURN)
               ? RULE_OPAQUE_GUARD
               : RULE_NONE;
  bool is_belief = alarm->culprit.own_source == OWN_BELIEF && !is_asserted(taint, candidate);
  bool is_far = has_step(taint, candidate->trace, TRACE_CALL) ||
                has_step(taint, candidate->trace, TRACE_RETURN);
  bool doubtful = result == TRIAL_AVOIDABLE
                      ? is_belief || is_far
                      : is_far && (is_belief ? alarm->check != CHECK_NULL
                                             : has_step(taint, candidate->trace, TRACE_RETURN));
  return doubtful ? RULE_OPAQUE_GUARD : RULE_NONE;
}

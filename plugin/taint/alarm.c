/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Shows the checks each operation with the extreme values that there is evidence for. Evidence
   holds its extremes, but not every value in between. */
#include "plugin/check/unfolding.h"
#include "plugin/taint/frame.h"

enum { MAX_CANDIDATES = 3 };

/* A variable whose value decides an operand: the integer itself, or a pointer's subscript. */
typedef struct {
  VariableId variable;
  TaintValue value;
  int64_t scale, offset; /* for a pointer, in bytes */
} Dial;

typedef struct {
  TaintFrame *frame;
  Site site;
  Dial dials[MAX_OPERANDS];
  TaintAlarm alarm;
} Inspection;

static void show(Inspection *inspection, uint32_t index, ValueId number) {
  inspection->alarm.numbers[index] = number;
  inspection->site.operands[index].number =
      number ? number_at(inspection->frame->store, number) : NULL;
}

static void observe_pointer(Inspection *inspection, uint32_t index) {
  TaintFrame *frame = inspection->frame;
  Dial *dial = &inspection->dials[index];
  VariableId pointer = dial->variable;
  int64_t offset = 0;
  const Instruction *step = taint_definition(frame, pointer);
  for (int depth = 0; step && step->opcode == DO_OFFSET && step->b == NO_ID &&
                      !frame->values[pointer].room && depth < TAINT_MAX_REFINE_DEPTH;
       depth++) {
    offset += step->offset % INT32_MAX;
    pointer = step->a;
    step = taint_definition(frame, pointer);
  }
  bool indexed = step && step->opcode == DO_OFFSET && step->b != NO_ID &&
                 !frame->values[pointer].room && step->size <= INT32_MAX && step->size > 0;
  uint32_t room = frame->values[indexed ? step->a : pointer].room;
  if (!room)
    return;
  if (indexed && !dial->value.own.range)
    *dial = (Dial){step->b, taint_value(frame, step->b), step->size, offset};
  inspection->alarm.sizes[index] = range_constant(frame->store, frame->store->offset_type, room);
  show(inspection, index, indexed ? VALUE_NONE : frame->store->zero_offset);
  inspection->site.operands[index].size = number_at(frame->store, inspection->alarm.sizes[index]);
}

static void turn(Inspection *inspection, uint32_t index, ValueId witness) {
  Store *store = inspection->frame->store;
  const Dial *dial = &inspection->dials[index];
  if (dial->scale) {
    IntType type = store->offset_type;
    SignedBits subscript = machine_clamp(type, machine_wrap(type, number_at(store, witness)->low));
    SignedBits bytes = subscript * dial->scale + dial->offset;
    bool fits = bytes >= 0 && bytes <= (SignedBits)machine_max(type);
    show(inspection, index, fits ? range_constant(store, type, (Bits)bytes) : VALUE_NONE);
  } else if (dial->value.flags & TAINT_POINTER) {
    inspection->site.operands[index].null =
        number_at(store, witness)->low ? TRUTH_MAYBE : TRUTH_ALWAYS;
    inspection->site.operands[index].from_library =
        dial->value.own_source == OWN_LIBRARY && !number_at(store, witness)->low;
  } else {
    show(inspection, index, witness);
  }
}

static uint32_t candidates_of(Store *store, ValueId range, bool with_zero,
                              ValueId candidates[MAX_CANDIDATES]) {
  if (!range_is_number(range))
    return 0;
  Number number = *number_at(store, range);
  uint32_t count = 0;
  candidates[count++] = range_constant(store, number.type, number.high);
  if (number.low != number.high)
    candidates[count++] = range_constant(store, number.type, number.low);
  if (with_zero && number.low && number.high && number_contains(number, 0))
    candidates[count++] = range_constant(store, number.type, 0);
  return count;
}

/* The other operand of an arithmetic operation, or the other leaf of an unfolded one. */
static bool has_partner(const Inspection *inspection, uint32_t index) {
  const Instruction *in = inspection->site.instruction;
  if (index >= FIRST_LEAF)
    return in->opcode != DO_CALL && inspection->site.operand_count == FIRST_LEAF + 2;
  return in->opcode == DO_ARITHMETIC && in->b != NO_ID &&
         (!operator_divides(in->op) || inspection->alarm.check == CHECK_OVERFLOW);
}

/* `if (read_delta(s) + base > LIMIT)` is meant to catch the very values for which it overflows. */
static bool checks_wild_sum(const TaintFrame *frame, const Instruction *in, TaintValue term) {
  return in->opcode == DO_ARITHMETIC && in->op == OP_ADD &&
         outline_marks(frame->outline, in->result, MARK_TESTED) &&
         term.input_source > INPUT_DECODED && term.input.range == term.all && term.input.trace &&
         trace_at(&frame->taint->traces, term.input.trace)->kind == TRACE_SOURCE;
}

/* The values to try for that partner. */
static uint32_t accomplices_of(Inspection *inspection, uint32_t index,
                               ValueId candidates[MAX_CANDIDATES]) {
  TaintFrame *frame = inspection->frame;
  const Instruction *in = inspection->site.instruction;
  const Dial *dial = &inspection->dials[index];
  const Dial *other = &inspection->dials[index ^ 1];
  bool multiplies = in->opcode == DO_ARITHMETIC && in->op == OP_MUL;
  if (!inspection->alarm.by_input)
    return candidates_of(frame->store,
                         other->value.own_source == OWN_AREA ? other->value.own.range : VALUE_NONE,
                         false, candidates);
  if (range_is_constant(frame->store, other->value.all) ||
      (dial->value.flags | other->value.flags) & TAINT_RELATED ||
      (taint_dependent(frame, dial->variable, other->variable) && !multiplies) ||
      other->value.input_source == INPUT_OUTSIDE)
    return 0;
  ValueId witnessed = taint_witnessed(frame->store, other->value);
  /* Of an unknown operand, no more is asked than that it makes a difference. */
  if (!witnessed && (multiplies || checks_wild_sum(frame, in, dial->value)) &&
      !other->value.input_source)
    witnessed =
        range_meet(frame->store, other->value.all,
                   range_constant(frame->store, number_at(frame->store, other->value.all)->type,
                                  1 + multiplies));
  if (in->opcode == DO_ARITHMETIC && operator_divides(in->op)) {
    IntType type = number_at(frame->store, other->value.all)->type;
    witnessed =
        index || !taint_is_chosen(other->value)
            ? VALUE_NONE
            : range_meet(frame->store, witnessed, range_constant(frame->store, type, (Bits)-1));
  }
  return candidates_of(frame->store, witnessed, false, candidates);
}

static bool fails(Inspection *inspection, uint32_t index) {
  /* A negative size has a check of its own. */
  if (inspection->alarm.is_size &&
      number_min(*number_at(inspection->frame->store, inspection->alarm.witnesses[0])) < 0)
    return false;
  Judgement judgement = alarm_check(&inspection->alarm)->judge(&inspection->site);
  return judgement.verdict == VERDICT_FAILS &&
         (judgement.culprit == index || judgement.accomplice == index);
}

static bool try_witness(Inspection *inspection, uint32_t index, ValueId witness) {
  TaintAlarm *alarm = &inspection->alarm;
  ValueId others[MAX_CANDIDATES];
  alarm->variables[0] = inspection->dials[index].variable;
  alarm->witnesses[0] = witness;
  alarm->variables[1] = NO_ID;
  turn(inspection, index, witness);
  if (fails(inspection, index))
    return true;
  uint32_t count =
      (alarm->by_input || alarm->culprit.own_source == OWN_AREA) && has_partner(inspection, index)
          ? accomplices_of(inspection, index, others)
          : 0;
  for (uint32_t i = 0; i < count; i++) {
    alarm->variables[1] = inspection->dials[index ^ 1].variable;
    alarm->witnesses[1] = others[i];
    turn(inspection, index ^ 1, others[i]);
    if (fails(inspection, index))
      return true;
  }
  if (count)
    show(inspection, index ^ 1, inspection->dials[index ^ 1].value.all);
  return false;
}

/* The checks for which each kind of the program's own values is evidence; 0 for all that poison. */
static const CheckSet EVIDENCE_FOR[OWN_SOURCE_COUNT] = {
    [OWN_EMPTY] = 1U << CHECK_DIV_BY_ZERO,     [OWN_ENTRY] = 1U << CHECK_DIV_BY_ZERO,
    [OWN_VANISHING] = 1U << CHECK_DIV_BY_ZERO, [OWN_RATIO] = 1U << CHECK_DIV_BY_ZERO,
    [OWN_GROWTH] = 1U << CHECK_OVERFLOW,       [OWN_AREA] = 1U << CHECK_OVERFLOW,
    [OWN_UNMADE] = 1U << CHECK_NULL,           [OWN_NOT_FOUND] = 1U << CHECK_NULL,
    [OWN_APPENDED] = 1U << CHECK_BOUNDS,
};

/* A value from outside is evidence only of a zero divisor, and a null only when it is expected. */
static bool counts_for(CheckId check, TaintValue value, bool by_input) {
  if (check == CHECK_UNCHECKED)
    return !by_input && value.own_source == OWN_LIBRARY;
  if (by_input)
    return value.input_source != INPUT_OUTSIDE || check == CHECK_DIV_BY_ZERO;
  if (EVIDENCE_FOR[value.own_source])
    return EVIDENCE_FOR[value.own_source] & check_bit(check);
  return check_of(check)->poisons &&
         (!(value.flags & TAINT_POINTER) || value.own_source == OWN_BELIEF ||
          value.own_source == OWN_HABIT);
}

static bool try_operand(Inspection *inspection, uint32_t index, bool by_input) {
  Store *store = inspection->frame->store;
  TaintValue value = inspection->dials[index].value;
  ValueId range = by_input ? (taint_is_chosen(value) ? value.input.range : VALUE_NONE)
                           : (range_is_constant(store, value.all) ? VALUE_NONE : value.own.range);
  /* The C library prints "(null)", and programs that test a string elsewhere count on it. */
  const Model *model = inspection->site.model;
  bool is_printed = model && model->flags & MODEL_PRINTS && index > model->source + 1U;
  if (!counts_for(inspection->alarm.check, value, by_input) ||
      (is_printed && !by_input && value.own_source == OWN_BELIEF))
    return false;
  ValueId candidates[MAX_CANDIDATES];
  uint32_t count = candidates_of(store, range, by_input, candidates);
  ValueId shown = inspection->alarm.numbers[index];
  inspection->alarm.by_input = by_input;
  inspection->alarm.culprit = value;
  inspection->alarm.operand = (uint8_t)index;
  for (uint32_t i = 0; i < count; i++)
    if (try_witness(inspection, index, candidates[i]))
      return true;
  show(inspection, index, shown);
  inspection->site.operands[index].null = TRUTH_MAYBE;
  inspection->site.operands[index].from_library = false;
  return false;
}

static bool has_evidence(TaintFrame *frame, VariableId variable) {
  if (variable == NO_ID)
    return false;
  TaintValue value = taint_value(frame, variable);
  if (taint_is_chosen(value) || value.own.range)
    return true;
  const Instruction *step = value.flags & TAINT_POINTER ? taint_definition(frame, variable) : NULL;
  return step && step->opcode == DO_OFFSET;
}

static bool is_worth_a_look(TaintFrame *frame, const Instruction *in) {
  if (in->opcode == DO_CALL) {
    FunctionId callee = direct_callee(frame->function, in);
    return callee == NO_ID || !frame->taint->outlines[callee].function;
  }
  return has_evidence(frame, in->a) || (in->opcode != DO_STORE && has_evidence(frame, in->b));
}

/* `p->next` is a null dereference of `p`, whatever is added to it on the way. */
static void observe(Inspection *inspection, uint32_t index) {
  TaintFrame *frame = inspection->frame;
  VariableId variable = inspection->site.operands[index].variable;
  inspection->dials[index] = (Dial){variable, taint_value(frame, variable), 0, 0};
  inspection->alarm.numbers[index] = inspection->alarm.sizes[index] = VALUE_NONE;
  if (taint_type(frame, variable).kind == TYPE_INTEGER)
    show(inspection, index, inspection->dials[index].value.all);
  if (taint_type(frame, variable).kind != TYPE_POINTER)
    return;
  VariableId base = pointer_base(frame->function, variable);
  if (base != variable && taint_type(frame, base).kind == TYPE_POINTER &&
      frame->originals[base] != NO_ID && taint_value(frame, base).own.range)
    inspection->dials[index] = (Dial){base, taint_value(frame, base), 0, 0};
  observe_pointer(inspection, index);
}

/* A test of the difference catches it, however far it has fallen. */
static bool shortens_copy(const TaintFrame *frame, const Instruction *in) {
  return outline_marks(frame->outline, in->result, MARK_LENGTH) &&
         !outline_marks(frame->outline, in->result, MARK_TESTED) && subtracts(frame->function, in);
}

/* A size that falls below zero at the width of size_t is left to `negative-size`. */
static bool may_wrap_size(const TaintFrame *frame, const Instruction *in) {
  if (in->opcode != DO_ARITHMETIC || in->op > OP_MUL || in->flags & INSTRUCTION_UNCHECKED ||
      !(outline_marks(frame->outline, in->result, MARK_SIZE) || shortens_copy(frame, in)))
    return false;
  IntType type = taint_type(frame, in->result).integer;
  return !type.is_signed && (type.width < frame->taint->effects->program->target.pointer_width ||
                             !subtracts(frame->function, in));
}

void taint_inspect(TaintFrame *frame, const Instruction *in) {
  const CheckSet *unproved = frame->taint->functions[frame->outline->id].unproved;
  CheckSet checks = unproved ? unproved[frame->at] : 0;
  /* The solver does not know where an array ends that is a member. */
  bool accesses = in->opcode == DO_CALL || in->opcode == DO_LOAD || in->opcode == DO_STORE;
  if (accesses && !(in->flags & INSTRUCTION_UNCHECKED))
    checks |= frame->taint->checks & (check_bit(CHECK_BOUNDS) | check_bit(CHECK_UNCHECKED));
  bool is_size = may_wrap_size(frame, in);
  checks |= is_size ? frame->taint->checks & check_bit(CHECK_OVERFLOW) : 0;
  if (!checks || !(frame->function->flags & FUNCTION_TYPED) || !is_worth_a_look(frame, in))
    return;
  Inspection inspection;
  inspection.frame = frame;
  inspection.alarm = (TaintAlarm){.instruction = frame->at};
  site_init_with_readers(&inspection.site, frame->taint->effects, frame->taint->named,
                         frame->outline, in);
  for (uint32_t i = 0; i < inspection.site.operand_count; i++)
    observe(&inspection, i);
  for (CheckId check = 0; check < CHECK_COUNT; check++) {
    inspection.alarm.check = (uint8_t)check;
    inspection.alarm.is_size = is_size && check == CHECK_OVERFLOW;
    bool found = false;
    for (uint32_t i = 0; i < inspection.site.operand_count && !found && checks & check_bit(check) &&
                         check_of(check)->judge;
         i++)
      found = try_operand(&inspection, i, true) || try_operand(&inspection, i, false);
    if (found) {
      VECTOR_PUSH(frame->instance->alarms, inspection.alarm);
      return;
    }
  }
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Loads and stores. Two places are the same if their addresses have the same expression, and are
   taken to be apart otherwise: a missed alias costs a finding or a guard, never a proof. */
#include <limits.h>

#include "plugin/solve/limits.h"
#include "plugin/solve/memory/contents.h"
#include "plugin/taint/frame.h"

Address taint_address(const TaintFrame *frame, VariableId pointer, int64_t bits) {
  return address_moved(address_of_expr(frame->exprs, frame->numbers[pointer]), bits);
}

static Address place_of(const TaintFrame *frame, ExprId place) {
  Expr expr = expr_at(frame->exprs, place);
  return (Address){expr.a, expr.number};
}

TaintEntry taint_settled(TaintFrame *frame, const TaintState *state, const TaintEntry *entry) {
  TaintEntry settled = *entry;
  if (!(entry->flags & ENTRY_CELL) || entry->holder == NO_ID)
    return settled;
  settled.holder = settled.stored_at = NO_ID;
  settled.value = taint_value_in(frame, state, entry->holder);
  settled.value.flags |= entry->value.flags & TAINT_STEPPED;
  if (entry->stored_at == NO_ID)
    return settled;
  if (settled.value.flags & TAINT_POINTER)
    settled.value = taint_with_input(settled.value, entry->value.input.range,
                                     entry->value.input_source, entry->value.input.trace);
  TraceStep step = {TRACE_STORE, frame->outline->id, entry->stored_at, 0,
                    settled.value.input.trace};
  if (settled.value.input_source && !(settled.value.flags & TAINT_POINTER))
    settled.value.input.trace = trace_add(&frame->taint->traces, step);
  settled.value = taint_as_written(frame, settled.value, entry->holder, entry->stored_at);
  return settled;
}

void taint_release(TaintFrame *frame, const TaintState *state, const TaintEntry *entry) {
  if (!(entry->flags & ENTRY_CELL))
    return;
  Expr place = expr_at(frame->exprs, entry->expr);
  frame->instance->outcome.clobbers |=
      expr_at(frame->exprs, expr_info(frame->exprs, entry->expr)->root).kind != EXPR_LOCAL;
  /* Cells follow a plain local variable wherever it goes, so it needs no summary. */
  bool is_plain_local = expr_at(frame->exprs, place.a).kind == EXPR_LOCAL && !place.number &&
                        !entry_is_raw(entry) &&
                        !frame->taint->fields.infos.items[entry->field].record;
  if (entry->flags & ENTRY_DIRTY && entry->field && !state->failed && !is_plain_local)
    VECTOR_PUSH(frame->instance->stores, (FieldStore){entry->field, entry->flags & ENTRY_OVERRIDES,
                                                      taint_settled(frame, state, entry).value});
}

static int worth_of(const TaintEntry *entry) {
  if (entry->value.input_source)
    return entry_is_raw(entry) ? 4 : 3;
  if (entry->flags & ENTRY_CELL)
    return entry->value.flags & TAINT_POINTER ? 2 : 1;
  return 0;
}

static bool depends_on(const TaintFrame *frame, const TaintEntry *cell, const TaintEntry *fact) {
  return cell->flags & ENTRY_CELL && cell->holder != NO_ID && !(fact->flags & ENTRY_CELL) &&
         expr_info(frame->exprs, frame->numbers[cell->holder])->leaves &
             expr_info(frame->exprs, fact->expr)->leaves;
}

/* The entry that makes way for a new one. A cell must not go just before its guard comes. */
static uint32_t least_useful(const TaintFrame *frame, const TaintEntry *coming) {
  uint32_t least = 0;
  int lowest = INT_MAX;
  for (uint32_t i = 0; i < frame->state.count; i++) {
    const TaintEntry *entry = &frame->state.items[i];
    int worth = worth_of(entry);
    if (worth < lowest && !depends_on(frame, entry, coming))
      least = i, lowest = worth;
  }
  return least;
}

/* A fact that makes way may be the guard of a value that some cell holds. */
static void keep_guard(TaintFrame *frame, const TaintEntry *fact) {
  for (uint32_t i = 0; i < frame->state.count && fact->value.input_source; i++)
    if (depends_on(frame, &frame->state.items[i], fact))
      frame->state.items[i] = taint_settled(frame, &frame->state, &frame->state.items[i]);
}

void taint_put(TaintFrame *frame, TaintEntry entry) {
  frame->epoch += !(entry.flags & ENTRY_CELL);
  frame->has_raw_cells |= entry_is_raw(&entry);
  TaintState *state = &frame->state;
  uint32_t bit = entry_key(&entry) % TAINT_KEY_FILTER_BITS;
  frame->keys[bit / 64] |= UINT64_C(1) << bit % 64;
  if (state->count == TAINT_MAX_ENTRIES &&
      !taint_find(frame, state, entry.expr, entry.flags & ENTRY_CELL)) {
    uint32_t least = least_useful(frame, &entry);
    taint_release(frame, state, &state->items[least]);
    keep_guard(frame, &state->items[least]);
    state_remove(state, least);
  }
  state_put(state, entry);
}

static bool overlaps(const TaintFrame *frame, const TaintEntry *entry, Address address,
                     int64_t bits) {
  Expr place = expr_at(frame->exprs, entry->expr);
  return place.kind == EXPR_LOAD && place.a == address.base &&
         (!bits || place.number < address.offset + bits) &&
         (!place.detail || address.offset < place.number + place.detail);
}

static const TaintEntry *raw_cell_at(const TaintFrame *frame, const TaintState *state,
                                     Address address) {
  if (!frame->has_raw_cells)
    return NULL;
  for (;; address.base = expr_at(frame->exprs, address.base).a) {
    for (uint32_t i = 0; i < state->count; i++)
      if (entry_is_raw(&state->items[i]) && overlaps(frame, &state->items[i], address, 1))
        return &state->items[i];
    if (expr_at(frame->exprs, address.base).kind != EXPR_INDEX)
      return NULL;
  }
}

bool taint_is_raw(const TaintFrame *frame, ExprId place) {
  return raw_cell_at(frame, &frame->state, place_of(frame, place));
}

/* Whether some of its bytes have been tested or written under another type. */
static bool is_partly_known(TaintFrame *frame, ExprId place) {
  for (uint32_t i = 0; i < frame->state.count; i++) {
    const TaintEntry *entry = &frame->state.items[i];
    if (entry->expr == place || entry_is_raw(entry) ||
        !overlaps(frame, entry, place_of(frame, place), expr_at(frame->exprs, place).detail))
      continue;
    if (entry->holder == NO_ID || !(entry->flags & ENTRY_CELL) || entry->stored_at != NO_ID ||
        !taint_equal(taint_value(frame, entry->holder), frame->values[entry->holder]))
      return true;
  }
  return false;
}

static TaintValue validated(TaintFrame *frame, TaintValue value, FieldId field) {
  return taint_restrict(frame->store, value, VALUE_ANY,
                        field_valid(&frame->taint->fields, field, frame->outline->id));
}

TaintValue taint_peek(TaintFrame *frame, const TaintState *state, ExprId place, FieldId field,
                      Type type) {
  const TaintEntry *cell = taint_find(frame, state, place, ENTRY_CELL);
  if (cell)
    return taint_reinterpret(frame->store, taint_settled(frame, state, cell).value, type);
  const TaintEntry *known = raw_cell_at(frame, state, place_of(frame, place));
  if (known && !expr_at(frame->exprs, known->expr).detail && known->field != field &&
      frame->taint->fields.infos.items[field].record)
    known = NULL;
  known = known ? known : taint_find(frame, state, place, 0);
  if (known)
    return taint_reinterpret(frame->store, known->value, type);
  return field_load(&frame->taint->fields, frame->store, field, type, frame->outline->id);
}

TaintValue taint_pointer(TaintFrame *frame, VariableId pointer) {
  TaintValue value = taint_value(frame, pointer);
  if (value.input_source < INPUT_DECLARED && outline_marks(frame->outline, pointer, MARK_OBJECT))
    value = taint_with_input(value, VALUE_NONE, INPUT_NONE, 0);
  const TaintEntry *raw = raw_cell_at(frame, &frame->state, taint_address(frame, pointer, 0));
  const Pointee *pointee = outline_pointee(frame->outline, pointer);
  if (raw && pointee->member && raw->field != frame->outline->variables[pointer].target &&
      !expr_at(frame->exprs, raw->expr).detail)
    raw = NULL;
  if (value.input_source && !raw)
    return value;
  /* A record that starts with a buffer is not itself one. */
  bool is_record = pointee->kind == POINTEE_RECORD;
  if (raw && is_record && raw->field != field_of_record(&frame->taint->fields, pointee->record))
    raw = NULL;
  TaintValue target =
      raw ? raw->value
          : *field_contents(&frame->taint->fields, frame->outline->variables[pointer].target);
  bool is_scalar = pointee->extent && !pointee->is_array;
  if (target.flags & TAINT_POINTER || (!raw && (is_record || is_scalar)))
    return value;
  return taint_with_input(value, target.input.range, target.input_source, target.input.trace);
}

static TaintValue element_of(TaintFrame *frame, TaintValue pointer, const Instruction *load) {
  Type type = taint_type(frame, load->result);
  TaintValue element = taint_with_input((TaintValue){.all = VALUE_ANY}, pointer.input.range,
                                        pointer.input_source, pointer.input.trace);
  if (range_is_number(pointer.input.range))
    element.all = range_top(
        frame->store, (Type){TYPE_INTEGER, number_at(frame->store, pointer.input.range)->type});
  return taint_reinterpret(frame->store, element, type);
}

/* The entries of a constant table that a range of subscripts picks. */
static ValueId table_entries(TaintFrame *frame, const Instruction *load, GlobalId table,
                             ValueId subscripts, int64_t stride, int64_t offset) {
  const Global *global = &frame->taint->effects->program->globals.items[table];
  if (!subscripts || stride <= 0 || stride > INT32_MAX || global->size <= 0 ||
      global->size > INT32_MAX)
    return VALUE_NONE;
  int64_t last = (global->size * 8 - offset - load->size) / (stride * 8);
  subscripts =
      range_meet(frame->store, subscripts,
                 range_between(frame->store, number_at(frame->store, subscripts)->type, 0, last));
  if (!subscripts || offset < 0)
    return VALUE_NONE;
  const Number *range = number_at(frame->store, subscripts);
  Span span = {offset + number_min(*range) * stride * 8, offset + number_max(*range) * stride * 8,
               stride * 8, load->size};
  ValueId entries = contents_read(frame->store, contents_initial(frame->store, table), span,
                                  taint_type(frame, load->result));
  /* That is also the answer for what cannot be read, or is too long to be. */
  bool is_any = entries == range_top(frame->store, taint_type(frame, load->result));
  return is_any && (load->size > 8 || global->size > MOST_PLACES_READ) ? VALUE_NONE : entries;
}

bool is_ctype_table(const TaintFrame *frame, VariableId pointer) {
  const Instruction *table =
      variable_definition(frame->function, pointer_base(frame->function, pointer));
  const Instruction *call =
      table && table->opcode == DO_LOAD ? variable_definition(frame->function, table->a) : NULL;
  FunctionId callee =
      call && call->opcode == DO_CALL ? direct_callee(frame->function, call) : NO_ID;
  const Model *model = callee == NO_ID ? NULL : frame->taint->effects->functions[callee].model;
  return model && model->result == RESULT_CLASSES;
}

static bool load_from_table(TaintFrame *frame, const Instruction *load, Address address,
                            TaintValue *value) {
  Expr element = expr_at(frame->exprs, address.base);
  Expr table = element.kind == EXPR_INDEX ? expr_at(frame->exprs, element.a) : element;
  const Instruction *classes = taint_definition(frame, load->a);
  if (table.kind != EXPR_GLOBAL && element.kind == EXPR_INDEX && classes &&
      classes->opcode == DO_OFFSET && classes->b != NO_ID && is_ctype_table(frame, classes->a)) {
    TaintValue character = taint_value(frame, classes->b);
    *value = taint_with_input(*value, VALUE_NONE, character.input_source, character.input.trace);
    return true;
  }
  if (table.kind != EXPR_GLOBAL || !frame->taint->effects->globals[table.number].constant ||
      taint_type(frame, load->result).kind != TYPE_INTEGER)
    return false;
  const Instruction *step = taint_definition(frame, load->a);
  TaintValue subscript = {.all = frame->store->zero_offset};
  if (element.kind == EXPR_INDEX && (!step || step->opcode != DO_OFFSET || step->b == NO_ID))
    return true;
  if (element.kind == EXPR_INDEX)
    subscript = taint_value(frame, step->b);
  int64_t stride = element.kind == EXPR_INDEX ? element.number : 1;
  bool divides = outline_marks(frame->outline, load->result, MARK_DIVISOR);
  if (!subscript.input_source && !range_is_constant(frame->store, subscript.all) && !divides)
    return true;
  ValueId all =
      table_entries(frame, load, (GlobalId)table.number, subscript.all, stride, address.offset);
  value->all = all ? all : value->all;
  /* A table of rates or sizes has zeros for the codes that are reserved. */
  if (divides && range_admits_zero(frame->store, all) && !range_is_constant(frame->store, all) &&
      (subscript.input_source <= INPUT_OUTSIDE || !subscript.input.range)) {
    value->own = (Evidence){range_constant(frame->store, number_at(frame->store, all)->type, 0),
                            taint_step(frame, TRACE_ZERO_ENTRY, 0, 0)};
    value->own_source = OWN_ENTRY;
  }
  if (subscript.input_source > INPUT_OUTSIDE)
    *value = taint_with_input(*value,
                              table_entries(frame, load, (GlobalId)table.number,
                                            subscript.input.range, stride, address.offset),
                              subscript.input_source,
                              taint_step(frame, TRACE_READ, 0, subscript.input.trace));
  return true;
}

/* Where a number is decoded from a buffer, the bytes beside it come from the same place. */
static bool is_encoded(const TaintFrame *frame, const Instruction *load) {
  return outline_marks(frame->outline, load->result, MARK_DECODED) ||
         (load->size == 8 && !load->member &&
          outline_marks(frame->outline, pointer_base(frame->function, load->a), MARK_ENCODED));
}

/* A value in memory that nothing here has written. */
static TaintValue unwritten_value(TaintFrame *frame, const Instruction *load, Address address,
                                  FieldId field) {
  Type type = taint_type(frame, load->result);
  TaintValue value = taint_unknown(frame->store, type);
  if (load_from_table(frame, load, address, &value))
    return value;
  /* A number before the start of a buffer belongs to its header. */
  if (address.offset < 0 && load->size > 8 && !load->member)
    return value;
  TaintValue pointer = taint_value(frame, load->a);
  if (pointer.input_source && (pointer.input.range == RAW_INPUT || !load->member)) {
    value = validated(frame, element_of(frame, pointer, load), field);
    if (type.kind == TYPE_POINTER && pointer.input_source == INPUT_DECLARED && !load->member)
      value = taint_with_input(value, RAW_INPUT, INPUT_DECLARED, pointer.input.trace); /* as argv */
  }
  if (!value.input_source)
    value = field_load(&frame->taint->fields, frame->store, field, type, frame->outline->id);
  /* Of a local buffer it is known who filled it, unless that was a reader in another file. */
  bool is_local =
      expr_at(frame->exprs, address_unindexed(frame->exprs, address).base).kind == EXPR_LOCAL &&
      !outline_marks(frame->outline, pointer_base(frame->function, load->a), MARK_LENT);
  if (!value.input_source && !is_local && is_encoded(frame, load))
    return taint_with_input(value,
                            outline_marks(frame->outline, load->result, MARK_DIGIT)
                                ? range_between(frame->store, type.integer, '0', '9')
                                : value.all,
                            INPUT_DECODED, taint_step(frame, TRACE_SOURCE, INPUT_DECODED, 0));
  if (value.input_source && type.kind != TYPE_POINTER &&
      (pointer.input_source ||
       field_contents(&frame->taint->fields, field)->input.range == RAW_INPUT))
    value.input.trace = taint_step(frame, TRACE_READ, 0, value.input.trace);
  return value;
}

static void load_cell(TaintFrame *frame, const Instruction *load, TaintEntry *cell) {
  Type type = taint_type(frame, load->result);
  if (cell->holder != NO_ID && type_equal(type, taint_type(frame, cell->holder)) &&
      (type.kind != TYPE_POINTER || !cell->value.input_source ||
       frame->values[cell->holder].input_source)) {
    taint_define_copy(frame, load->result, cell->holder);
    return;
  }
  TaintEntry settled = taint_settled(frame, &frame->state, cell);
  taint_define(frame, load->result, taint_reinterpret(frame->store, settled.value, type), 0);
  cell->holder = load->result;
  cell->stored_at = NO_ID;
}

static void load_raw(TaintFrame *frame, const Instruction *load, ExprId place, FieldId field,
                     const TaintEntry *raw) {
  TaintValue value = taint_reinterpret(frame->store, raw->value, taint_type(frame, load->result));
  if (!load->member || raw->field == field)
    value = validated(frame, value, field);
  if (is_partly_known(frame, place))
    value.input.range = VALUE_NONE;
  if (value.input_source)
    value.input.trace = taint_step(frame, TRACE_READ, 0, value.input.trace);
  taint_define(frame, load->result, value, 0);
  TaintEntry cell = entry_of(place, ENTRY_CELL | (raw->flags & ENTRY_INHERITED), field, value);
  cell.holder = load->result;
  /* What this function finds out about a member is then all that others hear of it. */
  if (load->member && raw->flags & ENTRY_DIRTY && raw->field != field)
    cell.flags |= ENTRY_DIRTY | ENTRY_OVERRIDES;
  if (raw->expr == place)
    cell.flags |= raw->flags & ENTRY_DIRTY;
  taint_put(frame, cell);
}

static uint32_t bits_of(int64_t size) {
  return size > 0 && size <= UINT32_MAX ? (uint32_t)size : 0;
}

void taint_load(TaintFrame *frame, const Instruction *load) {
  Type type = taint_type(frame, load->result);
  if (type.kind == TYPE_OTHER || load->flags & INSTRUCTION_VOLATILE) {
    taint_define(frame, load->result, taint_unknown(frame->store, type), 0);
    return;
  }
  Address address = taint_address(frame, load->a, load->offset);
  ExprId place = taint_result_expr(
      frame, load, (Expr){address.offset, EXPR_LOAD, bits_of(load->size), address.base, 0});
  FieldId field = outline_field(frame->outline, &frame->taint->fields, load);
  TaintEntry *cell = taint_find(frame, &frame->state, place, ENTRY_CELL);
  const TaintEntry *raw =
      cell && !entry_is_raw(cell) ? NULL : raw_cell_at(frame, &frame->state, address);
  const TaintEntry *fact = taint_find(frame, &frame->state, place, 0);
  /* Input of unknown length in one member does not run on into the next. */
  if (raw && load->member && raw->field != field && !expr_at(frame->exprs, raw->expr).detail &&
      (expr_at(frame->exprs, raw->expr).number ||
       frame->taint->fields.infos.items[raw->field].record))
    raw = NULL;
  if (cell && !raw)
    load_cell(frame, load, cell);
  else if (raw && !(fact && raw->flags & ENTRY_INHERITED))
    load_raw(frame, load, place, field, raw);
  else {
    TaintValue value = unwritten_value(frame, load, address, field);
    if (taint_is_chosen(value) && is_partly_known(frame, place))
      value.input.range = VALUE_NONE;
    taint_define(frame, load->result, value, place);
  }
}

static bool is_variadic_target(const TaintFrame *frame, ExprId place) {
  Expr root = expr_at(frame->exprs, expr_info(frame->exprs, place)->root);
  return root.kind == EXPR_PARAMETER && root.number == frame->function->parameters.count;
}

static void store_variadic(TaintFrame *frame, const TaintEntry *cell) {
  TaintValue value = taint_settled(frame, &frame->state, cell).value;
  TaintValue *all = &frame->instance->outcome.variadic;
  if (value.input_source <= INPUT_OUTSIDE || value.flags & TAINT_POINTER)
    return;
  /* With several types, a format says which is stored where, and each may be filled. */
  if (all->input_source && all->all != value.all)
    all->all = all->input.range = RAW_INPUT;
  else
    *all = taint_join(frame->store, *all, value);
}

static void remove_overlapping(TaintFrame *frame, Address address, int64_t bits, bool raw_too) {
  for (uint32_t i = frame->state.count; i-- > 0;) {
    const TaintEntry *entry = &frame->state.items[i];
    bool stays = entry_is_raw(entry) ? !raw_too : !(entry->flags & ENTRY_CELL) && !raw_too;
    if (!stays && overlaps(frame, entry, address, bits))
      state_remove(&frame->state, i);
  }
}

void taint_write(TaintFrame *frame, TaintEntry cell) {
  if (is_variadic_target(frame, cell.expr)) {
    store_variadic(frame, &cell);
    return;
  }
  if (!taint_find(frame, &frame->state, cell.expr, ENTRY_CELL) || entry_is_raw(&cell))
    remove_overlapping(frame, place_of(frame, cell.expr), expr_at(frame->exprs, cell.expr).detail,
                       false);
  taint_put(frame, cell);
}

void taint_store(TaintFrame *frame, const Instruction *store) {
  Address address = taint_address(frame, store->a, store->offset);
  Type type = taint_type(frame, store->b);
  if (type.kind == TYPE_OTHER || !bits_of(store->size)) {
    remove_overlapping(frame, address, bits_of(store->size), false);
    return;
  }
  TaintValue value =
      type.kind == TYPE_POINTER ? taint_pointer(frame, store->b) : taint_value(frame, store->b);
  value.flags = (uint16_t)((value.flags & ~TAINT_STEPPED) |
                           (store_steps(frame->function, store) ? TAINT_STEPPED : 0));
  TaintEntry cell = entry_of(expr_load(frame->exprs, address, bits_of(store->size)),
                             ENTRY_CELL | (value.input_source ? ENTRY_DIRTY : 0),
                             outline_field(frame->outline, &frame->taint->fields, store), value);
  const TaintEntry *old = taint_find(frame, &frame->state, cell.expr, ENTRY_CELL);
  if (old && old->flags & ENTRY_OVERRIDES)
    cell.flags |= ENTRY_DIRTY | ENTRY_OVERRIDES;
  cell.holder = store->b;
  cell.stored_at = frame->at;
  taint_write(frame, cell);
}

/* The bytes that an array has from its start; 0 if unknown. */
static int64_t array_size(TaintFrame *frame, VariableId pointer) {
  for (int depth = 0; depth < TAINT_MAX_REFINE_DEPTH; depth++) {
    const Instruction *step = taint_definition(frame, pointer);
    if (frame->values[pointer].room || !step || step->opcode != DO_OFFSET || step->b == NO_ID)
      break;
    pointer = step->a;
  }
  return frame->values[pointer].room;
}

static void fill_at(TaintFrame *frame, Address address, int64_t bytes, FieldId field,
                    TaintValue bytes_of_input) {
  TaintValue raw = taint_with_input((TaintValue){.all = VALUE_ANY}, RAW_INPUT,
                                    bytes_of_input.input_source, bytes_of_input.input.trace);
  ExprId place = expr_load(frame->exprs, address, bytes <= INT32_MAX / 8 ? bits_of(bytes * 8) : 0);
  taint_write(frame, entry_of(place, ENTRY_CELL | ENTRY_DIRTY, field, raw));
}

void taint_fill(TaintFrame *frame, VariableId pointer, int64_t bytes, InputSource source,
                TraceId trace) {
  const Pointee *pointee = outline_pointee(frame->outline, pointer);
  Address address = taint_address(frame, pointer, 0);
  FieldId field = frame->outline->variables[pointer].target;
  bool is_element = pointee->member && !pointee->extent;
  if (pointee->kind == POINTEE_RECORD) {
    field = field_of_record(&frame->taint->fields, pointee->record);
  } else if (expr_at(frame->exprs, address.base).kind == EXPR_INDEX &&
             !(pointee->member && pointee->extent)) {
    /* Somewhere in an array. Of a member's, it is not known where that ends. */
    bytes = array_size(frame, pointer);
    address = address_unindexed(frame->exprs, address);
    bytes = bytes || !is_element ? bytes : 1;
  }
  fill_at(frame, address, bytes ? bytes : frame->values[pointer].room, field,
          taint_with_input((TaintValue){0}, RAW_INPUT, source, trace));
}

void taint_erase(TaintFrame *frame, Address address, int64_t bytes) {
  remove_overlapping(frame, address, bytes % INT32_MAX * 8, true);
}

/* Only its counters get a cell: that they start at zero is what lets a loop's effect be measured.
 */
void taint_zero(TaintFrame *frame, VariableId pointer, int64_t bytes) {
  Fields *fields = &frame->taint->fields;
  Address address = taint_address(frame, pointer, 0);
  FieldId record = field_of_record(fields, outline_pointee(frame->outline, pointer)->record);
  taint_erase(frame, address, bytes);
  for (FieldId field = fields->infos.items[record].next_counter; field;
       field = fields->infos.items[field].next_counter) {
    const Instruction *step = fields->infos.items[field].step;
    IntType type = {(uint8_t)step->size, false};
    if (step->offset + step->size <= bytes % INT32_MAX * 8)
      taint_put(frame,
                entry_of(expr_load(frame->exprs, address_moved(address, step->offset), type.width),
                         ENTRY_CELL, field,
                         (TaintValue){.all = range_constant(frame->store, type, 0)}));
  }
}

void taint_copy(TaintFrame *frame, VariableId target, int64_t offset, VariableId source,
                int64_t bytes) {
  Address to = taint_address(frame, target, offset);
  Address from = taint_address(frame, source, 0);
  TaintValue pointer = taint_pointer(frame, source);
  TaintState before = state_copy(frame->scratch, &frame->state);
  if (to.base != from.base)
    taint_erase(frame, to, bytes ? bytes : frame->values[target].room);
  /* Of two copies in one function, a guard may test either. */
  if (expr_at(frame->exprs, to.base).kind == EXPR_LOCAL &&
      expr_at(frame->exprs, from.base).kind == EXPR_LOCAL &&
      outline_pointee(frame->outline, source)->kind == POINTEE_RECORD)
    pointer.input.range = VALUE_NONE;
  if (pointer.input.range == RAW_INPUT && offset)
    fill_at(frame, to, bytes, 0, pointer);
  else if (pointer.input.range == RAW_INPUT)
    taint_fill(frame, target, bytes, pointer.input_source, pointer.input.trace);
  for (uint32_t i = 0; i < before.count && bytes; i++) {
    TaintEntry entry = before.items[i];
    if (entry_is_raw(&entry) || !overlaps(frame, &entry, from, bytes % INT32_MAX * 8))
      continue;
    Expr place = expr_at(frame->exprs, entry.expr);
    entry.expr =
        expr_load(frame->exprs, address_moved(to, place.number - from.offset), place.detail);
    entry.holder = entry.flags & ENTRY_CELL ? entry.holder : NO_ID;
    entry.flags = (entry.flags | ENTRY_CELL) & ~ENTRY_INHERITED;
    taint_put(frame, entry);
  }
}

static bool is_reached_from(const TaintFrame *frame, const Instruction *in, ExprId place) {
  ExprId root = expr_info(frame->exprs, place)->root;
  if (expr_at(frame->exprs, root).kind == EXPR_GLOBAL)
    return true;
  for (uint32_t i = 0; i < in->list_count; i++) {
    VariableId argument = instruction_list(frame->function, in)[i];
    if (taint_type(frame, argument).kind == TYPE_POINTER &&
        expr_info(frame->exprs, frame->numbers[argument])->root == root)
      return true;
  }
  return false;
}

void taint_clobber(TaintFrame *frame, const Instruction *in) {
  frame->instance->outcome.clobbers = true;
  for (uint32_t i = 0; i < frame->state.count; i++) {
    TaintEntry *entry = &frame->state.items[i];
    if (expr_at(frame->exprs, entry->expr).kind != EXPR_LOAD || entry_is_raw(entry))
      continue;
    bool is_cell = entry->flags & ENTRY_CELL;
    TaintValue value =
        is_cell && entry->holder != NO_ID ? taint_value(frame, entry->holder) : entry->value;
    bool is_constant = range_is_constant(frame->store, value.all);
    /* A pointer keeps its name, or all that is known of its target would be out of reach. */
    bool is_named = !is_cell || value.flags & TAINT_POINTER || value.input_source;
    if ((is_named && !is_constant && (!value.own.range || value.own_source == OWN_LIBRARY)) ||
        !range_is_number(value.all) || !is_reached_from(frame, in, entry->expr))
      continue;
    *entry = taint_settled(frame, &frame->state, entry);
    entry->value = taint_without_own(entry->value);
    if (is_constant || !is_named)
      entry->value.all =
          range_top(frame->store, (Type){TYPE_INTEGER, number_at(frame->store, value.all)->type});
  }
}

static TaintValue blank_like(Store *store, TaintValue value) {
  ValueId all = range_is_number(value.all)
                    ? range_top(store, (Type){TYPE_INTEGER, number_at(store, value.all)->type})
                    : VALUE_ANY;
  return (TaintValue){.all = all, .flags = value.flags & TAINT_POINTER};
}

void taint_overwrite(TaintFrame *frame, const Instruction *call, const FieldSet *fields) {
  frame->instance->outcome.overwrites = true;
  field_set_merge(&frame->instance->outcome.overwritten, fields);
  for (uint32_t i = frame->state.count; i-- > 0;) {
    TaintEntry *entry = &frame->state.items[i];
    if (!entry->field || !field_set_has(fields, entry->field) || entry_is_raw(entry) ||
        expr_at(frame->exprs, entry->expr).kind != EXPR_LOAD ||
        !is_reached_from(frame, call, entry->expr))
      continue;
    /* The field may have got a summary since the callee was solved, which must stay hidden. */
    if (field_is_idle(&frame->taint->fields, entry->field))
      state_remove(&frame->state, i);
    else
      *entry = entry_of(entry->expr, entry->flags & ENTRY_CELL, entry->field,
                        blank_like(frame->store, entry->value));
  }
}

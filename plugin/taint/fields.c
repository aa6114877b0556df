/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/taint/fields.h"

#include <string.h>

typedef enum { KEY_NONE, KEY_MEMBER, KEY_RECORD, KEY_GLOBAL, KEY_OBJECT, KEY_BEHIND } KeyKind;

static const FieldSummary EMPTY = {.valid = VALUE_ANY, .checker = NO_ID};

static FieldId field_of_bytes(Fields *fields, const void *key, size_t size) {
  FieldId id = intern(&fields->keys, key, size);
  if (id == fields->infos.count)
    VECTOR_PUSH(fields->infos, (FieldInfo){.now = EMPTY, .next = EMPTY});
  return id;
}

/* The leading zero sets these keys apart from the names of records. */
static FieldId field_of_key(Fields *fields, KeyKind kind, uint32_t a, uint32_t b) {
  uint32_t key[] = {0, kind, a, b};
  return field_of_bytes(fields, key, sizeof key);
}

void fields_init(Fields *fields, const Program *program) {
  *fields = (Fields){program, .of_member = HEAP_NEW(FieldId, program->strings.keys.count)};
  field_of_key(fields, KEY_NONE, 0, 0);
}

void fields_free(Fields *fields) {
  interner_free(&fields->keys);
  VECTOR_FREE(fields->infos);
  free(fields->of_member);
}

FieldId field_of_member(Fields *fields, StringId member) {
  if (member && !fields->of_member[member]) {
    const char *name = program_string(fields->program, member);
    const char *dot = strrchr(name, '.');
    FieldId record = dot ? field_of_bytes(fields, name, (size_t)(dot - name)) : 0;
    fields->of_member[member] = field_of_key(fields, KEY_MEMBER, member, 0);
    fields->infos.items[fields->of_member[member]].record = record;
  }
  return fields->of_member[member];
}

FieldId field_of_record(Fields *fields, StringId record) {
  const char *name = program_string(fields->program, record);
  return record ? field_of_bytes(fields, name, strlen(name)) : 0;
}

FieldId field_of_global(Fields *fields, GlobalId global) {
  return field_of_key(fields, KEY_GLOBAL, global, 0);
}

FieldId field_of_object(Fields *fields, FunctionId function, VariableId address) {
  return field_of_key(fields, KEY_OBJECT, function, address);
}

FieldId field_behind(Fields *fields, FieldId pointer) {
  return pointer ? field_of_key(fields, KEY_BEHIND, pointer, 0) : 0;
}

bool field_is_idle(const Fields *fields, FieldId field) {
  const FieldInfo *info = &fields->infos.items[field];
  return info->record && !info->unchecked && !info->now.value.input_source &&
         !fields->infos.items[info->record].now.value.input_source;
}

ValueId field_valid(const Fields *fields, FieldId field, FunctionId loader) {
  const FieldSummary *summary = &fields->infos.items[field].now;
  return summary->checker == loader ? VALUE_ANY : summary->valid;
}

TaintValue field_load(const Fields *fields, Store *store, FieldId field, Type type,
                      FunctionId loader) {
  TaintValue contents = *field_contents(fields, field);
  TraceId unchecked = fields->infos.items[field].unchecked;
  if (!contents.input_source && !unchecked)
    return taint_unknown(store, type);
  TaintValue value = contents.input_source > INPUT_OUTSIDE || !unchecked
                         ? taint_reinterpret(store, contents, type)
                         : taint_from_outside(store, type, unchecked);
  value.all = range_top(store, type);
  return taint_restrict(store, value, VALUE_ANY, field_valid(fields, field, loader));
}

void field_store(Fields *fields, Store *store, FieldId field, TaintValue value, bool overrides) {
  FieldSummary *next = &fields->infos.items[field].next;
  next->overrides |= overrides;
  if (!field || value.input_source == INPUT_SAMPLES || !value.input_source ||
      (value.input_source == INPUT_OUTSIDE && !fields->infos.items[field].divides))
    return;
  value = taint_without_own(value);
  value.room = 0;
  /* How far a loop gets is a guess, which is too weak to build on in other functions. */
  if (value.flags & TAINT_COUNTED && !(value.flags & TAINT_POINTER))
    value.input.range = VALUE_NONE;
  value.flags &= TAINT_POINTER | TAINT_RELATED | TAINT_BITS;
  if (range_is_number(value.all))
    value.all = range_top(store, (Type){TYPE_INTEGER, number_at(store, value.all)->type});
  /* In a union, or behind a cast, the first type to be stored stands. */
  bool same_kind = (value.flags & TAINT_POINTER) == (next->value.flags & TAINT_POINTER) &&
                   (value.all == next->value.all || value.input.range == RAW_INPUT);
  if (!next->value.input_source || same_kind)
    next->value = taint_join(store, next->value, value);
}

void field_validate(Fields *fields, Store *store, FieldId field, ValueId valid,
                    FunctionId checker) {
  FieldSummary *next = &fields->infos.items[field].next;
  if (!field)
    return;
  next->checker = next->valid == VALUE_ANY || next->checker == checker ? checker : NO_ID;
  next->valid = range_meet(store, next->valid, valid);
}

bool fields_next_round(Fields *fields, FieldSet *changed) {
  bool any = false;
  *changed = (FieldSet){0};
  for (FieldId field = 1; field < fields->infos.count; field++) {
    FieldInfo *info = &fields->infos.items[field];
    bool of_input = info->unchecked || info->next.value.input_source ||
                    fields->infos.items[info->record].next.value.input_source;
    bool same = taint_equal(info->now.value, info->next.value) &&
                (!of_input ||
                 (info->now.valid == info->next.valid && info->now.checker == info->next.checker &&
                  info->now.overrides == info->next.overrides));
    if (!same)
      field_set_add(changed, field);
    any |= !same;
  }
  for (FieldId field = 1; field < fields->infos.count; field++) {
    FieldInfo *info = &fields->infos.items[field];
    info->now = info->next;
    /* A check is not forgotten, or the summaries could swing to and fro. */
    info->next = (FieldSummary){.valid = info->now.valid, .checker = info->now.checker};
  }
  return any;
}

void field_set_add(FieldSet *set, FieldId field) {
  if (field)
    set->words[field % FIELD_SET_BITS / 64] |= UINT64_C(1) << field % 64;
}

void field_set_merge(FieldSet *set, const FieldSet *other) {
  for (size_t i = 0; i < COUNT_OF(set->words); i++)
    set->words[i] |= other->words[i];
}

bool field_set_has(const FieldSet *set, FieldId field) {
  return set->words[field % FIELD_SET_BITS / 64] >> field % 64 & 1;
}

bool field_sets_meet(const FieldSet *a, const FieldSet *b) {
  for (size_t i = 0; i < COUNT_OF(a->words); i++)
    if (a->words[i] & b->words[i])
      return true;
  return false;
}

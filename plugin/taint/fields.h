/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Field summaries. A field is a member of a record type, wherever such a record lies, or a global,
   or an array. Its summary joins the input that the program leaves in it, and is what a load gets
   when nothing better is known. That connects a parser to a decoder that it never calls. */
#ifndef IPA_TAINT_FIELDS_H
#define IPA_TAINT_FIELDS_H

#include "plugin/taint/value.h"

typedef uint32_t FieldId; /* 0 is none */

typedef struct {
  TaintValue value;   /* of which only the input counts */
  ValueId valid;      /* what the program lets pass where it checks the field later; or VALUE_ANY */
  FunctionId checker; /* the one function that checks it; or NO_ID */
  bool overrides;     /* `value` takes the place of what was read into the whole record */
} FieldSummary;

typedef struct {
  FieldId record; /* stands for all the members of a member's record; else 0 */
  /* The members that the program counts in are a list that starts at their record. */
  FieldId next_counter;
  const Instruction *step; /* a store that adds to it, at its offset in the record */
  bool has_pointers;       /* of a record: so it is the program's own, and no part of a file */
  bool is_critical;        /* some load of it has MARK_CRITICAL */
  bool divides;            /* the program divides by it */
  TraceId unchecked;       /* why it is taken to be zero at times, where no input says more; or 0 */
  FieldSummary now, next;
} FieldInfo;

typedef struct {
  const Program *program;
  Interner keys;
  VECTOR(FieldInfo) infos;
  FieldId *of_member; /* by StringId */
} Fields;

/* A superset of some fields: beyond FIELD_SET_BITS of them, they share bits. */
enum { FIELD_SET_BITS = 1024 };
typedef struct {
  uint64_t words[FIELD_SET_BITS / 64];
} FieldSet;

void fields_init(Fields *fields, const Program *program);
void fields_free(Fields *fields);

/* A bound on the ids to come: each string may yet name a member, or a record. */
static inline size_t fields_most(const Fields *fields) {
  return fields->infos.count + 2 * (size_t)fields->program->strings.keys.count;
}

FieldId field_of_member(Fields *fields, StringId member);
FieldId field_of_record(Fields *fields, StringId record);
FieldId field_of_global(Fields *fields, GlobalId global);
/* A local array, or the block that a call returns. */
FieldId field_of_object(Fields *fields, FunctionId function, VariableId address);
/* Whatever the pointers in a field point to. */
FieldId field_behind(Fields *fields, FieldId pointer);

/* What is left of its input after the checks. A function finds out its own checks for itself, since
   the arithmetic in them may be what fails. */
ValueId field_valid(const Fields *fields, FieldId field, FunctionId loader);
/* What a load gets, by the summaries of the last round. */
TaintValue field_load(const Fields *fields, Store *store, FieldId field, Type type,
                      FunctionId loader);
/* The same without a type, as a pointer to the field carries it. */
static inline const TaintValue *field_contents(const Fields *fields, FieldId field) {
  const FieldInfo *info = &fields->infos.items[field];
  const TaintValue *whole = &fields->infos.items[info->record].now.value;
  return whole->input_source && !info->now.overrides ? whole : &info->now.value;
}

/* Whether it is a member whose summary holds no evidence. */
bool field_is_idle(const Fields *fields, FieldId field);

/* These build the summaries of the next round. */
void field_store(Fields *fields, Store *store, FieldId field, TaintValue value, bool overrides);
void field_validate(Fields *fields, Store *store, FieldId field, ValueId valid, FunctionId checker);
/* Makes them current, and returns whether any changed. */
bool fields_next_round(Fields *fields, FieldSet *changed);

void field_set_add(FieldSet *set, FieldId field);
void field_set_merge(FieldSet *set, const FieldSet *other);
bool field_set_has(const FieldSet *set, FieldId field);
bool field_sets_meet(const FieldSet *a, const FieldSet *b);

#endif

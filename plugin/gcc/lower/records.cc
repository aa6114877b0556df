/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Names that tell one record or member from another, across units. */
#include "plugin/gcc/lower/names.h"
#include "plugin/gcc/lower/unit.h"

extern "C" {
#include "plugin/support/message.h"
}

namespace ipa {
namespace {

const char *tag_of(const_tree record) {
  tree name = TYPE_IDENTIFIER(record);
  return name && !IDENTIFIER_ANON_P(name) ? IDENTIFIER_POINTER(name) : "";
}

/* A tag alone will not do: many records have none, and templates and units reuse theirs. */
hashval_t hash_members(const_tree record) {
  hashval_t hash = 0;
  for (const_tree field = TYPE_FIELDS(record); field; field = DECL_CHAIN(field))
    if (TREE_CODE(field) == FIELD_DECL && source_name(field))
      hash = iterative_hash(source_name(field), strlen(source_name(field)), hash);
  return hash;
}

StringId intern_and_free(Unit &unit, char *text) {
  StringId id = unit.intern(text);
  free(text);
  return id;
}

} // namespace

StringId Unit::record_name(tree type) {
  type = TYPE_MAIN_VARIANT(type);
  if (const StringId *known = type_names_.get(type))
    return *known;
  StringId name = intern_and_free(*this, heap_printf("%s#%x", tag_of(type), hash_members(type)));
  type_names_.put(type, name);
  return name;
}

StringId Unit::member_name(tree field) {
  if (const StringId *known = type_names_.get(field))
    return *known;
  StringId name = 0;
  if (source_name(field) && DECL_CONTEXT(field) && RECORD_OR_UNION_TYPE_P(DECL_CONTEXT(field))) {
    const char *record = program_string(program_, record_name(DECL_CONTEXT(field)));
    name = intern_and_free(*this, heap_printf("%s.%s", record, source_name(field)));
  }
  type_names_.put(field, name);
  return name;
}

} // namespace ipa

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/diagnose/silencing.h"

#include "plugin/gcc/compat_diagnostics.h"

#include "c-family/c-pragma.h"

/* Only the C family's compilers have these, and only they announce PLUGIN_PRAGMAS. */
/* NOLINTBEGIN(readability-redundant-declaration) */
extern decltype(c_register_pragma) c_register_pragma __attribute__((weak));
extern cpp_ttype pragma_lex(tree *, location_t *) __attribute__((weak));
/* NOLINTEND(readability-redundant-declaration) */

namespace ipa {
namespace {

const char ATTRIBUTE[] = "ipa_ignore";
const int OPEN_ENDED = INT_MAX;

struct Region {
  const char *file;
  int first_line, last_line;
  CheckSet checks;
  location_t pragma;
};

vec<Region> regions;

/* Reads a string such as "shift,null". With `location`, a bad one is an error there, in the
   attribute or pragma `construct`. */
CheckSet parse_checks(const_tree list, const char *construct = nullptr,
                      location_t location = UNKNOWN_LOCATION) {
  if (!list || TREE_CODE(list) != STRING_CST) {
    if (location)
      error_at(location, "expected the names of checks in a string, such as %qs", "\"shift,null\"");
    return 0;
  }
  CheckSet checks = 0;
  char *problem = options_read_checks(TREE_STRING_POINTER(list), ALL_CHECKS, &checks);
  if (problem && location)
    error_at(location, "bad check in %qs: %s", construct, identifier_to_locale(problem));
  free(problem);
  return checks;
}

tree handle_attribute(tree *node, tree name, tree arguments, int /*flags*/, bool *discard) {
  if (TREE_CODE(*node) != FUNCTION_DECL) {
    warning(OPT_Wattributes, "%qE attribute only applies to functions", name);
    *discard = true;
  }
  parse_checks(TREE_VALUE(arguments), ATTRIBUTE, input_location);
  return NULL_TREE;
}

void register_ignore_attribute(void * /*event_data*/, void * /*user_data*/) {
  static const attribute_spec spec = {ATTRIBUTE,        1,      1, true, false, false, false,
                                      handle_attribute, nullptr};
  register_attribute(&spec);
}

Region read_region(const char *pragma) {
  location_t location = input_location;
  tree list = NULL_TREE;
  if (pragma_lex(&list) != CPP_STRING)
    list = NULL_TREE;
  expanded_location place = expand_location(location);
  return {place.file, place.line, OPEN_ENDED, parse_checks(list, pragma, location), location};
}

void handle_ignore(cpp_reader * /*reader*/) {
  Region region = read_region("#pragma ipa ignore");
  region.last_line = region.first_line + 1;
  regions.safe_push(region);
}

void handle_ignore_begin(cpp_reader * /*reader*/) {
  regions.safe_push(read_region("#pragma ipa ignore_begin"));
}

bool is_in_file(const Region &region, const expanded_location &place) {
  return region.file && place.file && !strcmp(region.file, place.file);
}

void handle_ignore_end(cpp_reader * /*reader*/) {
  expanded_location place = expand_location(input_location);
  for (unsigned i = regions.length(); i-- > 0;) {
    if (regions[i].last_line == OPEN_ENDED && is_in_file(regions[i], place)) {
      regions[i].last_line = place.line;
      return;
    }
  }
  error("%<#pragma ipa ignore_end%> without %<#pragma ipa ignore_begin%> in this file");
}

/* Only a note, since silencing the rest of a file may be meant. */
void note_open_regions(void * /*event_data*/, void * /*user_data*/) {
  for (const Region &region : regions)
    if (region.last_line == OPEN_ENDED && !warnings_are_inhibited() &&
        !in_system_header_at(region.pragma))
      inform(region.pragma, "%<#pragma ipa ignore_begin%> without %<#pragma ipa ignore_end%> "
                            "silences the rest of this file");
}

void register_pragmas(void * /*event_data*/, void * /*user_data*/) {
  c_register_pragma("ipa", "ignore", handle_ignore);
  c_register_pragma("ipa", "ignore_begin", handle_ignore_begin);
  c_register_pragma("ipa", "ignore_end", handle_ignore_end);
}

} // namespace

void register_silencing(const char *plugin_name) {
  register_callback(plugin_name, PLUGIN_ATTRIBUTES, register_ignore_attribute, nullptr);
  register_callback(plugin_name, PLUGIN_PRAGMAS, register_pragmas, nullptr);
  register_callback(plugin_name, PLUGIN_FINISH_UNIT, note_open_regions, nullptr);
}

CheckSet silenced_checks(location_t location, tree function) {
  CheckSet checks = 0;
  /* Lambdas and nested functions are a part of the function around them. */
  for (; function; function = decl_function_context(function))
    for (tree attribute = DECL_ATTRIBUTES(function);
         (attribute = lookup_attribute(ATTRIBUTE, attribute)); attribute = TREE_CHAIN(attribute))
      checks |= parse_checks(TREE_VALUE(TREE_VALUE(attribute)));
  if (regions.is_empty())
    return checks;
  expanded_location place = expand_location(location);
  for (const Region &region : regions)
    if (place.line >= region.first_line && place.line <= region.last_line &&
        is_in_file(region, place))
      checks |= region.checks;
  return checks;
}

} // namespace ipa

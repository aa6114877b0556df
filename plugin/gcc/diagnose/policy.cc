/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/diagnose/policy.h"

#include "plugin/check/muting.h"
#include "plugin/gcc/compat_diagnostics.h"
#include "plugin/gcc/diagnose/silencing.h"

namespace ipa {
namespace {

/* An option in a check's descriptor. */
struct Control {
  opt_code option;
  CheckId check;
  bool negative_count;
  /* The rest is as the command line left it. */
  bool off;
  diagnostic_t kind;
};

vec<Control> controls;
vec<Control> related; /* only `option` and `check` are set */

/* OPT_SPECIAL_unknown if this GCC has no such option. */
opt_code option_named(const char *text) {
  if (!text)
    return OPT_SPECIAL_unknown;
  size_t found = find_opt(text + strlen("-"), CL_COMMON | CL_LANG_ALL);
  if (found < cl_options_count && cl_options[found].alias_target < N_OPTS)
    found = cl_options[found].alias_target;
  return found < cl_options_count ? static_cast<opt_code>(found) : OPT_SPECIAL_unknown;
}

bool is_turned_off(opt_code option) {
  if (option == OPT_Walloc_size_larger_than_) /* whose negative form sets the largest limit */
    return static_cast<unsigned HOST_WIDE_INT>(warn_alloc_size_limit) > HOST_WIDE_INT_MAX;
  if (!option_flag_var(option, &global_options))
    return false;
  bool given = *static_cast<int *>(option_flag_var(option, &global_options_set));
  return given && !*static_cast<int *>(option_flag_var(option, &global_options));
}

const Control *control_of(CheckId check, bool negative_count) {
  for (const Control &control : controls)
    if (control.check == check && control.negative_count == negative_count)
      return &control;
  return nullptr;
}

CheckSet checks_under(int option) {
  CheckSet checks = 0;
  for (const Control &control : controls)
    checks |= control.option == option ? check_bit(control.check) : 0;
  for (const Control &other : related)
    checks |= other.option == option ? check_bit(other.check) : 0;
  return checks;
}

/* -Warray-bounds has a second spelling with a level, which GCC keeps apart. */
template <typename Ask> diagnostic_t kind_of(opt_code option, Ask ask) {
  diagnostic_t kind = ask(option);
  return kind == DK_UNSPECIFIED && option == ARRAY_BOUNDS_OPTION ? ask(OPT_Warray_bounds_) : kind;
}

/* In a link, GCC sets aside -Werror=… and -Wno-error=… for the C family's options. */
diagnostic_t requested_kind(int option) {
  diagnostic_t kind = command_line_kind(option);
  for (unsigned i = 0; i < save_decoded_options_count; i++) {
    const cl_decoded_option &given = save_decoded_options[i];
    if (given.opt_index == OPT_Werror_ && (given.errors & CL_ERR_WRONG_LANG) &&
        !strcmp(given.arg, cl_options[option].opt_text + strlen("-W")))
      kind = given.value ? DK_ERROR : DK_WARNING;
  }
  return kind;
}

diagnostic_t kind_at(const Control &control, location_t location) {
  diagnostic_t kind =
      kind_of(control.option, [location](int option) { return pragma_kind(option, location); });
  if (kind != DK_UNSPECIFIED)
    return kind;
  return control.off ? DK_IGNORED : control.kind;
}

location_t expansion_point(location_t location) {
  return linemap_resolve_location(line_table, location, LRK_MACRO_EXPANSION_POINT, nullptr);
}

/* Using a system header's macro does not make the user's code a part of that header, though
   preprocessed input marks it so. */
bool is_system_code(location_t location, tree function) {
  return in_system_header_at(expansion_point(location)) &&
         (!function || in_system_header_at(expansion_point(DECL_SOURCE_LOCATION(function))));
}

CheckSet muted_for_all_options(location_t location, tree function) {
  if (warnings_are_inhibited() ||
      (!system_headers_may_warn() && is_system_code(location, function)))
    return ALL_CHECKS;
  return silenced_checks(location, function);
}

/* Adds what `#pragma GCC diagnostic push`, `ignored` and `pop` around the statement would. */
void ignore_within(opt_code option, location_t location) {
  location_t start = get_pure_location(expansion_point(get_start(location)));
  location_t finish = get_pure_location(expansion_point(get_finish(location)));
  if (start <= BUILTINS_LOCATION || finish < start)
    return;
  diagnostic_push_diagnostics(global_dc, start);
  diagnostic_classify_diagnostic(global_dc, option, DK_IGNORED, start);
  diagnostic_pop_diagnostics(global_dc, linemap_position_for_loc_and_offset(line_table, finish, 1));
}

/* The flag, if one is given, that makes the check's fault a defined operation. */
const char *flag_that_defines(CheckId check, const Program &program) {
  if (check == CHECK_NULL && program.target.null_is_valid)
    return "-fno-delete-null-pointer-checks";
  if (check == CHECK_OVERFLOW && flag_wrapv)
    return flag_wrapv_pointer ? "-fno-strict-overflow" : "-fwrapv";
  return nullptr;
}

} // namespace

void start_policy(CheckSet forced) {
  for (int id = 0; id < CHECK_COUNT; id++) {
    CheckId check = static_cast<CheckId>(id);
    for (int i = 0; i < MAX_CHECK_OPTIONS; i++) {
      opt_code option = option_named(check_info(check)->options[i]);
      if (option == OPT_SPECIAL_unknown)
        continue;
      bool off = is_turned_off(option) && !(forced & check_bit(check));
      controls.safe_push({option, check, i > 0, off, kind_of(option, requested_kind)});
    }
    for (const char *text : check_info(check)->related_options)
      if (option_named(text) != OPT_SPECIAL_unknown)
        related.safe_push({option_named(text), check, false, false, DK_UNSPECIFIED});
  }
  watch_diagnostics();
}

void write_checks_off(const Options &options, const Program &program, FILE *out) {
  for (int id = 0; id < CHECK_COUNT; id++) {
    CheckId check = static_cast<CheckId>(id);
    const char *name = check_info(check)->name;
    if (!(options.checks & check_bit(check))) {
      fprintf(out, "ipa: %s off: %s\n", name,
              check_info(check)->optional ? "enable= does not name it" : "by disable=");
      continue;
    }
    if (warnings_are_inhibited()) {
      fprintf(out, "ipa: %s off: by -w\n", name);
      continue;
    }
    for (const Control &control : controls) {
      const char *option = cl_options[control.option].opt_text + strlen("-W");
      if (control.check == check && control.off)
        fprintf(out, "ipa: %s off: by -Wno-%.*s; force=%s turns it on\n", name,
                static_cast<int>(strcspn(option, "=")), option, name);
    }
    const char *flag = flag_that_defines(check, program);
    if (flag && !(options.forced & check_bit(check)))
      fprintf(out, "ipa: %s off: by %s; force=%s turns it on\n", name, flag, name);
  }
}

int controlling_option(CheckId check, bool negative_count) {
  const Control *control = control_of(check, negative_count);
  return control ? control->option : 0;
}

Severity severity_at(CheckId check, bool negative_count, location_t location, tree function) {
  if (muted_for_all_options(location, function) & check_bit(check))
    return Severity::SILENT;
  const Control *control = control_of(check, negative_count);
  switch (control ? kind_at(*control, location) : DK_UNSPECIFIED) {
  case DK_IGNORED: return Severity::SILENT;
  case DK_ERROR: return Severity::ERROR;
  case DK_WARNING: return Severity::WARNING;
  default: return all_warnings_are_fatal() ? Severity::ERROR : Severity::WARNING;
  }
}

void settle_severities(Position *position, CheckSet checks, tree function) {
  position->muted =
      muted_bits(muted_for_all_options(host_location(*position), function) | ~checks, ALL_CHECKS);
  if (position->muted == FIRST_CHECK_BITS)
    return;
  for (const Control &control : controls) {
    uint64_t bit = option_bit(control.check, control.negative_count);
    diagnostic_t kind = kind_at(control, host_location(*position));
    position->muted |= kind == DK_IGNORED ? bit : 0;
    position->fatal |= kind == DK_ERROR ? bit : 0;
    position->lenient |= kind == DK_WARNING ? bit : 0;
  }
  position->muted |=
      LATER_CHECKS_LISTED * ((position->muted & FIRST_CHECK_BITS) == FIRST_CHECK_BITS);
}

Severity settled_severity(const Position &position, CheckId check, bool negative_count) {
  uint64_t bit = option_bit(check, negative_count);
  Severity at_link = severity_at(check, negative_count, UNKNOWN_LOCATION, NULL_TREE);
  if (at_link == Severity::SILENT || (position.muted & bit))
    return Severity::SILENT;
  if (position.fatal & bit)
    return Severity::ERROR;
  return position.lenient & bit ? Severity::WARNING : at_link;
}

CheckSet reported_by_gcc(location_t location) {
  expanded_location start = expand_location(get_start(location));
  int last_line = MAX(start.line, expand_location(get_finish(location)).line);
  CheckSet checks = 0;
  for (const PrintedWarning &warning : printed_warnings()) {
    CheckSet its_checks = checks_under(warning.option);
    if (!its_checks)
      continue;
    expanded_location place = expand_location(warning.location);
    if (place.line >= start.line && place.line <= last_line && place.file && start.file &&
        !strcmp(place.file, start.file))
      checks |= its_checks;
  }
  return checks;
}

void forestall_gcc(CheckId check, location_t location) {
  /* Without related options, the front end is the only one to warn of it. */
  if (!check_info(check)->related_options[0])
    return;
  if (const Control *control = control_of(check, false))
    ignore_within(control->option, location);
  for (const Control &other : related)
    if (other.check == check)
      ignore_within(other.option, location);
}

} // namespace ipa

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/diagnose/policy.h"

#include "plugin/gcc/diagnose/silencing.h"

namespace ipa {
namespace {

struct Control {
  opt_code option;
  CheckId check;
  /* The rest is as the command line left it. */
  bool off;
  diagnostic_t kind;
};

Control controls[] = {
    {OPT_Wdiv_by_zero, CHECK_DIV_BY_ZERO, false, DK_UNSPECIFIED},
    {OPT_Wshift_count_overflow, CHECK_SHIFT, false, DK_UNSPECIFIED},
    {OPT_Wshift_count_negative, CHECK_SHIFT, false, DK_UNSPECIFIED},
    {OPT_Woverflow, CHECK_OVERFLOW, false, DK_UNSPECIFIED},
    {ARRAY_BOUNDS_OPTION, CHECK_BOUNDS, false, DK_UNSPECIFIED},
    {OPT_Walloc_size_larger_than_, CHECK_NEGATIVE_SIZE, false, DK_UNSPECIFIED},
    {OPT_Wnull_dereference, CHECK_NULL, false, DK_UNSPECIFIED},
};

/* Further options under which GCC reports the faults that a check finds. */
const struct {
  opt_code option;
  CheckSet checks;
} RELATED[] = {
    {OPT_Warray_bounds_, 1 << CHECK_BOUNDS},
    {OPT_Wstringop_overflow_, 1 << CHECK_BOUNDS | 1 << CHECK_NEGATIVE_SIZE},
    {OPT_Wstringop_overread, 1 << CHECK_BOUNDS | 1 << CHECK_NEGATIVE_SIZE},
    {OPT_Wnonnull, 1 << CHECK_NULL},
};

struct GccWarning {
  CheckSet checks;
  expanded_location place;
};

vec<GccWarning> gcc_warnings;

bool is_turned_off(opt_code option) {
  if (option == OPT_Walloc_size_larger_than_) /* whose negative form sets the largest limit */
    return static_cast<unsigned HOST_WIDE_INT>(warn_alloc_size_limit) > HOST_WIDE_INT_MAX;
  bool given = *static_cast<int *>(option_flag_var(option, &global_options_set));
  return given && !*static_cast<int *>(option_flag_var(option, &global_options));
}

const Control *control_of(CheckId check, bool negative_count) {
  for (const Control &control : controls)
    if (control.check == check &&
        (check != CHECK_SHIFT || negative_count == (control.option == OPT_Wshift_count_negative)))
      return &control;
  return nullptr;
}

CheckSet checks_under(int option) {
  CheckSet checks = 0;
  for (const Control &control : controls)
    checks |= control.option == option ? 1 << control.check : 0;
  for (const auto &related : RELATED)
    checks |= related.option == option ? related.checks : 0;
  return checks;
}

void remember_warning(int option, location_t location) {
  if (CheckSet checks = checks_under(option))
    gcc_warnings.safe_push({checks, expand_location(location)});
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

/* An option's bit in the sets of a Position. */
unsigned settled_bit(CheckId check, bool negative_count) {
  return check != CHECK_SHIFT ? 1U << check : 1U << (negative_count ? 15 : 14);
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

} // namespace

void start_policy() {
  for (Control &control : controls) {
    control.off = is_turned_off(control.option);
    control.kind = kind_of(control.option, requested_kind);
  }
  watch_diagnostics<remember_warning>();
}

int controlling_option(CheckId check, bool negative_count) {
  const Control *control = control_of(check, negative_count);
  return control ? control->option : 0;
}

Severity severity_at(CheckId check, bool negative_count, location_t location, tree function) {
  if (muted_for_all_options(location, function) & 1 << check)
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
  position->muted = muted_for_all_options(position->host, function) | (ALL_CHECKS & ~checks);
  if (position->muted == ALL_CHECKS)
    return;
  for (const Control &control : controls) {
    unsigned bit = settled_bit(control.check, control.option == OPT_Wshift_count_negative);
    diagnostic_t kind = kind_at(control, position->host);
    position->muted |= kind == DK_IGNORED ? bit : 0;
    position->fatal |= kind == DK_ERROR ? bit : 0;
    position->lenient |= kind == DK_WARNING ? bit : 0;
  }
}

Severity settled_severity(const Position &position, CheckId check, bool negative_count) {
  unsigned bit = settled_bit(check, negative_count);
  Severity at_link = severity_at(check, negative_count, UNKNOWN_LOCATION, NULL_TREE);
  if (at_link == Severity::SILENT || (position.muted & bit))
    return Severity::SILENT;
  if (position.fatal & bit)
    return Severity::ERROR;
  return position.lenient & bit ? Severity::WARNING : at_link;
}

CheckSet reported_by_gcc(location_t location) {
  if (gcc_warnings.is_empty())
    return 0;
  expanded_location start = expand_location(get_start(location));
  int last_line = MAX(start.line, expand_location(get_finish(location)).line);
  CheckSet checks = 0;
  for (const GccWarning &warning : gcc_warnings)
    if (warning.place.line >= start.line && warning.place.line <= last_line && warning.place.file &&
        start.file && !strcmp(warning.place.file, start.file))
      checks |= warning.checks;
  return checks;
}

void forestall_gcc(CheckId check, location_t location) {
  /* The front end is the only one to warn of the others. */
  if (check != CHECK_BOUNDS && check != CHECK_NEGATIVE_SIZE && check != CHECK_NULL)
    return;
  ignore_within(control_of(check, false)->option, location);
  for (const auto &related : RELATED)
    if (related.checks & 1 << check)
      ignore_within(related.option, location);
}

} // namespace ipa

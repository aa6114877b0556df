/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/diagnose/diagnostics.h"

#include "plugin/gcc/compat_diagnostics.h"

namespace ipa {
namespace {

/* Plain text, made safe for the terminal, with its 'quoted' parts in GCC's quotes. */
class Quoted {
public:
  explicit Quoted(const char *plain) {
    bool colour = diagnostics_have_colour();
    const char *text = identifier_to_locale(plain);
    const char *closing = nullptr;
    for (const char *at = text; *at; at++) {
      bool opens = !closing && *at == '\'' && (at == text || !ISALNUM(at[-1]));
      if (opens && (closing = strchr(at + 1, '\''))) {
        pp_begin_quote(&printer_, colour);
      } else if (at == closing) {
        pp_end_quote(&printer_, colour);
        closing = nullptr;
      } else {
        pp_character(&printer_, *at);
      }
    }
  }
  const char *text() {
    return pp_formatted_text(&printer_);
  }

private:
  pretty_printer printer_;
};

/* GCC heads a diagnostic with "In function …" for whichever function is current. */
class InFunction {
public:
  InFunction(tree function, location_t location)
      : outer_(current_function_decl), outer_location_(input_location) {
    current_function_decl = function;
    input_location = location; /* from which GCC 11 takes the heading's file */
  }
  ~InFunction() {
    current_function_decl = outer_;
    input_location = outer_location_;
  }

private:
  tree outer_;
  location_t outer_location_;
  OriginalStyle style_;
};

/* Points at the user's use of a system macro, not into its definition. */
location_t shown_location(Host &host, PositionId position) {
  return expansion_point_location_if_in_system_header(host.location(position));
}

} // namespace

void print_finding(Host &host, const Finding &finding, Severity severity) {
  auto_string_vec texts;
  auto_vec<PathEvent> path;
  for (uint32_t i = 0; finding.event_count > 1 && i < finding.event_count; i++) {
    const Event &event = finding.events[i];
    texts.safe_push(xstrdup(Quoted(event.text).text()));
    path.safe_push({shown_location(host, event.position), host.declaration(event.function),
                    static_cast<int>(event.depth), texts.last()});
  }
  /* Of an assertion, it is the use that says what fails, wherever the macro is defined. */
  location_t location = finding.check == CHECK_ASSERT
                            ? expansion_point_location(host.location(finding.position))
                            : shown_location(host, finding.position);
  InFunction scope(host.declaration(finding.function), location);
  force_warning({location, controlling_option(finding.check, finding.negative_count),
                 severity == Severity::ERROR, check_info(finding.check)->cwe,
                 Quoted(finding.message).text()},
                path);
}

void print_explanation(Host &host, const Explanation &explanation) {
  location_t location = shown_location(host, explanation.position);
  InFunction scope(host.declaration(explanation.function), location);
  auto_diagnostic_group group;
  inform(location, "%s", Quoted(explanation.text).text());
  if (explanation.branch)
    inform(shown_location(host, explanation.branch), "this is the branch");
}

void print_probe(Host &host, const Probe &probe) {
  location_t location = shown_location(host, probe.position);
  InFunction scope(host.declaration(probe.function), location);
  inform(location, "value is %s", probe.text);
}

bool report_error(char *message) {
  if (!message)
    return false;
  InFunction scope(NULL_TREE, UNKNOWN_LOCATION);
  error_at(UNKNOWN_LOCATION, "ipa: %s", Quoted(message).text());
  free(message);
  return true;
}

} // namespace ipa

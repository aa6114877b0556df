/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GCC 14 made the fields of its diagnostic context private, with no accessor for what pragmas have
   said. So this file alone is compiled with -fno-access-control. That is safe because the plugin
   loads only into the very build of GCC whose headers it saw. */
#include "plugin/gcc/compat_diagnostics.h"

#if BUILDING_GCC_MAJOR >= 16
#include "diagnostics/metadata.h"
#else
#include "diagnostic-metadata.h"
#include "diagnostic-path.h"
#endif
#if BUILDING_GCC_MAJOR >= 15
#include "simple-diagnostic-path.h"
#endif

/* A field of the context, by its name before GCC 14 and since. */
#if BUILDING_GCC_MAJOR >= 14
#define FIELD(before, since) (global_dc->since)
#else
#define FIELD(before, since) (global_dc->before)
#endif

#define INHIBITED FIELD(dc_inhibit_warnings, m_inhibit_warnings)
#define SYSTEM_HEADERS FIELD(dc_warn_system_headers, m_warn_system_headers)
#define ALL_FATAL FIELD(warning_as_error_requested, m_warning_as_error_requested)
#define KINDS FIELD(classify_diagnostic, m_option_classifier.m_classify_diagnostic)
#define PRAGMAS FIELD(classification_history, m_option_classifier.m_classification_history)
#define PRAGMA_COUNT FIELD(n_classification_history, m_option_classifier.m_n_classification_history)
#define FINALIZER FIELD(end_diagnostic, m_text_callbacks.m_end_diagnostic)

namespace ipa {
namespace {

/* Gives a variable another value while it lives. */
template <typename T> class Override {
public:
  template <typename Value>
  Override(T &variable, Value value) : variable_(variable), old_(variable) {
    variable = value;
  }
  ~Override() {
    variable_ = old_;
  }
  Override(const Override &) = delete;
  Override &operator=(const Override &) = delete;

private:
  T &variable_, old_;
};

#if BUILDING_GCC_MAJOR >= 16
using Metadata = diagnostics::metadata;
using Diagnostic = diagnostics::diagnostic_info;
using OptionManager = diagnostics::option_id_manager;
using OptionId = diagnostics::option_id;
#define OPTION_MANAGER (global_dc->m_option_id_mgr)
#else
using Metadata = diagnostic_metadata;
using Diagnostic = diagnostic_info;
#if BUILDING_GCC_MAJOR == 15
using OptionManager = diagnostic_option_manager;
using OptionId = diagnostic_option_id;
#define OPTION_MANAGER (global_dc->m_option_mgr)
#endif
#endif

/* While this lives, GCC holds every option to be on, and knows of no pragma. */
#if BUILDING_GCC_MAJOR >= 15
class EveryOptionOn final : public OptionManager {
  int option_enabled_p(OptionId /*option*/) const override {
    return 1;
  }
  char *make_option_name(OptionId option, diagnostic_t original, diagnostic_t kind) const override {
    return real_->make_option_name(option, original, kind);
  }
  char *make_option_url(OptionId option) const override {
    return real_->make_option_url(option);
  }

  const OptionManager *real_ = OPTION_MANAGER;
  Override<OptionManager *> manager_{OPTION_MANAGER, this};
  Override<decltype(global_dc->m_option_classifier.m_classification_history)> pragmas_{PRAGMAS,
                                                                                       vNULL};
};
#else
class EveryOptionOn {
  Override<int (*)(int, unsigned, void *)> enabled_{
      FIELD(option_enabled, m_option_callbacks.m_option_enabled_cb),
      [](int, unsigned, void *) { return 1; }};
  Override<int> pragma_count_{PRAGMA_COUNT, 0};
};
#endif

int pragma_count() {
#if BUILDING_GCC_MAJOR >= 15
  return PRAGMAS.length();
#else
  return PRAGMA_COUNT;
#endif
}

int option_of(const Diagnostic *diagnostic) {
#if BUILDING_GCC_MAJOR >= 16
  return diagnostic->m_option_id.m_idx;
#elif BUILDING_GCC_MAJOR == 15
  return diagnostic->option_id.m_idx;
#else
  return diagnostic->option_index;
#endif
}

vec<PrintedWarning> printed;

/* The hooks that write a diagnostic. A front end's own headings would need data that -flto has
   freed, so text gets back only its ending. */
struct Style {
  std::remove_reference_t<decltype(FINALIZER)> finish;
#if BUILDING_GCC_MAJOR < 14
  diagnostic_starter_fn start;
  decltype(diagnostic_context::print_path) print_path;

  static Style current() {
    return {FINALIZER, diagnostic_starter(global_dc), global_dc->print_path};
  }
  void install() const {
    FINALIZER = finish;
    if (is_structured()) {
      diagnostic_starter(global_dc) = start;
      global_dc->print_path = print_path;
    }
  }
  static bool is_structured() {
    return global_dc->begin_group_cb != nullptr;
  }
#else
  static Style current() {
    return {FINALIZER};
  }
  void install() const {
    FINALIZER = finish;
  }
  static bool is_structured() {
    return false; /* such output does not go through these hooks */
  }
#endif
} original_style, outer_style;

#if BUILDING_GCC_MAJOR < 14

void note_latest() {}

void start_watching() {
  FINALIZER = [](diagnostic_context *context, Diagnostic *diagnostic, diagnostic_t kind) {
    if (option_of(diagnostic))
      printed.safe_push({option_of(diagnostic), diagnostic_location(diagnostic)});
    original_style.finish(context, diagnostic, kind);
  };
}

#else

/* The only hook that all output formats share runs before GCC decides whether to print. So each
   diagnostic waits here, and was printed if the count of warnings has grown by the next. */
PrintedWarning latest;
int count_before_latest;

void note_latest() {
  int count = warningcount + werrorcount;
  if (latest.option && count > count_before_latest)
    printed.safe_push(latest);
  latest = {};
  count_before_latest = count;
}

void start_watching() {
  static auto set_locations = global_dc->m_set_locations_cb;
  global_dc->m_set_locations_cb = [](auto context, Diagnostic *diagnostic) {
    note_latest();
    latest = {option_of(diagnostic), diagnostic_location(diagnostic)};
    set_locations(context, diagnostic);
  };
}

#endif

} // namespace

bool warnings_are_inhibited() {
  return INHIBITED;
}

bool system_headers_may_warn() {
  return SYSTEM_HEADERS;
}

bool all_warnings_are_fatal() {
  return ALL_FATAL;
}

bool diagnostics_have_colour() {
#if BUILDING_GCC_MAJOR >= 15
  return pp_show_color(global_dc->get_reference_printer());
#else
  return pp_show_color(global_dc->printer);
#endif
}

diagnostic_t command_line_kind(int option) {
  return KINDS[option];
}

diagnostic_t pragma_kind(int option, location_t location) {
  for (int i = pragma_count() - 1; i >= 0; i--) {
    const auto &change = PRAGMAS[i];
    if (change.kind != DK_POP && change.option != option)
      continue;
    if (!linemap_location_before_p(line_table, change.location, location))
      continue;
    if (change.kind != DK_POP)
      return change.kind;
    i = change.option; /* a pop holds the index of its push */
  }
  return DK_UNSPECIFIED;
}

void watch_diagnostics() {
  original_style = Style::current();
  start_watching();
}

const vec<PrintedWarning> &printed_warnings() {
  note_latest();
  return printed;
}

void force_warning(const Warning &warning, const vec<PathEvent> &path) {
  pretty_printer event_printer;
#if BUILDING_GCC_MAJOR >= 16
  tree_logical_location_manager functions;
  simple_diagnostic_path events(functions, &event_printer);
#else
  simple_diagnostic_path events(&event_printer);
#endif
  for (const PathEvent &event : path)
    events.add_event(event.location, event.function, event.depth, "%s", event.text);
  rich_location place(line_table, warning.location);
  if (!path.is_empty())
    place.set_path(&events);
  Metadata metadata;
  metadata.add_cwe(warning.cwe);

  EveryOptionOn options;
  Override kind(KINDS[warning.option], DK_UNSPECIFIED);
  Override fatal(ALL_FATAL, warning.fatal);
  Override anywhere(SYSTEM_HEADERS, true);
  auto_diagnostic_group group;
  warning_meta(&place, metadata, warning.option, "%s", warning.text);
}

NeverFatal::NeverFatal() : outer_(ALL_FATAL) {
  ALL_FATAL = false;
}

NeverFatal::~NeverFatal() {
  ALL_FATAL = outer_;
}

OriginalStyle::OriginalStyle() {
  outer_style = Style::current();
  if (flag_generate_lto && (Style::is_structured() || !lang_GNU_Fortran()))
    original_style.install();
}

OriginalStyle::~OriginalStyle() {
  outer_style.install();
}

} // namespace ipa

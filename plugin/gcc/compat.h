/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GCC's headers in the order that they need, and all that differs between its versions.
   The code for GCC 13 to 15 is untested. */
#ifndef IPA_GCC_COMPAT_H
#define IPA_GCC_COMPAT_H

/* Some targets have kinds of instruction by these names, which the flow graph also uses. */
#define TYPE_INTEGER INSN_TYPE_INTEGER
#define TYPE_OTHER INSN_TYPE_OTHER

#define INCLUDE_ALGORITHM
#define INCLUDE_VECTOR
#define INCLUDE_MEMORY
#include "gcc-plugin.h"

#include "tree.h"

#include "backend.h"
#include "gimple.h"
#include "tree-pass.h"

#include "ssa.h"

#include "attribs.h"
#include "calls.h"
#include "cfghooks.h"
#include "cfgloop.h"
#include "cgraph.h"
#include "context.h"
#include "diagnostic.h"
#include "fold-const.h"

#include "asan.h"
#include "diagnostic-metadata.h"
#include "diagnostic-path.h"
#include "gimple-iterator.h"
#include "gimple-walk.h"
#include "gimplify-me.h"
#include "langhooks.h"
#include "opts.h"
#include "stor-layout.h"
#include "target.h"
#include "timevar.h"
#include "toplev.h"
#include "tree-cfg.h"
#include "tree-cfgcleanup.h"
#include "tree-dfa.h"
#include "tree-eh.h"
#include "tree-into-ssa.h"
#include "varasm.h"

#include "bversion.h"

#if BUILDING_GCC_MAJOR < 11
#error "ipa needs GCC 11 or later"
#endif
#if BUILDING_GCC_MAJOR >= 15
#include "diagnostic-format-text.h"
#include "simple-diagnostic-path.h"
#endif

#undef TYPE_INTEGER
#undef TYPE_OTHER

extern "C" {
#include "plugin/driver/analysis.h"
}

namespace ipa {

/* What Position.host holds. GCC 15's locations have 64 bits, and those in macros use them all. */
inline uint32_t host_handle(location_t location) {
#if BUILDING_GCC_MAJOR >= 15
  if (location > UINT32_MAX)
    location = linemap_resolve_location(line_table, get_pure_location(location),
                                        LRK_MACRO_EXPANSION_POINT, nullptr);
  return location > UINT32_MAX ? 0 : location;
#else
  return location;
#endif
}

/* Whether a call is a marker for a later pass, with no effect on the program's values. */
inline bool is_marker(internal_fn function) {
  switch (function) {
#if BUILDING_GCC_MAJOR >= 13
  case IFN_ASSUME:
#endif
  case IFN_ABNORMAL_DISPATCHER:
  case IFN_ASAN_MARK:
  case IFN_ASAN_POISON_USE:
  case IFN_FALLTHROUGH:
  case IFN_TSAN_FUNC_EXIT:
  case IFN_UBSAN_BOUNDS:
  case IFN_UBSAN_NULL:
  case IFN_UBSAN_OBJECT_SIZE:
  case IFN_UBSAN_PTR:
  case IFN_UBSAN_VPTR: return true;
  default: return false;
  }
}

inline bool is_object_size(built_in_function function) {
#if BUILDING_GCC_MAJOR >= 12
  if (function == BUILT_IN_DYNAMIC_OBJECT_SIZE)
    return true;
#endif
  return function == BUILT_IN_OBJECT_SIZE;
}

inline bool is_replaceable(symtab_node *node) {
#if BUILDING_GCC_MAJOR >= 12
  return decl_replaceable_p(node->decl, node->semantic_interposition);
#else
  return decl_replaceable_p(node->decl);
#endif
}

template <typename Visit> void for_each_toplevel_asm(Visit visit) {
  for (asm_node *node = symtab->first_asm_symbol(); node; node = node->next) {
    tree text = TREE_CODE(node->asm_str) == ASM_EXPR ? ASM_STRING(node->asm_str) : node->asm_str;
    visit(TREE_STRING_POINTER(text));
  }
}

/* The diagnostic machinery. GCC 14 made its fields private and offers no accessor for some that
   are needed here; there, only what its public interface can tell is known. */

#if BUILDING_GCC_MAJOR < 14

inline bool warnings_are_inhibited() {
  return global_dc->dc_inhibit_warnings;
}

inline bool system_headers_may_warn() {
  return global_dc->dc_warn_system_headers;
}

inline bool all_warnings_are_fatal() {
  return global_dc->warning_as_error_requested;
}

/* What -Werror=… or -Wno-error=… said. Pragmas overwrite this, so ask before parsing starts. */
inline diagnostic_t command_line_kind(int option) {
  return global_dc->classify_diagnostic[option];
}

/* What `#pragma GCC diagnostic` says of an option at a place, or DK_UNSPECIFIED. */
inline diagnostic_t pragma_kind(int option, location_t location) {
  for (int i = global_dc->n_classification_history - 1; i >= 0; i--) {
    const diagnostic_classification_change_t &change = global_dc->classification_history[i];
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

/* While this lives, GCC prints a warning under `option` without asking whether it is wanted. */
class ForcedWarning {
public:
  ForcedWarning(int option, bool fatal)
      : option_(option), enabled_(global_dc->option_enabled), kind_(command_line_kind(option)),
        pragma_count_(global_dc->n_classification_history), errors_(all_warnings_are_fatal()),
        system_(system_headers_may_warn()) {
    global_dc->option_enabled = [](int, unsigned, void *) { return 1; };
    apply(DK_UNSPECIFIED, 0, fatal, true);
  }
  ~ForcedWarning() {
    global_dc->option_enabled = enabled_;
    apply(kind_, pragma_count_, errors_, system_);
  }
  int option() const {
    return option_;
  }

private:
  void apply(diagnostic_t kind, int pragma_count, bool errors, bool system) const {
    global_dc->classify_diagnostic[option_] = kind;
    global_dc->n_classification_history = pragma_count;
    global_dc->warning_as_error_requested = errors;
    global_dc->dc_warn_system_headers = system;
  }

  int option_;
  int (*enabled_)(int, unsigned, void *);
  diagnostic_t kind_;
  int pragma_count_;
  bool errors_, system_;
};

/* How diagnostics are written. */
struct OutputStyle {
  diagnostic_starter_fn start;
  diagnostic_finalizer_fn finish;
  decltype(diagnostic_context::print_path) print_path;

  static OutputStyle current() {
    return {diagnostic_starter(global_dc), diagnostic_finalizer(global_dc), global_dc->print_path};
  }
  void install() const {
    diagnostic_starter(global_dc) = start;
    diagnostic_finalizer(global_dc) = finish;
    global_dc->print_path = print_path;
  }
};

inline OutputStyle original_style;

/* Under -flto GCC resets the style before the plugin's pass, and so loses JSON and the notes on
   macros. While this lives they are back. A front end's own headings would need freed data. */
class OriginalStyle {
public:
  OriginalStyle() : outer_(OutputStyle::current()) {
    bool is_structured = global_dc->begin_group_cb != nullptr;
    if (flag_generate_lto && is_structured)
      original_style.install();
    else if (flag_generate_lto && !lang_GNU_Fortran())
      diagnostic_finalizer(global_dc) = original_style.finish;
  }
  ~OriginalStyle() {
    outer_.install();
  }

private:
  OutputStyle outer_;
};

/* Calls `Watch` with the option and place of each diagnostic that GCC prints from now on. */
template <void (*Watch)(int option, location_t location)> void watch_diagnostics() {
  original_style = OutputStyle::current();
  diagnostic_finalizer(global_dc) = [](diagnostic_context *context, diagnostic_info *diagnostic,
                                       diagnostic_t kind) {
    Watch(diagnostic->option_index, diagnostic_location(diagnostic));
    original_style.finish(context, diagnostic, kind);
  };
}

#else

inline bool warnings_are_inhibited() {
  return global_dc->m_inhibit_warnings;
}

inline bool system_headers_may_warn() {
  return global_dc->m_warn_system_headers;
}

inline bool all_warnings_are_fatal() {
  return global_dc->warning_as_error_requested_p();
}

inline diagnostic_t command_line_kind(int option) {
  diagnostic_t kind = diagnostic_classify_diagnostic(global_dc, option, DK_UNSPECIFIED, 0);
  diagnostic_classify_diagnostic(global_dc, option, kind, UNKNOWN_LOCATION);
  return kind;
}

inline bool is_gcc_option_on(int option) {
  return option_enabled(option, lang_hooks.option_lang_mask(), &global_options) != 0;
}

/* Only a pragma that turns off an option that is on can be seen. */
inline diagnostic_t pragma_kind(int option, location_t location) {
  location = expansion_point_location_if_in_system_header(location);
  return is_gcc_option_on(option) && !warning_enabled_at(location, option) ? DK_IGNORED
                                                                           : DK_UNSPECIFIED;
}

/* A warning whose option GCC holds to be off goes out under no option. */
class ForcedWarning {
public:
  ForcedWarning(int option, bool fatal)
      : option_(option && is_gcc_option_on(option) ? option : 0),
        errors_(all_warnings_are_fatal()) {
    global_dc->set_warning_as_error_requested(fatal);
  }
  ~ForcedWarning() {
    global_dc->set_warning_as_error_requested(errors_);
  }
  int option() const {
    return option_;
  }

private:
  int option_;
  bool errors_;
};

struct [[maybe_unused]] OriginalStyle {};

template <void (*Watch)(int option, location_t location)> void watch_diagnostics() {
#if BUILDING_GCC_MAJOR >= 15
  static auto finish = diagnostic_text_finalizer(global_dc);
  diagnostic_text_finalizer(global_dc) = [](diagnostic_text_output_format &output,
                                            const diagnostic_info *diagnostic, diagnostic_t kind) {
    Watch(diagnostic->option_id.m_idx, diagnostic_location(diagnostic));
    finish(output, diagnostic, kind);
  };
#else
  static auto finish = diagnostic_finalizer(global_dc);
  diagnostic_finalizer(global_dc) = [](diagnostic_context *context,
                                       const diagnostic_info *diagnostic, diagnostic_t kind) {
    Watch(diagnostic->option_index, diagnostic_location(diagnostic));
    finish(context, diagnostic, kind);
  };
#endif
}

#endif

inline pretty_printer *diagnostic_printer() {
#if BUILDING_GCC_MAJOR >= 15
  return global_dc->get_reference_printer();
#else
  return global_dc->printer;
#endif
}

/* GCC 13 made -Warray-bounds an alias of -Warray-bounds=1. */
#if BUILDING_GCC_MAJOR >= 13
const opt_code ARRAY_BOUNDS_OPTION = OPT_Warray_bounds_;
#else
const opt_code ARRAY_BOUNDS_OPTION = OPT_Warray_bounds;
#endif

} // namespace ipa

#endif

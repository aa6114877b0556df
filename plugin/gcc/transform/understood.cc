/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/transform/understood.h"

#include "plugin/gcc/lower/symbols.h"

namespace ipa {
namespace {

/* In these lists, a final `*` stands for any ending. Options lack their `-f` and `no-`. */

/* The lowering reads these, or find_odd_semantics does. */
const char *const MODELLED_OPTIONS[] = {
    "common",
    "delete-null-pointer-checks",
    "exceptions",
    "merge-all-constants",
    "merge-constants",
    "sanitize=",
    "sanitize-address-use-after-scope",
    "sanitize-recover*",
    "sanitize-trap*",
    "sanitize-undefined-trap-on-error",
    "semantic-interposition",
    "strict-overflow",
    "trapv",
    "whole-program",
    "wrapv",
    "wrapv-pointer",
};

/* These choose among translations of one meaning, or concern floating point, layout or output. */
const char *const HARMLESS_OPTIONS[] = {
    "PIC",
    "PIE",
    "aggressive-loop-optimizations",
    "align-*",
    "allocation-dce",
    "allow-store-data-races",
    "analyzer*",
    "associative-math",
    "asynchronous-unwind-tables",
    "auto-inc-dec",
    "branch-*",
    "builtin*",
    "caller-saves",
    "cf-protection*",
    "checking*",
    "code-hoisting",
    "combine-stack-adjustments",
    "compare-*",
    "conserve-stack",
    "cprop-registers",
    "crossjumping",
    "cse-*",
    "cx-*",
    "data-sections",
    "dce",
    "debug-*",
    "defer-pop",
    "delete-dead-exceptions",
    "devirtualize*",
    "diagnostics-*",
    "dse",
    "dump*",
    "dwarf2-cfi-asm",
    "early-inlining",
    "eliminate-unused-*",
    "excess-precision=*",
    "expensive-optimizations",
    "fast-math",
    "fat-lto-objects",
    "file-prefix-map=*",
    "finite-*",
    "fixed-*",
    "float-store",
    "forward-propagate",
    "fp-*",
    "function-*",
    "gcse*",
    "gnu-unique",
    "graphite*",
    "guess-branch-probability",
    "hardened",
    "hoist-adjacent-loads",
    "ident",
    "if-conversion*",
    "indirect-inlining",
    "inline*",
    "ipa-*",
    "ira-*",
    "isolate-erroneous-paths-*",
    "ivopts",
    "jump-tables",
    "keep-*",
    "lifetime-dse*",
    "loop-*",
    "lto*",
    "math-errno",
    "max-errors=*",
    "mem-report*",
    "message-length=*",
    "modulo-sched*",
    "move-loop-*",
    "omit-frame-pointer",
    "opt-info*",
    "optimize-*",
    "pack-struct*",
    "partial-inlining",
    "peel-loops",
    "peephole*",
    "pic",
    "pie",
    "plt",
    "plugin*",
    "predictive-commoning",
    "prefetch-loop-arrays",
    "printf-return-value",
    "profile*",
    "random-seed*",
    "reciprocal-math",
    "record-gcc-switches",
    "ree",
    "rename-registers",
    "reorder-*",
    "rerun-cse-after-loop",
    "rounding-math",
    "save-optimization-record",
    "sched*",
    "section-anchors",
    "short-enums",
    "show-column",
    "shrink-wrap*",
    "signaling-nans",
    "signed-zeros",
    "split-ivs-in-unroller",
    "split-loops",
    "split-paths",
    "split-wide-types",
    "ssa-*",
    "stack-check*",
    "stack-clash-protection",
    "stack-protector*",
    "stack-reuse=*",
    "stack-usage",
    "store-merging",
    "strict-aliasing",
    "strict-flex-arrays*",
    "strict-volatile-bitfields",
    "test-coverage",
    "thread-jumps",
    "time-report*",
    "tls-model=*",
    "toplevel-reorder",
    "tracer",
    "trapping-math",
    "tree-*",
    "trivial-auto-var-init=*",
    "unit-at-a-time",
    "unroll-*",
    "unsafe-math-optimizations",
    "unswitch-loops",
    "unwind-tables",
    "use-ld=*",
    "use-linker-plugin",
    "var-tracking*",
    "vect-*",
    "verbose-asm",
    "visibility=*",
    "web",
    "zero-call-used-regs=*",
    "zero-init*",
};

/* symbols.cc reads these, or GCC has put their meaning into the flags of the declaration. */
const char *const MODELLED_ATTRIBUTES[] = {
    "access",        "alias",         "alloc_size", "common",
    "const",         "constructor",   "destructor", "gnu_inline",
    "ifunc",         "init_priority", "malloc",     "nocommon",
    "nonnull",       "noreturn",      "pure",       "returns_nonnull",
    "returns_twice", "tainted_args",  "target",     "target_version",
    "used",          "visibility",    "volatile",   "weak",
    "weakref",
};

const char *const HARMLESS_ATTRIBUTES[] = {
    "abi_tag",
    "aligned",
    "alloc_align",
    "always_inline",
    "artificial",
    "assume_aligned",
    "cdecl",
    "cf_check",
    "cleanup",
    "cold",
    "copy",
    "deprecated",
    "error",
    "fastcall",
    "fd_arg*",
    "flatten",
    "force_align_arg_pointer",
    "format",
    "format_arg",
    "hot",
    "ipa_*",
    "leaf",
    "may_alias",
    "maybe_unused",
    "mode",
    "ms_abi",
    "no_*",
    "nocf_check",
    "noclone",
    "nodiscard",
    "noinline",
    "nonnull_if_nonzero",
    "nonstring",
    "noplt",
    "nothrow",
    "null_terminated_string_arg",
    "packed",
    "regparm",
    "sentinel",
    "stack_protect",
    "stdcall",
    "sysv_abi",
    "tls_model",
    "transaction_pure",
    "transaction_safe",
    "unavailable",
    "unused",
    "vector_size",
    "warn_unused_result",
    "warning",
};

template <size_t N> bool is_listed(const char *const (&list)[N], const char *name) {
  return std::any_of(std::begin(list), std::end(list), [name](const char *entry) {
    size_t length = strcspn(entry, "*");
    return entry[length] ? !strncmp(entry, name, length) : !strcmp(entry, name);
  });
}

const char *after(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) ? text : text + strlen(prefix);
}

bool understands_option(const char *text) {
  const char *name = after(after(text, "-f"), "no-");
  return is_listed(MODELLED_OPTIONS, name) || is_listed(HARMLESS_OPTIONS, name);
}

/* A front end's own options have done their work by now, and show in the GIMPLE. */
const char *find_odd_option() {
  for (unsigned i = 0; i < save_decoded_options_count; i++) {
    size_t index = save_decoded_options[i].opt_index;
    if (index >= cl_options_count || !(cl_options[index].flags & CL_COMMON))
      continue;
    const char *text = cl_options[index].opt_text;
    if (text[1] == 'f' && !understands_option(text))
      return text;
  }
  return profile_flag ? "-pg" : nullptr;
}

/* Each argument of `optimize` is a level, or options with commas between. */
bool understands_optimize(tree arguments) {
  for (; arguments; arguments = TREE_CHAIN(arguments)) {
    if (TREE_CODE(TREE_VALUE(arguments)) != STRING_CST)
      continue;
    char *list = xstrdup(TREE_STRING_POINTER(TREE_VALUE(arguments)));
    bool understood = true;
    char *rest = list;
    while (const char *option = strtok_r(rest, ",", &rest)) {
      char first = *after(option, "-");
      understood &=
          first == 'O' || ISDIGIT(first) || strcmp(option, "s") == 0 || understands_option(option);
    }
    free(list);
    if (!understood)
      return false;
  }
  return true;
}

const char *find_odd_attribute(tree attributes) {
  for (; attributes; attributes = TREE_CHAIN(attributes)) {
    const char *name = IDENTIFIER_POINTER(get_attribute_name(attributes));
    bool is_gccs_note = strpbrk(name, " *") != nullptr; /* which no program can spell */
    if (!strcmp(name, "optimize")
            ? !understands_optimize(TREE_VALUE(attributes))
            : !is_gccs_note && !exposes_symbol(name) && !is_listed(MODELLED_ATTRIBUTES, name) &&
                  !is_listed(HARMLESS_ATTRIBUTES, name))
      return name;
  }
  return nullptr;
}

const char *find_odd_semantics(const Unit &unit, cgraph_node *node) {
  /* What it saves may be resumed twice, also after its caller has returned. */
  if (!strcmp(link_name(node->decl), "swapcontext"))
    return "swapcontext";
  if (!node->definition)
    return nullptr;
  if (opt_for_fn(node->decl, flag_wrapv_pointer))
    return "-fwrapv-pointer";
  if (!opt_for_fn(node->decl, flag_delete_null_pointer_checks) &&
      !unit.program()->target.null_is_valid)
    return "-fno-delete-null-pointer-checks";
  return nullptr;
}

} // namespace

const char *find_obstacle_to_claims(const Unit &unit) {
  /* Fortran keeps values in types that GIMPLE says cannot hold them, such as 42 in a LOGICAL. */
  const char *found = lang_GNU_Fortran() ? "Fortran" : find_odd_option();
  symtab_node *node = nullptr;
  FOR_EACH_SYMBOL(node) {
    cgraph_node *function = dyn_cast<cgraph_node *>(node);
    if (!found && function)
      found = find_odd_semantics(unit, function);
    if (!found)
      found = find_odd_attribute(DECL_ATTRIBUTES(node->decl));
    if (!found && function)
      found = find_odd_attribute(TYPE_ATTRIBUTES(TREE_TYPE(node->decl)));
  }
  return found;
}

} // namespace ipa

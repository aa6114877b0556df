/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/lto/resolution.h"

#include "plugin/gcc/lower/symbols.h"

extern "C" {
#include "plugin/lto/link.h"
}

namespace ipa {
namespace {

const uint32_t UNKNOWN_CODE = 0; /* in LinkInputs.units */
const Resolution ELSEWHERE = {HOME_ELSEWHERE, 0, false, false, nullptr};
/* `ld --wrap=f` sends the calls of f to __wrap_f, and does not tell. */
const char WRAPPER_PREFIX[] = "__wrap_";

bool is_public(symtab_node *node) {
  return TREE_PUBLIC(node->decl) && node->real_symbol_p();
}

bool prevails(const symtab_node *node) {
  return node->resolution == LDPR_PREVAILING_DEF ||
         node->resolution == LDPR_PREVAILING_DEF_IRONLY ||
         node->resolution == LDPR_PREVAILING_DEF_IRONLY_EXP;
}

bool is_strong(const_tree decl) {
  return !DECL_WEAK(decl) && !DECL_COMDAT(decl) && !(VAR_P(decl) && DECL_COMMON(decl));
}

bool is_enclosed(const symtab_node *node) {
  if (flag_incremental_link)
    return false;
  if (node->resolution != LDPR_UNKNOWN)
    return node->resolution == LDPR_PREVAILING_DEF_IRONLY;
  /* Without a linker plugin there is only the user's word. GCC may itself call a builtin. */
  return flag_whole_program && !MAIN_NAME_P(DECL_NAME(node->decl)) &&
         (VAR_P(node->decl) || !fndecl_built_in_p(node->decl));
}

bool is_final(const symtab_node *node) {
  tree decl = node->decl;
  if (!VAR_P(decl) && (DECL_FUNCTION_VERSIONED(decl) || has_attribute(decl, "noipa")))
    return false;
  bool executable = flag_lto_linker_output == LTO_LINKER_OUTPUT_EXEC ||
                    flag_lto_linker_output == LTO_LINKER_OUTPUT_PIE;
  return is_enclosed(node) || (executable && prevails(node));
}

const char *alias_target(symtab_node *node) {
  if (flag_incremental_link || !node->alias || !node->analyzed || node->ifunc_resolver ||
      !prevails(node) || !(is_final(node) || DECL_COMDAT(node->decl) || is_strong(node->decl)))
    return nullptr;
  symtab_node *target = node->ultimate_alias_target();
  return is_public(target) && prevails(target) ? link_name(target->decl) : nullptr;
}

class Resolutions {
public:
  explicit Resolutions(LinkInputs &inputs) : inputs_(inputs) {
    for (uint32_t unit = 0; unit < inputs.units.length(); unit++)
      note_mentions(unit);
    symtab_node *node = nullptr;
    FOR_EACH_SYMBOL(node) {
      if (is_public(node))
        note_symbol(node);
    }
  }
  ~Resolutions() {
    interner_free(&mentions_);
  }
  Resolutions(const Resolutions &) = delete;
  Resolutions &operator=(const Resolutions &) = delete;

  /* GCC may have optimised a symbol away in every unit; then nothing is claimed of it. */
  Resolution of(const char *name) {
    if (wrapped_.contains(name))
      return ELSEWHERE;
    const Resolution *known = by_name_.get(name);
    return known ? *known : Resolution{};
  }

private:
  /* Returns whether it is the unit's first. */
  bool mention(uint32_t unit, const char *name) {
    const uint32_t key[] = {unit, program_intern(inputs_.units[unit], name)};
    uint32_t before = mentions_.keys.count;
    return intern(&mentions_, key, sizeof key) == before;
  }

  void note_mentions(uint32_t unit) {
    const Program *program = inputs_.units[unit];
    auto note = [&](const Symbol &symbol) {
      if (symbol.flags & SYMBOL_PUBLIC)
        mention(unit, program_string(program, symbol.link_name));
    };
    for (FunctionId f = 0; f < program->functions.count; f++)
      note(program->functions.items[f].symbol);
    for (GlobalId g = 0; g < program->globals.count; g++)
      note(program->globals.items[g].symbol);
  }

  void note_symbol(symtab_node *node) {
    const char *name = link_name(node->decl);
    const uint32_t *found = inputs_.unit_of.get(node->lto_file_data);
    uint32_t unit = found ? *found : UNKNOWN_CODE;
    /* To the linker all LTO code is alike, but we see only what a graph shows. */
    if (mention(unit, name))
      program_pin(inputs_.units[UNKNOWN_CODE], name, !VAR_P(node->decl));
    if (!strncmp(name, WRAPPER_PREFIX, strlen(WRAPPER_PREFIX)))
      wrapped_.add(name + strlen(WRAPPER_PREFIX));

    bool seen = false;
    Resolution &resolution = by_name_.get_or_insert(name, &seen);
    if (!seen)
      resolution = ELSEWHERE;
    if (!node->definition || DECL_EXTERNAL(node->decl) ||
        !(prevails(node) || node->resolution == LDPR_UNKNOWN))
      return;
    Home home = prevails(node) || is_strong(node->decl) ? HOME_UNIT : HOME_UNDECIDED;
    if (resolution.home != HOME_UNIT)
      resolution = {home, unit, is_enclosed(node), is_final(node), alias_target(node)};
  }

  LinkInputs &inputs_;
  Interner mentions_ = {}; /* pairs of a unit and a public name in it */
  hash_map<nofree_string_hash, Resolution> by_name_;
  hash_set<const char *, false, nofree_string_hash> wrapped_;
};

/* Fills in the fields that are never stored, from what GCC knows. */
void complete(Program *program) {
  program->target.long_double_size = long_double_size();
  hash_set<const char *, false, nofree_string_hash> returning;
  cgraph_node *node = nullptr;
  FOR_EACH_FUNCTION(node) {
    if (returns_aggregate(TREE_TYPE(node->decl)))
      returning.add(link_name(node->decl));
  }
  for (FunctionId f = 0; f < program->functions.count; f++) {
    Function &function = program->functions.items[f];
    function.returns_aggregate =
        returning.contains(program_string(program, function.symbol.link_name));
  }
}

} // namespace

Program *link_as_resolved(LinkInputs &inputs) {
  Resolutions resolutions(inputs);
  Resolver *resolve = [](void *context, const char *name) {
    return static_cast<Resolutions *>(context)->of(name);
  };
  Program *program =
      program_link(inputs.units.address(), inputs.units.length(), resolve, &resolutions);
  complete(program);
  return program;
}

} // namespace ipa

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One translation unit as a flow graph, with the way back to GIMPLE. Lowering changes nothing in
   GCC. A Unit holds trees that the collector does not see, so it must not outlive its pass. */
#ifndef IPA_GCC_LOWER_UNIT_H
#define IPA_GCC_LOWER_UNIT_H

#include "plugin/gcc/lower/trees.h"

extern "C" {
#include "plugin/report/sources.h"
}

namespace ipa {

Target current_target();

struct Origin {
  tree decl;
  vec<VariableId> variables; /* by SSA version; NO_ID for names that the graph lacks */
  vec<BlockId> blocks;       /* by the index of the basic block */
};

class Unit {
public:
  /* Lowers every function and variable. Bodies must be in SSA form. */
  explicit Unit(const Options &options);
  ~Unit();
  Unit(const Unit &) = delete;
  Unit &operator=(const Unit &) = delete;

  Program *program() const {
    return program_;
  }
  const Options &options() const {
    return options_;
  }
  const Origin &origin(FunctionId function) const {
    return origins_[function];
  }
  /* A declaration, or the STRING_CST of a literal. */
  tree global_origin(GlobalId global) const {
    return global_origins_[global];
  }
  /* The functions that call the probe. */
  const vec<tree> &probing_functions() const {
    return probing_functions_;
  }

  /* The rest serves the lowering itself. */
  StringId intern(const char *text) {
    return program_intern(program_, text);
  }
  PositionId position(location_t location);
  /* Valid until the next call. */
  const SourceFile *source_file(const char *name);
  FunctionId function_id(tree decl);
  /* A function without a body or a declaration, whose result is input. */
  FunctionId input_macro_id(const char *name);
  /* These two are the same in every unit that sees the type's definition. */
  StringId record_name(tree type);
  StringId member_name(tree field);
  /* The address of a function, a static variable or a literal; unknown if it may be null or may
     be that of another symbol. */
  Variable address_of(tree object);
  void expose(symtab_node *node);
  void expose_namesakes(const vec<symtab_node *> &definitions);
  void expose_references(symtab_node *node);
  void expose_names_in_asm(const char *text);
  void note_probe(tree function);

private:
  GlobalId global_id(tree object);
  void lower_function(cgraph_node *node);

  const Options &options_;
  Program *program_;
  Sources sources_ = {};
  auto_vec<Origin> origins_;
  auto_vec<tree> global_origins_;
  auto_vec<tree> probing_functions_;
  hash_map<tree, uint32_t> ids_;
  hash_map<int_hash<StringId, NO_ID>, FunctionId> input_macros_;
  hash_map<tree, StringId> type_names_; /* of records and members */
  /* Neighbouring statements mostly share their location, and nearly always their file. */
  location_t last_location_ = UNKNOWN_LOCATION;
  const char *last_file_ = nullptr;
  StringId last_file_id_ = 0;
};

} // namespace ipa

#endif

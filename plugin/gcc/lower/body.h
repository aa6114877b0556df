/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lowers one GIMPLE body. Each group of methods has a file of its own. */
#ifndef IPA_GCC_LOWER_BODY_H
#define IPA_GCC_LOWER_BODY_H

#include "plugin/gcc/lower/unit.h"

extern "C" {
#include "lattice/real.h"
}

namespace ipa {

class Body {
public:
  /* `origin.decl` names the function. Lowering fills in the rest of both arguments. */
  Body(Unit &unit, Function &function, Origin &origin);
  void lower();

private:
  /* The `size` bits that lie `offset` bits after the pointer `base`. */
  struct Place {
    VariableId base;
    int64_t offset, size;
    StringId name;
    uint8_t flags;  /* InstructionFlag, for an access to it */
    bool scrambled; /* its bytes are in reverse order */
    StringId member = 0;
    unsigned precision = 0; /* of the real that it holds, if it does */
  };
  /* What is known of the phis that an edge feeds. */
  struct EdgeOrigin {
    edge source;
    uint32_t slot; /* among the incoming edges of its target */
  };
  struct PhiLists {
    uint32_t first, length; /* the lists of a block's phis follow each other in `operands` */
  };
  using Operands = auto_vec<VariableId, 8>;

  /* body_values.cc: variables, and instructions that compute them */
  VariableId add_variable(const Variable &variable);
  VariableId fresh(Type type);
  VariableId fresh_like(const_tree value);
  VariableId constant(Type type, Bits value);
  VariableId ssa_variable(tree name);
  VariableId value(tree operand);
  VariableId value_as(tree operand, Type type);
  VariableId converted(VariableId variable, Type type);
  Type type_of_variable(VariableId variable) const;
  StringId name_of(tree expression);
  void move_to(location_t location);
  Instruction &emit(Opcode opcode, VariableId result = NO_ID, VariableId a = NO_ID,
                    VariableId b = NO_ID);
  Instruction &emit_listing(Opcode opcode, VariableId result, const Operands &list);
  void emit_copy(VariableId result, VariableId source);
  void emit_unknown(VariableId result, tree operand);
  void list_pointers(tree operand, Operands &list);

  /* body_memory.cc: addresses, loads and stores */
  VariableId add_local(int64_t size, StringId name, PositionId position);
  VariableId object_address(tree object);
  Place temporary(tree type);
  Place place(tree reference);
  Place locate(tree reference, bool accessed);
  Place locate_base(tree base);
  void step_into(Place &place, tree reference, bool accessed);
  void step_into_array(Place &place, tree reference, bool accessed);
  void advance(Place &place, VariableId index, int64_t stride);
  VariableId pointer_to(const Place &place, VariableId result = NO_ID);
  void emit_access(Opcode opcode, const Place &place, VariableId result, VariableId operand);
  void load(VariableId result, const Place &place);
  void load_merged(VariableId result, Place place);
  void store(const Place &place, VariableId stored);
  void forget(Place place);
  void lower_clobber(tree object);
  void copy(Place target, const Place &source);
  void assign(const Place &target, tree source);

  /* body_pointees.cc: what the source's types say of pointers */
  VariableId address(tree object, VariableId result = NO_ID);
  void describe_object(VariableId pointer, tree object);
  void describe_pointer(VariableId pointer, tree type);
  void mark_array_member(VariableId pointer, int64_t bytes, StringId name);
  Place locate_element(tree element);
  void recover_array_member(Place &place, tree reference);
  void lower_counted_member(gcall *call, VariableId result);
  Pointee *add_pointee(VariableId pointer, tree target_type);

  /* body_expressions.cc: assignments */
  void lower_assignment(gassign *statement);
  void lower_single(VariableId result, tree source);
  bool lower_operation(VariableId result, gassign *statement);
  bool lower_arithmetic(VariableId result, gassign *statement);
  bool lower_overflow_part(VariableId result, tree part);
  void emit_arithmetic(VariableId result, Operator op, tree a, tree b, uint8_t flags);
  void emit_offset(VariableId result, tree pointer, tree offset);
  void emit_select(VariableId result, gassign *statement);
  bool emit_comparison(Opcode opcode, VariableId result, tree_code code, tree a, tree b);

  /* body_reals.cc: floating point */
  VariableId real_constant(tree constant);
  VariableId emit_real(RealOperator op, unsigned precision, VariableId result, VariableId a,
                       VariableId b = NO_ID);
  bool lower_real_operation(VariableId result, gassign *statement);
  bool emit_real_comparison(VariableId result, tree_code code, tree a, tree b);
  void load_real(VariableId result, Place place);
  void store_real(Place place, VariableId stored);

  /* body_calls.cc: both sides of the calling convention, builtins and asm */
  void lower_parameters();
  void bind_parameter(tree decl);
  VariableId add_parameter(Type type, StringId name);
  void lower_return(greturn *statement);
  void lower_call(gcall *call);
  bool lower_builtin(gcall *call, VariableId result);
  void lower_internal_call(gcall *call, VariableId result);
  void lower_plain_call(gcall *call, VariableId result);
  VariableId callee(gcall *call);
  VariableId argument(gcall *call, tree operand, const_tree declared_type);
  Place result_place(gcall *call);
  void lower_unmodelled(gimple *statement, VariableId result);
  void lower_asm(gasm *statement);

  /* body_input_macros.cc: false, and nothing is emitted, unless `input=` names a macro there */
  bool lower_macro_input(VariableId result, const gimple *statement);

  /* body_control.cc: blocks, edges and phis */
  void plan_edges(basic_block block);
  void add_edge(edge source, VariableId low, VariableId high);
  void plan_phis(basic_block block);
  void lower_block(basic_block block);
  void lower_statement(gimple *statement);
  void lower_phis(basic_block block);
  void feed_phis(uint32_t edge_id);
  void lower_terminator(basic_block block, gimple *last);
  void lower_branch(gcond *statement);

  Unit &unit_;
  Function &function_;
  Origin &origin_;
  struct function *source_;
  uint8_t arithmetic_flags_;
  PositionId position_;
  VariableId result_address_ = NO_ID; /* the parameter for an aggregate result */
  hash_map<tree, VariableId> shared_; /* constants, and the addresses of objects */
  auto_bitmap described_;             /* the variables that have a Pointee */
  auto_vec<EdgeOrigin> edge_origins_;
  auto_vec<PhiLists> phi_lists_; /* by BlockId */
};

/* False for a code that is none of the six. */
bool find_comparison(tree_code code, Comparison *comparison);

/* Whether this is a call of `__ipa_show`. */
bool is_probe(const gimple *statement);

} // namespace ipa

#endif

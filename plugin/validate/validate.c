/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/validate/validate.h"

#include <string.h>

#include "lattice/real.h"
#include "plugin/validate/rules.h"

typedef struct {
  const Program *program;
  Arena arena;
  RuleSubject outer, inner;
} Validator;

static const char *label_rules(const Program *program, StringId name, PositionId position) {
  REQUIRE(name < program->strings.keys.count, "no such string");
  REQUIRE(position < program->positions.count, "no such position");
  return NULL;
}

static const char *symbol_rules(const Program *program, const Symbol *symbol) {
  REQUIRE(flags_end_at(symbol->flags, SYMBOL_PINNED), "unknown symbol flag");
  REQUIRE_ALL(label_rules(program, symbol->link_name, 0));
  return label_rules(program, symbol->name, symbol->position);
}

static const char *type_rules(const Program *program, Type type) {
  IntType integer = type.integer;
  switch (type.kind) {
  case TYPE_OTHER:
    REQUIRE(!integer.width && !integer.is_signed, "a width on a type that is no scalar");
    return NULL;
  case TYPE_INTEGER:
    REQUIRE(integer.width >= 1 && integer.width <= 128, "an integer's width is not 1 to 128");
    return NULL;
  case TYPE_POINTER:
    REQUIRE(integer.width == program->target.pointer_width && !integer.is_signed,
            "a pointer is not unsigned and of the target's width");
    return NULL;
  default: return "unknown kind of type";
  }
}

static const char *address_rules(const Variable *variable, uint32_t object_count) {
  REQUIRE(variable->type.kind == TYPE_POINTER, "an address is not a pointer");
  REQUIRE(variable->ref < object_count, "the address of nothing");
  return NULL;
}

/* What holds both in a body and in an initial value. */
static const char *value_rules(const Program *program, const Variable *variable) {
  REQUIRE_ALL(label_rules(program, variable->name, 0));
  REQUIRE_ALL(type_rules(program, variable->type));
  switch (variable->kind) {
  case VARIABLE_UNKNOWN: return NULL;
  case VARIABLE_CONSTANT:
    REQUIRE(variable->type.kind != TYPE_OTHER, "a constant is no scalar");
    REQUIRE(variable->value == machine_wrap(variable->type.integer, variable->value),
            "a constant does not fit its type");
    return NULL;
  case VARIABLE_GLOBAL: return address_rules(variable, program->globals.count);
  case VARIABLE_FUNCTION: return address_rules(variable, program->functions.count);
  default: return "unknown kind of value";
  }
}

static const char *variable_rules(const Program *program, const Function *function, VariableId id) {
  const Variable *variable = &function->variables.items[id];
  REQUIRE(!variable->is_real || type_equal(variable->type, (Type){TYPE_INTEGER, REAL_KEY_TYPE}),
          "a real does not have the type of a key");
  switch (variable->kind) {
  case VARIABLE_RESULT:
    REQUIRE(variable->ref < function->instructions.count &&
                function->instructions.items[variable->ref].result == id,
            "its instruction does not define it");
    break;
  case VARIABLE_PARAMETER:
    REQUIRE(variable->ref < function->parameters.count &&
                function->parameters.items[variable->ref] == id,
            "it is not the parameter that it claims to be");
    break;
  case VARIABLE_LOCAL: REQUIRE_ALL(address_rules(variable, function->locals.count)); break;
  default: return value_rules(program, variable);
  }
  REQUIRE_ALL(label_rules(program, variable->name, 0));
  return type_rules(program, variable->type);
}

static bool defines(const Function *function, VariableId id, VariableKind kind, uint32_t ref) {
  return id < function->variables.count && function->variables.items[id].kind == kind &&
         function->variables.items[id].ref == ref;
}

static const char *pointee_rules(const Program *program, const Function *function,
                                 const Pointee *pointee) {
  REQUIRE(pointee->pointer < function->variables.count, "no such variable");
  REQUIRE(pointee->kind <= POINTEE_RECORD, "unknown kind");
  REQUIRE(pointee->extent >= 0 && is_size(pointee->extent), "negative or huge size");
  REQUIRE_ALL(label_rules(program, pointee->member, 0));
  return label_rules(program, pointee->record, 0);
}

static const char *table_rules(Validator *validator, const Function *function) {
  for (VariableId v = 0; v < function->variables.count; v++) {
    validator->inner = (RuleSubject){"variable", v};
    REQUIRE_ALL(variable_rules(validator->program, function, v));
  }
  for (uint32_t p = 0; p < function->parameters.count; p++) {
    validator->inner = (RuleSubject){"parameter", p};
    REQUIRE(defines(function, function->parameters.items[p], VARIABLE_PARAMETER, p),
            "its variable is something else");
  }
  for (LocalId l = 0; l < function->locals.count; l++) {
    const Local *local = &function->locals.items[l];
    validator->inner = (RuleSubject){"local", l};
    REQUIRE(is_size(local->size), "negative or huge size");
    REQUIRE_ALL(label_rules(validator->program, local->name, local->position));
  }
  for (uint32_t p = 0; p < function->pointees.count; p++) {
    validator->inner = (RuleSubject){"pointee", p};
    REQUIRE_ALL(pointee_rules(validator->program, function, &function->pointees.items[p]));
  }
  for (uint32_t o = 0; o < function->operands.count; o++) {
    validator->inner = (RuleSubject){"listed operand", o};
    REQUIRE(function->operands.items[o] < function->variables.count, "no such variable");
  }
  return NULL;
}

static const char *code_rules(Validator *validator, const Function *function) {
  uint64_t listed = 0;
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    validator->inner = (RuleSubject){"instruction", i};
    REQUIRE_ALL(label_rules(validator->program, in->name, in->position));
    REQUIRE_ALL(label_rules(validator->program, in->member, 0));
    REQUIRE(in->result == NO_ID || defines(function, in->result, VARIABLE_RESULT, i),
            "its result is defined elsewhere");
    REQUIRE(!in->list_count || (uint64_t)in->list + in->list_count <= function->operands.count,
            "its list runs past the operands");
    /* Lists that overlapped would let a small graph cost quadratic time. */
    listed += in->list_count;
    REQUIRE(listed <= function->operands.count, "lists overlap");
    REQUIRE_ALL(instruction_rules(function, in));
  }
  return NULL;
}

static const char *function_rules(Validator *validator, const Function *function) {
  REQUIRE_ALL(symbol_rules(validator->program, &function->symbol));
  REQUIRE(flags_end_at(function->flags, FUNCTION_TAINTED_ARGS), "unknown flag");
  for (uint32_t a = 0; a < function->accesses.count; a++)
    REQUIRE(function->accesses.items[a].pointer != NO_ARGUMENT, "an access without a pointer");
  REQUIRE_ALL(type_rules(validator->program, function->result_type));
  if (!(function->symbol.flags & SYMBOL_DEFINED)) {
    REQUIRE(!(function->parameters.count | function->variables.count | function->blocks.count |
              function->instructions.count | function->edges.count | function->locals.count |
              function->operands.count | function->pointees.count),
            "a declaration has a body");
    return NULL;
  }
  REQUIRE(function_has_body(function), "a definition has no body");
  REQUIRE_ALL(table_rules(validator, function));
  REQUIRE_ALL(code_rules(validator, function));
  return control_rules(&validator->arena, function, &validator->inner);
}

static const char *initializer_rules(const Program *program, const Initializer *initializer) {
  const Variable *value = &initializer->value;
  REQUIRE(initializer->size > 0 && is_size(initializer->size) && is_offset(initializer->offset),
          "an empty or huge extent");
  REQUIRE_ALL(value_rules(program, value));
  REQUIRE(value->kind == VARIABLE_UNKNOWN || value->type.integer.width <= initializer->size,
          "the value is wider than its place");
  return NULL;
}

static const char *global_rules(Validator *validator, const Global *global) {
  REQUIRE_ALL(symbol_rules(validator->program, &global->symbol));
  REQUIRE(flags_end_at(global->flags, GLOBAL_VOLATILE), "unknown flag");
  REQUIRE(is_size(global->size), "negative or huge size");
  REQUIRE(global->symbol.flags & SYMBOL_DEFINED ||
              !(global->bytes.count | global->initializers.count),
          "a declaration has an initial value");
  REQUIRE(!global->bytes.count || !global->initializers.count, "both bytes and initializers");
  int64_t end = 8 * (int64_t)global->bytes.count;
  for (uint32_t i = 0; i < global->initializers.count; i++) {
    const Initializer *initializer = &global->initializers.items[i];
    validator->inner = (RuleSubject){"initializer", i};
    REQUIRE_ALL(initializer_rules(validator->program, initializer));
    REQUIRE(initializer->offset >= end, "initializers overlap or are out of order");
    end = initializer->offset + initializer->size;
  }
  REQUIRE(global->size == UNKNOWN_SIZE || end <= 8 * global->size,
          "the initial value is larger than the global");
  return NULL;
}

static const char *text_rules(Validator *validator) {
  const Program *program = validator->program;
  REQUIRE(program->strings.keys.count && program->strings.keys.items[0].size == 1,
          "string 0 is not the empty string");
  REQUIRE(program->positions.count && !program->positions.items[0].file &&
              !program->positions.items[0].line,
          "position 0 is not the unknown position");
  REQUIRE_ALL(label_rules(program, program->directory, 0));
  for (StringId s = 0; s < program->strings.keys.count; s++) {
    InternedKey key = program->strings.keys.items[s];
    validator->outer = (RuleSubject){"string", s};
    REQUIRE(strnlen(key.data, key.size) + 1 == key.size, "it does not end at its first NUL");
  }
  for (PositionId p = 0; p < program->positions.count; p++) {
    const Position *position = &program->positions.items[p];
    validator->outer = (RuleSubject){"position", p};
    REQUIRE_ALL(label_rules(program, position->file, p));
    REQUIRE(position->line <= INT32_MAX && position->column <= INT32_MAX, "huge line or column");
  }
  return NULL;
}

static const char *program_rules(Validator *validator) {
  const Program *program = validator->program;
  REQUIRE(program->target.pointer_width >= 8 && program->target.pointer_width <= 64,
          "the width of pointers is not 8 to 64");
  REQUIRE_ALL(text_rules(validator));
  for (GlobalId g = 0; g < program->globals.count; g++) {
    validator->outer = (RuleSubject){"global", g};
    REQUIRE_ALL(global_rules(validator, &program->globals.items[g]));
    validator->inner.kind = NULL;
  }
  for (FunctionId f = 0; f < program->functions.count; f++) {
    validator->outer = (RuleSubject){"function", f};
    REQUIRE_ALL(function_rules(validator, &program->functions.items[f]));
    validator->inner.kind = NULL;
    arena_free(&validator->arena);
  }
  return NULL;
}

static const char *prefix(Arena *arena, RuleSubject subject, const char *text) {
  return subject.kind ? arena_printf(arena, "%s %u: %s", subject.kind, subject.id, text) : text;
}

char *program_validate(const Program *program) {
  Validator validator = {.program = program};
  const char *rule = program_rules(&validator);
  char *message = NULL;
  if (rule) {
    Arena *arena = &validator.arena;
    const char *text = prefix(arena, validator.outer, prefix(arena, validator.inner, rule));
    message = memcpy(HEAP_NEW(char, strlen(text) + 1), text, strlen(text) + 1);
  }
  arena_free(&validator.arena);
  return message;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/taint/sources.h"

#include <string.h>

#include "plugin/taint/names.h"

/* A function with more does more than read: it parses, and checks what it hands out. */
enum { MAX_READER_ARGUMENTS = 5 };

enum { RESULT = 1, FIRST = 2, SECOND = 4 };

typedef struct {
  const char *name; /* the start of the link name, if it is mangled */
  uint32_t inputs;
  ReaderStyle style;
} SystemSource;

/* These have no model, as nothing is proved about them. */
static const SystemSource SYSTEM_SOURCES[] = {
    {"getline", FIRST, READS_INDIRECT},
    {"getdelim", FIRST, READS_INDIRECT},
    {"__getdelim", FIRST, READS_INDIRECT},
    {"readv", SECOND, READS_INDIRECT},
    {"preadv", SECOND, READS_INDIRECT},
    {"preadv64", SECOND, READS_INDIRECT},
    {"recvmsg", SECOND, READS_INDIRECT},
    {"getw", RESULT, READS_INTO},
    {"getwc", RESULT, READS_INTO},
    {"fgetwc", RESULT, READS_INTO},
    {"__fread_chk", FIRST, READS_INTO},
    {"__read_chk", SECOND, READS_INTO},
    /* std::istream: >>, read, readsome, getline, get into a buffer or a character. */
    {"_ZNSirsER", SECOND, READS_INTO},
    {"_ZNSi10_M_extract", SECOND, READS_INTO},
    {"_ZNSi4readE", SECOND, READS_INTO},
    {"_ZNSi8readsomeE", SECOND, READS_INTO},
    {"_ZNSi7getlineE", SECOND, READS_INTO},
    {"_ZNSi3getEP", SECOND, READS_INTO},
    {"_ZNSi3getER", SECOND, READS_INTO},
};

static bool starts_with(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

static Reader system_reader(const Program *program, const Function *caller, const Instruction *call,
                            const Function *callee) {
  const char *name = program_string(program, callee->symbol.name);
  const char *link_name = program_string(program, callee->symbol.link_name);
  Reader reader = {INPUT_DECLARED, READS_INTO, RESULT, WHOLE_RESULT, NO_ARGUMENT, .is_pure = false};
  for (size_t i = 0; i < COUNT_OF(SYSTEM_SOURCES); i++) {
    const SystemSource *source = &SYSTEM_SOURCES[i];
    if (starts_with(source->name, "_Z") ? starts_with(link_name, source->name)
                                        : strcmp(name, source->name) == 0)
      return (Reader){INPUT_DECLARED, source->style, source->inputs,
                      WHOLE_RESULT,   NO_ARGUMENT,   .is_pure = false};
  }
  /* An anonymous mapping is given -1 for its file. */
  if ((strcmp(name, "mmap") == 0 || strcmp(name, "mmap64") == 0) && call->list_count == 6 &&
      !variable_constant(caller, instruction_list(caller, call)[4]))
    return reader;
  if (strcmp(link_name, "_ZNSi3getEv") == 0 || strcmp(link_name, "_ZNSi4peekEv") == 0) {
    reader.bits = 8;
    return reader;
  }
  return (Reader){0};
}

static bool is_integer(const Function *function, const Instruction *call, uint32_t index) {
  return index < call->list_count &&
         function->variables.items[instruction_list(function, call)[index]].type.kind ==
             TYPE_INTEGER;
}

static bool has_size_argument(const Function *function, const Instruction *call, int64_t size) {
  for (uint32_t i = 0; i < call->list_count; i++) {
    const Variable *argument = &function->variables.items[instruction_list(function, call)[i]];
    if (argument->kind == VARIABLE_CONSTANT && argument->type.kind == TYPE_INTEGER &&
        (size ? argument->value == (Bits)size : argument->value >= 8))
      return true;
  }
  return false;
}

/* Tells a reader's buffers and results from its handle, its format and its source. */
static bool is_filled(const Outline *caller, const Instruction *call, uint32_t index,
                      bool is_variadic) {
  const Function *function = caller->function;
  VariableId argument = instruction_list(function, call)[index];
  const Pointee *pointee = outline_pointee(caller, argument);
  bool has_length =
      is_integer(function, call, index + 1) || (index && is_integer(function, call, index - 1));
  /* As in `read_name(buffer, &length)`. */
  const Pointee *before =
      index ? outline_pointee(caller, instruction_list(function, call)[index - 1]) : pointee;
  bool follows_buffer = before->kind >= POINTEE_VOID && before->kind <= POINTEE_BYTE &&
                        !before->is_const && (before->is_array || !before->extent) && index > 1;
  if (pointee->is_const || function->variables.items[argument].type.kind != TYPE_POINTER)
    return false;
  switch (pointee->kind) {
  case POINTEE_VOID: return is_integer(function, call, index + 1);
  case POINTEE_CHAR:
  case POINTEE_BYTE: return has_length || pointee->extent;
  case POINTEE_INTEGER: return !follows_buffer || is_variadic;
  case POINTEE_RECORD:
    return (pointee->extent || (index && is_integer(function, call, index + 1))) &&
           has_size_argument(function, call, pointee->extent) &&
           (pointee->extent ||
            outline_pointee(caller, instruction_list(function, call)[0])->kind == POINTEE_RECORD);
  default: return false;
  }
}

/* As in `read_int(stream, 4)`. After a buffer, a number is an offset. */
static bool may_count_bits(const Function *function, const Instruction *call, PointeeKind first) {
  if (!is_integer(function, call, 1) || first == POINTEE_BYTE || first == POINTEE_CHAR)
    return false;
  const Variable *count = &function->variables.items[instruction_list(function, call)[1]];
  return count->kind != VARIABLE_CONSTANT || (count->value >= 1 && count->value <= 64);
}

/* As in `read_entry(stream, index, &entry)`, where the data goes elsewhere. */
static bool may_return_status(const Outline *caller, const Instruction *call, bool is_variadic) {
  const VariableId *arguments = instruction_list(caller->function, call);
  for (uint32_t i = 1; i < call->list_count && call->list_count > 2; i++)
    if (caller->function->variables.items[arguments[i]].type.kind == TYPE_POINTER &&
        (is_variadic || outline_pointee(caller, arguments[i])->kind != POINTEE_RECORD))
      return true;
  return false;
}

static PointeeKind first_pointee(const Outline *caller, const Instruction *call) {
  return call->list_count ? outline_pointee(caller, *instruction_list(caller->function, call))->kind
                          : POINTEE_OTHER;
}

static Reader presumed_reader(const Outline *caller, const Instruction *call, const char *name,
                              bool is_variadic) {
  const Function *function = caller->function;
  NameMeaning meaning = name_meaning(name);
  Reader reader = {INPUT_READER, READS_INTO,         0, meaning.bits, NO_ARGUMENT,
                   false,        meaning.counts_bits};
  if (!meaning.reads || (!is_variadic && call->list_count > MAX_READER_ARGUMENTS))
    return (Reader){0};
  Type result = call->result == NO_ID ? (Type){0} : function->variables.items[call->result].type;
  if (meaning.bytes && 8 * meaning.bytes == result.integer.width)
    reader.bits = meaning.bits = result.integer.width;
  /* `load_le32(bytes)` takes its input from the buffer, and returns it. */
  PointeeKind first = first_pointee(caller, call);
  reader.is_pure = meaning.bits && result.kind == TYPE_INTEGER && call->list_count == 1 &&
                   (first == POINTEE_BYTE || first == POINTEE_CHAR);
  for (uint32_t i = 0; i < call->list_count && i < LAST_INPUT_ARGUMENT && !reader.is_pure; i++)
    reader.inputs |= is_filled(caller, call, i, is_variadic) ? FIRST << i : 0;
  if (meaning.only_fills)
    return reader.inputs ? reader : (Reader){0};
  /* Beside a buffer, a result is a status or a count; but an `int *` may be for the error. */
  bool returns_number = meaning.bits && result.kind == TYPE_INTEGER && !result.integer.is_signed &&
                        result.integer.width >= 8;
  if (returns_number)
    reader.inputs = 0;
  if (is_variadic)
    reader.bits = WHOLE_RESULT;
  if (reader.inputs || result.kind != TYPE_INTEGER || result.integer.width < 8)
    return reader.inputs ? reader : (Reader){0};
  if (!returns_number && may_return_status(caller, call, is_variadic))
    return (Reader){0};
  reader.inputs = RESULT;
  if (meaning.counts_bits && is_integer(function, call, call->list_count - 1))
    reader.bits_argument = (uint8_t)(call->list_count - 1);
  else if ((!meaning.bits || meaning.is_vague || meaning.counts_bits) && !reader.is_pure &&
           may_count_bits(function, call, first))
    reader.bits_argument = 1;
  else if (!meaning.bits && result.integer.width < 32)
    reader.bits = WHOLE_RESULT;
  return reader;
}

bool swaps_bytes(const Effects *effects, const Function *caller, const Instruction *call) {
  FunctionId id = direct_callee(caller, call);
  if (id == NO_ID || call->list_count != 1 || call->result == NO_ID)
    return false;
  Type type = caller->variables.items[call->result].type;
  const Model *model = effects->functions[id].model;
  const char *name =
      program_string(effects->program, effects->program->functions.items[id].symbol.name);
  return (model ? model->result == RESULT_SWAPPED : starts_with(name, "__bswap_")) &&
         type.kind == TYPE_INTEGER && type.integer.width % 8 == 0 &&
         type_equal(type, caller->variables.items[*instruction_list(caller, call)].type);
}

Reader reader_of_call(const Effects *effects, const InputNames *named, const Outline *caller,
                      const Instruction *call) {
  const Program *program = effects->program;
  FunctionId id = direct_callee(caller->function, call);
  if (id == NO_ID)
    return presumed_reader(caller, call,
                           program_string(program, caller->function->variables.items[call->a].name),
                           false);
  const Function *callee = &program->functions.items[id];
  const char *name = program_string(program, callee->symbol.name);
  uint32_t inputs = callee->inputs | input_names_find(named, name) << callee->returns_aggregate;
  if (inputs)
    return (Reader){INPUT_DECLARED, READS_INTO,  inputs,
                    WHOLE_RESULT,   NO_ARGUMENT, .is_pure = false};
  /* What glibc makes of ntohs, le16toh and their kin. */
  if ((starts_with(name, "__uint") && strstr(name, "_identity")) || starts_with(name, "__bswap_"))
    return (Reader){INPUT_DECODED, READS_INTO, RESULT, WHOLE_RESULT, NO_ARGUMENT, .is_pure = true};
  if (function_has_body(callee) || effects->functions[id].model)
    return (Reader){0};
  Reader reader = callee->symbol.flags & SYMBOL_SYSTEM
                      ? system_reader(program, caller->function, call, callee)
                      : (Reader){0};
  return reader.source || starts_with(name, "__")
             ? reader
             : presumed_reader(caller, call, name, callee->flags & FUNCTION_VARIADIC);
}

static bool is_byte_array(const Outline *caller, VariableId pointer) {
  const Pointee *pointee = outline_pointee(caller, pointer);
  return pointee->is_array && pointee->kind >= POINTEE_CHAR && pointee->kind <= POINTEE_BYTE;
}

void site_init_with_readers(Site *site, const Effects *effects, const InputNames *named,
                            const Outline *caller, const Instruction *in) {
  const Function *function = caller->function;
  site_init(site, effects, function, in);
  if (!site->callee || site->model || site->callee->accesses.count ||
      site->callee->flags & FUNCTION_VARIADIC)
    return;
  for (uint32_t i = 0; i + 1 < in->list_count && i < LAST_INPUT_ARGUMENT; i++) {
    const VariableId *arguments = instruction_list(function, in);
    if (!is_integer(function, in, i + 1) || !is_byte_array(caller, arguments[i]))
      continue;
    Reader reader = reader_of_call(effects, named, caller, in);
    if (!(reader.inputs & FIRST << i) || reader.counts_bits)
      continue;
    /* As in fread's `1, length`. Any other second number may be an offset, or flags. */
    const Variable *next = &function->variables.items[arguments[i + 1]];
    bool is_unit =
        next->kind == VARIABLE_CONSTANT && next->value == 1 && is_integer(function, in, i + 2);
    LibcAccess access = access_of(ACCESS_ALL, i, 1);
    access.count = (uint8_t)(i + 1 + is_unit);
    accesses_add(&site->accesses, in, access);
  }
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* `table[i]`, `*p` or `memcpy(p, q, n)`, reaching outside the object. */
#include <inttypes.h>

#include "plugin/check/wording.h"

/* Sums of sizes and offsets are exact in this. */
typedef struct {
  SignedBits least, most;
} Bytes;

static Bytes bytes_of(const Number *number) {
  return (Bytes){number_min(*number), number_max(*number)};
}

/* `length` bytes at `shift` bytes from a pointer. */
typedef struct {
  Bytes length;
  int64_t shift;
  uint8_t pointer, counter;
  uint8_t kind; /* LibcAccessKind. For an open-ended one, `length` is that of its first element. */
} Access;

enum { MAX_ACCESSES = MAX_LIBC_ACCESSES };

static bool is_sized(const Site *site, uint8_t pointer) {
  const Operand *operand = &site->operands[pointer];
  return operand->number && operand->size && operand->null != TRUTH_ALWAYS;
}

/* Whether the source adds to the pointer, other than by a subscript that DO_INDEX checks. */
static bool is_moved(const Function *function, VariableId pointer) {
  enum { LONGEST_CHAIN = 16 };
  const Instruction *made = variable_definition(function, pointer);
  for (int steps = 0; made && steps < LONGEST_CHAIN; steps++) {
    if (made->opcode != DO_CONVERT && made->opcode != DO_OFFSET)
      return made->opcode == DO_PHI || made->opcode == DO_SELECT;
    bool indexed = made > function->instructions.items && made[-1].opcode == DO_INDEX &&
                   made[-1].a == made->b && made[-1].size != UNKNOWN_SIZE;
    if (made->opcode == DO_OFFSET && !indexed)
      return true;
    made = variable_definition(function, made->a);
  }
  return made;
}

/* A pointer that comes from out of sight is taken to lead to one object of its type, or to a
   string. Any more than that is unproved. */
static Judgement judge_unsized(const Site *site, Access access) {
  const Operand *pointer = &site->operands[access.pointer];
  if (!(site->doubts & DOUBT_OBJECTS) || pointer->null == TRUTH_ALWAYS || !access.length.most ||
      site->function->variables.items[pointer->variable].type.kind != TYPE_POINTER)
    return (Judgement){0};
  bool whole = access.kind == ACCESS_STRING ||
               (access.kind == ACCESS_ALL && access.counter == access.pointer);
  if (whole && !pointer->allocated && !is_moved(site->function, pointer->variable))
    return (Judgement){0};
  return judgement_of(VERDICT_UNPROVED, access.counter, access.pointer);
}

static Judgement judge_extent(const Site *site, Access access) {
  if (!is_sized(site, access.pointer))
    return judge_unsized(site, access);
  Bytes start = bytes_of(site->operands[access.pointer].number);
  Bytes size = bytes_of(site->operands[access.pointer].size);
  start = (Bytes){start.least + access.shift, start.most + access.shift};
  Verdict verdict = VERDICT_UNPROVED;
  if (access.length.most == 0 ||
      (start.least >= 0 && start.most + access.length.most <= size.least))
    verdict = VERDICT_SAFE;
  else if (access.length.least > 0 &&
           (start.most < 0 || start.least + access.length.least > size.most))
    verdict = VERDICT_FAILS;
  return judgement_of(verdict, access.counter, access.pointer);
}

/* Whether it is the end of a string, and not its start, that may lie outside. */
static bool may_run_on(const Site *site, Access access) {
  Truth overruns = site->operands[access.pointer].overruns;
  return access.kind >= ACCESS_STRING && is_sized(site, access.pointer) &&
         (overruns == TRUTH_ALWAYS || (overruns == TRUTH_MAYBE && site->doubts & DOUBT_STRINGS)) &&
         verdict_if(overruns) > judge_extent(site, access).verdict;
}

static Judgement judge_access(const Site *site, Access access) {
  if (may_run_on(site, access))
    return judgement_of(verdict_if(site->operands[access.pointer].overruns), access.pointer,
                        access.pointer);
  return judge_extent(site, access);
}

/* False if the count is unknown, or negative, which another check reports. */
static bool counted_length(const Site *site, uint8_t count, Bytes factor, Bytes *length) {
  const Number *number = site->operands[count].number;
  int64_t largest = INT64_MAX >> (64 - site->effects->program->target.pointer_width);
  if (!count || !number || number_outside(number, 0, largest) == TRUTH_ALWAYS || factor.least < 0)
    return false;
  *length = bytes_of(number);
  *length =
      (Bytes){(length->least < 0 ? 0 : length->least) * factor.least, length->most * factor.most};
  return true;
}

/* False if it has no length that can be judged. */
static bool measure(const Site *site, const LibcAccess *modelled, Access *access) {
  Truth made = site_makes_access(site, modelled);
  Bytes unit = {modelled->unit, modelled->unit};
  if (made == TRUTH_NEVER)
    return false;
  if (modelled->kind == ACCESS_RESULT && site->text_length) {
    Bytes length = bytes_of(site->text_length);
    access->counter = site_argument(site, libc_string_write(site->libc)->source);
    access->length = (Bytes){(length.least + 1) * unit.least, (length.most + 1) * unit.most};
    return access->counter;
  }
  if (modelled->kind != ACCESS_ALL) {
    access->length = (Bytes){made == TRUTH_ALWAYS ? unit.least : 0, unit.most};
    return modelled->kind != ACCESS_RESULT;
  }
  if (modelled->count == NO_ARGUMENT) {
    access->length = (Bytes){modelled->fixed * unit.least, modelled->fixed * unit.most};
    return true;
  }
  if (modelled->factor == NO_ARGUMENT)
    return counted_length(site, access->counter, unit, &access->length);
  const Number *factor = site->operands[site_argument(site, modelled->factor)].number;
  return factor && counted_length(site, access->counter, bytes_of(factor), &access->length);
}

static uint32_t modelled_accesses(const Site *site, Access *accesses) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < site->accesses.count; i++) {
    const LibcAccess *modelled = &site->accesses.items[i];
    bool counted = modelled->count != NO_ARGUMENT;
    accesses[count] =
        (Access){.pointer = site_argument(site, modelled->pointer),
                 .counter = site_argument(site, counted ? modelled->count : modelled->pointer),
                 .kind = modelled->kind};
    count += measure(site, modelled, &accesses[count]);
  }
  return count;
}

static uint32_t declared_accesses(const Site *site, Access *accesses) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < site->callee->accesses.count && count < MAX_ACCESSES; i++) {
    const AccessAttribute *declared = &site->callee->accesses.items[i];
    Access access = {.pointer = site_argument(site, declared->pointer),
                     .counter = site_argument(site, declared->count)};
    Bytes element = {declared->element_size, declared->element_size};
    if (access.pointer && counted_length(site, access.counter, element, &access.length))
      accesses[count++] = access;
  }
  return count;
}

static uint32_t accesses_of(const Site *site, Access accesses[MAX_ACCESSES]) {
  const Instruction *instruction = site->instruction;
  if (instruction->opcode == DO_CALL)
    return site->model || site->accesses.count ? modelled_accesses(site, accesses)
           : site->callee                      ? declared_accesses(site, accesses)
                                               : 0;
  if (instruction->size == UNKNOWN_SIZE || instruction->flags & INSTRUCTION_INDEXED)
    return 0;
  int64_t length = ((instruction->offset & 7) + instruction->size + 7) / 8;
  accesses[0] = (Access){{length, length}, instruction->offset >> 3, 0, 0, ACCESS_ALL};
  accesses[1] = (Access){{length, length}, 0, 1, 1, ACCESS_ALL};
  return site->operand_count;
}

static Judgement worst_access(const Site *site, Access *worst) {
  Access accesses[MAX_ACCESSES];
  uint32_t count = accesses_of(site, accesses);
  Judgement judgement = {0};
  for (uint32_t i = 0; i < count; i++) {
    Judgement next = judge_access(site, accesses[i]);
    if (next.verdict > judgement.verdict)
      *worst = accesses[i];
    judgement = worse(judgement, next);
  }
  return judgement;
}

static Judgement judge(const Site *site) {
  const Instruction *instruction = site->instruction;
  Access worst;
  if (instruction->opcode != DO_INDEX)
    return worst_access(site, &worst);
  int64_t last = instruction->size == UNKNOWN_SIZE
                     ? INT64_MAX
                     : instruction->size - !(instruction->flags & INSTRUCTION_ONE_PAST);
  return judgement_of(verdict_if(number_outside(site->operands[0].number, 0, last)), 0, 0);
}

static const char *spell_bytes(Arena *arena, Bytes bytes) {
  IntType exact = {128, true};
  if (bytes.most >= INT64_MAX - 2)
    return "an unknown number of bytes";
  Number number = number_range(exact, (Bits)bytes.least, (Bits)bytes.most);
  return arena_printf(arena, "%s byte%s", spell_number(arena, &number), bytes.most == 1 ? "" : "s");
}

static const char *describe_index(Arena *arena, const Site *site, Judgement judgement) {
  const char *array = program_string(site->effects->program, site->instruction->name);
  int64_t count = site->instruction->size;
  const char *extent = count == UNKNOWN_SIZE ? "starts at 0"
                                             : arena_printf(arena, "has %" PRId64 " element%s",
                                                            count, count == 1 ? "" : "s");
  return arena_printf(arena, "%sindex out of bounds: %s, but %s %s", hedge(judgement),
                      operand_has_value(arena, site, 0, "the index"),
                      *array ? arena_printf(arena, "'%s'", array) : "the array", extent);
}

static const char *describe_run(Arena *arena, Access access, const char *subject,
                                const char *object, Verdict verdict) {
  if (access.kind == ACCESS_UNSTATED)
    return arena_printf(arena, "%s is allowed to write more than %s holds", subject, object);
  if (access.kind == ACCESS_SEARCH)
    return arena_printf(arena, "%s searches on past the end of %s", subject, object);
  return arena_printf(arena, "%s reads a string in %s, which %s terminator", subject, object,
                      verdict == VERDICT_FAILS ? "has no" : "is not known to have a");
}

static const char *describe(Arena *arena, const Site *site, Judgement judgement) {
  if (site->instruction->opcode == DO_INDEX)
    return describe_index(arena, site, judgement);
  Access access = {0};
  worst_access(site, &access);
  const Operand *pointer = &site->operands[access.pointer];
  const char *what = site->callee ? callee_name(site)
                                  : spell_operation(arena, site->effects->program, site->function,
                                                    site->instruction);
  const char *subject = *what ? arena_printf(arena, "'%s'", what) : "the access";
  const char *object =
      pointer->object ? arena_printf(arena, "'%s'", pointer->object) : "the object";
  if (!is_sized(site, access.pointer))
    return arena_printf(
        arena, "possible access out of bounds: %s uses an object whose size is not known", subject);
  if (may_run_on(site, access))
    return arena_printf(arena, "%saccess out of bounds: %s", hedge(judgement),
                        describe_run(arena, access, subject, object, judgement.verdict));
  Number start =
      number_apply(OP_ADD, *pointer->number,
                   number_constant(pointer->number->type, (Bits)access.shift), OVERFLOW_WRAPS);
  return arena_printf(arena, "%saccess out of bounds: %s needs %s at offset %s, but %s has %s",
                      hedge(judgement), subject, spell_bytes(arena, access.length),
                      spell_number(arena, &start), object,
                      spell_bytes(arena, bytes_of(pointer->size)));
}

const Check bounds_check = {
    .info =
        {.name = "bounds",
         .cwe = 119,
         .summary = "Access outside an object",
         .help =
             "An index, a pointer or a length reaches outside the object, and so reads or damages "
             "other memory. Compare it with the object's size first, or make the object larger.",
         .options = {"-Warray-bounds"},
         .related_options = {"-Warray-bounds=", "-Wstringop-overflow=", "-Wstringop-overread"}},
    .applies_to = {.opcodes = MEMORY_OPCODES | BIT_OF(DO_INDEX) | BIT_OF(DO_CALL)},
    .confidence = GUARDED_BY_STATE,
    .search = SEEK_FIRST,
    .poisons = true,
    .judge = judge,
    .describe = describe,
};

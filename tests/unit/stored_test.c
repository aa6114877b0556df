/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The writer and the reader. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

#include "plugin/lto/reader.h"
#include "plugin/lto/writer.h"
#include "tests/support/sample_graph.h"

/* These compare each field by name, so as not to share a gap in the format's own tables. */
#define SAME(field) assert_true(a->field == b->field)
/* NOLINTBEGIN(bugprone-macro-parentheses): `vector` is no expression */
#define SAME_ITEMS(vector, same)                                                                   \
  SAME(vector.count);                                                                              \
  for (uint32_t i = 0; i < a->vector.count; i++)                                                   \
  same(&a->vector.items[i], &b->vector.items[i])
/* NOLINTEND(bugprone-macro-parentheses) */
#define SAME_VALUE(x, y) assert_int_equal(*(x), *(y))

static void same_position(const Position *a, const Position *b) {
  SAME(file), SAME(line), SAME(column), SAME(in_macro);
  SAME(muted), SAME(fatal), SAME(lenient), SAME(reported);
}

static void same_variable(const Variable *a, const Variable *b) {
  SAME(value), SAME(ref), SAME(name), SAME(kind), SAME(is_real);
  assert_true(type_equal(a->type, b->type));
}

static void same_instruction(const Instruction *a, const Instruction *b) {
  SAME(offset), SAME(size), SAME(result), SAME(a), SAME(b), SAME(c), SAME(list), SAME(list_count);
  SAME(position), SAME(name), SAME(member), SAME(opcode), SAME(op), SAME(flags);
}

static void same_block(const Block *a, const Block *b) {
  SAME(first), SAME(count), SAME(first_edge), SAME(edge_count);
}

static void same_edge(const Edge *a, const Edge *b) {
  SAME(from), SAME(to), SAME(low), SAME(high), SAME(abnormal);
}

static void same_local(const Local *a, const Local *b) {
  SAME(size), SAME(name), SAME(position);
}

static void same_pointee(const Pointee *a, const Pointee *b) {
  SAME(extent), SAME(pointer), SAME(member), SAME(record);
  SAME(kind), SAME(is_array), SAME(is_const);
}

static void same_access(const AccessAttribute *a, const AccessAttribute *b) {
  SAME(pointer), SAME(count), SAME(reads), SAME(writes), SAME(element_size);
}

static void same_symbol(const Symbol *a, const Symbol *b) {
  SAME(name), SAME(link_name), SAME(position), SAME(flags);
}

static void same_function(const Function *a, const Function *b) {
  same_symbol(&a->symbol, &b->symbol);
  SAME(flags), SAME(alloc_size[0]), SAME(alloc_size[1]), SAME(nonnull), SAME(inputs);
  assert_true(type_equal(a->result_type, b->result_type));
  SAME_ITEMS(accesses, same_access);
  SAME_ITEMS(parameters, SAME_VALUE);
  SAME_ITEMS(variables, same_variable);
  SAME_ITEMS(instructions, same_instruction);
  SAME_ITEMS(blocks, same_block);
  SAME_ITEMS(edges, same_edge);
  SAME_ITEMS(locals, same_local);
  SAME_ITEMS(operands, SAME_VALUE);
  SAME_ITEMS(pointees, same_pointee);
}

static void same_initializer(const Initializer *a, const Initializer *b) {
  SAME(offset), SAME(size);
  same_variable(&a->value, &b->value);
}

static void same_global(const Global *a, const Global *b) {
  same_symbol(&a->symbol, &b->symbol);
  SAME(size), SAME(flags);
  SAME_ITEMS(bytes, SAME_VALUE);
  SAME_ITEMS(initializers, same_initializer);
}

static void same_string(const InternedKey *a, const InternedKey *b) {
  assert_string_equal(a->data, b->data);
}

static void assert_reads_as_sample(const uint8_t *data, size_t size, uint32_t version) {
  Reading reading = program_read(data, size);
  assert_string_equal(reading.problem, "");
  Program *a = sample_graph(version);
  Program *b = reading.program;
  SAME(target.pointer_width), SAME(target.big_endian), SAME(target.null_is_valid), SAME(directory);
  SAME(target.wchar_width);
  SAME_ITEMS(strings.keys, same_string);
  SAME_ITEMS(positions, same_position);
  SAME_ITEMS(globals, same_global);
  SAME_ITEMS(functions, same_function);
  program_free(a);
  program_free(b);
}

static ByteVector written(Program *program) {
  ByteVector bytes = program_write(program);
  program_free(program);
  return bytes;
}

static void assert_refused(const uint8_t *data, size_t size, StoredState state, const char *part) {
  Reading reading = program_read(data, size);
  assert_int_equal(reading.state, state);
  assert_null(reading.program);
  if (!strstr(reading.problem, part))
    fail_msg("'%s' lacks '%s'", reading.problem, part);
}

static void a_graph_comes_back_whole(void **state) {
  (void)state;
  Program *program = sample_graph(FORMAT_VERSION);
  program->positions.items[1].host = 77;
  ByteVector bytes = written(program);
  assert_reads_as_sample(bytes.items, bytes.count, FORMAT_VERSION);
  ByteVector without_host = written(sample_graph(FORMAT_VERSION));
  assert_memory_equal(bytes.items, without_host.items, bytes.count);
  VECTOR_FREE(bytes);
  VECTOR_FREE(without_host);
}

static void the_sample_of_every_version_is_read_whole(void **state) {
  (void)state;
  for (uint32_t version = 1; version <= FORMAT_VERSION; version++) {
    char path[64];
    snprintf(path, sizeof path, "tests/data/graph-v%u.bin", version);
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    uint8_t data[4096];
    size_t size = fread(data, 1, sizeof data, file);
    assert_int_equal(fclose(file), 0);
    const uint8_t start[] = {'I', 'P', 'A', 'G', (uint8_t)version, 0, 0, 0};
    assert_memory_equal(data, start, sizeof start);
    assert_reads_as_sample(data, size, version);
  }
}

static void the_checksum_is_crc_32(void **state) {
  (void)state;
  uint8_t data[] = "................123456789";
  envelope_seal(data, sizeof data - 1);
  assert_memory_equal(data + 8, "\x19\0\0\0\x26\x39\xf4\xcb", 8);
}

static void every_prefix_is_truncated(void **state) {
  (void)state;
  ByteVector bytes = written(sample_graph(FORMAT_VERSION));
  for (uint32_t size = 0; size < bytes.count; size++)
    assert_refused(bytes.items, size, STORED_TRUNCATED, "is truncated");
  VECTOR_FREE(bytes);
}

static void every_flipped_bit_is_noticed(void **state) {
  (void)state;
  ByteVector bytes = written(sample_graph(FORMAT_VERSION));
  for (uint32_t bit = 0; bit < 8 * bytes.count; bit++) {
    bytes.items[bit / 8] ^= 1 << bit % 8;
    /* The checksum leaves the version out, and every earlier one is read in the same way. */
    bool is_older = bit / 8 == 4 && bytes.items[4] && bytes.items[4] < FORMAT_VERSION;
    if (is_older)
      assert_reads_as_sample(bytes.items, bytes.count, FORMAT_VERSION);
    else if (bit / 8 < ENVELOPE_SIZE)
      assert_null(program_read(bytes.items, bytes.count).program);
    else
      assert_refused(bytes.items, bytes.count, STORED_CORRUPT, "is corrupt (wrong checksum)");
    bytes.items[bit / 8] ^= 1 << bit % 8;
  }
  VECTOR_FREE(bytes);
}

static void a_newer_version_is_told_by_its_first_bytes(void **state) {
  (void)state;
  assert_refused((const uint8_t *)"IPAG\x2c\1\0\0", 8, STORED_NEWER, "version 300");
}

static void assert_contents_refused(const char *contents, uint32_t size, const char *part) {
  uint8_t data[64];
  memcpy(data + ENVELOPE_SIZE, contents, size);
  envelope_seal(data, ENVELOPE_SIZE + size);
  assert_refused(data, ENVELOPE_SIZE + size, STORED_CORRUPT, part);
}

static void bad_contents_behind_a_good_checksum(void **state) {
  (void)state;
#define REFUSED(contents, part) assert_contents_refused(contents, sizeof(contents) - 1, part)
  REFUSED("", "end early");
  REFUSED("\1a", "does not end");
  REFUSED("\2\0\0", "twice");
  REFUSED("\1\0\x40\xff\xff\xff\x7f", "count is too large");
  REFUSED("\1\0\x80\x80\x40", "unknown field");
  REFUSED("\1\0\1\x80\2", "too large for its field");
  REFUSED("\1\0\2\2", "too large for its field");
  REFUSED("\1\0\0\0", "bytes follow");
  REFUSED("\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\4", "128 bits");
  REFUSED("\1\0\1\x40", "position 0");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_graph_comes_back_whole),
      cmocka_unit_test(the_sample_of_every_version_is_read_whole),
      cmocka_unit_test(the_checksum_is_crc_32),
      cmocka_unit_test(every_prefix_is_truncated),
      cmocka_unit_test(every_flipped_bit_is_noticed),
      cmocka_unit_test(a_newer_version_is_told_by_its_first_bytes),
      cmocka_unit_test(bad_contents_behind_a_good_checksum),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

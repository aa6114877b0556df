/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Unions and bit-fields. */
#include <stddef.h>
#include <stdint.h>

struct header {
  unsigned version : 4;
  unsigned words : 4;
  int delta : 3;
  unsigned order : 6;
};
union word {
  uint32_t whole;
  uint8_t bytes[4];
  int32_t as_signed;
};

static void set_words(struct header *h, unsigned words) { h->words = words; }
int bug_bit_field_truncates(int n) {
  struct header h = {4, 5, 0, 0};
  set_words(&h, 16);
  return n / (int)h.words; /* { dg-warning "CWE-369" } */
}

static void set_words_ok(struct header *h, unsigned words) { h->words = words; }
int ok_bit_field_truncates(int n) {
  struct header h = {4, 5, 0, 0};
  set_words_ok(&h, 15);
  return n / (int)h.words;
}

static void set_delta(struct header *h, int delta) { h->delta = delta; }
int bug_bit_field_turns_negative(int n) {
  struct header h = {0};
  set_delta(&h, 4);
  return 1 << h.delta; /* { dg-warning "CWE-1335" } */
}

static void set_delta_ok(struct header *h, int delta) { h->delta = delta; }
int ok_bit_field_turns_negative(int n) {
  struct header h = {0};
  set_delta_ok(&h, 3);
  return 1 << h.delta;
}

static unsigned block_size(const struct header *h) { return 1u << h->order; } /* { dg-warning "CWE-1335" } */
int bug_bit_field_too_large(int n) {
  struct header h = {.order = 40};
  return block_size(&h) > 1;
}

static unsigned block_size_ok(const struct header *h) { return 1u << h->order; }
int ok_bit_field_too_large(int n) {
  struct header h = {.order = 12};
  return block_size_ok(&h) > 1;
}

static void set_version(struct header *h) { h->version = 6; }
int bug_neighbour_keeps_its_value(int n) {
  struct header h = {.words = 0};
  set_version(&h);
  return 60 / h.words; /* { dg-warning "CWE-369" } */
}

static void set_version_ok(struct header *h) { h->version = 6; }
int ok_neighbour_keeps_its_value(int n) {
  struct header h = {.words = 5};
  set_version_ok(&h);
  return 60 / h.words;
}

enum kind { COUNT,
            TEXT };
struct value {
  enum kind kind;
  union {
    int count;
    const char *text;
  };
};
static int weigh(const struct value *v) {
  if (v->kind == COUNT)
    return 64 / v->count; /* { dg-warning "CWE-369" } */
  return v->text[0];
}
int bug_tagged(int n) {
  struct value v = {COUNT, {.count = 0}}, w = {TEXT, {.text = "a"}};
  return weigh(&w) + weigh(&v);
}

static int weigh_ok(const struct value *v) {
  if (v->kind == COUNT)
    return 64 / v->count;
  return v->text[0];
}
int ok_tagged(int n) {
  struct value v = {COUNT, {.count = 2}}, w = {TEXT, {.text = "a"}};
  return weigh_ok(&w) + weigh_ok(&v);
}

static int first_letter(const struct value *v) { return v->kind == TEXT ? *v->text : 0; } /* { dg-warning "CWE-476" } */
int bug_tagged_pointer(int n) {
  struct value v = {TEXT, {.text = NULL}};
  return first_letter(&v);
}

static int first_letter_ok(const struct value *v) { return v->kind == TEXT ? *v->text : 0; }
int ok_tagged_pointer(int n) {
  struct value v = {COUNT, {.text = NULL}};
  return first_letter_ok(&v);
}

static void store_whole(union word *w, uint32_t v) { w->whole = v; }
int bug_byte_of_word(int n) {
  union word w;
  store_whole(&w, 0x01000001);
  return n / w.bytes[1]; /* { dg-warning "CWE-369" } */
}

static void store_whole_ok(union word *w, uint32_t v) { w->whole = v; }
int ok_byte_of_word(int n) {
  union word w;
  store_whole_ok(&w, 0x00010100);
  return n / w.bytes[1];
}

static int32_t negated(const union word *w) { return -w->as_signed; } /* { dg-warning "CWE-190" } */
int bug_same_bits_other_sign(int n) {
  union word w = {.whole = 0x80000000u};
  return negated(&w);
}

static int32_t negated_ok(const union word *w) { return -w->as_signed; }
int ok_same_bits_other_sign(int n) {
  union word w = {.whole = 0x80000001u};
  return negated_ok(&w);
}

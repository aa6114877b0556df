/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/taint/names.h"

#include <stdlib.h>
#include <string.h>

#include "plugin/support/vector.h"

enum { LONGEST_WORD = 23 };

typedef enum {
  WORD_READS = 1,
  WORD_GETS = 2,
  WORD_DENIES = 4,
  WORD_BITS = 8,
  WORD_ORDER = 16,
  WORD_NUMBER = 32,
  WORD_BUFFER = 64,
  WORD_SIGNED = 128
} WordRole;

typedef struct {
  const char *text;
  uint8_t roles; /* WordRole */
  uint8_t bits;
} Word;

static const Word WORDS[] = {
    {"read", WORD_READS, 0},
    {"readf", WORD_READS, 0},
    {"readn", WORD_READS, 0},
    {"recv", WORD_READS, 0},
    {"receive", WORD_READS, 0},
    {"peek", WORD_READS, 0},
    {"unpack", WORD_READS, 0},
    {"getc", WORD_READS, 8},
    {"fgetc", WORD_READS, 8},
    {"fread", WORD_READS, 0},
    {"xread", WORD_READS, 0},
    {"pread", WORD_READS, 0},
    {"gzread", WORD_READS, 0},
    {"gzgetc", WORD_READS, 8},
    {"fgets", WORD_READS, 0},
    {"scanf", WORD_READS, 0},
    {"rb", WORD_ORDER, 0},
    {"rl", WORD_ORDER, 0},
    {"r", WORD_ORDER, 0},
    {"le", WORD_ORDER, 0},
    {"be", WORD_ORDER, 0},
    {"lsb", WORD_ORDER, 0},
    {"msb", WORD_ORDER, 0},
    {"get", WORD_GETS, 0},
    {"fget", WORD_GETS, 0},
    {"next", WORD_GETS, 0},
    {"fetch", WORD_GETS, 0},
    {"show", WORD_GETS, 0},
    {"extract", WORD_GETS, 0},
    {"decode", WORD_GETS, 0},
    {"parse", WORD_GETS, 0},
    {"load", WORD_GETS, 0},
    {"pull", WORD_GETS, 0},
    {"byte", 0, 8},
    {"char", 0, 8},
    {"uchar", 0, 8},
    {"octet", 0, 8},
    {"short", 0, 16},
    {"ushort", 0, 16},
    {"word", 0, 16},
    {"dword", 0, 32},
    {"long", 0, 32},
    {"ulong", 0, 32},
    {"int", WORD_NUMBER | WORD_SIGNED, 0},
    {"signed", WORD_SIGNED, 0},
    {"uint", WORD_NUMBER, 0},
    {"integer", WORD_NUMBER, 0},
    {"golomb", WORD_READS, 32},
    {"uev", WORD_READS, 32},
    {"sev", WORD_READS, 32},
    {"ue", 0, 32},
    {"se", 0, 32},
    {"varint", 0, 64},
    {"leb", 0, 64},
    {"uleb", 0, 64},
    {"sleb", 0, 64},
    {"bit", 0, 1},
    {"bits", WORD_BITS, 0},
    {"sbits", WORD_BITS | WORD_SIGNED, 0},
    {"buf", WORD_BUFFER, 0},
    {"bytes", WORD_BUFFER, 0},
    {"write", WORD_DENIES, 0},
    {"put", WORD_DENIES, 0},
    {"set", WORD_DENIES, 0},
    {"free", WORD_DENIES, 0},
    {"close", WORD_DENIES, 0},
    {"open", WORD_DENIES, 0},
    {"init", WORD_DENIES, 0},
    {"new", WORD_DENIES, 0},
    {"lock", WORD_DENIES, 0},
    {"unlock", WORD_DENIES, 0},
    {"error", WORD_DENIES, 0},
    {"size", WORD_DENIES, 0},
    {"count", WORD_DENIES, 0},
    {"left", WORD_DENIES, 0},
    {"offset", WORD_DENIES, 0},
    {"pos", WORD_DENIES, 0},
    {"per", WORD_DENIES, 0},
    {"skip", WORD_DENIES, 0},
    {"is", WORD_DENIES, 0},
    {"len", WORD_DENIES, 0},
    {"length", WORD_DENIES, 0},
    {"depth", WORD_DENIES, 0},
    {"order", WORD_DENIES, 0},
    {"add", WORD_DENIES, 0},
    {"base", WORD_DENIES, 0},
    {"getopt", WORD_DENIES, 0},
};

static bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

static const Word *find_word(const char *text, size_t length) {
  for (size_t i = 0; i < COUNT_OF(WORDS); i++)
    if (WORDS[i].text[0] == text[0] && strncmp(WORDS[i].text, text, length) == 0 &&
        !WORDS[i].text[length])
      return &WORDS[i];
  return NULL;
}

static void take_word(const Word *word, Word *sum) {
  /* A number before the verb is part of the library's name, as in `big_int_get_sign`. */
  bool is_verb = word->roles & (WORD_READS | WORD_GETS);
  sum->roles = (is_verb ? sum->roles & ~(WORD_NUMBER | WORD_SIGNED) : sum->roles) | word->roles;
  sum->bits = word->bits || is_verb ? word->bits : sum->bits;
}

/* Also knows two words that are run together, as in `getbits`, or a verb before anything. */
static void take_text(const char *text, Word *sum) {
  size_t length = strlen(text);
  const Word *whole = find_word(text, length);
  long number = is_digit(*text) ? strtol(text, NULL, 10) : 0;
  if (whole)
    take_word(whole, sum);
  if (number == 8 || number == 16 || number == 24 || number == 32 || number == 64)
    sum->bits = (uint8_t)number;
  for (size_t split = 3; !whole && split < length; split++) {
    const Word *verb = find_word(text, split);
    const Word *rest = find_word(text + split, length - split);
    if (verb && verb->roles & (WORD_READS | WORD_GETS) && strcmp(text, "ready") != 0 &&
        strncmp(text, "reader", 6) != 0 && strncmp(text, "readonly", 8) != 0) {
      take_word(verb, sum);
      if (rest)
        take_word(rest, sum);
    }
  }
}

static int class_of(char c) {
  return is_digit(c) ? 1 : c >= 'a' && c <= 'z' ? 2 : c >= 'A' && c <= 'Z' ? 3 : 0;
}

/* Words end at an underscore, at a digit, or at a capital as in `readU16BE` and `IORead`. */
static bool starts_word(const char *at) {
  int before = class_of(at[-1]), here = class_of(*at);
  return before != here ? !(before == 3 && here == 2) : here == 3 && class_of(at[1]) == 2;
}

NameMeaning name_meaning(const char *name) {
  Word sum = {0};
  char word[LONGEST_WORD + 1];
  for (const char *at = name; *at;) {
    size_t length = 0;
    do {
      word[length] = (char)(class_of(*at) == 3 ? *at - 'A' + 'a' : *at);
      length += length < LONGEST_WORD;
    } while (*++at && !starts_word(at));
    word[length] = '\0';
    if (class_of(*word))
      take_text(word, &sum);
    /* Of `file->ops.read`, only the last part names the function. */
    sum = strpbrk(word, ".>") ? (Word){0} : sum;
  }
  bool sized = sum.bits || sum.roles & (WORD_BITS | WORD_NUMBER);
  bool reads = sum.roles & WORD_READS || (sum.roles & WORD_GETS && sized) ||
               (sum.roles & WORD_ORDER && sum.bits >= 8);
  bool only_fills = !reads && sum.roles & WORD_GETS && sum.roles & WORD_BUFFER;
  bool is_vague = !sum.bits && sum.roles & WORD_NUMBER;
  size_t length = strlen(name);
  bool ends_in_digit = length > 1 && is_digit(name[length - 1]) && !is_digit(name[length - 2]);
  return (NameMeaning){(reads || only_fills) && !(sum.roles & WORD_DENIES),
                       sum.roles & WORD_BITS,
                       is_vague ? 32 : sum.bits,
                       is_vague,
                       ends_in_digit ? (uint8_t)(name[length - 1] - '0') : 0,
                       only_fills,
                       sum.roles & WORD_SIGNED && !is_vague};
}

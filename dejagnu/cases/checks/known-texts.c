/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The string functions, on texts that the path knows. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static int unit_of(const char *suffix) {
  if (strcmp(suffix, "k") == 0)
    return 1 << 10;
  if (strcasecmp(suffix, "mib") == 0)
    return 1 << 20;
  return strncmp(suffix, "byte", 4) == 0;
}
int bug_unknown_key(int n) { return n / unit_of("g"); } /* { dg-warning "CWE-369" } */
int ok_known_keys(int n) { return n / unit_of("k") + n / unit_of("MiB") + n / unit_of("bytes"); }

static int version_of(const char *header) { return memcmp(header, "\0IPA", 4) == 0 ? header[4] : 0; }
int bug_other_magic(int n) { return n / version_of("\0API\2"); } /* { dg-warning "CWE-369" } */
int ok_magic_after_a_nul(int n) { return n / version_of("\0IPA\2"); }

static int value_of(const char *pair) { return strchr(pair, '=')[1]; } /* { dg-warning "CWE-476" } */
int bug_no_separator(void) { return value_of("depth"); }
static int value_of_ok(const char *pair) { return strchr(pair, '=')[1]; }
int ok_separator(void) { return value_of_ok("depth=4"); }

static int stem_length(const char *name) { return strrchr(name, '.') - name; }
int bug_empty_stem(int n) { return n / stem_length(".profile"); } /* { dg-warning "CWE-369" } */
int ok_last_dot(int n) { return n / stem_length(".profile.old"); }

static int after(const char *text, const char *word) { return *strstr(text, word); } /* { dg-warning "CWE-476" } */
int bug_absent_word(void) { return after("one two", "three"); }
int ok_present_word(void) { return after("one two", "two"); }

static int place_of(const char *set, int c) { return (const char *)memchr(set, c, 3) - set; }
int bug_first_place(int n) { return n / place_of("a\0b", 'a'); } /* { dg-warning "CWE-369" } */
int ok_place_after_a_nul(int n) { return n / place_of("a\0b", 'b'); }

static int digits_in(const char *text) { return strspn(text, "0123456789"); }
int bug_no_digits(int n) { return n / digits_in("x1"); } /* { dg-warning "CWE-369" } */
int ok_digits(int n) { return n / digits_in("1x"); }

static int field_width(const char *text) { return strcspn(text, ",;"); }
int bug_empty_field(int n) { return n / field_width(";a"); } /* { dg-warning "CWE-369" } */
int ok_field(int n) { return n / field_width("a;") + (*strpbrk("a;", ",;") == ';'); }

static int count_in(const char *text) {
  return atoi(text); /* { dg-event "'atoi' returns 0" } */
}
int bug_spelt_out(int n) { return n / count_in("ten"); } /* { dg-warning "CWE-369" } */
int ok_count(int n) { return n / count_in(" 10"); }

static long parse(const char *text) {
  char *end;
  errno = 0;
  long value = strtol(text, &end, 0);
  return errno || *end ? -1 : value;
}
int bug_hexadecimal_count(void) { return 1 << parse("0x20"); } /* { dg-warning "CWE-1335" } */
int bug_trailing_text(void) { return 1 << parse("4k"); } /* { dg-warning "CWE-1335" } */
int ok_octal_count(void) { return 1 << parse("036"); }

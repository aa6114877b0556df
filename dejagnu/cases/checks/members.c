/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Copies that run from an array member into the next member. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

struct user { int id; char name[8]; char role[8]; wchar_t mark[2]; int flags; };
struct packet { int length; char body[4]; };
void use(const void *);

void bug_string(void) { struct user u; strcpy(u.name, "Bartholomew"); use(&u); } /* { dg-warning "CWE-119" } */
void ok_string(void) { struct user u; strcpy(u.name, "Bart"); use(&u); }
void bug_block(const char *s) { struct user u; memcpy(u.name, s, 12); use(&u); } /* { dg-warning "CWE-119" } */
void bug_whole_words(const char *s) { struct user u; memcpy(u.name, s, 16); use(&u); } /* { dg-warning "CWE-119" } */
void bug_through_pointer(struct user *u, const char *s) { memmove(u->name, s, sizeof *u - 4); } /* { dg-warning "CWE-119" } */
void bug_words_through_pointer(struct user *u, const char *s) { memcpy(u->name, s, 16); } /* { dg-warning "CWE-119" } */
void ok_through_pointer(struct user *u, const char *s) { memmove(u->name, s, sizeof u->name); }
void bug_source(char *to, const struct user *u) { memcpy(to, u->name, 9); } /* { dg-warning "CWE-119" } */
static void set(char *to, const char *from) { strcpy(to, from); } /* { dg-warning "CWE-119" } */
void bug_wrapper(struct user *u) { set(u->name, "Bartholomew"); }
static void set_ok(char *to, const char *from) { strcpy(to, from); }
void ok_wrapper(struct user *u) { set_ok(u->name, "Bart"); set_ok(u->role, "1234567"); }
void bug_variable(struct user *u) { char *to = u->name; strcpy(to + 5, "abc"); } /* { dg-warning "CWE-119" } */
void bug_offset(struct user *u) { strcpy(&u->name[5], "abc"); } /* { dg-warning "CWE-119" } */
void bug_append(struct user *u) { strcpy(u->name, "Bart"); strcat(u->name, "holo"); } /* { dg-warning "CWE-119" } */
void bug_print(struct user *u) { sprintf(u->name, "user%d", 1234); } /* { dg-warning "CWE-119" } */
void bug_size(struct user *u, const char *s) { snprintf(u->name, 16, "%s", s); } /* { dg-warning "CWE-119" } */
void ok_size(struct user *u) { snprintf(u->name, 16, "%s", u->role); }
void bug_padded(struct user *u, const char *s) { strncpy(u->name, s, 10); } /* { dg-warning "CWE-119" } */
void bug_wide(struct user *u) { wcscpy(u->mark, L"ab"); } /* { dg-warning "CWE-119" } */
void bug_fill(struct user *u) { memset(u->name, '*', 9); } /* { dg-warning "CWE-119" } */
void bug_element(struct user *all, int i) { strcpy(all[i].name, "Bartholomew"); } /* { dg-warning "CWE-119" } */
void bug_input(struct user *u) { const char *s = getenv("USER"); if (s) strcpy(u->name, s); } /* { dg-warning "CWE-119" } */
static void copy(char *to, const char *from, int n) { while (n--) *to++ = *from++; } /* { dg-warning "CWE-119" } */
void bug_by_hand(struct user *u, const char *s) { copy(u->name, s, 9); }
size_t bug_unterminated(void) { struct user u = {0}; memcpy(u.name, "12345678", 8); return strlen(u.name); } /* { dg-warning "CWE-119" } */

void ok_record(struct user *to, const struct user *from) { memcpy(to, from, sizeof *to); }
void ok_from_scalar(struct user *u, const char *s) { memcpy(&u->id, s, 12); }
void ok_cleared(struct user *u) { memset(u->name, 0, sizeof *u - offsetof(struct user, name)); }
void ok_same_run(struct user *to, const struct user *from) { memcpy(to->name, from->name, 17); }
void ok_trailing(struct packet *p, const char *s) { memcpy(p->body, s, 40); }
static int flags_of(char *name) { return ((struct user *)(name - offsetof(struct user, name)))->flags; }
int ok_container(struct user *u) { return flags_of(u->name); }
static void reset(char *name) { memset(name - offsetof(struct user, name), 1, sizeof(struct user)); }
void ok_container_filled(struct user *u) { reset(u->name); }
struct model { short low[4], high[4]; int rest; };
void ok_initialised(struct model *m) { short *all = m->low; for (int i = 0; i < 8; i++) all[i] = 512; }

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/driver/options.h"

#include <string.h>

#include "plugin/driver/suggest.h"
#include "plugin/support/message.h"

typedef enum { VALUE_NONE, VALUE_OPTIONAL, VALUE_REQUIRED } ValueRule;

typedef struct {
  const char *key;
  ValueRule rule;
  const char *placeholder;
  /* Returns null, or why the value is bad, for the caller to free. */
  char *(*set)(void *field, const char *value);
  size_t field; /* offset in Options */
  const char *meaning;
} Argument;

enum { HIGHEST_LEVEL = 3 };

static const char *const CONTEXTS[] = {
    [CONTEXT_CALL_STRINGS] = "call-strings",
    [CONTEXT_NONE] = "none",
    [CONTEXT_SMALL_ASSUMPTIONS] = "small-assumptions",
    [CONTEXT_LARGE_ASSUMPTIONS] = "large-assumptions",
    [CONTEXT_FUNCTIONAL] = "functional",
};

static const char *const DOMAINS[] = {
    [DOMAIN_PRODUCT] = "product",         [DOMAIN_SIGN] = "sign",
    [DOMAIN_SIGN_STATES] = "sign-states", [DOMAIN_CONSTANT] = "constant",
    [DOMAIN_PARITY] = "parity",           [DOMAIN_INTERVAL] = "interval",
    [DOMAIN_LINEAR] = "linear",
};

/* Frees `text`. */
static char *append(char *text, const char *separator, const char *more) {
  char *longer = heap_printf("%s%s%s", text, separator, more);
  free(text);
  return longer;
}

static char *choose(const char *word, const char *const *names, size_t count, size_t *choice) {
  for (*choice = 0; *choice < count; ++*choice)
    if (strcmp(word, names[*choice]) == 0)
      return NULL;
  char *reason = heap_printf("'%s' is not one of", word);
  for (size_t i = 0; i < count; i++)
    reason = append(reason, i ? ", " : " ", names[i]);
  return append(append(reason, "; did you mean '", nearest_spelling(word, names, count)), "", "'?");
}

/* A number too large for 64 bits reads as UINT64_MAX. */
static bool read_number(const char *text, uint64_t *number) {
  *number = strtoull(text, NULL, 10);
  return text[strspn(text, "0123456789")] == '\0';
}

static char *set_k(void *field, const char *value) {
  uint64_t k = K_UNBOUNDED;
  if (strcmp(value, "inf") != 0 && !read_number(value, &k))
    return heap_printf("expected a whole number from 0 up, or 'inf'");
  /* No call string can be that long, so a huge k cuts none either. */
  *(uint32_t *)field = k < K_UNBOUNDED ? (uint32_t)k : K_UNBOUNDED;
  return NULL;
}

static char *set_budget(void *field, const char *value) {
  uint64_t steps = 0;
  if (!read_number(value, &steps))
    return heap_printf("expected a whole number of steps, from 0 up");
  *(uint64_t *)field = steps < BUDGET_AUTOMATIC ? steps : BUDGET_AUTOMATIC - 1;
  return NULL;
}

static char *set_level(void *field, const char *value) {
  uint64_t level = 0;
  if (read_number(value, &level) && level >= 1 && level <= HIGHEST_LEVEL) {
    *(int *)field = (int)level;
    return NULL;
  }
  bool too_high = level > HIGHEST_LEVEL && *value != '-';
  return heap_printf("expected 1, 2 or 3; did you mean '%d'?", too_high ? HIGHEST_LEVEL : 1);
}

static char *set_context(void *field, const char *value) {
  size_t choice = 0;
  char *reason = choose(value, CONTEXTS, COUNT_OF(CONTEXTS), &choice);
  if (!reason)
    *(ContextPolicy *)field = (ContextPolicy)choice;
  return reason;
}

static char *set_domain(void *field, const char *value) {
  size_t choice = 0;
  char *reason = choose(value, DOMAINS, COUNT_OF(DOMAINS), &choice);
  if (!reason)
    *(Domain *)field = (Domain)choice;
  return reason;
}

char *options_read_checks(const char *list, CheckSet all, CheckSet *checks) {
  const char *names[CHECK_COUNT + 1] = {[CHECK_COUNT] = "all"};
  for (CheckId check = 0; check < CHECK_COUNT; check++)
    names[check] = check_info(check)->name;
  char *copy = heap_printf("%s", list);
  char *reason = NULL;
  CheckSet named = 0;
  for (char *rest = copy; rest && !reason;) {
    size_t choice = 0;
    reason = choose(strsep(&rest, ","), names, COUNT_OF(names), &choice);
    named |= choice == CHECK_COUNT ? all : check_bit((CheckId)choice);
  }
  free(copy);
  *checks = reason ? 0 : named;
  return reason;
}

static char *enable_checks(void *field, const char *value) {
  Options *options = field;
  CheckSet named = 0;
  char *reason = options_read_checks(value, default_checks(), &named);
  options->checks |= named;
  options->disabled &= (CheckSet)~named;
  return reason;
}

static char *disable_checks(void *field, const char *value) {
  Options *options = field;
  CheckSet named = 0;
  char *reason = options_read_checks(value, ALL_CHECKS, &named);
  options->checks &= (CheckSet)~named;
  options->disabled |= named;
  return reason;
}

static char *force_checks(void *field, const char *value) {
  CheckSet named = 0;
  char *reason = options_read_checks(value, ALL_CHECKS, &named);
  *(CheckSet *)field |= named;
  return reason;
}

static char *add_inputs(void *field, const char *value) {
  return input_names_add(field, value);
}

static char *set_flag(void *field, const char *value) {
  (void)value;
  *(bool *)field = true;
  return NULL;
}

static char *set_text(void *field, const char *value) {
  /* GCC drops one character from the end of a value for each '=' in it. */
  if (value && strchr(value, '='))
    return heap_printf("GCC cannot pass on a value that contains '='");
  *(const char **)field = value;
  return NULL;
}

static char *add_exclusion(void *field, const char *value) {
  Options *options = field;
  const char *patterns = NULL;
  char *reason = set_text(&patterns, value);
  if (reason)
    return reason;
  if (value[0] == ',' || value[strlen(value) - 1] == ',' || strstr(value, ",,"))
    return heap_printf("one of the patterns is empty");
  VECTOR_PUSH(options->excluded, patterns);
  return NULL;
}

static char *set_output(void *field, const char *value) {
  OutputOption *output = field;
  char *reason = set_text(&output->path, value);
  if (!reason)
    output->wanted = true;
  return reason;
}

static char *set_explain(void *field, const char *value) {
  ExplainScope scope = {.wanted = true};
  char *reason = set_text(&scope.file, value);
  const char *colon = value ? strrchr(value, ':') : NULL;
  uint64_t line = 0;
  if (!reason && value &&
      (!colon || colon == value || !read_number(colon + 1, &line) || !line || line > UINT32_MAX))
    reason = heap_printf("expected a file and a line, such as 'main.c:12'");
  scope.file_length = colon ? (size_t)(colon - value) : 0;
  scope.line = (uint32_t)line;
  if (!reason)
    *(ExplainScope *)field = scope;
  return reason;
}

#define FIELD(name) offsetof(Options, name)

static const Argument ARGUMENTS[] = {
    {"k", VALUE_REQUIRED, "N|inf", set_k, FIELD(solver.k), "length of call strings; default 2"},
    {"level", VALUE_REQUIRED, "1|2|3", set_level, FIELD(level),
     "warn of what 1: fails (default), 2: may well fail, 3: is unproved"},
    {"disable", VALUE_REQUIRED, "LIST", disable_checks, 0,
     "turn off checks, by name or 'all', with commas between"},
    {"enable", VALUE_REQUIRED, "LIST", enable_checks, 0,
     "turn them on; all but the optional ones are by default"},
    {"force", VALUE_REQUIRED, "LIST", force_checks, FIELD(forced),
     "run these checks although -Wno-... or -f... turns them off"},
    {"exclude", VALUE_REQUIRED, "LIST", add_exclusion, 0,
     "no findings in files that match these shell patterns"},
    {"input", VALUE_REQUIRED, "LIST", add_inputs, FIELD(inputs),
     "functions that give input: NAME by its result, NAME:N through argument N"},
    {"strict-divisors", VALUE_NONE, "", set_flag, FIELD(strict_divisors),
     "at level 2, report every untested divisor that comes from outside the unit"},
    {"context", VALUE_REQUIRED, "POLICY", set_context, FIELD(solver.context),
     "how calls are told apart; default call-strings"},
    {"domain", VALUE_REQUIRED, "DOMAIN", set_domain, FIELD(solver.domain),
     "what is known of a value; default product"},
    {"annotate", VALUE_NONE, "", set_flag, FIELD(annotate),
     "hand the proved ranges to GCC's optimisers"},
    {"verify", VALUE_NONE, "", set_flag, FIELD(verify),
     "compile in a run-time test of every proved fact"},
    {"dump", VALUE_OPTIONAL, "FILE", set_output, FIELD(dump),
     "write the flow graph and the solution as text"},
    {"dot", VALUE_OPTIONAL, "FILE", set_output, FIELD(dot), "draw them, for Graphviz"},
    {"focus", VALUE_REQUIRED, "FUNCTION", set_text, FIELD(focus),
     "limit dump and dot to one function and its callees"},
    {"sarif", VALUE_OPTIONAL, "FILE", set_output, FIELD(sarif),
     "write the findings as SARIF 2.1.0"},
    {"baseline", VALUE_REQUIRED, "FILE", set_text, FIELD(baseline),
     "hide the findings in this SARIF file, or directory of them"},
    {"budget", VALUE_REQUIRED, "N", set_budget, FIELD(solver.budget),
     "work limit in solver steps; by default it grows with the code"},
    {"explain", VALUE_OPTIONAL, "FILE:LINE", set_explain, FIELD(explain),
     "say why each unproved operation is not reported"},
    {"stats", VALUE_NONE, "", set_flag, FIELD(stats), "print what was done and what it cost"},
    {"help", VALUE_NONE, "", set_flag, FIELD(help), "print this table"},
};

Options options_default(void) {
  return (Options){.solver = {.context = CONTEXT_CALL_STRINGS,
                              .domain = DOMAIN_PRODUCT,
                              .k = 2,
                              .budget = BUDGET_AUTOMATIC},
                   .level = 1,
                   .checks = default_checks()};
}

static char *apply(const Argument *argument, Options *options, const char *value) {
  const char *key = argument->key;
  if (value && argument->rule == VALUE_NONE)
    return heap_printf("argument '%s' takes no value, but was given '%s'", key, value);
  if (value ? *value == '\0' : argument->rule == VALUE_REQUIRED)
    return heap_printf("argument '%s' needs a value: '%s=%s'", key, key, argument->placeholder);
  char *reason = argument->set((char *)options + argument->field, value);
  if (!reason)
    return NULL;
  char *message = heap_printf("bad value '%s' for argument '%s': %s", value, key, reason);
  free(reason);
  return message;
}

char *options_set(Options *options, const char *key, const char *value) {
  const char *keys[COUNT_OF(ARGUMENTS)];
  for (size_t i = 0; i < COUNT_OF(ARGUMENTS); i++) {
    if (strcmp(key, ARGUMENTS[i].key) == 0)
      return apply(&ARGUMENTS[i], options, value);
    keys[i] = ARGUMENTS[i].key;
  }
  return heap_printf("unknown argument '%s'; did you mean '%s'?", key,
                     nearest_spelling(key, keys, COUNT_OF(keys)));
}

static char *append_row(char *text, const char *left, const char *right) {
  char *row = heap_printf("  %-20s %s\n", left, right);
  text = append(text, "", row);
  free(row);
  return text;
}

static char *append_names(char *text, const char *title, const char *const *names, size_t count) {
  for (size_t i = 0; i < count; i++)
    text = append(text, i ? ", " : title, names[i]);
  return append(text, "", "\n");
}

char *options_help(void) {
  static const char *const BEFORE[] = {"", "[=", "="}, *const AFTER[] = {"", "]", ""};
  char *text = heap_printf("Arguments of the ipa plugin, each as -fplugin-arg-ipa-KEY[=VALUE]:\n");
  for (size_t i = 0; i < COUNT_OF(ARGUMENTS); i++) {
    const Argument *argument = &ARGUMENTS[i];
    char *usage = heap_printf("%s%s%s%s", argument->key, BEFORE[argument->rule],
                              argument->placeholder, AFTER[argument->rule]);
    text = append_row(text, usage, argument->meaning);
    free(usage);
  }
  text = append(text, "", "Checks:\n");
  for (CheckId check = 0; check < CHECK_COUNT; check++)
    text = append_row(text, check_info(check)->name, check_info(check)->summary);
  text = append_names(text, "Policies: ", CONTEXTS, COUNT_OF(CONTEXTS));
  text = append_names(text, "Domains: ", DOMAINS, COUNT_OF(DOMAINS));
  return append(text, "",
                "Without FILE, an output is named after the object, as GCC's dumps are.\n"
                "If FILE is a directory, each unit gets a file of its own in it.\n");
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every reason for which an unproved operation is not reported, or only at a higher level.
   `explain` prints them, docs/rules.md shows them, and dejagnu/cases/rules has a case for each. */
#ifndef IPA_TRIAGE_RULES_H
#define IPA_TRIAGE_RULES_H

#include "plugin/ir/graph.h"

/* How much was found out before a rule applied. `explain` gives the rule that got furthest. */
typedef enum {
  ABOUT_SEARCH, /* no path showed anything */
  ABOUT_VALUE,  /* some path reached it, with a value that cannot be chosen */
  ABOUT_LIMIT,  /* other paths were left untried */
  ABOUT_CHOICE, /* some path brought a value that can be chosen */
  ABOUT_PART,   /* some path fails, but starts below the callers that matter */
  ABOUT_PATH,   /* some path fails */
} RuleStage;

/* Id, name, stage, the lowest level that can still show the operation, and the reason. */
#define FOR_EACH_RULE(X)                                                                           \
  /* A path was found on which the operation fails. These lower it by the branches on the way. */  \
  X(RULE_AFTER_FAULT, "after-fault", ABOUT_PATH, 3,                                                \
    "it is the consequence of an earlier fault on the same path")                                  \
  X(RULE_SAME_CAUSE, "same-cause", ABOUT_PATH, 3,                                                  \
    "another operation was reported for the same bad value")                                       \
  X(RULE_GUARD_IN_CALLER, "guard-in-caller", ABOUT_PART, 3,                                        \
    "a branch on the way tests what the callers pass, and no path from them was found")            \
  X(RULE_GUARD_ON_LOST_VALUE, "guard-on-lost-value", ABOUT_PATH, 3,                                \
    "a branch tests a value that the search could not follow, and may be the very guard")          \
  X(RULE_MAY_NOT_RETURN, "may-not-return", ABOUT_PATH, 3,                                          \
    "a test of the value leads into code that may not return")                                     \
  X(RULE_OPAQUE_GUARD, "opaque-guard", ABOUT_PATH, 3,                                              \
    "it fails only on some paths, and a branch on hidden state may be what keeps the value away")  \
  X(RULE_GUARD_ON_KNOWN_VALUE, "guard-on-known-value", ABOUT_PATH, 3,                              \
    "a branch compares a known value with an unknown one, and may be the very guard")              \
  X(RULE_STATE_GUARDS_SENTINEL, "state-guards-sentinel", ABOUT_PATH, 3,                            \
    "a branch on hidden state lies between the value and its use, and programs keep a flag "       \
    "beside a null")                                                                               \
  X(RULE_STATE_PICKS_SIZE, "state-picks-size", ABOUT_PATH, 3,                                      \
    "a branch on hidden state decides how much of its caller's object the function uses")          \
  X(RULE_STATE_GUARDS_INDEX, "state-guards-index", ABOUT_PATH, 2,                                  \
    "a branch on hidden state lies between the value and its use, and programs keep a flag "       \
    "beside an index")                                                                             \
  X(RULE_OUTSIDE_GUARDS_SENTINEL, "outside-guards-sentinel", ABOUT_PATH, 2,                        \
    "a branch on a global, a flag or the result of unknown code lies between the value and its "   \
    "use")                                                                                         \
  /* These lower it by where the bad value comes from. */                                          \
  X(RULE_VALUE_FROM_CALLERS, "value-from-callers", ABOUT_PART, 3,                                  \
    "the value is known only from the callers, and no path from them was found")                   \
  X(RULE_LOST_VALUE, "lost-value", ABOUT_PATH, 3, "the search could not follow the value itself")  \
  X(RULE_UNKNOWN_EXTENT, "unknown-extent", ABOUT_PATH, 3,                                          \
    "the access lies outside only for a range of hidden state that may be empty")                  \
  X(RULE_UNKNOWN_TRIP_COUNT, "unknown-trip-count", ABOUT_PATH, 3,                                  \
    "the value counts iterations or recursive calls that nothing shows to happen")                 \
  X(RULE_SKIPPED_WRITES, "skipped-writes", ABOUT_PATH, 3,                                          \
    "iterations that were skipped may have changed the value")                                     \
  X(RULE_NARROWED_UNKNOWN, "narrowed-unknown", ABOUT_PATH, 3,                                      \
    "only a branch makes the value bad, which may mean that the branch is dead")                   \
  X(RULE_OPAQUE_CHOICE, "opaque-choice", ABOUT_PATH, 3,                                            \
    "a branch on hidden state chose the value")                                                    \
  X(RULE_DEFENSIVE_DEFAULT, "defensive-default", ABOUT_PATH, 3,                                    \
    "the null comes from the default of a switch, which may never be taken")                       \
  X(RULE_ONE_PATH, "one-path", ABOUT_PATH, 2, "only some of the paths to it bring the bad value")  \
  X(RULE_AFTER_POSSIBLE_EXIT, "after-possible-exit", ABOUT_PATH, 2,                                \
    "the value is written just after a call that may not return")                                  \
  X(RULE_DECLARED_MAXIMUM, "declared-maximum", ABOUT_PATH, 2,                                      \
    "the size in an access attribute is only an upper bound")                                      \
  X(RULE_OWN_ASSERTION, "own-assertion", ABOUT_PATH, 2,                                            \
    "the macro is the program's own, and only looks like an assertion")                            \
  X(RULE_CANNOT_HAPPEN, "cannot-happen", ABOUT_PATH, 3,                                            \
    "the assertion repeats a test of an unknown value, which says that the case cannot happen")    \
  X(RULE_OPEN_ASSERTION, "open-assertion", ABOUT_PATH, 3,                                          \
    "the assertion fails only for some values of what is unknown")                                 \
  /* These reject the concrete values that would take the path. */                                 \
  X(RULE_UNINTERPRETED_TEST, "uninterpreted-test", ABOUT_PATH, 3,                                  \
    "the path tests the value with a function or table that is not interpreted")                   \
  X(RULE_IMPLAUSIBLE_ARGUMENT, "implausible-argument", ABOUT_PATH, 3,                              \
    "the path needs an argument beyond 2^24")                                                      \
  X(RULE_ABSURD_VALUE, "absurd-value", ABOUT_PATH, 3,                                              \
    "the path needs a size that no object has, or a sum that wraps")                               \
  X(RULE_NO_WITNESS, "no-witness", ABOUT_PATH, 3,                                                  \
    "no concrete values were found that take all the branches of the path")                        \
  /* Level 2 may choose values that make an operation fail, unless one of these applies. */        \
  X(RULE_EXAMINED_TEXT, "examined-text", ABOUT_CHOICE, 3,                                          \
    "the input's text was looked at before it was parsed, which may be its guard")                 \
  X(RULE_COMPARED_WITH_UNKNOWN, "compared-with-unknown", ABOUT_CHOICE, 3,                          \
    "the input was compared with an unknown value, or given to a function that may validate it")   \
  X(RULE_INPUT_WITH_UNKNOWN, "input-with-unknown", ABOUT_CHOICE, 3,                                \
    "input reaches it, but only together with a value that cannot be chosen")                      \
  X(RULE_INPUT_IN_RANGE, "input-in-range", ABOUT_CHOICE, 3,                                        \
    "no value of the input that passes its guards was found to make it fail")                      \
  X(RULE_NO_WRITTEN_BOUND, "no-written-bound", ABOUT_CHOICE, 3,                                    \
    "a caller may pass anything, but no guard here is off by one")                                 \
  X(RULE_NO_INPUT, "no-input", ABOUT_VALUE, 3,                                                     \
    "no input reaches it, and no bad value that the program wrote")                                \
  /* The input analysis had evidence for a value with which the operation fails. */                \
  X(RULE_GUARDED_INDIRECTLY, "guarded-indirectly", ABOUT_PATH, 3,                                  \
    "the bad value can arise, but a test of something that depends on it then keeps it away")      \
  X(RULE_DISTANT_INPUT, "distant-input", ABOUT_PATH, 3,                                            \
    "the input came by way of an array or of several fields, whose ranges are too coarse")         \
  X(RULE_REMOTE_EXTREME, "remote-extreme", ABOUT_PATH, 3,                                          \
    "it fails only for the extreme of a counter, a sample, an unsigned size or a kernel's number") \
  X(RULE_PROBED_INPUT, "probed-input", ABOUT_PATH, 3,                                              \
    "a probe in the same table of functions reads the input first, and may limit the count")       \
  X(RULE_INPUT_AS_DATA, "input-as-data", ABOUT_PATH, 3,                                            \
    "the input that it changes is only passed along as data, or is tested for that change")        \
  /* No failing path was met. */                                                                   \
  X(RULE_NO_FAILING_PATH, "no-failing-path", ABOUT_SEARCH, 3,                                      \
    "every path to it was tried, and none fails")                                                  \
  X(RULE_SEARCH_LIMIT, "search-limit", ABOUT_LIMIT, 3,                                             \
    "the search for a failing path reached its limit")                                             \
  X(RULE_POOL_EMPTY, "pool-empty", ABOUT_LIMIT, 3,                                                 \
    "the steps for all searches were used up before its turn")                                     \
  X(RULE_NO_WRITTEN_NULL, "no-written-null", ABOUT_SEARCH, 3,                                      \
    "the program writes no null that reaches it")                                                  \
  X(RULE_NOT_SURE, "not-sure", ABOUT_SEARCH, 2,                                                    \
    "it does not always fail, and only level 2 searches for such faults")                          \
  X(RULE_IN_BASELINE, "in-baseline", ABOUT_SEARCH, 3, "the baseline has it")                       \
  X(RULE_SILENCED, "silenced", ABOUT_SEARCH, 3,                                                    \
    "an option, a pragma, an attribute or an earlier warning silences it here")

#define DECLARE_ID(id, name, stage, level, sentence) id,
typedef enum { RULE_NONE, FOR_EACH_RULE(DECLARE_ID) RULE_COUNT } RuleId;
#undef DECLARE_ID

typedef struct {
  const char *name;
  RuleStage stage;
  int level;
  const char *sentence;
} Rule;

/* RULE_NONE has level 1. */
const Rule *rule_at(RuleId rule);

/* The strictest rule that applies to something, and the branch that it is about. */
typedef struct {
  RuleId rule;
  PositionId branch; /* or 0 */
} Confidence;

static inline int confidence_level(Confidence confidence) {
  return rule_at(confidence.rule)->level;
}

/* Applies a rule. Of two with one level, the first stays. */
void confidence_lower(Confidence *confidence, RuleId rule, PositionId branch);

#endif

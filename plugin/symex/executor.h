/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs single paths symbolically, depth first, along the edges that the solution allows. A warning
   at level 1 or 2 is printed only for a fault met on such a path. Nothing here is a proof: the
   replay may assume what is merely usual, such as that allocations succeed. */
#ifndef IPA_SYMEX_EXECUTOR_H
#define IPA_SYMEX_EXECUTOR_H

#include "plugin/check/results.h"

#include "plugin/cfg/dominance.h"
#include "plugin/ifds/input_reach.h"
#include "plugin/symex/limits.h"
#include "plugin/symex/term/term.h"

typedef struct FindingSet FindingSet;

/* Indexes into the vectors of a Replay. For all but activations, 0 means none. */
typedef uint32_t RegionId, NoteId, WriteId, ThingId, ActivationId;

/* Whether a value is what it is only because of the way this path took at a branch. */
typedef enum {
  DOUBT_NONE,
  DOUBT_STEERED, /* the branch depends on a value that can be chosen */
  DOUBT_BLIND,   /* nothing is known of the branch */
} Doubt;

/* Ways in which a value may rest on something that is no evidence of a fault. */
typedef enum {
  GUESS_STALE = 1 << 0,   /* code that was not run may have changed it */
  GUESS_OVERRUN = 1 << 1, /* it counts rounds that nothing shows a loop or recursion to take */
} Guess;

typedef struct {
  TermId term;   /* an integer, or a pointer's offset; 0 if not yet set */
  ThingId thing; /* what a pointer points to */
  NoteId note;
  uint32_t born;     /* the time from which it was bound to be this; 0 for a literal */
  uint8_t doubt;     /* Doubt */
  uint8_t unfounded; /* Guess */
  bool weighs_known; /* a constant that is no literal has a part in it */
} Datum;

typedef enum {
  THING_NULL,
  THING_UNKNOWN,
  THING_LOCAL,
  THING_HEAP,
  THING_GLOBAL,
  THING_FUNCTION
} ThingKind;
enum { NULL_THING = 1 };

/* An object on this path. */
typedef struct {
  uint8_t kind;  /* ThingKind */
  uint8_t holds; /* the Source of its first contents, if they can be chosen or are opinions */
  uint32_t ref;  /* a GlobalId or FunctionId */
  StringId name;
  TermId address, size; /* 0 until needed, and if unknown */
  ThingId part_of;      /* the object that an unknown one lies somewhere in, or 0 */
  WriteId last_write;
  uint32_t escaped_at;             /* 0 while private */
  TermId text_length, text_offset; /* of the string last measured in it, until it is written */
  uint32_t measured_at;
} Thing;

typedef enum {
  WROTE_VALUE,
  WROTE_NOTHING,
  WROTE_BYTES,
  WROTE_COPY,
  WROTE_UNKNOWN,
  WROTE_INPUT
} WriteKind;

/* WROTE_NOTHING remembers an unknown value that was read. */
typedef struct {
  WriteId previous;
  uint32_t time;
  uint8_t kind;         /* WriteKind */
  int64_t offset, size; /* the bits that it may touch */
  TermId place;         /* their offset in bits if that is not constant, else 0 */
  int64_t width;        /* of a value written at `place` */
  Datum value;          /* the value, the byte, or the source's thing and note */
  WriteId source_write;
  int64_t source_offset;
} Write;

/* A look at input: at the bits of `extent`, or by a model at the text at offset `extent.place`. */
typedef struct {
  ThingId thing;
  const Model *model;
  Write extent;   /* with the time, and the value seen */
  int64_t base;   /* in which a model read a number */
  bool finds_end; /* it says where the text ends, and nothing of the number that it spells */
} Reading;

/* Something that may have changed objects without a write of their own. */
typedef struct {
  uint32_t time;
  uint8_t flags;       /* EffectFlag */
  FunctionId function; /* a callee that was not followed, or NO_ID */
  ThingId written;     /* a write to this, which another may be a name for; or 0 */
  int64_t offset, width;
} Disturbance;

typedef enum {
  NOTE_SET,
  NOTE_COMPUTED,
  NOTE_STORED,
  NOTE_CLEARED,
  NOTE_ARGUMENT, /* its activation is the callee's */
  NOTE_RETURNED,
  NOTE_INITIAL, /* `variable` is the GlobalId */
  NOTE_INPUT,
  NOTE_ALLOCATED,
  NOTE_COUNTED,
  NOTE_IMPORTED, /* the solution says so */
} NoteKind;

/* One step in the history of a value. */
typedef struct {
  uint8_t kind; /* NoteKind */
  ActivationId activation;
  InstructionId instruction;
  VariableId variable;
  uint32_t time;
  NoteId parent, other_parent, origin;
  TermId term;
  ThingId thing;
} Note;

/* The stretch of a path from a branch that could have gone another way to where the ways meet. */
typedef struct {
  RegionId enclosing;
  ActivationId activation;
  uint32_t edge, time;
  BlockId merge;
  TermId condition;
  uint8_t doubt;        /* Doubt */
  uint8_t sources;      /* of its condition */
  bool weighs_known;    /* a value that the path knows has a part in its condition */
  bool weighs_doubtful; /* and other paths bring other values there */
  uint8_t worst;        /* Doubt, among it and those of its activation that enclose it */
} Region;

/* What is worked out once for each function. */
typedef struct {
  const BlockId *merge_points;
  bool *returns;
  const Dominion *dominions;
} Layout;

typedef struct {
  const Instance *instance;
  const Function *function;
  ActivationId caller; /* NO_ID for the first */
  InstructionId call;  /* in the caller */
  uint32_t depth, time;
  uint32_t link; /* its place in Search.chain, or NO_ID */
  uint32_t path_hash;
  uint32_t first_datum, first_loop; /* its variables, then its locals; a LoopRun for each block */
} Activation;

typedef struct {
  uint32_t rounds;
  WriteId first_write;
  uint32_t first_reading, first_condition, entered_at;
  uint8_t doubt, sources; /* of its exits so far */
  bool bounded;           /* it is known how many rounds it has at most */
  bool tests_known;       /* an exit was decided by known values */
  bool summed_up;
} LoopRun;

/* Code or a table that is not followed has judged an unknown. */
typedef struct {
  TermId verdict, subject;
} Opinion;

/* Of a fault on this path. Another that shares one of these is a consequence of it. */
typedef struct {
  NoteId origin;  /* where its value was made, or 0 */
  TermId unknown; /* the value, if it is no constant */
  uint32_t path_hash;
  InstructionId instruction; /* the operation, in this chain of calls */
  CheckSet hides;            /* the checks that it speaks for */
} Cause;

/* The part of the state that a fork copies; the trail restores the rest. */
typedef struct {
  ActivationId activation;
  InstructionId at;
  uint32_t time, unknowns;
  RegionId region;
  uint32_t merged_at[DOUBT_BLIND + 1]; /* when ways last met that parted with this doubt */
  uint32_t guessed_at;                 /* when rounds of a loop that may write were last skipped */
  uint32_t spared_at; /* when a suspect last turned out safe for the values of this path */
  Datum tested[2];    /* by the last branch */
  InstructionId test;
  bool test_is_settled;   /* whatever the unknowns in it are */
  ThingId errno_thing;    /* until a call may have set it; or 0 */
  bool errno_was_written; /* by the program */
  bool has_sized_block;   /* a block was allocated whose size is no constant */
} Cursor;

#define REPLAY_VECTORS(X)                                                                          \
  X(Activation, activations)                                                                       \
  X(Datum, data)                                                                                   \
  X(LoopRun, loops)                                                                                \
  X(Thing, things)                                                                                 \
  X(Write, writes)                                                                                 \
  X(Disturbance, disturbances)                                                                     \
  X(Reading, readings)                                                                             \
  X(Opinion, opinions)                                                                             \
  X(Note, notes)                                                                                   \
  X(Region, regions)                                                                               \
  X(TermId, conditions)                                                                            \
  X(Cause, faults)

typedef struct {
  Cursor cursor;
  uint32_t mark, next, count;
#define DECLARE_COUNT(type, name) uint32_t name;
  REPLAY_VECTORS(DECLARE_COUNT)
#undef DECLARE_COUNT
} Fork;

/* One call on the way to a target; the last link is the target itself. */
typedef struct {
  InstanceId instance;
  InstructionId instruction;
  const bool *leads_there; /* for each block; set by replay_search */
} Link;

typedef struct {
  InstanceId start;
  BlockId first_block; /* past the entry, all that came before is unknown */
  Link *chain;         /* or null, to look at every operation on the way */
  uint32_t chain_length;
  CheckId check; /* at the target */
  bool target_always_fails;
  bool runs_every_round; /* of a counted loop, up to LONGEST_LOOP */
  uint32_t entered_size; /* larger callees are summed up */
  uint64_t steps;
} Search;

typedef enum {
  SEARCH_REFUTED, /* every path was tried */
  SEARCH_GAVE_OUT,
  SEARCH_HELD, /* Replay.held is a finding, if the place where its path starts can be reached so */
  SEARCH_FOUND,
} SearchResult;

typedef struct {
  Solution *solution;
  const Program *program;
  int level;
  CheckSet checks;
  CheckSet **suspects; /* for each function and instruction, the checks not proved safe; or null */
  const InputReach *input; /* from level 2 */
  FindingSet *findings;
  Layout *layouts;
  ThingId *global_things, *function_things; /* may be stale: check the thing */
  Arena arena;
  uint32_t searches, incomplete_searches;

  Search search;
  SearchResult result;
  Finding held;
  PositionId held_cause;
  uint32_t blind_forks;
  bool skipped_rounds; /* that Search.runs_every_round would run */
  Interner fork_places;
  IdVector fork_counts;

  Trail trail;
  Terms terms;
  Cursor cursor;
  VECTOR(Fork) forks;
  uint32_t resumed; /* the alternative that the current instruction must take, or 0 */
#define DECLARE_VECTOR(type, name)                                                                 \
  VECTOR(type) name; /* NOLINT(bugprone-macro-parentheses): a declarator */
  REPLAY_VECTORS(DECLARE_VECTOR)
#undef DECLARE_VECTOR
  VECTOR(Datum) incoming;
  IdVector scratch;
} Replay;

static inline const Activation *current(const Replay *replay) {
  return &replay->activations.items[replay->cursor.activation];
}

static inline const Variable *current_variable(const Replay *replay, VariableId variable) {
  return &current(replay)->function->variables.items[variable];
}

static inline BlockId current_block(const Replay *replay) {
  return current(replay)->instance->plan->shape->block_of[replay->cursor.at];
}

static inline IntType offset_type_of(const Replay *replay) {
  return replay->solution->store.offset_type;
}

static inline uint8_t datum_sources(const Replay *replay, Datum datum) {
  return term_at(&replay->terms, datum.term)->sources;
}

static inline uint32_t later(uint32_t a, uint32_t b) {
  return a > b ? a : b;
}

static inline void add_doubt(Datum *datum, uint32_t doubt) {
  datum->doubt = (uint8_t)later(datum->doubt, doubt);
}

/* The doubt of a choice that rests on unknowns with these sources. An argument that is tested
 * against hidden state is bound by a contract, and no longer free. */
static inline Doubt doubt_of_choice(uint8_t sources) {
  bool free = sources == SOURCE_SYSTEM ||
              (sources & SOURCE_FREE && !(sources & (SOURCE_HIDDEN | SOURCE_CALLER)));
  return !sources ? DOUBT_NONE : free || sources & SOURCE_INPUT ? DOUBT_STEERED : DOUBT_BLIND;
}

/* Notes that some path will not be tried. */
static inline void give_out(Replay *replay) {
  replay->result = later(replay->result, SEARCH_GAVE_OUT);
}

/* replay.c */
void replay_init(Replay *replay, Solution *solution, FindingSet *findings);
void replay_free(Replay *replay);
/* Returns the steps that it took; Replay.result says how it ended. */
uint64_t replay_search(Replay *replay, Search search);
/* Which of `count` alternatives to take. The instruction is run again for each of the others. */
uint32_t replay_fork(Replay *replay, uint32_t count);
const Layout *replay_layout(Replay *replay, FunctionId function_id);

/* datum.c */
Datum datum_of(Replay *replay, VariableId variable_id);
void datum_set(Replay *replay, VariableId variable, Datum datum);
Datum datum_constant(Replay *replay, Type type, Bits value);
Datum datum_number(Replay *replay, Number range, uint8_t sources);
Datum datum_unknown(Replay *replay, Type type, uint8_t sources);
Datum datum_from_value(Replay *replay, ValueId value, Type type, uint8_t sources);
/* What the solution knows of a variable of the current function. */
Datum datum_imported(Replay *replay, VariableId variable, uint8_t sources);
/* Adds a step to its history. */
Datum datum_noted(Replay *replay, Datum datum, NoteKind kind, VariableId variable);
/* `term`, with the history of the younger and the doubts of both. */
Datum datum_merge(const Replay *replay, TermId term, Datum a, Datum b);
/* The same, as a step of its own. */
Datum datum_combine(Replay *replay, TermId term, Datum a, Datum b);
Datum datum_convert(Replay *replay, Datum datum, Type to);
Datum datum_compare(Replay *replay, Comparison comparison, Datum a, Datum b);
TermId offset_term(Replay *replay, int64_t bytes);

/* step.c: every instruction but calls, phis and terminators. */
void step_plain(Replay *replay, const Instruction *instruction);
/* models.c */
Datum step_model(Replay *replay, const Instruction *instruction, FunctionId callee);

/* These return false where the path ends. control.c: */
bool step_terminator(Replay *replay, const Instruction *terminator);
/* Takes a term of TRUTH_TYPE to hold on this path. */
bool path_assume(Replay *replay, TermId condition);
/* calls.c: */
bool step_call(Replay *replay, const Instruction *call);
bool step_return(Replay *replay, const Instruction *instruction);
void activation_push(Replay *replay, const Instance *instance, uint32_t link);
/* rounds.c: on arrival at a loop's head, with the phis' values in Replay.incoming. */
bool loop_arrive(Replay *replay, BlockId head, bool from_inside);

/* faults.c: reports what the path shows of this instruction. True if it fails. */
bool inspect_for_faults(Replay *replay, const Instruction *instruction);

#endif

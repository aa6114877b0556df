/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What can be said of a program without following values: the call graph, which code is live,
   and what each function may do to memory. */
#ifndef IPA_MODREF_EFFECTS_H
#define IPA_MODREF_EFFECTS_H

#include "plugin/cfg/shape.h"
#include "plugin/libc/decode.h"
#include "plugin/libc/traits.h"

/* Proofs must hold whatever is linked in. Warnings may take the source at its word. */
typedef enum { TRUST_NOTHING, TRUST_SOURCE } Trust;

/* A superset of some mutable globals: exact up to GLOBAL_SET_BITS of them, then they share bits. */
enum { GLOBAL_SET_BITS = 512 };
typedef struct {
  uint64_t words[GLOBAL_SET_BITS / 64];
} GlobalSet;

/* What may be done with a pointer, here or in the functions that it is passed to. */
typedef enum {
  POINTER_USE_WRITTEN = 1 << 0, /* memory is written through it */
  POINTER_USE_LEAKED =
      1 << 1, /* it is stored, returned, made an integer or given to unknown code */
  POINTER_USE_TRAVELS = 1 << 2, /* it is merged with other pointers or passed to a function */
} PointerUse;

/* These include what its callees do. */
typedef enum {
  EFFECT_UNKNOWN_CODE = 1 << 0,   /* may run code that is not in the graph, and so any root */
  EFFECT_HANDLERS = 1 << 1,       /* may let signal handlers run */
  EFFECT_INDIRECT_WRITE = 1 << 2, /* writes through a pointer that is not a plain address */
  EFFECT_INDIRECT_CALL = 1 << 3,  /* comes with EFFECT_UNKNOWN_CODE */
  EFFECT_SHARED_WRITE =
      1 << 4, /* writes errno, or a known object that an unknown pointer may point to */
} EffectFlag;

typedef struct {
  FunctionId caller;
  InstructionId call;
} CallSite;

typedef struct {
  bool live;          /* a root, or named by live code */
  bool trusted;       /* a call of it runs the body in the graph */
  bool address_taken; /* by live code or data */
  bool root;          /* has a body that unknown code may call */
  const Model *model;
  uint8_t trait;    /* Trait */
  LibcEffects libc; /* the model, decoded */
  /* It names uname, or a file in /proc or /sys. Their numbers are far from the ends of a type. */
  bool asks_kernel;

  /* The rest is set for live functions with a body. */
  Shape shape;
  uint8_t *uses;            /* PointerUse, for each variable */
  VECTOR(CallSite) callers; /* direct calls from live code, if trusted */
  IdVector callees;         /* trusted functions that it calls directly; may repeat */
  uint32_t component;       /* of the call graph; a callee's is never greater than its caller's */
  uint32_t component_size;
  bool recursive;
  bool may_stop; /* it or a callee has a path that ends without a return */
  uint8_t flags; /* EffectFlag */
  /* Globals that it or its callees name, and those they write or let be written by that name.
     What `flags` imply is not included: see effects_may_write. */
  GlobalSet named, written;
} FunctionEffects;

typedef struct {
  bool live;
  bool constant;          /* always holds its initial value, which is in the graph */
  bool shared;            /* an unknown pointer may point to it */
  bool unknown_written;   /* unknown code may change it, if only by letting a root run */
  bool handler_written;   /* a signal handler may change it */
  bool starts_initial;    /* holds its initial value when main is entered */
  FunctionId sole_writer; /* the only root whose calls change it, or NO_ID */
  uint32_t bit;           /* in a GlobalSet */
} GlobalEffects;

typedef struct {
  const Program *program;
  Trust trust;
  FunctionEffects *functions;
  GlobalEffects *globals;
  IdVector order;     /* live functions with a body, by ascending component: callees first */
  FunctionId main;    /* if it is entered only once, at the start; else NO_ID */
  uint64_t size;      /* instructions in `order` */
  bool hooks_streams; /* some function has TRAIT_HOOKS_STREAMS */
  Arena arena;
} Effects;

Effects *effects_of(const Program *program, Trust trust);
void effects_free(Effects *effects);

/* EffectFlags of one call of a function whose body is absent or not trusted. */
uint8_t effects_of_external(const Effects *effects, const Function *caller, const Instruction *call,
                            FunctionId callee);
/* PointerUse of argument `index` in such a call. */
uint8_t effects_external_use(const Effects *effects, const Function *caller,
                             const Instruction *call, FunctionId callee, uint32_t index);

/* The `access` attribute for an argument, if it is to be believed; else null. */
const AccessAttribute *effects_declared_access(const Effects *effects, FunctionId callee,
                                               uint32_t index);
/* Whether code with these EffectFlags may change the global without naming it. */
bool effects_flags_may_write(const Effects *effects, uint8_t flags, GlobalId global);
/* Whether a call of this trusted function may change the global in any way. */
bool effects_may_write(const Effects *effects, FunctionId function, GlobalId global);

/* The variable that a pointer comes from by offsets and casts alone. */
VariableId pointer_base(const Function *function, VariableId pointer);
/* Whether that is the address of a local or a global. */
bool is_plain_address(const Function *function, VariableId pointer);

static inline bool global_set_has(const GlobalSet *set, uint32_t bit) {
  return set->words[bit / 64] >> (bit % 64) & 1;
}

/* The phases of effects_of, in order. */
void effects_build_call_graph(Effects *effects);
void effects_trace_pointer_uses(Effects *effects);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A store over a few locals, and concrete addresses to compare its values with. */
#ifndef IPA_TESTS_SMALL_STORE_H
#define IPA_TESTS_SMALL_STORE_H

#include "plugin/solve/value/pointer.h"
#include "tests/support/random.h"

enum { SMALL_OBJECTS = MAX_TARGETS + 2, OBJECT_BYTES = 32 };
/* Object i lies at i + 1 times this, an address that stray bits do not make up by chance. */
#define OBJECT_SPACING UINT64_C(0x0b3d5f79a1c3e700)

typedef struct {
  Store store;
  Program *program;
  Effects *effects;
  ValueId starts[SMALL_OBJECTS];
} SmallStore;

/* An abstract value with one of its members. */
typedef struct {
  ValueId value;
  uint64_t member;
} Witnessed;

void small_store_init(SmallStore *small);
void small_store_free(SmallStore *small);

/* Null or into some objects, never foreign. */
Witnessed small_store_pointer(SmallStore *small, Random *random);
/* A foreign pointer covers an address in an object only once that object is in Store.lost. */
bool small_store_covers(const SmallStore *small, ValueId pointer, uint64_t address);

#endif

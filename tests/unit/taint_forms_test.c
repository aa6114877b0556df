/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An affine form has the value of the arithmetic that it stands for. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "plugin/taint/forms.h"
#include "tests/support/graph_builder.h"
#include "tests/support/random.h"

enum { ROUNDS = 2000, MOST_OPERATIONS = 4 };

/* A variable, and what it comes to for one choice of the parameter. */
typedef struct {
  VariableId variable;
  int64_t value;
} Computed;

static Computed apply_one(Builder *b, Random *random, Computed x) {
  int64_t c = random_between(random, 1, 5);
  VariableId constant = build_constant(b, LONG_TYPE, c);
  switch (random_below(random, 5)) {
  case 0: return (Computed){build_arithmetic(b, OP_ADD, x.variable, constant), x.value + c};
  case 1: return (Computed){build_arithmetic(b, OP_SUB, x.variable, constant), x.value - c};
  case 2: return (Computed){build_arithmetic(b, OP_SUB, constant, x.variable), c - x.value};
  case 3: return (Computed){build_arithmetic(b, OP_MUL, x.variable, constant), x.value * c};
  default:
    return (Computed){build_arithmetic(b, OP_SHL, x.variable, constant),
                      x.value * (INT64_C(1) << c)};
  }
}

static void forms_agree_with_arithmetic(void **unused) {
  (void)unused;
  Random random = random_new(1);
  for (int round = 0; round < ROUNDS; round++) {
    Builder *b = builder_new();
    build_function(b, "f", NO_TYPE, SYMBOL_EXPOSED);
    VariableId start = build_parameter(b, "start", POINTER_TYPE);
    Computed n = {build_parameter(b, "n", INT_TYPE), random_between(&random, -1000, 1000)};
    Computed index = {build_convert(b, LONG_TYPE, n.variable), n.value};
    for (uint32_t left = random_below(&random, MOST_OPERATIONS); left > 0; left--)
      index = apply_one(b, &random, index);
    int64_t scale = random_between(&random, 1, 8);
    int64_t before = random_between(&random, -9, 9);
    int64_t after = random_between(&random, -9, 9);
    VariableId pointer = build_offset(b, start, NO_ID, 0, before);
    pointer = build_offset(b, pointer, index.variable, scale, 1);
    pointer = build_offset(b, pointer, build_constant(b, LONG_TYPE, after), 2, 0);
    build_return(b, NO_ID);
    Program *program = builder_finish(b);

    AffineForm form = affine_form(&program->functions.items[0], index.variable);
    assert_int_equal(form.base, n.variable);
    assert_int_equal(form.factor * n.value + form.shift, index.value);
    PointerForm address = pointer_form(&program->functions.items[0], pointer);
    assert_int_equal(address.start, start);
    assert_int_equal(address.bytes.base, n.variable);
    assert_int_equal(address.bytes.factor * n.value + address.bytes.shift,
                     before + index.value * scale + 1 + 2 * after);
    program_free(program);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(forms_agree_with_arithmetic)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

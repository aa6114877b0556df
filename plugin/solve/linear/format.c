/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A summary's output as an equation in the source's names. */
#include "plugin/solve/linear/summary.h"

static const char *port_name(Arena *arena, const Program *program, FunctionId f, Port port) {
  if (port.kind == PORT_RESULT)
    return "result";
  if (port.kind == PORT_GLOBAL)
    return program_string(program, program->globals.items[port.ref].symbol.name);
  const Function *function = &program->functions.items[f];
  StringId name = function->variables.items[function->parameters.items[port.ref]].name;
  return name ? program_string(program, name) : arena_printf(arena, "parameter%u", port.ref + 1);
}

static const char *decimal(Arena *arena, IntType type, Bits value) {
  return machine_format(type, machine_wrap(type, value), ARENA_NEW(arena, char, MACHINE_TEXT_SIZE));
}

/* Coefficients read best as signed, whatever the type: `n - 1`, not `n + 4294967295`. */
static const char *line_text(Arena *arena, LinearForm form, const char *input) {
  if (form.slope == 0)
    return decimal(arena, form.type, form.offset);
  IntType coefficient = {form.type.width, form.type.width > 1};
  Bits slope = machine_wrap(coefficient, form.slope);
  Bits offset = machine_wrap(coefficient, form.offset);
  const char *term = machine_magnitude(coefficient, slope) == 1
                         ? arena_printf(arena, "%s%s", slope == 1 ? "" : "-", input)
                         : arena_printf(arena, "%s*%s", decimal(arena, coefficient, slope), input);
  if (offset == 0)
    return term;
  return arena_printf(
      arena, "%s %c %s", term, machine_is_negative(coefficient, offset) ? '-' : '+',
      decimal(arena, (IntType){form.type.width, false}, machine_magnitude(coefficient, offset)));
}

static const char *guard_text(Arena *arena, const LinearOutput *output, const char *input) {
  LinearForm form = output->form;
  if (form.guard_width == 0)
    return "";
  IntType low_bits = {form.guard_width, output->input.type.is_signed};
  const char *test =
      arena_printf(arena, " if %s == %s", input, decimal(arena, low_bits, form.guard));
  if (form.guard_width >= output->input.type.width)
    return test;
  return arena_printf(arena, "%s mod 2^%d", test, form.guard_width);
}

char *linear_format(Arena *arena, const Program *program, FunctionId function,
                    const LinearOutput *output) {
  const char *input =
      output->input.kind == PORT_NONE ? "" : port_name(arena, program, function, output->input);
  return arena_printf(arena, "%s = %s%s", port_name(arena, program, function, output->output),
                      line_text(arena, output->form, input), guard_text(arena, output, input));
}

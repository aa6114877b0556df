#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Prints a C program that is hard to analyse, and correct but for one planted division by zero."""
import argparse
import sys
from collections.abc import Callable, Iterator
from typing import NamedTuple

PLANTED_FILE = "planted.c"
# Comes last, where a budget that the rest has used up would lose it.
PLANTED = f"""\
#line 1 "{PLANTED_FILE}"
static int planted_share(int total, int parts) {{ return total / parts; }}
int planted(int total) {{ return planted_share(total, 0); }}
"""


def chain(size):
    """Each function calls the next, with a new value."""
    yield "static int f0(int x) { return 1000 / x; }"
    for i in range(1, size):
        yield f"static int f{i}(int x) {{ return f{i - 1}(x + 1) + 1; }}"
    yield f"int entry(int x) {{ return f{size - 1}(x & 7); }}"


def ladder(size):
    """Both functions of a rung call both of the next, so the paths double at each."""
    rungs = max(size // 2, 1)
    for side in "ab":
        yield f"static int {side}0(int x) {{ return 1000 / (x + 1); }}"
    for i in range(1, rungs):
        for side, step in ("a", 1), ("b", 3):
            yield (f"static int {side}{i}(int x) {{ return (a{i - 1}((2 * x + {step}) % 65521) + "
                   f"b{i - 1}((3 * x + {step}) % 65521)) / 2; }}")
    yield f"int entry(void) {{ return a{rungs - 1}(1) + b{rungs - 1}(2); }}"


def fan(size):
    """Each function calls the next three times, with different arguments."""
    yield "static int f0(int x, int y) { return 1000 / (x + 1) + y; }"
    for i in range(1, size):
        yield (f"static int f{i}(int x, int y) {{ return (f{i - 1}((x + 1) % 997, y) + "
               f"f{i - 1}((2 * x + y) % 997, {i % 89}) + f{i - 1}(y, x)) / 3; }}")
    yield f"int entry(void) {{ return f{size - 1}(1, 2); }}"


def hub(size):
    """One helper, which every other function calls with a value of its own."""
    yield "static int slots[64];"
    yield "static int slot(int key) { return key % 64; }"
    yield "static int helper(int x, int key) { slots[slot(key)] = x; return x / key; }"
    for i in range(1, size):
        yield f"int f{i}(int x) {{ return helper(x, {i}); }}"


def cycle(size):
    """One recursive cycle with chords, and a global for every five functions."""
    cells = max(size // 5, 1)
    yield from (f"static int g{i} = 1;" for i in range(cells))
    yield from (f"static int f{i}(int);" for i in range(size))
    for i in range(size):
        yield (f"static int f{i}(int x) {{ if (x <= 0) return 100 / g{i * 7 % cells}; "
               f"g{i % cells} = g{(i + 1) % cells} % 100 + 1; "
               f"return x & 1 ? f{(i + 1) % size}(x - 1) : f{(i * 31 + 5) % size}(x / 2); }}")
    yield "int entry(int x) { return f0(x); }"


def function(size):
    """One function of that many branches, over variables and memory."""
    variables = 32
    yield "static int mix(int a, int b) { return (a + b) % 1000; }"
    yield "int entry(const int *input) {"
    yield "  int cells[16] = {0};"
    yield from (f"  int v{i} = {i};" for i in range(variables))
    for i in range(size):
        target, source = f"v{i % variables}", f"v{(i * 7 + 3) % variables}"
        yield (f"  if (input[{i % 100}] > {i}) {target} = mix({source}, {i}); "
               f"else cells[{i % 16}] = 1000 / ({source} + 1);")
    yield "  return cells[v0 % 16];\n}"


def switch(size):
    """An interpreter's loop around a switch of that many cases."""
    yield "static int step(int value, int by) { return value / by + by; }"
    yield "int entry(const int *code) {\n  int value = 0;\n  for (;;)\n    switch (*code++) {"
    for i in range(size):
        yield f"    case {3 * i}: value = step(value & 1023, {i + 1}); break;"
    yield "    default: return value;\n    }\n}"


def nest(size):
    """Loops nested that deep, each starting at the counter of the one around it."""
    yield "static int cells[8];"
    yield "static void visit(int at) { cells[at] = 8 / (at + 1); }"
    yield "void entry(void) {\n  int i0 = 0;"
    for i in range(1, size + 1):
        yield f"  for (int i{i} = i{i - 1}; i{i} < 8; i{i}++) {{ visit(i{i});"
    yield "}" * (size + 1)


def table(size):
    """A constant table of that many bytes, read at known and unknown places."""
    yield f"static const unsigned char table[{size}] = {{"
    for row in range(0, size, 32):
        yield "".join(f"{i * i % 251 + 1}," for i in range(row, min(row + 32, size)))
    yield "};"
    yield "static int scaled(int x, unsigned at) { return x / table[at % sizeof table]; }"
    for i in range(100):
        yield f"int f{i}(int x) {{ return scaled(x, {i * 7919}) ^ scaled(x, x / {i + 1}); }}"


def record(size):
    yield "#include <stdio.h>"
    yield "struct record {"
    yield from (f"  int m{i};" for i in range(size))
    yield "};"


def members(size):
    """A record of that many members, each read from a file, checked, passed on and used."""
    yield from record(size)
    for i in range(size):
        yield (f"int read{i}(struct record *r, FILE *in) {{ r->m{i} = getc(in); "
               f"if (r->m{i} < 1) return -1; r->m{(i + 1) % size} = r->m{i}; return 0; }}")
        yield f"int use{i}(const struct record *r, int *out) {{ return out[r->m{i}] / r->m{i}; }}"


def header(size):
    """One function that reads and checks that many members, and one that uses them."""
    yield from record(size)
    yield "int parse(struct record *r, FILE *in) {"
    yield from (f"  if ((r->m{i} = getc(in)) < 1) return -1;" for i in range(size))
    yield "  return 0;\n}\nunsigned use(const struct record *r) {\n  unsigned sum = 0;"
    yield from (f"  sum += 1000 / r->m{i};" for i in range(size))
    yield "  return sum;\n}"


def stores(size):
    """That many functions store input in one member, each within bounds of its own."""
    yield from record(1)
    yield f"static int cells[{size + 2}];"
    for i in range(size):
        yield (f"int read{i}(struct record *r, FILE *in) {{ int n; "
               f"if (fread(&n, sizeof n, 1, in) != 1 || n < 1 || n > {i + 1}) return -1; "
               f"r->m0 = n; return 0; }}")
        yield f"int use{i}(const struct record *r) {{ return cells[r->m0] = {i} / r->m0; }}"


class Shape(NamedTuple):
    lines: Callable[[int], Iterator[str]]
    sizes: tuple[int, ...]


GRAPH_SIZES = (500, 5_000, 50_000)
INPUT_SIZES = (200, 2_000, 20_000)
SHAPES = {shape.lines.__name__: shape for shape in [
    Shape(chain, GRAPH_SIZES),
    Shape(ladder, GRAPH_SIZES),
    Shape(fan, GRAPH_SIZES),
    Shape(hub, GRAPH_SIZES),
    Shape(cycle, GRAPH_SIZES),
    Shape(function, (200, 2_000, 20_000)),
    Shape(switch, (100, 1_000, 10_000)),
    Shape(nest, (10, 100, 1_000)),
    Shape(table, (1 << 12, 1 << 16, 1 << 20)),
    Shape(members, INPUT_SIZES),
    Shape(header, INPUT_SIZES),
    Shape(stores, INPUT_SIZES),
]}


def write(shape, size, file):
    file.writelines(f"{line}\n" for line in SHAPES[shape].lines(size))
    file.write(PLANTED)


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter,
        epilog="\n".join(f"{name:<9} {shape.lines.__doc__}" for name, shape in SHAPES.items()))
    parser.add_argument("shape", choices=SHAPES)
    parser.add_argument("size", type=int)
    options = parser.parse_args()
    if options.size < 1:
        parser.error("the size must be at least 1")
    write(options.shape, options.size, sys.stdout)


if __name__ == "__main__":
    main()

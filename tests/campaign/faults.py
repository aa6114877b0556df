# SPDX-License-Identifier: GPL-3.0-or-later
"""Random programs with planted faults. Each case makes a value near the edge of what is allowed,
carries it some way, and uses it. About half are faults, and only the sanitizers say which.

Run this file with a number to print that program."""
import random
import sys

CASES = 24

PRELUDE = """\
#define _GNU_SOURCE
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
void opaque(void);
long opaque_number(long);
void *opaque_pointer(void *);
extern volatile long sink;
"""

# What the analysis must not see: it is compiled apart.
DRIVER = """\
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>
extern void (*const cases[])(int);
volatile long sink;
void opaque(void) {}
long opaque_number(long n) { return n; }
void *opaque_pointer(void *p) { return p; }
int main(void) {
  for (int i = 0; cases[i]; i++) {
    fprintf(stderr, "CASE %d\\n", i);
    if (fork() == 0) {
      cases[i](3);
      _exit(0);
    }
    wait(NULL);
  }
}
"""

EDGES = [0, 1, -1, 7, 31, 32, 46341, 65536, 1 << 30, "INT_MAX", "INT_MIN"]
ARITHMETIC = ["{a} + {b}", "{a} - {b}", "{a} * {b}", "{a} / {b}", "{a} % {b}", "-{a}", "abs({a})",
              "{a} << {b}", "(unsigned){a} >> {b}", "(long)({a} << ({b} & 31))",
              "(int)({a} * 1.5 + {b})", "(short)({a} / (float){b})"]
# p points to characters, n is a count, and `text` and `room` are a valid string and buffer.
READS = ["{p}[{n}]", "*({p} + {n})", "strlen({p})", "strnlen({p}, {n})", "strcmp({p}, text)",
         "strncmp(text, {p}, {n})", "!strchr({p}, 'z')", "!memchr({p}, 'z', {n})",
         "memcmp({p}, room, {n})", "!strcpy(room, {p})", "!strncpy(room, {p}, {n})",
         "!strncat(room, {p}, {n})", "!memcpy(room, {p}, {n})", "!strdup({p})",
         "!strndup({p}, {n})", "atoi({p})", 'snprintf(room, 9, "%d%s", 1, {p})']
WRITES = ["{p}[{n}] = 1", "!memset({p}, 0, {n})", "!memmove({p}, text, {n})",
          "!strcpy({p}, text + {n})", "!strncpy({p}, text, {n})", "!strcat({p}, text + {n})",
          "!strncat({p}, text, {n})", 'sprintf({p}, "%*d", {n}, 5)',
          'snprintf({p}, {n}, "%s", text)', 'sscanf(text + {n}, "%s", {p})',
          'sscanf("7", "%d", (int *){p})']
WIDE = ["{p}[{n}]", "wcslen({p})", "wcsnlen({p}, {n})", "!wcscat({p}, wide + {n})",
        "!wcsncat({p}, wide, {n})", "!wcsdup({p})", "!wmemcpy({p}, wide, {n})"]


class Case:
    """One function, with the helpers and globals that it needs. Each line does one thing."""

    def __init__(self, chance, number):
        self._chance = chance
        self._prefix = f"c{number}"
        self._names = 0
        self.outside = []
        self.body = []

    def _name(self):
        self._names += 1
        return f"{self._prefix}_{self._names}"

    def _declare(self, kind, value):
        name = self._name()
        self.body.append(f"{kind} {name} = {value};")
        return name

    def _carry_once(self, kind, value, may_hide):
        """Returns an expression that gives the same value when the argument n is 3."""
        name, other = self._name(), "NULL" if "*" in kind else "1"
        ways = [
            ([], [], value),
            ([], [f"struct {{ int pad; {kind} held; }} {name} = {{0, {value}}};"], f"{name}.held"),
            ([], [f"{kind} {name}[4] = {{0}};", f"{name}[n & 3] = {value};"], f"{name}[3]"),
            ([f"static {kind} {name};"], [f"{name} = {value};"], name),
            ([f"static {kind} {name}({kind} x) {{ return x; }}"], [], f"{name}({value})"),
            ([f"static void {name}_set({kind} *to, {kind} x) {{ *to = x; }}"],
             [f"{kind} {name};", f"{name}_set(&{name}, {value});"], name),
            ([f"static {kind} {name}_to({kind} x) {{ return x; }}"],
             [f"{kind} (*{name})({kind}) = {name}_to;"], f"{name}({value})"),
            ([], [], f"n > 2 ? {value} : {other}"),
            ([], [f"{kind} {name} = {other};", f"for (int i = 0; i < n; i++) {name} = {value};"],
             name),
            ([], [f"{kind} *{name} = malloc(sizeof *{name});", f"*{name} = {value};"], f"*{name}"),
        ]
        if may_hide or "*" not in kind:
            ways.append(([f"static {kind} {name}({kind} x, int d) "
                          f"{{ return d ? {name}(x, d - 1) : x; }}"], [], f"{name}({value}, n)"))
        if may_hide:
            ways += [([f"{kind} {name};"], [f"{name} = {value};", "opaque();"], name),
                     ([], [], f"opaque_{'pointer' if '*' in kind else 'number'}({value})")]
        if kind == "int":
            ways.append(([], [f"double {name} = {value};"], f"(int){name}"))
        outside, body, result = self._chance.choice(ways)
        self.outside += outside
        self.body += body
        return self._declare(kind, result)

    def _carried(self, kind, value, may_hide=True):
        value = self._declare(kind, value)
        for _ in range(self._chance.randint(0, 3)):
            value = self._carry_once(kind, value, may_hide)
        return value

    def _use(self, template, **operands):
        """In this function or in a callee. Each operand is a type and a variable."""
        if self._chance.random() < 0.5:
            names = {key: name for key, (_, name) in operands.items()}
            self.body.append(f"sink = {template.format(**names)};")
            return
        helper = self._name()
        parameters = ", ".join(f"{kind} {key}" for key, (kind, _) in operands.items())
        self.outside += [f"static void {helper}({parameters}) {{",
                         f"sink = {template.format(**{key: key for key in operands})};", "}"]
        self.body.append(f"{helper}({', '.join(name for _, name in operands.values())});")

    def _buffer(self, element, length):
        """Its text may lack a terminator."""
        name = self._name()
        place = self._chance.choice(["local", "static", "heap", "sized"])
        if place in ("local", "static"):
            self.body.append(f"{'static ' * (place == 'static')}{element} {name}[{length}];")
        else:
            count = length if place == "heap" else f"n + {length - 3}"
            self.body.append(f"{element} *{name} = malloc(({count}) * sizeof *{name});")
        self.body.append(f"for (int i = 0; i < {length}; i++) {name}[i] = '1';")
        if self._chance.random() < 0.8:
            self.body.append(f"{name}[{self._chance.randrange(length)}] = 0;")
        return name

    def arithmetic(self):
        a, b = (("int", self._carried("int", self._chance.choice(EDGES))) for _ in range(2))
        self._use(self._chance.choice(ARITHMETIC), a=a, b=b)

    def running_sum(self):
        self.outside.append(f"static int {(total := self._name())};")
        step = self._carried("int", self._chance.choice([1000, 1000000, -1000000]))
        self.body += [f"for (int i = 0; i < {self._chance.choice([100, 2147, 2148, 9000])}; i++)",
                      f"{total} += {step};"]

    def subscript(self):
        length = self._chance.randint(2, 9)
        self.outside.append(f"static struct {{ int cells[{length}], after; }} "
                            f"{(name := self._name())};")
        index = self._carried("int", self._chance.randint(-1, length + 1))
        self._use(name + ".cells[{n}]", n=("int", index))

    def memory(self):
        chance = self._chance
        element, uses = chance.choice([("char", READS), ("char", WRITES), ("wchar_t", WIDE)])
        length = chance.randint(4, 12)
        start = chance.choice(["NULL", "", "", "", "", " - 1", " + 2", f" + {length}"])
        pointer = start if start == "NULL" else self._buffer(element, length) + start
        use = chance.choice(uses)
        # Left alone: that a pointer from out of sight leads to a string, or to one object.
        may_hide = start == "NULL" or use in ("{p}[{n}]", "{p}[{n}] = 1", "!memset({p}, 0, {n})")
        self._use(use, p=(f"{element} *", self._carried(f"{element} *", pointer, may_hide)),
                  n=("int", self._carried("int", chance.randint(0, length + 2))))


def source_text(number):
    chance = random.Random(f"faults {number}")
    lines = [PRELUDE, 'static const char text[] = "1111111111111111";',
             'static const wchar_t wide[] = L"1111111111111111";', "static char room[256];"]
    for index in range(CASES):
        case = Case(chance, index)
        chance.choices([case.arithmetic, case.running_sum, case.subscript, case.memory],
                       [6, 1, 1, 12])[0]()
        lines += [*case.outside, f"void case_{index}(int n) {{", *case.body, "}"]
    names = "".join(f"case_{index}, " for index in range(CASES))
    return "\n".join([*lines, f"void (*const cases[])(int) = {{{names}NULL}};", ""])


if __name__ == "__main__":
    print(source_text(sys.argv[1]), end="")

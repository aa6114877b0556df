# SPDX-License-Identifier: GPL-3.0-or-later
"""Random programs that work through pointers: heap, out-parameters, recursion, mem* calls.

They have no undefined behaviour because of how they are built. Every object is initialised, sums
are made in `long long`, and nothing is freed that another pointer can reach. A *lasting* pointer
leads to a global, the heap or a local of `main`, and may be stored anywhere. Any other is only
assigned to the function's own variables, passed down, or lent to `loan` for a while."""
import itertools
import random
import sys

from campaign.programs import Program
from campaign.trial import digest

PRELUDE = """\
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
typedef struct Node {
  int v;
  union { int whole; short half[2]; unsigned char byte[4]; };
  unsigned low : 3; int mid : 9; unsigned high : 20;
  int w, a[4];
  int *kept, *lent;
  struct Node *next;
} Node;
#define PARAMETERS int depth, int x, int *p, int *k, Node *n, Node *m, int *b, int *maybe
#define NODE(value, place) {value, {value + 1}, 1, -2, 3, 4, {value, 0, 0, 7}, place, place, 0}
static unsigned sum;
static volatile int zero;
static void *volatile hidden;
static int g0 = 1, g1, ga[4] = {4, 5, 6, 7};
int g2 = 3;
static Node gn = NODE(8, &g2), *gm = &gn;
static int *loan = &g2, *gk = &g2;
static void *made(void *block) { if (!block) abort(); return block; }
static int *new_int(int v) { int *p = made(malloc(sizeof *p)); *p = v; return p; }
static Node *new_node(int v, int *k, Node *next) {
  Node *n = made(calloc(1, sizeof *n));
  n->v = v, n->kept = n->lent = k, n->next = next;
  return n;
}
"""
LOCALS = """\
  int y = {}, z = {}, l0 = {}, l1 = {}, la[4] = {{{}, 1, 2, {}}};
  Node ln = NODE({}, k);
  int *q = &l0, *j = k;
  Node *o = &ln;
"""
MAIN_PARAMETERS = """\
  int depth = 2, x = 1, m0 = 2, m1 = 3, ma[4] = {0}, *p = &m0, *k = &m1, *b = ma, *maybe = 0;
  Node mn = NODE(5, k), *n = &mn, *m = &mn;
"""
RESULT_TYPES = ["int", "int", "int", "int *", "Node *"]
DEEPEST = 3


class Chance(random.Random):
    """Each program goes without some of the forms, so that the rest meet more often."""

    def __init__(self, seed):
        super().__init__(seed)
        self._share = self.uniform(0.3, 1)
        self._allowed = {}

    def form(self, forms):
        for form in forms:
            self._allowed.setdefault(form, self.random() < self._share)
        return self.choice([form for form in forms if self._allowed[form]] or forms[:1])


class Body:
    """Writes one function. Texts name what to put in their gaps: `{value}` calls `self.value`."""

    def __init__(self, chance, results, number):
        self._chance = chance
        self._results = results
        self._number = number  # of the function; -1 for main
        self._nesting = 0
        self._names = itertools.count()
        self._counters = []

    def __getitem__(self, gap):
        return getattr(self, gap)()

    def _one_of(self, *texts):
        return self._chance.form(texts).format_map(self)

    def _usually(self, plain, rare):
        """Each text in `rare` has gaps, so choosing it seldom keeps expressions finite."""
        return self._one_of(*(rare if self._chance.random() < 0.25 else plain))

    def small(self):
        return str(self._chance.choice([0, 0, 0, -1, 1, 300, *range(-3, 10)]))

    def index(self):
        return self._usually(["0", "1", "2", "3", *self._counters * 3],
                             ["({value} & 3)", "((zero + 1) & 3)"])

    def lasting_node(self):
        return self._usually(["m", "m", "gm", "(&gn)"], ["(m->next ? m->next : m)"])

    def node(self):
        return self._usually(["n", "n", "o", "(&ln)", "{lasting_node}"],
                             ["({test} ? n : o)", "{lasting_node}"])

    def array(self):
        return self._one_of("b", "b", "la", "ga", "{node}->a")

    def lasting(self):
        own = ["&l0", "&l1", "&la[{index}]"] if self._number < 0 else []
        return self._usually(["k", "j", "&g0", "&g2", "gk", "{node}->kept", *own],
                             ["&{lasting_node}->v", "&ga[{index}]"])

    def pointer(self):
        return self._usually(["p", "q", "&l0", "&l1", "loan", "{node}->lent", "{lasting}"],
                             ["{array} + {index}", "&{node}->v", "({test} ? p : q)",
                              "(int *)(uintptr_t)({pointer})", "(maybe ? maybe : q)"])

    def place(self):
        return self._usually(["*p", "*q", "*k", "l0", "l1", "g0", "g1", "g2", "{node}->v",
                              "{array}[{index}]", "*({pointer})"],
                             ["{node}->low", "{node}->mid", "{node}->whole", "{node}->half[1]",
                              "{node}->byte[{index}]", "((unsigned char *)q)[{index}]",
                              "((signed char *){array})[{index} * 3]"])

    def variable(self):
        return self._one_of("x", "y", "z")

    def value(self):
        return self._usually(["{small}", "{small}", "{variable}", "{place}", *self._counters],
                             ["(int)(({value} + 1LL + {value}) % 50)", "({test})",
                              "({small} + zero)", "({value} & 6)", "(signed char){value}"])

    def test(self):
        return self._usually(["{variable} {relation} {small}", "{place} {relation} {value}"],
                             ["{pointer} == {pointer}", "maybe != 0", "{node}->next == 0",
                              "({test} && {test})", "({test} || {test})"])

    def show(self):
        return self._one_of("sum = sum * 31 + {place};",
                            "sum += {place}; sum ^= {place}; sum += {place};")

    def _assignment(self):
        return self._one_of(
            "{place} = {value};", "{place} = {value};", "{place} = {small};",
            "{variable} = {value};", "q = {pointer};", "p = {pointer};", "j = {lasting};",
            "o = {node};", "gk = {lasting};", "gm = {lasting_node};", "ln.lent = {pointer};",
            "{node}->kept = {lasting};", "{node}->lent = {lasting};", "b = {array};",
            "{node}->next = {lasting_node};", "maybe = {test} ? 0 : {pointer};",
            "if (maybe) *maybe = {value};")

    def _allocation(self):
        return self._one_of(
            "j = new_int({value});", "q = j = made(calloc(1, sizeof *j));",
            "m = new_node({value}, {lasting}, m);", "o = new_node({value}, {lasting}, 0);",
            "y = {value}; j = malloc(sizeof *j); if (!j) abort(); *j = y;",
            "b = made(calloc(4, sizeof *b));", "q = __builtin_alloca(sizeof *q); *q = {small};",
            "{{ int *t = new_int({value}); t = made(realloc(t, 64)); t[9] = 2; z = *t; free(t); }}")

    def _library_call(self):
        return self._one_of(
            "memset({array}, {small}, sizeof(int) * {index});",
            "{{ int t = zero + {small} > 2; memset({array} + 2 * t, {small}, t ? 8 : 12); }}",
            "memset({pointer}, {value}, sizeof(int));",
            "memmove({array}, {array} + 1, sizeof(int) * {index});",
            "memmove({pointer}, {pointer}, sizeof(int));",
            "memmove(&{node}->kept, &{node}->kept, sizeof(int *));",
            "memmove(&ln, {node}, sizeof ln);",
            "{{ Node *t = {node}; Node copy = *{node}; copy.lent = copy.kept; *t = copy; }}",
            "hidden = {pointer}; q = hidden;", 'sscanf("{small}", "%d", {pointer});',
            "fflush(stdout);")

    def arguments(self):
        return self._one_of("{value}, {pointer}, {lasting}, {node}, {lasting_node}, {array}, ") \
            + self._one_of("0", "maybe", "{pointer}")

    def _callee(self, number):
        alike = [other for other, result in enumerate(self._results)
                 if result == self._results[number] and other >= number]
        other = self._chance.choice(alike)
        return self._usually([f"f{number}"], [f"({{test}} ? f{number} : f{other})",
                                              f"((__typeof__(&f{number}))(hidden = f{number}))"])

    def _call(self):
        later = range(self._number + 1, len(self._results))
        recursive = not later or (self._number >= 0 and self._chance.random() < 0.15)
        if recursive and self._chance.random() < 0.5:
            return self._assignment()
        number = self._chance.choice(range(len(self._results)) if recursive else later)
        call = f"{self._callee(number)}(depth - {int(recursive)}, {self.arguments()})"
        use = self._one_of(*{
            "int": ["y = CALL;", "if (CALL > 0) {block} else {block}", "CALL;",
                    "z = CALL; {statement} if (z {relation} 0) {block}"],
            "int *": ["q = CALL;"],
            "Node *": ["{{ Node *t = CALL; if (t) {{ m = t; {show} }} else {block} }}"],
        }[self._results[number]])
        use = use.replace("CALL", call) + " " + self.show()
        return f"if (depth > 0) {{ {use} }}" if recursive else use

    def relation(self):
        return self._chance.choice(["==", "!=", "<", ">", "<=", ">="])

    def _loop(self):
        i = f"i{next(self._names)}"
        bound = self._one_of("2", "3", "4", "2 + zero")
        test = self.test()
        self._counters.append(i)
        loop = self._one_of(
            f"for (int {i} = 0; {i} < {bound}; {i}++) {{block}}",
            f"for (int {i} = 3; {i} >= 0; {i} -= 2) "
            "{{ {block} if ({test}) break; {block} }}",
            f"for (int {i} = 0; {i} < 3 && m->next; {i}++, m = m->next) {{block}}",
            f"for (int {i} = 0; {i} < 2; {i}++) for (int a = 0; a < 1 + zero; a++) "
            f"for (int c = 0; c < 1 + zero; c++) for (int e = 0; e < 1 + zero; e++) {{block}}",
            f"{{{{ int {i} = 0; if ({test}) goto in_{i}; "
            f"for (; {i} < 2; {i}++) {{{{ {{block}} in_{i}: {{block}} }}}} }}}}")
        self._counters.pop()
        return loop

    def result(self):
        if self._number < 0:
            return "{show}".format_map(self)
        return self._one_of(*{
            "int": ["return {value};", "return -1;", "return 0;", "return 1;"],
            "int *": ["return {lasting};", "return given;"],
            "Node *": ["return 0;", "return {lasting_node};", "return new_node(x, k, 0);"],
        }[self._results[self._number]])

    def _choice(self):
        return self._one_of(
            "if ({test}) {block}", "if ({test}) {block} else {block}",
            "if ({test}) {{ {statement} {result} }}",
            "y = 0; if ({test}) {{ {statement} y = 1; }} {statement} if (y) {block}",
            "switch ({value}) {{ case 0: {block} case 1: {block} break; "
            "case 3 ... 5: {block} break; default: {block} }}",
            "{{ int *old = loan; loan = {pointer}; {plain} {plain} loan = old; }}")

    def plain(self):
        """A statement that does not return."""
        return self._chance.choice([self._assignment, self.show, self._library_call])()

    def statement(self):
        kinds = {self._assignment: 8, self.show: 5, self._allocation: 2, self._library_call: 2}
        if self._nesting < DEEPEST - 1:
            kinds |= {self._call: 5, self._choice: 3, self._loop: 1.5}
        self._nesting += 1
        text = self._chance.choices(list(kinds), list(kinds.values()))[0]()
        self._nesting -= 1
        return text

    def block(self):
        statements = [self.statement() for _ in range(self._chance.randint(1, 2))]
        return "{\n" + "\n".join([*statements, self.show()]) + "\n}"

    def text(self, length):
        start = LOCALS.format(*(self.small() for _ in range(7)))
        lines = [f"{self.statement()}\n{self.show()}" for _ in range(length)]
        return start + "  int *const given = p;\n" + "\n".join([*lines, self.result()])


def source_text(seed):
    chance = Chance(seed)
    results = [chance.choice(RESULT_TYPES) for _ in range(chance.randint(2, 6))]
    heads = [f"{chance.choice(['static', 'static', 'static', 'extern'])} {result} f{number}"
             "(PARAMETERS)" for number, result in enumerate(results)]
    parts = [PRELUDE, *(f"{head};" for head in heads)]
    for number, head in enumerate(heads):
        parts.append(f"{head} {{\n{Body(chance, results, number).text(chance.randint(1, 6))}\n}}")
    main = Body(chance, results, -1).text(chance.randint(6, 16))
    parts.append(f'int main(void) {{\n{MAIN_PARAMETERS}{main}\nprintf("%u\\n", sum);\n}}\n')
    return "\n".join(parts)


def program(number, judge):
    """The first program of this number's seeds that soon ends."""
    for attempt in itertools.count():
        text = source_text(f"{number}.{attempt}")
        source = judge.work / "pointers" / f"{number}-{digest(text)}.c"
        source.parent.mkdir(parents=True, exist_ok=True)
        if not source.exists():
            source.write_text(text)
        if judge.reference(Program((source,), seconds=1)) is not None:
            return Program((source,), seconds=20)


if __name__ == "__main__":
    print(source_text(sys.argv[1]))

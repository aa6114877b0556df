# SPDX-License-Identifier: GPL-3.0-or-later
"""Which programs are built in which ways."""
import random
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from campaign import completeness, csmith, oracle, pointers, programs
from campaign.trial import Build
from rig import corpus
from rig.process import require_program

FORCED_COLLECTION = ("--param=ggc-min-expand=0", "--param=ggc-min-heapsize=0")
METHODS = ["k=2", "k=0", "k=1", "budget=300", "k=2", "context=functional", "domain=interval", "k=0",
           "budget=3000", "domain=linear", "k=2", "context=none", "domain=constant k=1",
           "domain=sign-states", "domain=sign-states context=large-assumptions"]
VALGRIND = ("valgrind", "--quiet", "--error-exitcode=1", "--undef-value-errors=no")


@dataclass(frozen=True)
class Job:
    name: str
    program: Callable[[], programs.Program]  # called in a worker, since Csmith is slow
    build: Build | oracle.Oracle | completeness.Completeness


@dataclass(frozen=True)
class Extent:
    """How many programs each part takes."""
    torture: int | None  # None for all
    csmith: int
    pointers: int
    collector: int
    sanitizer: int
    valgrind: int
    suite: int | None  # of each of GCC's other suites
    libstdcxx: int
    completeness: int


FULL = Extent(torture=None, csmith=2000, pointers=2000, collector=40, sanitizer=100, valgrind=20,
              suite=None, libstdcxx=1000, completeness=500)
SLICE = Extent(torture=30, csmith=16, pointers=16, collector=2, sanitizer=8, valgrind=1,
               suite=10, libstdcxx=4, completeness=8)


class Parts:
    """Each method named in NAMES gives the jobs of one part."""
    NAMES = [*reversed(programs.REAL), "torture", "csmith", "pointers", "collector", "sanitizer",
             "valgrind", "oracle", "completeness"]

    def __init__(self, options, judge):
        self._options = options
        self._judge = judge
        self._extent = SLICE if options.slice else FULL

    def jobs(self, part):
        pairs = self._real(part) if part in programs.REAL else getattr(self, part)()
        return [Job(" ".join(filter(None, [part, name, str(build)])), program, build)
                for (name, program), build in pairs]

    def _torture_programs(self, count):
        tests = corpus.torture_tests(self._options.corpus)
        if count is not None:
            tests = random.Random(self._options.seed).sample(tests, count)
        root = self._options.corpus / "torture"
        return [(str(test.relative_to(root)), partial(programs.torture, test)) for test in tests]

    def _csmith_programs(self, count):
        csmith.require()
        first = (self._options.seed - 1) * FULL.csmith
        return [(str(number), partial(csmith.program, number, self._judge))
                for number in range(first, first + count)]

    def _real(self, name):
        program = programs.real(self._options.corpus, name)
        builds = [Build(("annotate",), ("-O2",)), Build(("verify",), ("-O1",))]
        if len(program.sources) > 2 and not self._options.slice:
            builds += [Build((mode,), ("-O2", "-flto")) for mode in ("annotate", "verify")]
        return [(("", lambda: program), build) for build in builds]

    def torture(self):
        """Facts are proved before optimisation, so one level is enough for `verify`."""
        builds = [Build(("verify",), ("-O2",)), Build(("annotate",), ("-O2",)),
                  Build(("annotate",), ("-O3",))]
        return [(program, build) for program in self._torture_programs(self._extent.torture)
                for build in builds]

    def csmith(self):
        """Programs take turns over k and the optimisation flags, whose counts share no factor."""
        optimisations = [("-O2",), ("-O3",), ("-O2", "-fno-inline"), ("-O2",), ("-O2", "-flto")]
        for turn, program in enumerate(self._csmith_programs(self._extent.csmith)):
            k = f"k={turn % 4}"
            yield program, Build(("verify", k), ("-O0",))
            yield program, Build(("annotate", k), optimisations[turn % len(optimisations)])

    def pointers(self):
        """Programs take turns over the ways in which calls are merged or given up."""
        first = (self._options.seed - 1) * FULL.pointers
        for number in range(first, first + self._extent.pointers):
            program = str(number), partial(pointers.program, number, self._judge)
            method = METHODS[number % len(METHODS)].split()
            yield program, Build(("verify", *method), ("-O0",))
            if number % 4 == 0:
                yield program, Build(("annotate", *method), ("-O2",))

    @staticmethod
    def _alternating(some_programs, flags, **how):
        """Takes turns over the modes, at the level that runs most of the checks' code."""
        return [(program, Build(("annotate" if turn % 2 else "verify", "level=3"), flags, **how))
                for turn, program in enumerate(some_programs)]

    def collector(self):
        return self._alternating(self._torture_programs(self._extent.collector),
                                 ("-O2", *FORCED_COLLECTION))

    def sanitizer(self):
        plugin = self._options.sanitized_plugin
        if not plugin or not plugin.is_file():
            raise SystemExit("the sanitizer part needs --sanitized-plugin: see 'make SANITIZE=1'")
        count = self._extent.sanitizer
        zlib = programs.real(self._options.corpus, "zlib")
        sample = [("zlib", lambda: zlib), *self._torture_programs(count),
                  *self._csmith_programs(count // 2)]
        return self._alternating(sample, ("-O1",), plugin=plugin,
                                 launcher=tuple(self._options.sanitizer_launcher))

    def valgrind(self):
        require_program("valgrind", "valgrind", "campaign")
        return self._alternating(self._torture_programs(self._extent.valgrind),
                                 ("-O1", "-wrapper", ",".join(VALGRIND)))

    def _suite_programs(self, suite):
        root = self._options.corpus
        tests = list(oracle.run_tests(root, suite))
        count = self._extent.libstdcxx if suite == "libstdc++" else self._extent.suite
        if count is not None:
            tests = random.Random(self._options.seed).sample(tests, count)
        folder = corpus.gcc_suite(root, suite)
        return [(f"{suite}/{test.relative_to(folder)}",
                 partial(oracle.suite_program, root, suite, test)) for test in tests]

    def oracle(self):
        named = [(f"torture/{name}", program)
                 for name, program in self._torture_programs(self._extent.torture)]
        for suite in corpus.GCC_SUITES:
            named += self._suite_programs(suite)
        named += [(f"csmith/{name}", program)
                  for name, program in self._csmith_programs(self._extent.csmith)]
        excused = oracle.exceptions()
        return [((name, program), oracle.Oracle(name in excused)) for name, program in named]

    def completeness(self):
        """Programs take turns over the methods, and over two levels of optimisation."""
        first = (self._options.seed - 1) * FULL.completeness
        for number in range(first, first + self._extent.completeness):
            method = tuple(METHODS[number % len(METHODS)].split())
            yield ((str(number), partial(completeness.program, number, self._judge)),
                   completeness.Completeness(method, ("-O2" if number % 2 else "-O0",)))

# SPDX-License-Identifier: GPL-3.0-or-later
"""The programs that the campaign builds and runs."""
import re
from dataclasses import dataclass
from pathlib import Path

from rig import corpus
from rig.process import run

WORKLOADS = Path(__file__).resolve().parent / "workloads"
# A torture test's own options, where they are meant for every target.
TORTURE_OPTIONS = re.compile(
    r'\{ dg-(?:additional-)?options (?:\{ )?"([^"]*)"(?: \})?\s*(?:\{ target fpic \} )?\}')


@dataclass(frozen=True)
class Program:
    sources: tuple[Path, ...]
    flags: tuple[str, ...] = ()
    arguments: tuple[Path | str, ...] = ()
    checks_itself: bool = False  # otherwise its output is compared with a plain build's
    seconds: int = 60

    def build(self, compiler_command, folder):
        # The plugin's warnings stay on, so that the code that finds and words them runs too.
        return run([*compiler_command, *self.flags, *self.sources, "-lm", "-o", folder / "program"],
                   directory=folder)

    def execute(self, folder):
        return run([folder / "program", *self.arguments], seconds=self.seconds, directory=folder)


def torture(source):
    options = " ".join(TORTURE_OPTIONS.findall(source.read_text(errors="replace"))).split()
    # Many are in old C, which GCC 14 and later otherwise refuse. A test's own -std comes later.
    options = ["-std=gnu17", "-fpermissive", *options]
    if source.parent.name == "ieee":
        options.append("-fno-inline")
    if source.name == "frame-address.c":
        # It compares addresses in three frames, and counts on `result != 0` to prevent tail calls.
        # The true fact that the result is 0 or 1 lets GCC make them.
        options.append("-fno-optimize-sibling-calls")
    return Program((source,), tuple(options), checks_itself=True, seconds=20)


def real(root, name):
    """A library with something that exercises it."""
    library = corpus.library(root, name)
    driver, *arguments = {
        "zlib": [library.sources[0].parent / "test/example.c"],
        "duktape": [WORKLOADS / "run_script.c", WORKLOADS / "workload.js"],
        "sqlite": [WORKLOADS / "run_sql.c", WORKLOADS / "workload.sql"],
    }[name]
    return Program((*library.sources, driver), library.flags, tuple(arguments))


REAL = ["zlib", "duktape", "sqlite"]

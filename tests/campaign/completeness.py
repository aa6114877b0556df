# SPDX-License-Identifier: GPL-3.0-or-later
"""Level 3 claims every operation that is not proved safe. So it must have all that the sanitizers
catch, but for what docs/checks.md leaves alone."""
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

from campaign import faults
from campaign.programs import Program
from campaign.trial import Fault, Verdict, digest
from rig.process import must_run, run

# Left alone: forming a pointer, null with a count of zero, and alignment.
SANITIZERS = ("-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all",
              "-fno-sanitize=pointer-overflow,nonnull-attribute,alignment")
# What a sanitizer says, and the CWEs that answer it. An access far from null gives a plain SEGV.
KINDS = [(r"division by zero", {369}),
         (r"shift exponent", {1335}),
         (r"integer overflow|negation of|division of|left shift of|outside the range", {190}),
         (r"null pointer|zero page", {476}),
         (r"negative-size-param", {195}),
         (r"out of bounds|buffer-(over|under)flow|insufficient space|unknown-crash|SEGV|overlap",
          {119, 476})]
LEFT_SHIFT = re.compile(r"left shift of (\d+) by (\d+) places")


def program(number, judge):
    text = faults.source_text(number)
    source = judge.work / "faults" / f"{number}-{digest(text)}.c"
    source.parent.mkdir(parents=True, exist_ok=True)
    source.write_text(text)
    return Program((source,), seconds=120)


def is_left_alone(report, line):
    """Shifts that lose no bits: into the sign bit unless widened, or of a negative value. The report
    of the latter has no count, so it cannot be told from one that does."""
    shift = LEFT_SHIFT.search(report)
    into_sign = shift and int(shift[1]) << int(shift[2]) < 1 << 32 and "(long)" not in line
    return into_sign or "left shift of negative" in report


def caught(source, errors):
    """For each case that a sanitizer stopped: its line, the CWEs that fit, and the report."""
    lines = source.read_text().splitlines()
    for report in re.split(r"^CASE \d+\n", errors, flags=re.MULTILINE):
        place = re.search(re.escape(source.name) + r":(\d+)", report)
        if place and not is_left_alone(report, lines[int(place[1]) - 1]):
            headline = report.partition("#0 ")[0]
            kinds = [cwes for pattern, cwes in KINDS if re.search(pattern, headline)]
            yield int(place[1]), kinds[0] if kinds else set(), report


@dataclass(frozen=True)
class Completeness:
    """Stands in for a Build."""
    arguments: tuple[str, ...]
    flags: tuple[str, ...]

    def __str__(self):
        return " ".join((*self.arguments, *self.flags))

    def attempt(self, judge, program):
        source, = program.sources
        with tempfile.TemporaryDirectory(dir=judge.work) as scratch:
            folder = Path(scratch)
            (folder / "driver.c").write_text(faults.DRIVER)
            must_run([*judge.compiler.plain, "-g", "-w", "-fno-builtin", *SANITIZERS, source,
                      "driver.c", "-o", "program"], directory=folder)
            ran = must_run(["env", "ASAN_OPTIONS=detect_leaks=0", folder / "program"],
                           seconds=program.seconds)
            compiled = run([*judge.compiler.with_plugin("level=3", *self.arguments), *self.flags,
                            "-fdiagnostics-plain-output", "-S", source], directory=folder)
        if not compiled.ok:
            return Verdict.FAILED, Fault("the build fails", compiled.describe())
        flagged = {(int(line), int(cwe)) for line, cwe in
                   re.findall(r":(\d+):\d+: warning: .*\[CWE-(\d+)\]", compiled.errors)}
        planted = list(caught(source, ran.errors))
        missed = [f"Line {line} is not flagged:\n{report}" for line, cwes, report in planted
                  if not any((line, cwe) in flagged for cwe in cwes)]
        if missed:
            return Verdict.FAILED, Fault("level 3 misses a fault",
                                         "\n".join([f"$ {compiled.command}", *missed]))
        return Verdict.PASSED if planted else Verdict.SKIPPED, None

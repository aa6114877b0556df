# SPDX-License-Identifier: GPL-3.0-or-later
"""Removes guards from packaged code one at a time, and counts those that the plugin notices."""
import functools
import os
import sys
from dataclasses import dataclass
from pathlib import Path

from bench.recall import subjects
from bench.recall.faults import KINDS
from bench.recall.guards import GUARDS, Guard
from bench.recall.places import Mismatch
from bench.recall.variant import Variant
from rig.compiler import Compiler, absolute_path, add_selection, option_parser
from rig.report import print_heading, print_machine, print_row, share

LEVELS = [1, 2]


@dataclass(frozen=True)
class Case:
    guard: Guard
    lines: range  # of the fault, which are the same in both variants
    original: Variant
    mutant: Variant

    @property
    def name(self):
        return f"{self.guard.file}:{self.lines.start}, guard in `{self.guard.test.function}`"


@dataclass(frozen=True)
class Verdict:
    reported: bool  # in the mutant, at the fault, and of its kind
    silent: bool  # the original has no warning there, of any kind
    elsewhere: int  # other warnings that only the mutant has

    @property
    def found(self):
        return self.reported and self.silent


def make_cases(options, compiler):
    """All are made before any is run, so that a package that does not match is told at once."""
    @functools.cache
    def prepare(file):
        subject = subjects.prepare(file, compiler, options.corpus, options.work)
        return subject, Variant(subject, subject.source.text, compiler, options.work)

    def make_case(guard):
        subject, original = prepare(guard.file)
        try:
            lines = subject.source.lines(guard.fault)
            text = subject.source.replaced(guard.test, guard.replacement)
        except Mismatch as mismatch:
            package = subjects.PACKAGES[subjects.package_of(guard.file)]
            raise SystemExit(f"{subject.path} does not match the list of guards, which is for "
                             f"{package}: {mismatch}") from None
        return Case(guard, lines, original, Variant(subject, text, compiler, options.work))

    return [make_case(guard) for guard in GUARDS if subjects.package_of(guard.file) in options.code]


def objection(case):
    """Why the sanitizers do not confirm the fault, or None if they do."""
    if crash := case.original.crash(case.guard.trigger):
        return f"the original fails too: {crash.report}"
    crash = case.mutant.crash(case.guard.trigger)
    if not crash:
        return "nothing fails without the guard"
    if crash.line not in case.lines or not case.guard.kind.shown_by(crash.report):
        return f"the fault is another one, at line {crash.line}: {crash.report}"
    return None


def judge(case, level):
    before, after = case.original.findings(level), case.mutant.findings(level)
    hits = {finding for finding in after
            if finding.line in case.lines and finding.weakness in case.guard.kind.weaknesses}
    return Verdict(bool(hits), not any(finding.line in case.lines for finding in before),
                   len(after - before - hits))


def yes_or_no(truth):
    return "yes" if truth else "no"


def print_totals(results):
    def print_total(name, rows):
        found = [sum(verdicts[level].found for verdicts in rows) for level in LEVELS]
        print_row(name, len(rows), *(f"{count} ({share(count, len(rows))})" for count in found))

    print_heading("Found: reported without the guard, and silent with it.",
                  "kind", "guards", *(f"level {level}" for level in LEVELS))
    for kind in KINDS:
        print_total(kind.name, [verdicts for case, verdicts in results if case.guard.kind == kind])
    print_total("all", [verdicts for _, verdicts in results])


def parse_options():
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    parser = option_parser(__doc__)
    add_selection(parser, "--code", subjects.PACKAGES)
    parser.add_argument("--work", type=absolute_path, default=str(cache / "ipa-recall"),
                        help="where builds and warnings are kept for the next run")
    parser.add_argument("--confirm", choices=["yes", "no"], default="yes",
                        help="whether to run each fault under the sanitizers")
    return parser.parse_args()


def main():
    options = parse_options()
    compiler = Compiler.chosen_by(options)
    cases = make_cases(options, compiler)
    confirmed = "yes" if options.confirm == "yes" else "not run"
    print_machine(compiler)
    print_heading("Each guard removed alone, by the line that then fails.", "fault", "kind",
                  "confirmed", *(f"level {level}" for level in LEVELS), "original silent",
                  "new elsewhere")
    results, objections = [], []
    for case in cases:
        if options.confirm == "yes" and (reason := objection(case)):
            objections.append(f"{case.name}: {reason}")
            print_row(case.name, case.guard.kind.name, "NO", *["-"] * (len(LEVELS) + 2))
            continue
        verdicts = {level: judge(case, level) for level in LEVELS}
        results.append((case, verdicts))
        print_row(case.name, case.guard.kind.name, confirmed,
                  *(yes_or_no(verdict.reported) for verdict in verdicts.values()),
                  yes_or_no(all(verdict.silent for verdict in verdicts.values())),
                  verdicts[LEVELS[-1]].elsewhere)
    print_totals(results)
    if objections:
        sys.exit("\n".join(["Not confirmed, and so not counted:", *objections]))


main()

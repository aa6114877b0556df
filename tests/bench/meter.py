# SPDX-License-Identifier: GPL-3.0-or-later
"""Measures commands one at a time, under caps."""
import re
import tempfile
from dataclasses import dataclass

from rig.compiler import count, option_parser
from rig.process import run

LEVELS = (1, 2)  # those that are meant to be left on
OUT_OF_MEMORY = re.compile(r"out of memory|memory exhausted|bad_alloc|Cannot allocate memory", re.I)
# The kernel's account of CPU time may be a little short of the limit that it enforced.
CAP_TOLERANCE = 0.97


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_bytes: int
    diagnostics: str
    stopped_by: str | None  # then the figures are lower bounds

    def ratios(self, plain):
        """Two cells of a table: time and memory as multiples of another cost."""
        bound = "> " if self.stopped_by else ""
        reason = f" ({self.stopped_by})" if self.stopped_by else ""
        return (f"{bound}{self.seconds / plain.seconds:.2f}×{reason}",
                f"{bound}{self.peak_bytes / plain.peak_bytes:.2f}×")

    def statistic(self, key, pattern=r"([\d.]+)"):
        """The sum over all units of a number that `stats` printed."""
        found = re.findall(rf"^ipa: {key}: {pattern}", self.diagnostics, re.M)
        if not found:
            raise SystemExit(f"the plugin's stats have no line for '{key}'")
        return sum(map(float, found))

    def proved_safe(self):
        """How many operations were, and of how many."""
        return (int(self.statistic("proved safe")),
                int(self.statistic("proved safe", r"\d+ of (\d+)")))


def total(costs):
    """Times add up; memory is the greatest."""
    return Cost(sum(each.seconds for each in costs), max(each.peak_bytes for each in costs),
                "".join(each.diagnostics for each in costs),
                next(filter(None, (each.stopped_by for each in costs)), None))


def bench_parser(description, repeats):
    parser = option_parser(description)
    parser.add_argument("--repeats", type=count, default=repeats)
    parser.add_argument("--cap-seconds", type=count, default=300)
    parser.add_argument("--cap-mib", type=count, default=8192)
    return parser


class Meter:
    def __init__(self, options):
        self._options = options

    def _why_stopped(self, finished):
        if finished.ok:
            return None
        if finished.seconds >= CAP_TOLERANCE * self._options.cap_seconds:
            return "time cap"
        return "memory cap" if OUT_OF_MEMORY.search(finished.errors) else "failed"

    def _compile(self, command, library, source):
        with tempfile.TemporaryDirectory() as scratch:
            ran = run([*command, *library.flags, source], directory=scratch,
                      seconds=self._options.cap_seconds, memory_bytes=self._options.cap_mib << 20)
        return Cost(ran.seconds, ran.peak_bytes, ran.errors, self._why_stopped(ran))

    def once(self, command, library):
        """Runs the command on each source of the library."""
        return total([self._compile(command, library, source) for source in library.sources])

    def fastest(self, commands, library):
        """The cost of each command, from its best run on each source: over a whole library, some
        file is always disturbed."""
        by_source = [self._fastest_on(commands, library, source) for source in library.sources]
        return [total(costs) for costs in zip(*by_source)]

    def _fastest_on(self, commands, library, source):
        """The commands take turns, so that a slow spell hits all alike."""
        rounds = []
        while len(rounds) < self._options.repeats:
            rounds.append([self._compile(command, library, source) for command in commands])
            if any(cost.stopped_by for cost in rounds[-1]):
                return rounds[-1]
        return [min(costs, key=lambda cost: cost.seconds) for costs in zip(*rounds)]


def complete(cost):
    """For a cost that others are compared with, or whose statistics are needed."""
    if cost.stopped_by:
        raise SystemExit(f"{cost.diagnostics[-2000:]}\nThe compiler stopped: {cost.stopped_by}")
    return cost

# SPDX-License-Identifier: GPL-3.0-or-later
"""The plugin's cost on each preprocessed file of a folder, as a share of its plain -O2 compile."""
import math
import random
import tempfile
from dataclasses import dataclass
from pathlib import Path

from bench.meter import LEVELS, Meter, bench_parser, complete
from rig.compiler import Compiler, absolute_path, count
from rig.corpus import Library
from rig.report import print_heading, print_machine, print_row, share

SUFFIXES = (".i", ".ii")
# In a shorter compile, a few milliseconds are a large share and no loss.
SHORTEST_SECONDS = 0.2
START_UP_ROUNDS = 30
WORST_SHOWN = 5


@dataclass(frozen=True)
class File:
    name: Path
    plain_seconds: float
    added_seconds: dict[int, float]  # by level

    def share(self, level):
        return self.added_seconds[level] / self.plain_seconds


def measure_start_up(compiler, meter):
    """What loading the plugin takes, which `stats` cannot see."""
    with tempfile.TemporaryDirectory() as scratch:
        empty = Path(scratch) / "empty.c"
        empty.write_text("int empty;\n")
        plain, loaded = zip(*([complete(meter.once([*start, "-S"], Library((empty,), ()))).seconds
                               for start in (compiler.plain, compiler.with_plugin())]
                              for _ in range(START_UP_ROUNDS)))
    return max(min(loaded) - min(plain), 0)


def measure_file(source, folder, compiler, meter, start_up):
    """None for a file that plain GCC does not compile."""
    library = Library((source,), ())
    plain, = meter.fastest([[*compiler.plain, "-O2", "-c"]], library)
    if plain.stopped_by:
        return None
    loaded = meter.fastest([[*compiler.with_plugin(f"level={level}", "stats"), "-O0", "-S"]
                            for level in LEVELS], library)
    return File(source.relative_to(folder), plain.seconds,
                {level: complete(cost).statistic("time") + start_up
                 for level, cost in zip(LEVELS, loaded)})


def percentile(ascending, percent):
    """By nearest rank."""
    return ascending[math.ceil(len(ascending) * percent / 100) - 1]


def print_shares(files, long_files):
    print_heading(f"Over the {len(long_files)} of {len(files)} files whose compile takes "
                  f"{SHORTEST_SECONDS} s or more. The last column sums all files.",
                  "level", "median", "95th percentile", "worst", "all together")
    for level in LEVELS:
        shares = sorted(file.share(level) for file in long_files)
        print_row(level, *(f"{percentile(shares, percent):.1%}" for percent in (50, 95, 100)),
                  share(sum(file.added_seconds[level] for file in files),
                        sum(file.plain_seconds for file in files)))
    print_heading("The costliest.", "file", "plain `-O2`", *(f"level {level}" for level in LEVELS))
    for file in sorted(long_files, key=lambda file: -file.share(LEVELS[-1]))[:WORST_SHOWN]:
        print_row(file.name, f"{file.plain_seconds:.2f} s",
                  *(f"{file.share(level):.1%}" for level in LEVELS))


def main():
    parser = bench_parser(__doc__, repeats=1)
    parser.add_argument("--folder", type=absolute_path, required=True,
                        help="is searched at any depth; -save-temps makes a build leave such files")
    parser.add_argument("--sample", type=count, help="only this many files, always the same ones")
    options = parser.parse_args()
    compiler, meter = Compiler.chosen_by(options), Meter(options)
    sources = sorted(path for path in options.folder.rglob("*") if path.suffix in SUFFIXES)
    if not sources:
        raise SystemExit(f"{options.folder} holds no {' or '.join(SUFFIXES)} file")
    if options.sample and options.sample < len(sources):
        sources = random.Random(0).sample(sources, options.sample)

    print_machine(compiler)
    start_up = measure_start_up(compiler, meter)
    print(f"Start-up takes {1000 * start_up:.1f} ms, which is added to the time by `stats`.", flush=True)
    measured = [measure_file(source, options.folder, compiler, meter, start_up) for source in sources]
    files = [file for file in measured if file]
    if len(files) < len(measured):
        print(f"{len(measured) - len(files)} files do not compile, and are left out.")
    long_files = [file for file in files if file.plain_seconds >= SHORTEST_SECONDS]
    if not long_files:
        raise SystemExit(f"no file takes {SHORTEST_SECONDS} s to compile")
    print_shares(files, long_files)


main()

# SPDX-License-Identifier: GPL-3.0-or-later
"""The instructions that the plugin adds to a compile: a measure that no busy machine disturbs."""
import re
import tempfile
from concurrent.futures import ThreadPoolExecutor

from bench.meter import LEVELS
from rig import corpus
from rig.compiler import Compiler, add_selection, option_parser
from rig.process import must_run, require_program
from rig.report import print_heading, print_machine, print_row, share

COUNTER = ["valgrind", "--tool=cachegrind", "--cache-sim=no", "--trace-children=yes"]
JOBS = 2


def count(command, library):
    """Of all the processes that compile the library's sources."""
    executed = 0
    for source in library.sources:
        with tempfile.TemporaryDirectory() as scratch:
            ran = must_run([*COUNTER, *command, "-c", *library.flags, source], directory=scratch,
                           seconds=3600)
        executed += sum(int(number.replace(",", ""))
                        for number in re.findall(r"I\s+refs:\s+([\d,]+)", ran.errors))
    return executed


def main():
    parser = option_parser(__doc__)
    add_selection(parser, "--code", corpus.LIBRARIES)
    options = parser.parse_args()
    compiler = Compiler.chosen_by(options)
    require_program("valgrind", "valgrind", "bench")
    commands = [[*compiler.plain, "-O2"], [*compiler.plain, "-O0"],
                *([*compiler.with_plugin(f"level={level}"), "-O0"] for level in LEVELS)]
    print_machine(compiler)
    print_heading("Instructions that the plugin adds at `-O0`, as a share of plain `-O2`.",
                  "code", "plain `-O2`", *(f"level {level}" for level in LEVELS))
    with ThreadPoolExecutor(JOBS) as pool:
        for name in options.code:
            library = corpus.library(options.corpus, name)
            optimised, unoptimised, *loaded = pool.map(count, commands, [library] * len(commands))
            print_row(name, f"{optimised / 1e9:.1f} billion",
                      *(share(each - unoptimised, optimised) for each in loaded))


main()

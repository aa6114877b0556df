# SPDX-License-Identifier: GPL-3.0-or-later
"""What each context policy and domain costs, and how many operations it proves safe."""
from bench.meter import Meter, bench_parser
from rig import corpus
from rig.compiler import Compiler, add_selection
from rig.report import print_heading, print_machine, print_row, share

METHODS = ["context=none", "k=0", "k=1", "k=2", "k=3", "k=inf", "context=small-assumptions",
           "context=large-assumptions", "context=functional", "domain=sign", "domain=sign-states",
           "domain=constant", "domain=parity", "domain=interval", "domain=linear"]
COLUMNS = ["time", "proved safe", "cut short"]


def cells(cost):
    if cost.stopped_by:
        return [cost.stopped_by, "-", "-"]
    proved, operations = cost.proved_safe()
    return [f"{cost.statistic('time'):.2f} s", f"{proved:,} ({share(proved, operations)})",
            share(cost.statistic("functions cut short"), cost.statistic("functions"))]


def main():
    parser = bench_parser(__doc__, repeats=1)
    add_selection(parser, "--code", corpus.LIBRARIES, default=["zlib", "duktape"])
    add_selection(parser, "--methods", METHODS)
    options = parser.parse_args()
    compiler, meter = Compiler.chosen_by(options), Meter(options)
    libraries = {name: corpus.library(options.corpus, name) for name in options.code}

    print_machine(compiler)
    print_heading("The plugin's own time, by `stats`. Each row changes one default.",
                  "method", *(f"{name} {column}" for name in libraries for column in COLUMNS))
    finished = True
    for method in options.methods:
        command = [*compiler.with_plugin(method, "stats"), "-O0", "-S"]
        costs = [meter.fastest([command], library)[0] for library in libraries.values()]
        print_row(f"`{method}`", *(cell for cost in costs for cell in cells(cost)))
        finished &= not any(cost.stopped_by for cost in costs)
    return not finished


raise SystemExit(main())

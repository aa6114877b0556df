# SPDX-License-Identifier: GPL-3.0-or-later
"""CPU time and peak memory on real code, as multiples of a plain -O2 compile."""
from bench.meter import Meter, bench_parser, complete
from rig import corpus
from rig.compiler import Compiler, add_selection
from rig.process import require_program
from rig.report import mebibytes, print_heading, print_machine, print_row, share

DEPTHS = [f"k={k}" for k in range(4)]
PEERS = {
    "clang": ["clang", "--analyze"],
    # Cppcheck otherwise tries many settings of the macros, where a compiler sees one.
    "cppcheck": ["cppcheck", "--quiet", "--enable=warning", "--max-configs=1"],
}


def tool_command(tool, compiler):
    if tool in PEERS:
        require_program(tool, tool, "bench")
        return PEERS[tool]
    start = [*compiler.plain, "-fanalyzer"] if tool == "fanalyzer" else compiler.with_plugin(tool)
    return [*start, "-O2", "-c"]


def print_whole_compiles(meter, libraries, plain, commands):
    print_heading("One run of each whole command, against plain `-O2`.",
                  "tool", *(f"{name} {what}" for name in libraries for what in ("time", "memory")))
    print_row("plain GCC", *(cell for cost in plain.values()
                             for cell in (f"{cost.seconds:.1f} s", mebibytes(cost.peak_bytes))))
    for tool, command in commands.items():
        print_row(tool, *(cell for name, library in libraries.items()
                          for cell in meter.once(command, library).ratios(plain[name])))


def print_own_costs(meter, libraries, plain, compiler):
    print_heading("The plugin's own cost: what it adds at `-O0`, as a share of plain `-O2`.",
                  "code", "added time", "share", "share by `stats`", "added memory", "share",
                  "functions cut short", "proved safe")
    for name, library in libraries.items():
        without, loaded = map(complete, meter.fastest(
            [[*start, "-O0", "-c"] for start in (compiler.plain, compiler.with_plugin("stats"))],
            library))
        seconds, memory = loaded.seconds - without.seconds, loaded.peak_bytes - without.peak_bytes
        print_row(name, f"{seconds:.2f} s", share(seconds, plain[name].seconds),
                  share(loaded.statistic("time"), plain[name].seconds),
                  mebibytes(memory), share(memory, plain[name].peak_bytes),
                  share(loaded.statistic("functions cut short"), loaded.statistic("functions")),
                  "{:,} of {:,}".format(*loaded.proved_safe()))


def main():
    parser = bench_parser(__doc__, repeats=3)
    add_selection(parser, "--code", corpus.LIBRARIES)
    add_selection(parser, "--tools", [*DEPTHS, "fanalyzer", *PEERS, "none"],
                  default=[*DEPTHS, "fanalyzer", *PEERS])
    options = parser.parse_args()
    compiler, meter = Compiler.chosen_by(options), Meter(options)
    commands = {tool: tool_command(tool, compiler) for tool in options.tools if tool != "none"}
    libraries = {name: corpus.library(options.corpus, name) for name in options.code}

    print_machine(compiler)
    print(f"Caps for each command: {options.cap_seconds} s, {options.cap_mib} MiB.", flush=True)
    plain = {name: complete(meter.once([*compiler.plain, "-O2", "-c"], library))
             for name, library in libraries.items()}
    print_own_costs(meter, libraries, plain, compiler)
    print_whole_compiles(meter, libraries, plain, commands)


main()

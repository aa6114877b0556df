# SPDX-License-Identifier: GPL-3.0-or-later
"""CPU time and peak memory on real code, as multiples of a plain -O2 compile."""
from dataclasses import dataclass, replace
from itertools import product

from bench.meter import LEVELS, Cost, Meter, bench_parser, complete
from rig import corpus
from rig.compiler import Compiler, add_selection
from rig.process import require_program
from rig.report import mebibytes, print_heading, print_machine, print_row, share

SETTINGS = [*(f"k={k}" for k in range(4)), "level=2"]
# The default depth stands for level 1, so that it is compiled only once.
SETTING_OF_LEVEL = dict(zip(LEVELS, ["k=2", "level=2"]))
PEERS = {
    # Clang otherwise skips the functions in headers, which is all of stb.
    "clang": ["clang", "--analyze", "-Xclang", "-analyzer-opt-analyze-headers"],
    # Cppcheck otherwise tries many settings of the macros, where a compiler sees one.
    "cppcheck": ["cppcheck", "--quiet", "--enable=warning", "--max-configs=1"],
}


@dataclass(frozen=True)
class Compiles:
    """The fastest compiles of one library."""
    optimised: Cost
    unoptimised: Cost
    loaded: dict[str, Cost]  # at -O0, by the plugin's argument
    peak_bytes: dict[str, int]  # at -O2, likewise

    def with_plugin(self, argument):
        """The time is plain -O2's plus what the plugin adds at -O0, where it does the same work amid
        less noise. Peaks do not add up: the plugin's is over before the optimisers have theirs."""
        loaded, plain = self.loaded[argument], self.optimised
        return replace(loaded, seconds=plain.seconds + loaded.seconds - self.unoptimised.seconds,
                       peak_bytes=self.peak_bytes[argument])


def measure_compiles(meter, library, compiler, arguments):
    commands = [[*compiler.plain, "-O2", "-c"], [*compiler.plain, "-O0", "-c"],
                *([*compiler.with_plugin(argument, "stats"), "-O0", "-c"] for argument in arguments)]
    optimised, unoptimised, *loaded = map(complete, meter.fastest(commands, library))
    peaks = {argument: complete(meter.once([*compiler.with_plugin(argument), "-O2", "-c"],
                                           library)).peak_bytes for argument in arguments}
    return Compiles(optimised, unoptimised, dict(zip(arguments, loaded)), peaks)


def peer_command(tool, compiler):
    if tool not in PEERS:
        return [*compiler.plain, "-fanalyzer", "-O2", "-c"]
    require_program(tool, tool, "bench")
    return PEERS[tool]


def print_own_costs(compiles):
    print_heading("The plugin's own cost, as a share of plain `-O2`: the time that it adds at `-O0`, "
                  "and the memory at `-O2`.",
                  "code", "level", "added time", "share", "share by `stats`", "added memory", "share",
                  "added memory at `-O0`", "functions cut short", "proved safe")
    for (name, measured), level in product(compiles.items(), LEVELS):
        plain, loaded = measured.optimised, measured.with_plugin(SETTING_OF_LEVEL[level])
        seconds, memory = loaded.seconds - plain.seconds, loaded.peak_bytes - plain.peak_bytes
        print_row(name, level, f"{seconds:.2f} s", share(seconds, plain.seconds),
                  share(loaded.statistic("time"), plain.seconds),
                  mebibytes(memory), share(memory, plain.peak_bytes),
                  mebibytes(measured.loaded[SETTING_OF_LEVEL[level]].peak_bytes
                            - measured.unoptimised.peak_bytes),
                  share(loaded.statistic("functions cut short"), loaded.statistic("functions")),
                  "{:,} of {:,}".format(*loaded.proved_safe()))


def print_tools(meter, libraries, compiles, settings, peers):
    print_heading("Against plain `-O2`. Each of the other tools runs once.",
                  "tool", *(f"{name} {what}" for name in libraries for what in ("time", "memory")))
    print_row("plain GCC", *(cell for measured in compiles.values() for cell in (
        f"{measured.optimised.seconds:.1f} s", mebibytes(measured.optimised.peak_bytes))))
    for setting in settings:
        print_row(setting, *(cell for measured in compiles.values()
                           for cell in measured.with_plugin(setting).ratios(measured.optimised)))
    for tool, command in peers.items():
        print_row(tool, *(cell for name, library in libraries.items()
                          for cell in meter.once(command, library).ratios(compiles[name].optimised)))


def main():
    parser = bench_parser(__doc__, repeats=3)
    add_selection(parser, "--code", corpus.LIBRARIES)
    add_selection(parser, "--tools", [*SETTINGS, "fanalyzer", *PEERS, "none"],
                  default=[*SETTINGS, "fanalyzer", *PEERS])
    options = parser.parse_args()
    compiler, meter = Compiler.chosen_by(options), Meter(options)
    settings = [tool for tool in options.tools if tool in SETTINGS]
    peers = {tool: peer_command(tool, compiler) for tool in options.tools
             if tool not in (*SETTINGS, "none")}
    libraries = {name: corpus.library(options.corpus, name) for name in options.code}

    print_machine(compiler)
    print(f"Caps for each command: {options.cap_seconds} s, {options.cap_mib} MiB.", flush=True)
    arguments = sorted({*settings, *SETTING_OF_LEVEL.values()})
    compiles = {name: measure_compiles(meter, library, compiler, arguments)
                for name, library in libraries.items()}
    print_own_costs(compiles)
    print_tools(meter, libraries, compiles, settings, peers)


main()

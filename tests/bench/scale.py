# SPDX-License-Identifier: GPL-3.0-or-later
"""The cost of a -O0 compile of generated programs, and whether their one bug is still found."""
import re
import tempfile
from pathlib import Path

from bench import shapes
from bench.meter import LEVELS, Meter, bench_parser, complete
from rig.compiler import Compiler, add_selection
from rig.corpus import Library
from rig.report import mebibytes, print_heading, print_machine, print_row

FINDING = re.compile(r"^(.+?):\d+:\d+: warning: .*\[CWE-(\d+)\]", re.M)


def judge(loaded):
    """How many findings are the planted one, and how many are not."""
    findings = FINDING.findall(loaded.diagnostics)
    planted = findings.count((shapes.PLANTED_FILE, "369"))
    return planted, len(findings) - planted


def measure(shape, size, compiler, meter):
    """Prints a row. Returns whether each compile ended with the planted finding and no other."""
    starts = [compiler.plain, *(compiler.with_plugin(f"level={level}") for level in LEVELS)]
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch) / f"{shape}.c"
        with source.open("w") as file:
            shapes.write(shape, size, file)
        plain, *loaded = meter.fastest([[*start, "-O0", "-c"] for start in starts],
                                       Library((source,), ()))
    complete(plain)
    planted, others = zip(*map(judge, loaded))
    print_row(shape, f"{size:,}", f"{plain.seconds:.2f} s", mebibytes(plain.peak_bytes),
              *(cell for cost in loaded for cell in cost.ratios(plain)),
              "found" if all(planted) else "**missed**", max(others))
    return not any(cost.stopped_by for cost in loaded) and set(planted) == {1} and not any(others)


def main():
    parser = bench_parser(__doc__, repeats=1)
    add_selection(parser, "--shapes", shapes.SHAPES)
    options = parser.parse_args()
    compiler, meter = Compiler.chosen_by(options), Meter(options)
    print_machine(compiler)
    print_heading("Whole `-O0` compiles.", "shape", "size", "plain time", "plain memory",
                  *(f"level {level} {what}" for level in LEVELS for what in ("time", "memory")),
                  "planted bug", "false alarms")
    results = [measure(shape, size, compiler, meter)
               for shape in options.shapes for size in shapes.SHAPES[shape].sizes]
    return not all(results)


raise SystemExit(main())

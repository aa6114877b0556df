# SPDX-License-Identifier: GPL-3.0-or-later
"""The cost of a -O0 compile of generated programs, and whether their one bug is still found."""
import re
import tempfile
from pathlib import Path

from bench import shapes
from bench.meter import Meter, bench_parser, complete
from rig.compiler import Compiler, add_selection
from rig.corpus import Library
from rig.report import mebibytes, print_heading, print_machine, print_row

FINDING = re.compile(r"^(.+?):\d+:\d+: warning: .*\[CWE-(\d+)\]", re.M)


def measure(shape, size, compiler, meter):
    """Prints a row. Returns whether the compile ended with the planted finding and no other."""
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch) / f"{shape}.c"
        with source.open("w") as file:
            shapes.write(shape, size, file)
        plain, loaded = meter.fastest(
            [[*start, "-O0", "-c"] for start in (compiler.plain, compiler.with_plugin())],
            Library((source,), ()))
    complete(plain)
    findings = FINDING.findall(loaded.diagnostics)
    planted = findings.count((shapes.PLANTED_FILE, "369"))
    print_row(shape, f"{size:,}", f"{plain.seconds:.2f} s", mebibytes(plain.peak_bytes),
              *loaded.ratios(plain), "found" if planted else "**missed**", len(findings) - planted)
    return not loaded.stopped_by and planted == len(findings) == 1


def main():
    parser = bench_parser(__doc__, repeats=1)
    add_selection(parser, "--shapes", shapes.SHAPES)
    options = parser.parse_args()
    compiler, meter = Compiler.chosen_by(options), Meter(options)
    print_machine(compiler)
    print_heading("Whole `-O0` compiles.", "shape", "size", "plain time", "plain memory",
                  "time with the plugin", "memory with it", "planted bug", "false alarms")
    results = [measure(shape, size, compiler, meter)
               for shape in options.shapes for size in shapes.SHAPES[shape].sizes]
    return not all(results)


raise SystemExit(main())

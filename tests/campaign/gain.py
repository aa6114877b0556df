# SPDX-License-Identifier: GPL-3.0-or-later
"""Measures what `annotate` buys over plain -O2."""
import re
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from campaign import programs
from rig.compiler import Compiler, add_selection, option_parser
from rig.process import must_run, require_program
from rig.report import print_heading, print_machine, print_row

# As objdump spells them on x86 and AArch64.
CONDITIONAL_BRANCH = re.compile(rb":\t(?:j(?!mp)[a-z]+|b\.[a-z]{2}|[ct]bn?z)\s")


def instructions_executed(program, folder):
    must_run(["valgrind", "--tool=callgrind", "--callgrind-out-file=counts", "./program",
              *program.arguments], directory=folder)
    return int(re.search(r"^summary: (\d+)", (folder / "counts").read_text(), re.M)[1])


def measure(program, compiler_command):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        built = program.build([*compiler_command, "-O2"], folder)
        if not built.ok:
            raise SystemExit(built.describe())
        listing = must_run(["objdump", "-d", "--no-show-raw-insn", folder / "program"]).output
        sections = must_run(["size", "-A", folder / "program"]).output
        return {"conditional branches": len(CONDITIONAL_BRANCH.findall(listing)),
                "bytes of text": int(re.search(rb"^\.text\s+(\d+)", sections, re.M)[1]),
                "instructions executed": instructions_executed(program, folder)}


def main():
    parser = option_parser(__doc__)
    add_selection(parser, "--code", programs.REAL)
    options = parser.parse_args()
    require_program("valgrind", "valgrind", "campaign")
    compiler = Compiler.chosen_by(options)
    print_machine(compiler)
    print_heading("Each library with its campaign workload.",
                  "code", "measure", "`-O2`", "with `annotate`", "change")
    for name in options.code:
        program = programs.real(options.corpus, name)
        with ThreadPoolExecutor() as pool:
            plain, annotated = pool.map(measure, [program] * 2,
                                        [compiler.plain, compiler.with_plugin("annotate")])
        for what, before in plain.items():
            after = annotated[what]
            print_row(name, what, f"{before:,}", f"{after:,}", f"{after / before - 1:+.2%}")


main()

# SPDX-License-Identifier: GPL-3.0-or-later
"""Checks that the plugin changes no byte of real code's objects, and measures what it costs."""
import re
import sys
import tempfile
from pathlib import Path

from rig import corpus
from rig.compiler import Compiler, add_selection, option_parser
from rig.process import must_run
from rig.report import share

# With -g, the object would record the plugin's own arguments.
FLAGS = ["-O2", "-g", "-gno-record-gcc-switches", "-w", "-c", "-o", "unit.o"]


def compile_unit(command, library, source, folder):
    finished = must_run([*command, *FLAGS, *library.flags, source], directory=folder)
    return finished, (folder / "unit.o").read_bytes()


def main():
    parser = option_parser(__doc__)
    add_selection(parser, "--code", corpus.LIBRARIES, default=["zlib", "stb"])
    options = parser.parse_args()
    compiler = Compiler.chosen_by(options)
    passed = failed = plain_seconds = plugin_seconds = 0
    with tempfile.TemporaryDirectory() as scratch:
        for library in (corpus.library(options.corpus, name) for name in options.code):
            for source in library.sources:
                plain, expected = compile_unit(compiler.plain, library, source, Path(scratch))
                loaded, actual = compile_unit(compiler.with_plugin("stats"), library, source,
                                              Path(scratch))
                plain_seconds += plain.seconds
                plugin_seconds += float(re.search(r"^ipa: time: ([\d.]+)", loaded.errors, re.M)[1])
                passed += actual == expected
                failed += actual != expected
                if actual != expected:
                    print(f"FAIL: the plugin changes the object of {source}")
    print(f"cost: {share(plugin_seconds, plain_seconds)} of {plain_seconds:.1f} s")
    print(f"{passed} passed, {failed} failed")
    return failed > 0


sys.exit(main())

# SPDX-License-Identifier: GPL-3.0-or-later
"""Random programs that print a checksum of their state."""
import itertools
import tempfile
from dataclasses import replace
from pathlib import Path

from campaign.programs import Program
from campaign.trial import digest
from rig.process import missing, must_run, require_program

HEADERS = Path("/usr/include/csmith")
# Many small functions: calls are what is being tested, and the compile stays short.
SHAPE = ["--concise", "--no-argc", "--max-funcs", "5", "--max-block-depth", "3",
         "--max-block-size", "3", "--max-expr-complexity", "3", "--max-array-dim", "2",
         "--max-array-len-per-dim", "5", "--max-struct-fields", "5"]
# What is volatile or behind a pointer is often unknown, and an unknown value tests no fact.
FLAVOURS = [[], ["--no-volatiles"], ["--no-volatiles", "--no-pointers"]]
SEEDS_PER_NUMBER = 100
SMALLEST_USEFUL_BYTES = 4000  # below this, the first function usually returns at once


def require():
    require_program("csmith", "csmith", "campaign")
    if not (HEADERS / "csmith.h").exists():
        raise missing("csmith.h", "libcsmith-dev", "campaign")


def _generate(options, folder):
    source = folder / f"{options[-1]}-{digest(*options)}.c"
    if not source.exists():
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder) as scratch:
            draft = Path(scratch) / "draft.c"
            draft.write_bytes(must_run(["csmith", *options], directory=scratch).output)
            draft.rename(source)
    return source


def program(number, judge):
    """The first program of this number's seeds that does something and soon ends."""
    for seed in itertools.count(number * SEEDS_PER_NUMBER):
        options = [*SHAPE, *FLAVOURS[number % len(FLAVOURS)], "--seed", str(seed)]
        source = _generate(options, judge.work / "csmith")
        candidate = Program((source,), (f"-I{HEADERS}",), seconds=1)
        useful = source.stat().st_size >= SMALLEST_USEFUL_BYTES
        if useful and judge.reference(candidate) is not None:
            return replace(candidate, seconds=20)

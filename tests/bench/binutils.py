# SPDX-License-Identifier: GPL-3.0-or-later
"""The source of binutils, from Debian's package, and how the benchmarks configure it."""
from pathlib import Path

from rig.process import missing, must_run

SETTINGS = ["--disable-nls", "--disable-shared", "--disable-werror", "--disable-libctf",
            "--without-zstd", "--without-debuginfod", "MAKEINFO=true"]


def archive():
    archives = sorted(Path("/usr/src/binutils").glob("binutils-*.tar.xz"))
    if not archives:
        raise missing("binutils' source", "binutils-source", "bench")
    return archives[-1]


def unpack(source):
    packed = archive()
    source.mkdir(parents=True, exist_ok=True)
    must_run(["tar", "-xf", packed, "-C", source, "--strip-components=1"])

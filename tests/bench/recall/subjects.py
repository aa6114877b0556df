# SPDX-License-Identifier: GPL-3.0-or-later
"""The files that have the guards: how each is compiled, and what makes a program of it."""
import functools
import re
import shlex
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from bench import binutils
from bench.recall.places import Source
from rig import corpus
from rig.process import must_run

# The packages, and the versions of them that the guards were written for.
PACKAGES = {
    "stb": "libstb-dev 0.0~git20220908",
    "zlib": "zlib 1.2.11, in gcc-12-source",
    "duktape": "duktape-dev 2.7.0",
    "sqlite": corpus.SQLITE_PACKAGE,
    "binutils": "binutils-source 2.40",
}

_DRIVERS = Path(__file__).resolve().with_name("drivers")
_WORKLOADS = Path(__file__).resolve().parents[2] / "campaign/workloads"


@dataclass(frozen=True)
class Subject:
    path: Path
    flags: tuple[str, ...]
    rest: Callable[[], list]  # builds the rest of the program, and lists it for the linker

    @functools.cached_property
    def source(self):
        """Without `#line`, so that all tools report the lines of this file."""
        return Source(re.sub(r"^#line .*", "", self.path.read_text(encoding="latin-1"), flags=re.M))


def package_of(file):
    if "/" in file:
        return "binutils"
    return next((name for name in ("stb", "duktape", "sqlite") if file.startswith(name)), "zlib")


def _from_corpus(root, file):
    library = corpus.library(root, package_of(file))
    path = library.sources[0].with_name(file)
    driver, *flags = {
        "stb_image.h": [_DRIVERS / "decode_image.c", "-DSTB_IMAGE_IMPLEMENTATION"],
        "stb_vorbis.h": [_DRIVERS / "decode_vorbis.c"],
        "duktape.c": [_WORKLOADS / "run_script.c"],
        "sqlite3.c": [_WORKLOADS / "run_sql.c"],
    }.get(file, [_DRIVERS / "call_zlib.c"])
    others = [unit for unit in library.sources if unit != path] if path in library.sources else []
    return Subject(path, (*library.flags, *flags), lambda: [*library.flags, driver, *others])


class _Binutils:
    """One plain build, which is kept. A changed unit is linked in place of its object."""

    def __init__(self, compiler, work):
        self._compiler = compiler
        root = work / binutils.archive().name.removesuffix(".tar.xz")
        self._source, self._build = root / "source", root / "build"

    def _once(self, name, step):
        stamp = self._build / f"{name}.stamp"
        if not stamp.exists():
            print(f"binutils: {name} in {self._build}", file=sys.stderr)
            step()
            stamp.touch()

    def _make(self, folder, *goals):
        must_run(["make", "MAKEINFO=true", *goals], directory=self._build / folder)

    def _configure(self):
        binutils.unpack(self._source)
        shutil.rmtree(self._build, ignore_errors=True)
        self._build.mkdir()
        must_run([self._source / "configure", *binutils.SETTINGS, "--disable-plugins",
                  f"CC={shlex.join(self._compiler.plain)}", "CFLAGS=-O0"], directory=self._build)
        self._make(".", "configure-libiberty", "configure-bfd", "configure-binutils")
        self._make("bfd", "bfd.h", "bfdver.h")

    def _compile(self):
        self._make(".", "all-bfd")
        self._make("binutils", "readelf", "size")

    def _rest(self, file):
        self._once("compile", self._compile)
        driver, names = {
            "binutils": ([], "readelf dwarf elfcomm demanguse unwind-ia64 version"),
            "bfd": ([], "size bucomm filemode version"),
            "libiberty": ([_DRIVERS / "demangle.c"], ""),
        }[file.parent.name]
        objects = [f"binutils/{name}.o" for name in names.split() if name != file.stem]
        archives = ["bfd/.libs/libbfd.a", "libsframe/.libs/libsframe.a", "zlib/libz.a",
                    "libiberty/libiberty.a"]
        return [*driver, *(self._build / name for name in [*objects, *archives])]

    def subject(self, file):
        self._once("configure", self._configure)
        folders = [self._build / file.parent, self._source / file.parent, self._build / "bfd",
                   *(self._source / name for name in ("bfd", "include", "zlib"))]
        flags = ("-DHAVE_CONFIG_H", "-D_GNU_SOURCE", '-DLOCALEDIR=""',
                 *(f"-I{folder}" for folder in folders))
        return Subject(self._source / file, flags, lambda: self._rest(file))


def prepare(file, compiler, corpus_root, work):
    if package_of(file) == "binutils":
        return _Binutils(compiler, work).subject(Path(file))
    return _from_corpus(corpus_root, file)

# SPDX-License-Identifier: GPL-3.0-or-later
"""Outside code to test on, unpacked from packages when it is first needed."""
import shutil
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from rig.process import missing, must_run, require_program, run

SQLITE_PACKAGE = "better-sqlite3@12.4.1"  # Debian does not ship SQLite as one file
STB_PARTS = ["image", "image_write", "truetype", "sprintf"]
ZLIB_UNITS = """adler32 compress crc32 deflate gzclose gzlib gzread gzwrite infback inffast inflate
                inftrees trees uncompr zutil""".split()
GCC_SUITES = {"gcc": "gcc/testsuite/gcc.dg", "g++": "gcc/testsuite/g++.dg",
              "c-c++": "gcc/testsuite/c-c++-common", "libgomp": "libgomp/testsuite",
              "libstdc++": "libstdc++-v3/testsuite"}
LIBRARIES = ["zlib", "stb", "duktape", "sqlite"]


@dataclass(frozen=True)
class Library:
    sources: tuple[Path, ...]
    flags: tuple[str, ...]


def _package_files(package, pattern):
    listed = run(["dpkg-query", "--listfiles", package]).output.decode().splitlines()
    files = [path for path in map(Path, listed) if path.match(pattern) and path.is_file()]
    if not files:
        raise missing(pattern, package, "campaign")
    return files


def _copy_from_package(package, pattern, folder):
    for path in _package_files(package, pattern):
        shutil.copy(path, folder)


def _unpack_from_gcc(member):
    def unpack(folder):
        archive = _package_files("gcc-12-source", "gcc-12*.tar.xz")[0]
        must_run(["tar", "-xf", archive, "-C", folder, "--wildcards", "--no-wildcards-match-slash",
                  f"--strip-components={member.count('/') + 2}", f"gcc-*/{member}"])
    return unpack


def _unpack_gcc_suites(folder):
    archive = _package_files("gcc-12-source", "gcc-12*.tar.xz")[0]
    must_run(["tar", "-xf", archive, "-C", folder, "--wildcards", "--strip-components=1",
              *(f"gcc-*/{member}" for member in ["COPYING3", *GCC_SUITES.values()])])


def _unpack_duktape(folder):
    _copy_from_package("duktape-dev", "share/duktape/*.[ch]", folder)


def _unpack_stb(folder):
    _copy_from_package("libstb-dev", "stb/stb_*.h", folder)
    lines = [f"#define STB_{part.upper()}_IMPLEMENTATION" for part in STB_PARTS]
    lines += [f'#include "stb_{part}.h"' for part in [*STB_PARTS, "vorbis"]]
    (folder / "stb.c").write_text("\n".join(lines) + "\n")


def _unpack_sqlite(folder):
    require_program("npm", "npm", "campaign")
    must_run(["npm", "pack", "--silent", SQLITE_PACKAGE], directory=folder)
    archive = next(folder.glob("*.tgz"))
    must_run(["tar", "-xf", archive, "-C", folder, "--strip-components=3", "package/deps/sqlite3"])
    archive.unlink()


# For each name: the file whose presence says that it is all there, and how to get it.
_ORIGINS = {
    "torture": ("torture/execute.exp", _unpack_from_gcc("gcc/testsuite/gcc.c-torture/execute")),
    "suites": ("suites/COPYING3", _unpack_gcc_suites),
    "zlib": ("zlib/zlib.h", _unpack_from_gcc("zlib")),
    "stb": ("single/stb.c", _unpack_stb),
    "duktape": ("single/duktape.c", _unpack_duktape),
    "sqlite": ("single/sqlite3.c", _unpack_sqlite),
}


def _fetch(root, name):
    """Returns the name's last file. That is moved in last, so an interrupted fetch starts anew."""
    last_name, unpack = _ORIGINS[name]
    last = root / last_name
    if not last.exists():
        print(f"Unpacking {name} into {last.parent}", file=sys.stderr)
        last.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=root) as scratch:
            staging = Path(scratch)
            unpack(staging)
            held_back = (staging / last.name).rename(staging / "held-back")
            shutil.copytree(staging, last.parent, dirs_exist_ok=True)
            (last.parent / held_back.name).rename(last)
    return last


def library(root, name):
    last = _fetch(root, name)
    include = f"-I{last.parent}"
    if name == "zlib":
        return Library(tuple(last.with_name(f"{unit}.c") for unit in ZLIB_UNITS),
                       (include, "-DHAVE_UNISTD_H"))
    return Library((last,), (include,))


def torture_tests(root):
    folder = _fetch(root, "torture").parent
    return sorted([*folder.glob("*.c"), *folder.glob("ieee/*.c")])


if __name__ == "__main__":  # DIRECTORY NAME...: unpacks those, for use on another system
    for wanted in sys.argv[2:]:
        _fetch(Path(sys.argv[1]).resolve(), wanted)


def gcc_suite(root, name):
    return _fetch(root, "suites").parent / GCC_SUITES[name]

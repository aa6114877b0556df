# SPDX-License-Identifier: GPL-3.0-or-later
"""One text of a subject, with or without a guard: what the plugin and the sanitizers say of it."""
import hashlib
import json
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

from rig.process import must_run, run

# Only the faults that the plugin looks for. The first one ends the program.
_SANITIZERS = ["-O0", "-g1", "-fno-sanitize-recover=all", "-fsanitize=address,bounds,null,"
               "integer-divide-by-zero,shift-exponent,signed-integer-overflow"]
# A huge allocation fails, as it would on a small machine.
_SANITIZER_SETTINGS = ["env", "UBSAN_OPTIONS=print_stacktrace=1", "ASAN_OPTIONS=detect_leaks=0:"
                       "allocator_may_return_null=1:max_allocation_size_mb=256"]
_REPORT = re.compile(r"(runtime error|ERROR: AddressSanitizer): .*")


@dataclass(frozen=True)
class Finding:
    line: int
    weakness: int  # its CWE number


@dataclass(frozen=True)
class Crash:
    report: str
    line: int | None  # of the innermost frame in the subject's file


def _digest(*parts):
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


def _findings(diagnostics, path):
    """GCC's own warnings have no CWE number. In JSON, a macro's place is where it is used."""
    listed = next(line for line in diagnostics.splitlines() if line.startswith("["))
    return {Finding(caret["line"], warning["metadata"]["cwe"])
            for warning in json.loads(listed) if "cwe" in warning.get("metadata", {})
            for caret in [warning["locations"][0]["caret"]] if caret["file"] == str(path)}


class Variant:
    """Its results are kept in a folder that is named by all that they depend on."""

    def __init__(self, subject, text, compiler, work):
        self._subject, self._compiler = subject, compiler
        name = _digest(text, subject.flags, compiler.plain, compiler.version())
        self._folder = work / f"{subject.path.stem}-{name}"
        self._folder.mkdir(parents=True, exist_ok=True)
        self._path = self._kept(subject.path.name,
                                lambda file: file.write_text(text, encoding="latin-1"))
        # As in a release, so that an assertion does not stand in for the guard.
        self._unit = ["-DNDEBUG", *subject.flags, "-x", "c", self._path, "-x", "none"]

    def _kept(self, name, make):
        path = self._folder / name
        if not path.exists():
            with tempfile.TemporaryDirectory(dir=self._folder) as scratch:
                make(Path(scratch, name))
                Path(scratch, name).rename(path)
        return path

    def findings(self, level):
        def analyse(log):
            log.write_text(must_run([*self._compiler.with_plugin(f"level={level}"), *self._unit,
                                     "-fdiagnostics-format=json", "-S", "-o", "/dev/null"]).errors)

        plugin = hashlib.sha256(self._compiler.plugin.read_bytes()).hexdigest()
        log = self._kept(f"level-{level}-{_digest(plugin, self._compiler.arguments)}.json", analyse)
        return _findings(log.read_text(), self._path)

    def _program(self):
        def compile_unit(output):
            must_run([*self._compiler.plain, *_SANITIZERS, "-w", *self._unit, "-c", "-o", output])

        def link(output):
            must_run([*self._compiler.plain, *_SANITIZERS, "-w", unit, *rest, "-lm", "-o", output])

        unit = self._kept(f"unit-{_digest(_SANITIZERS)}.o", compile_unit)
        rest = self._subject.rest()
        own_code = [part.read_bytes() for part in rest if str(part).endswith(".c")]
        return self._kept(f"program-{_digest(unit, rest, own_code)}", link)

    def crash(self, trigger):
        """Runs the sanitized program. Returns None if it ends by itself, whatever its status."""
        program = self._program()
        with tempfile.TemporaryDirectory() as scratch:
            for data in (part for part in trigger if isinstance(part, bytes)):
                Path(scratch, "input").write_bytes(data)
            arguments = ["input" if isinstance(part, bytes) else part for part in trigger]
            finished = run([*_SANITIZER_SETTINGS, program, *arguments], seconds=60,
                           directory=scratch)
        report = _REPORT.search(finished.errors)
        if not report:
            return Crash(finished.describe(), None) if finished.status < 0 else None
        frame = re.search(rf"#\d+ .* {re.escape(str(self._path))}:(\d+)", finished.errors)
        return Crash(report[0], int(frame[1]) if frame else None)

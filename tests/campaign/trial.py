# SPDX-License-Identifier: GPL-3.0-or-later
"""Builds one program with the plugin, runs it, and judges what it did."""
import enum
import hashlib
import os
import signal
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path


class Verdict(enum.Enum):
    PASSED = "passed"
    FAILED = "failed"
    SKIPPED = "skipped"


@dataclass(frozen=True)
class Build:
    """One way to compile a program."""
    arguments: tuple[str, ...]  # the plugin's
    flags: tuple[str, ...]  # GCC's
    launcher: tuple[str, ...] = ()  # goes before the compiler
    plugin: Path | None = None  # instead of the usual one

    def __str__(self):
        return " ".join((*self.arguments, *self.flags))

    def attempt(self, judge, program):
        return judge.try_build(program, self)


@dataclass(frozen=True)
class Fault:
    stage: str
    account: str


def digest(*items):
    """A short name for some texts and the contents of some files."""
    state = hashlib.sha256()
    for item in items:
        state.update(item.read_bytes() if isinstance(item, Path) else item.encode())
        state.update(b"\0")
    return state.hexdigest()[:16]


class Judge:
    def __init__(self, compiler, work):
        self.compiler = compiler
        self.work = work
        self._version = compiler.version()
        self._references = work / "references"
        self._references.mkdir(parents=True, exist_ok=True)

    def reference(self, program):
        """What a plain build prints, or None if it runs too long. Kept for any plugin."""
        key = digest(self._version, *program.sources, *program.flags, *program.arguments)
        output, endless = self._references / key, self._references / f"{key}.endless"
        if not output.exists() and not endless.exists():
            self._make_reference(program, output, endless)
        return output.read_bytes() if output.exists() else None

    def _make_reference(self, program, output, endless):
        with tempfile.TemporaryDirectory(dir=self.work) as scratch:
            folder = Path(scratch)
            finished = program.build([*self.compiler.plain, "-O0"], folder)
            if finished.ok:
                finished = program.execute(folder)
            if finished.ok:
                (folder / "output").write_bytes(finished.output)
                os.replace(folder / "output", output)
            elif finished.status in (-signal.SIGKILL, -signal.SIGXCPU):
                endless.touch()
            else:
                raise SystemExit(f"This fails without the plugin:\n{finished.describe()}")

    def _fault(self, program, compiler_command):
        with tempfile.TemporaryDirectory(dir=self.work) as scratch:
            built = program.build(compiler_command, Path(scratch))
            if not built.ok:
                return Fault("the build fails", built.describe())
            ran = program.execute(Path(scratch))
        account = f"$ {built.command}\n{ran.describe()}"
        if not ran.ok:
            return Fault("the program fails", account)
        if not program.checks_itself and ran.output != self.reference(program):
            printed = ran.output.decode(errors="replace")
            return Fault("the output differs", f"{account}\nIt printed:\n{printed}")
        return None

    def try_build(self, program, build):
        """Returns a verdict, and the fault if there is one."""
        compiler = replace(self.compiler, plugin=build.plugin or self.compiler.plugin)
        command = [*build.launcher, *compiler.with_plugin(*build.arguments), *build.flags]
        fault = self._fault(program, command)
        if not fault:
            return Verdict.PASSED, None
        # Asked only now, which spares nearly every plain optimised build.
        plain_fault = self._fault(program, [*compiler.plain, *build.flags])
        blameless = plain_fault and plain_fault.stage == fault.stage
        return Verdict.SKIPPED if blameless else Verdict.FAILED, fault

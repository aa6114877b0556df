# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs a command under limits, and says what it cost."""
import os
import shlex
import shutil
import subprocess
import tempfile
import threading
from dataclasses import dataclass

# Limits are in CPU time, so that a busy machine changes no verdict. The clock only ends a command
# that waits for ever.
CLOCK_SECONDS_PER_CPU_SECOND = 10
CLOCK_SLACK_SECONDS = 30


@dataclass(frozen=True)
class Finished:
    command: str
    status: int  # negative for a signal
    output: bytes
    errors: str
    seconds: float  # CPU time, with that of its children
    peak_bytes: int

    @property
    def ok(self):
        return self.status == 0

    def describe(self):
        ending = f"signal {-self.status}" if self.status < 0 else f"status {self.status}"
        return f"$ {self.command}\n{self.errors}[ended with {ending}]"


def run(command, *, seconds=900, memory_bytes=None, directory=None):
    words = [str(word) for word in command]
    limits = ["prlimit", "--core=0", f"--cpu={seconds}"]
    if memory_bytes:
        limits.append(f"--as={memory_bytes}")
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        child = subprocess.Popen([*limits, "--", *words], cwd=directory, stdin=subprocess.DEVNULL,
                                 stdout=output, stderr=errors, env={**os.environ, "LC_ALL": "C"})
        clock = threading.Timer(seconds * CLOCK_SECONDS_PER_CPU_SECOND + CLOCK_SLACK_SECONDS,
                                child.kill)
        clock.daemon = True
        clock.start()
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        clock.cancel()
        output.seek(0)
        errors.seek(0)
        return Finished(shlex.join(words), child.returncode, output.read(),
                        errors.read().decode(errors="replace"),
                        usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024)


def must_run(command, **limits):
    finished = run(command, **limits)
    if not finished.ok:
        raise SystemExit(finished.describe())
    return finished


def missing(what, package, group):
    """The error to raise for something that `make deps-GROUP` would have installed."""
    return SystemExit(f"{what} is missing: install the package {package}, "
                      f"or run 'make deps-{group}'")


def require_program(program, package, group):
    if not shutil.which(program):
        raise missing(program, package, group)

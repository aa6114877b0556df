# SPDX-License-Identifier: GPL-3.0-or-later
"""Level 1 claims that an operation fails. A program that the sanitizers pass should have none."""
import re
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

from campaign import programs
from campaign.trial import Fault, Verdict
from rig import corpus
from rig.process import run

SANITIZERS = ("-fsanitize=address,undefined", "-fno-sanitize-recover=all")
FINDING = re.compile(r"^.*: warning: .*\[CWE-\d+\].*$", re.MULTILINE)
ACTION = re.compile(r"\{ *dg-do +(\w+)")
EXCEPTIONS = Path(__file__).with_name("oracle-exceptions.txt")


def exceptions():
    """The names of the programs whose findings were read, and are not the plugin's mistake."""
    lines = EXCEPTIONS.read_text().splitlines()
    return {line.split()[0] for line in lines if line and not line.startswith("#")}


def run_tests(root, suite):
    """The sources of a suite's run tests. In libgomp and libstdc++, running is the default."""
    folder = corpus.gcc_suite(root, suite)
    default = "run" if suite.startswith("lib") else "compile"
    for source in sorted(folder.rglob("*")):
        wanted = source.suffix in (".c", ".C", ".cc") and source.is_file()
        if wanted and "oacc" not in str(source.relative_to(folder)):
            text = source.read_text(errors="replace")
            if (ACTION.findall(text) or [default])[0] == "run" and re.search(r"\bmain\b", text):
                yield source


def suite_program(root, suite, source):
    flags = {"libgomp": ["-fopenmp"],
             "libstdc++": [f"-I{corpus.gcc_suite(root, suite)}/util", "-pthread"]}.get(suite, [])
    if "coroutines" in source.parts:  # their .exp file adds these
        flags += ["-std=gnu++20", "-fcoroutines"]
    program = programs.torture(source)
    return replace(program, flags=(*flags, *(flag for flag in program.flags if flag != "-w")))


@dataclass(frozen=True)
class Oracle:
    """Stands in for a Build. Few programs get a finding, so only those are built and run."""
    excused: bool
    flags: tuple[str, ...] = ("-O1",)

    def __str__(self):
        return ""

    def attempt(self, judge, program):
        flags = [*self.flags, *program.flags]
        with tempfile.TemporaryDirectory(dir=judge.work) as scratch:
            folder = Path(scratch)
            # With -flto the compile stops soon after the plugin's pass.
            words = [*flags, "-flto", "-c", *program.sources]
            compiled = run([*judge.compiler.with_plugin("level=1"), *words], directory=folder)
            if not compiled.ok:
                blameless = not run([*judge.compiler.plain, *words], directory=folder).ok
                fault = Fault("the build fails", compiled.describe())
                return Verdict.SKIPPED if blameless else Verdict.FAILED, fault
            if not FINDING.search(compiled.errors):
                return Verdict.PASSED, None
            if self.excused or not self._runs_clean(judge, program, folder):
                return Verdict.SKIPPED, None
        return Verdict.FAILED, Fault("a finding in a program that runs clean", compiled.describe())

    @staticmethod
    def _runs_clean(judge, program, folder):
        """At -O0, so that no faulty operation is optimised away."""
        libraries = ["-lstdc++"] if program.sources[0].suffix != ".c" else []
        built = run([*judge.compiler.plain, *program.flags, "-O0", *SANITIZERS, *program.sources,
                     "-lm", *libraries, "-o", "program"], directory=folder)
        return built.ok and run(["env", "ASAN_OPTIONS=detect_leaks=0", folder / "program"],
                                seconds=program.seconds, directory=folder).ok

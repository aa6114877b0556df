# SPDX-License-Identifier: GPL-3.0-or-later
"""Builds binutils' objdump by its own configure and make, with -flto and the plugin."""
import re
import shlex
import shutil

from bench.binutils import SETTINGS, unpack
from bench.meter import Cost
from rig.compiler import Compiler, absolute_path, option_parser
from rig.process import must_run
from rig.report import mebibytes, print_heading, print_machine, print_row, share

LIBRARIES = ["libiberty", "zlib", "libsframe", "bfd", "opcodes"]
FINDING = re.compile(r"^\S+: warning: .*\[CWE-\d+\].*", re.M)


def flags(compiler, *arguments):
    plugin = compiler.with_plugin(*arguments)[len(compiler.plain):]
    return f"CFLAGS={shlex.join(['-O2', '-flto', *plugin])}"


def configure(compiler, source, build, targets):
    """Without `stats`, because configure takes any output for a complaint."""
    shutil.rmtree(build, ignore_errors=True)
    build.mkdir()
    must_run([source / "configure", *SETTINGS, *([f"--enable-targets={targets}"] if targets else []),
              f"CC={shlex.join(compiler.plain)}", flags(compiler)], directory=build)
    must_run(["make", *(f"configure-{part}" for part in [*LIBRARIES, "binutils"])], directory=build)


def make(compiler, directory, *goals):
    finished = must_run(["make", "MAKEINFO=true", flags(compiler, "stats"), *goals],
                        directory=directory)
    return Cost(finished.seconds, finished.peak_bytes, finished.errors, None)


def report(steps, log):
    print_heading("CPU time, without that of configure. The analysis' is by `stats`.",
                  "step", "analyses", "build", "analysis", "share", "peak memory", "findings")
    whole = Cost(sum(step.seconds for step in steps.values()),
                 max(step.peak_bytes for step in steps.values()),
                 "".join(step.diagnostics for step in steps.values()), None)
    log.write_text(whole.diagnostics)
    for name, cost in {**steps, "all": whole}.items():
        own = cost.statistic("time")
        print_row(name, cost.diagnostics.count("ipa: time:"), f"{cost.seconds:.1f} s", f"{own:.1f} s",
                  share(own, cost.seconds), mebibytes(cost.peak_bytes),
                  len(FINDING.findall(cost.diagnostics)))
    link = whole.diagnostics[whole.diagnostics.rindex("ipa: time:"):]
    last = Cost(0, 0, link, None)
    print(f"\nThe link analyses {last.statistic('instructions'):,.0f} instructions in "
          f"{last.statistic('time'):.1f} s, {share(last.statistic('time'), whole.seconds)} of the build.")
    print("", *FINDING.findall(whole.diagnostics), f"The full warnings are in {log}.", sep="\n")


def main():
    parser = option_parser(__doc__)
    parser.add_argument("--work", type=absolute_path, required=True,
                        help="where to build; its subdirectory 'objdump-build' is replaced")
    parser.add_argument("--targets", help="for configure's --enable-targets; 'all' is the largest")
    options = parser.parse_args()
    compiler = Compiler.chosen_by(options)
    source, build = options.work / "binutils-source", options.work / "objdump-build"
    print_machine(compiler)
    unpack(source)
    configure(compiler, source, build, options.targets)
    steps = {"libraries": make(compiler, build, *(f"all-{part}" for part in LIBRARIES)),
             "objdump and its link": make(compiler, build / "binutils", "objdump")}
    objdump = build / "binutils/objdump"
    if b"<main>:" not in must_run([objdump, "--disassemble=main", objdump]).output:
        raise SystemExit(f"{objdump} cannot disassemble itself")
    report(steps, options.work / "warnings.log")


main()

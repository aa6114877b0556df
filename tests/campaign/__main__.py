# SPDX-License-Identifier: GPL-3.0-or-later
"""Builds programs under `annotate` and `verify`, and checks that they behave as without.
Checks too that programs which run clean get no finding, and that level 3 misses no fault."""
import re
import shlex
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from campaign import oracle
from campaign.parts import Parts
from campaign.trial import Judge, Verdict, digest
from rig.compiler import Compiler, absolute_path, add_selection, count, option_parser


class Journal:
    """The jobs that need not be run again. A failed one always is."""

    def __init__(self, path):
        lines = path.read_text().splitlines() if path.exists() else []
        settled = {verdict.value: verdict for verdict in (Verdict.PASSED, Verdict.SKIPPED)}
        self.verdicts = {name: settled[word] for name, _, word in
                         (line.rpartition("\t") for line in lines) if word in settled}
        self._path = path

    def record(self, name, verdict):
        self.verdicts[name] = verdict
        with self._path.open("a") as file:
            print(name, verdict.value, sep="\t", file=file)


class Progress:
    """One line that is rewritten on a terminal, and an occasional line elsewhere."""

    def __init__(self, total):
        self._total = total
        self._terminal = sys.stderr.isatty()
        self._started = self._shown = time.monotonic()

    def show(self, done, failed, name):
        now = time.monotonic()
        if self._terminal or now - self._shown >= 15:
            self._shown = now
            self.clear()
            line = f"[{done}/{self._total}] {now - self._started:.0f} s, failures: {failed}; {name}"
            print(line[:79], end="" if self._terminal else "\n", file=sys.stderr, flush=True)

    def clear(self):
        if self._terminal:
            print("\r\033[K", end="", file=sys.stderr, flush=True)


def parse_options():
    parser = option_parser(__doc__)
    add_selection(parser, "--parts", Parts.NAMES)
    parser.add_argument("--slice", action="store_true", help="only a few programs of each part")
    parser.add_argument("--seed", type=count, default=1, help="picks the random programs")
    parser.add_argument("--jobs", type=count, default=2)
    parser.add_argument("--work", type=absolute_path, default="build/campaign")
    parser.add_argument("--sanitized-plugin", type=absolute_path)
    parser.add_argument("--sanitizer-launcher", type=shlex.split, default=[])
    return parser.parse_args()


def results_folder(judge):
    """Named after everything that could change a verdict."""
    compiler = judge.compiler
    own_files = sorted(Path(__file__).parent.glob("*.py"))
    own_files += sorted(Path(__file__).parent.glob("workloads/*"))
    own_files.append(oracle.EXCEPTIONS)
    key = digest(compiler.plugin, compiler.version(), *compiler.plain, *compiler.arguments,
                 *own_files)
    folder = judge.work / "results" / key
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def report_failure(job, fault, folder):
    log = folder / (re.sub(r"[^\w.=-]+", "_", job.name) + ".log")
    log.write_text(fault.account + "\n")
    print(f"FAIL: {job.name}: {fault.stage}  [{log}]", flush=True)


def run_jobs(jobs, judge, journal, folder, workers):
    waiting = [job for job in jobs if job.name not in journal.verdicts]
    already = len(jobs) - len(waiting)
    print(f"{len(jobs)} builds, of which {already} are done already", file=sys.stderr)
    progress, failed = Progress(len(jobs)), 0
    pool = ThreadPoolExecutor(workers)
    try:
        futures = {pool.submit(lambda job: job.build.attempt(judge, job.program()), job): job
                   for job in waiting}
        for done, future in enumerate(as_completed(futures), already + 1):
            job, (verdict, fault) = futures[future], future.result()
            journal.record(job.name, verdict)
            if verdict is Verdict.FAILED:
                failed += 1
                progress.clear()
                report_failure(job, fault, folder)
            progress.show(done, failed, job.name)
    finally:
        pool.shutdown(cancel_futures=True)
        progress.clear()


def main():
    options = parse_options()
    judge = Judge(Compiler.chosen_by(options), options.work)
    parts = Parts(options, judge)
    jobs = {part: parts.jobs(part) for part in options.parts}
    folder = results_folder(judge)
    journal = Journal(folder / "journal")
    run_jobs([job for part in jobs.values() for job in part], judge, journal, folder, options.jobs)

    totals = Counter()
    for part, its_jobs in jobs.items():
        tally = Counter(journal.verdicts[job.name] for job in its_jobs)
        print(f"{part:<10}", *(f"{verdict.value} {tally[verdict]:<5}" for verdict in Verdict))
        totals += tally
    print(f"{totals[Verdict.PASSED]} passed, {totals[Verdict.FAILED]} failed")
    return totals[Verdict.FAILED] > 0 or totals[Verdict.PASSED] == 0


try:
    sys.exit(main())
except KeyboardInterrupt:
    sys.exit("Interrupted. The same command goes on from here.")

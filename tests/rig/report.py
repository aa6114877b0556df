# SPDX-License-Identifier: GPL-3.0-or-later
"""Markdown tables, printed a row at a time because each row is slow to make."""
import os
import platform
import re
from pathlib import Path


def print_machine(compiler):
    model = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.M)
    arguments = f"; plugin arguments `{' '.join(compiler.arguments)}`" if compiler.arguments else ""
    print(f"{compiler.version()}; {model[1] if model else platform.machine()}, "
          f"{os.cpu_count()} cores{arguments}.")


def print_heading(title, *columns):
    print(f"\n{title}\n")
    print_row(*columns)
    print_row(*["---"] * len(columns))


def print_row(*cells):
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def share(part, whole):
    return f"{part / whole:.1%}" if whole else "-"


def mebibytes(size):
    return f"{size / 2**20:,.0f} MiB"

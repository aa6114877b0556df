# SPDX-License-Identifier: GPL-3.0-or-later
"""GCC with and without the plugin, and the options that choose them."""
import argparse
import shlex
import sys
from dataclasses import dataclass
from pathlib import Path

from rig.process import must_run


@dataclass(frozen=True)
class Compiler:
    plain: tuple[str, ...]
    plugin: Path
    arguments: tuple[str, ...]

    @staticmethod
    def chosen_by(options):
        if not options.plugin.is_file():
            raise SystemExit(f"there is no plugin at {options.plugin}: run 'make'")
        return Compiler(tuple(shlex.split(options.cc)), options.plugin, tuple(options.arguments))

    def with_plugin(self, *arguments):
        """The command's first words. The user's arguments come last, so they win."""
        return [*self.plain, f"-fplugin={self.plugin}",
                *(f"-fplugin-arg-ipa-{argument}" for argument in (*arguments, *self.arguments))]

    def version(self):
        return must_run([*self.plain, "--version"]).output.decode().splitlines()[0]


def absolute_path(text):
    return Path(text).resolve()


def words(text):
    return text.replace(",", " ").split()


def count(text):
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"'{text}' is not a positive whole number")
    return int(text)


def add_selection(parser, option, names, default=None):
    """Adds an option that takes some of the names."""
    def selection(text):
        if not words(text) or not set(words(text)) <= set(names):
            raise argparse.ArgumentTypeError(f"'{text}': choose from {', '.join(names)}")
        return words(text)

    parser.add_argument(option, type=selection, default=list(default or names),
                        help=f"some of: {', '.join(names)}")


def option_parser(description):
    module = sys.modules["__main__"].__spec__.name.removesuffix(".__main__")
    parser = argparse.ArgumentParser(prog=f"python3 -m {module}", description=description)
    parser.add_argument("--cc", default="gcc")
    parser.add_argument("--plugin", type=absolute_path, default="ipa.so")
    parser.add_argument("--arguments", type=str.split, default=[],
                        help="more arguments for the plugin, such as 'context=functional k=1'")
    parser.add_argument("--corpus", type=absolute_path, default=".deps/corpus",
                        help="where outside code is, or is unpacked to")
    return parser

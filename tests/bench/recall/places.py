# SPDX-License-Identifier: GPL-3.0-or-later
"""Finds a place in C source by its function and a few of its tokens, and rewrites it."""
import re
from dataclasses import dataclass

_NOT_CODE = re.compile(r"""/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'""", re.S)
_CLOSERS = {"(": ")", "{": "}"}


class Mismatch(Exception):
    """The source is not the one that a place was written for."""


@dataclass(frozen=True)
class Place:
    function: str
    pattern: str  # tokens, with any spacing; `...` stands for the fewest tokens of one statement
    ordinal: int = 1  # which match in the function


def _blanked(match):
    return re.sub(r"[^\n]", " ", match[0])


def _expression(pattern):
    def part(token):
        if token == "...":
            return r"[^;]*?"
        return rf"\b{token}\b" if re.match(r"\w", token) else re.escape(token)

    return re.compile(r"\s*".join(map(part, re.findall(r"\.\.\.|\w+|\S", pattern))))


class Source:
    def __init__(self, text):
        self.text = text
        self._code = _NOT_CODE.sub(_blanked, text)  # at the same offsets as the text

    def _past_bracket(self, start):
        opener, depth = self._code[start], 0
        for bracket in re.compile(f"[{opener}{_CLOSERS[opener]}]").finditer(self._code, start):
            depth += 1 if bracket[0] == opener else -1
            if depth == 0:
                return bracket.end()
        raise Mismatch(f"the '{opener}' on line {self._line(start)} is never closed")

    def _body(self, function):
        """A definition starts in the first column, and no semicolon follows its parameters."""
        for head in re.finditer(rf"^(?:\w[\w *]*[ *])?{function} ?\(", self._code, re.M):
            after = self._past_bracket(head.end() - 1)
            if not re.compile(r"\s*;").match(self._code, after):
                start = self._code.index("{", after)
                return start, self._past_bracket(start)
        raise Mismatch(f"there is no function {function}")

    def _span(self, place):
        matches = list(_expression(place.pattern).finditer(self._code, *self._body(place.function)))
        if len(matches) < place.ordinal:
            raise Mismatch(f"{place.function} has {len(matches)} of `{place.pattern}`, "
                           f"where {place.ordinal} or more were expected")
        return matches[place.ordinal - 1].span()

    def _line(self, offset):
        return self.text.count("\n", 0, offset) + 1

    def lines(self, place):
        start, end = self._span(place)
        return range(self._line(start), self._line(end) + 1)

    def replaced(self, place, replacement):
        """The text with every line still at its number, so that findings can be compared."""
        start, end = self._span(place)
        newlines = "\n" * self.text.count("\n", start, end)
        return self.text[:start] + replacement + newlines + self.text[end:]

# SPDX-License-Identifier: GPL-3.0-or-later
"""The kinds of fault, and how the plugin and the sanitizers each name them."""
import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Kind:
    name: str
    weaknesses: frozenset[int]  # the CWE numbers of the warnings that count for it
    symptom: str  # matches a sanitizer's report

    def shown_by(self, report):
        return re.search(self.symptom, report) is not None


_OUTSIDE = r"index -?\d+ out of bounds|-buffer-(over|under)flow"

DIVISION = Kind("div-by-zero", frozenset({369}), r"division by zero")
SHIFT = Kind("shift", frozenset({1335}), r"shift exponent")
OVERFLOW = Kind("overflow", frozenset({190}), r"signed integer overflow|negation of")
BOUNDS = Kind("bounds", frozenset({119}), _OUTSIDE)
# A negative length is also a length that is too long, and either warning says so.
NEGATIVE_SIZE = Kind("negative-size", frozenset({195, 119}), rf"negative-size-param|{_OUTSIDE}")
NULL = Kind("null", frozenset({476}), r"null pointer")

KINDS = [DIVISION, SHIFT, OVERFLOW, BOUNDS, NEGATIVE_SIZE, NULL]

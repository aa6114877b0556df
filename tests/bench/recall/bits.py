# SPDX-License-Identifier: GPL-3.0-or-later
"""Packs numbers that are not a fixed count of bytes."""


def packed(*fields):
    """Pairs of a value and its width, lowest bit first, as in Deflate and Vorbis."""
    number = length = 0
    for value, width in fields:
        number |= value << length
        length += width
    return number.to_bytes((length + 7) // 8, "little")


def leb128(value):
    groups = [value >> shift & 0x7f for shift in range(0, max(value.bit_length(), 1), 7)]
    return bytes(group | 0x80 for group in groups[:-1]) + bytes(groups[-1:])

# SPDX-License-Identifier: GPL-3.0-or-later
"""Small Vorbis and Deflate streams."""
import gzip
import struct

from bench.recall.bits import packed


def _ogg_page(flags, packet):
    """For one packet of under 255 bytes. The checksum is only read when seeking."""
    return struct.pack("<4sxB20xBB", b"OggS", flags, 1, len(packet)) + packet


def vorbis(*, channels=1, vendor_length=0, entries=2, codes=2, class_book=0):
    """The three headers, with one of everything. The codebook has this many one-bit codes."""
    identity = b"\1vorbis" + struct.pack("<4xBI12xBB", channels, 8000, 0x66, 1)
    comments = b"\3vorbis" + struct.pack("<IIB", vendor_length, 0, 1)
    codebook = [(0, 8), (0x564342, 24), (1, 16), (entries, 24), (1, 1), (0, 5),
                (codes, entries.bit_length()), (0, 4)]
    transform = [(0, 6), (0, 16)]
    floor = [(0, 6), (1, 16), (0, 5), (0, 2), (4, 4)]
    residue = [(0, 6), (0, 16), (0, 24), (0, 24), (0, 24), (0, 6), (class_book, 8), (0, 4)]
    mapping = [(0, 6), (0, 16), (0, 4), (0, 24)]
    mode = [(0, 6), (0, 41)]
    setup = b"\5vorbis" + packed(*codebook, *transform, *floor, *residue, *mapping, *mode, (1, 1))
    return _ogg_page(2, identity) + _ogg_page(0, comments) + _ogg_page(0, setup)


def empty_gzip():
    return gzip.compress(b"", mtime=0)


def zlib_repeating_nothing():
    """A dynamic block whose first code length says "the same as the one before"."""
    block = [(1, 1), (2, 2), (0, 5), (0, 5), (0, 4)]
    code_lengths = [(1, 3), (1, 3), (0, 3), (0, 3)]
    return b"\x78\x9c" + packed(*block, *code_lengths) + bytes(8)

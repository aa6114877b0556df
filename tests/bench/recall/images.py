# SPDX-License-Identifier: GPL-3.0-or-later
"""Small image files, each with parameters for the fields that a guard tests."""
import struct


def png_chunk(name, data=b"", length=None):
    """The checksum is left as zero, because stb_image does not read it."""
    return struct.pack(">I", len(data) if length is None else length) + name + data + bytes(4)


def png(*chunks, width=1):
    header = png_chunk(b"IHDR", struct.pack(">IIBB3x", width, 1, 8, 2))
    return b"\x89PNG\r\n\x1a\n" + header + b"".join(chunks) + png_chunk(b"IEND")


def jpeg(*, quantization_table=0, horizontal_sampling=1, dc_bits=0):
    """One grey block. Each Huffman table has a single code."""
    def segment(marker, data):
        return struct.pack(">BBH", 0xff, marker, len(data) + 2) + data

    def huffman_table(selector, symbol):
        return segment(0xc4, bytes([selector, 1, *[0] * 15, symbol]))

    return b"".join([
        b"\xff\xd8",
        segment(0xdb, bytes([quantization_table, *[1] * 64])),
        segment(0xc0, struct.pack(">BHHBBBB", 8, 8, 8, 1, 1, horizontal_sampling << 4 | 1, 0)),
        huffman_table(0x00, dc_bits),
        huffman_table(0x10, 0),
        segment(0xda, bytes([1, 1, 0, 0, 63, 0])),
        bytes(8),
        b"\xff\xd9"])


def _bmp(depth, compression, table):
    offset = 54 + len(table)
    return (struct.pack("<2sI4xI", b"BM", offset + 4, offset)
            + struct.pack("<IiiHHI20x", 40, 1, 1, 1, depth, compression) + table + bytes(4))


def bmp_with_palette(colours):
    return _bmp(8, 0, bytes(4 * colours))


def bmp_with_masks(red, green, blue):
    return _bmp(32, 3, struct.pack("<III", red, green, blue))


def gif(*, side=1, code_size=2):
    screen = struct.pack("<HHB2x", side, side, 0x80) + bytes(6)
    return b"GIF89a" + screen + struct.pack("<c4xHHxB", b",", 1, 1, code_size) + b"\0;"


def radiance(*, width, run):
    """One scan line, which starts with a run of equal bytes."""
    header = f"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X {width}\n".encode()
    return header + struct.pack(">BBHBB", 2, 2, width, 128 + run, 0)

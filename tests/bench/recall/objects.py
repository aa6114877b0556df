# SPDX-License-Identifier: GPL-3.0-or-later
"""Small ELF files, with DWARF or ARM attributes in them."""
import struct

from bench.recall.bits import leb128

_PROGBITS, _STRTAB, _ARM_ATTRIBUTES = 1, 3, 0x70000003
_HEADER_SIZE, _SECTION_HEADER_SIZE = 52, 40


def _elf(section_type, sections):
    """A 32-bit ARM object with these contents by name."""
    names = b"\0" + b"".join(name + b"\0" for name in [*sections, b".shstrtab"])
    contents, headers = b"", bytes(_SECTION_HEADER_SIZE)
    for name, data in {**sections, b".shstrtab": names}.items():
        headers += struct.pack("<II8xII16x", names.index(name + b"\0"),
                               section_type if name in sections else _STRTAB,
                               _HEADER_SIZE + len(contents), len(data))
        contents += data
    header = struct.pack("<7s9xHHI8xI4xH4xHHH", b"\x7fELF\1\1\1", 1, 40, 1,
                         _HEADER_SIZE + len(contents), _HEADER_SIZE, _SECTION_HEADER_SIZE,
                         len(sections) + 2, len(sections) + 1)
    return header + contents + headers


def _counted(data):
    return struct.pack("<I", len(data)) + data


def line_table(*, operations=1, line_range=1):
    """DWARF 4, without files, and with one special opcode."""
    header = bytes([1, operations, 1, 0, line_range, 1, 0, 0])
    return _elf(_PROGBITS, {b".debug_line": _counted(b"\4\0" + _counted(header) + b"\x20")})


def address_ranges(address_size):
    unit = struct.pack("<H4xBx", 2, address_size) + bytes(20)
    return _elf(_PROGBITS, {b".debug_aranges": _counted(unit)})


def abbreviation(code):
    return _elf(_PROGBITS, {b".debug_abbrev": leb128(code) + b"\x11\0\0\0\0"})


def unit_named_at(offset):
    """A compilation unit whose name is at this offset of a string table of four bytes."""
    return _elf(_PROGBITS, {b".debug_abbrev": b"\1\x11\0\x03\x0e\0\0\0",
                            b".debug_info": _counted(struct.pack("<H4xBBI", 4, 4, 1, offset)),
                            b".debug_str": b"a.c\0"})


def arm_attribute(tag, value):
    """Here each length includes itself."""
    attribute = leb128(tag) + leb128(value)
    vendor = b"aeabi\0" + struct.pack("<BI", 1, 5 + len(attribute)) + attribute
    section = b"A" + struct.pack("<I", 4 + len(vendor)) + vendor
    return _elf(_ARM_ATTRIBUTES, {b".ARM.attributes": section})

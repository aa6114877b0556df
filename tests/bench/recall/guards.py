# SPDX-License-Identifier: GPL-3.0-or-later
"""The guards that are removed. Never choose or drop one for what the plugin makes of it."""
from dataclasses import dataclass

from bench.recall import images, objects, streams
from bench.recall.faults import BOUNDS, DIVISION, NEGATIVE_SIZE, NULL, OVERFLOW, SHIFT, Kind
from bench.recall.places import Place


@dataclass(frozen=True)
class Guard:
    file: str
    kind: Kind
    test: Place
    fault: Place  # the innermost frame in this file, when the sanitizer stops the program
    trigger: tuple[str | bytes, ...]  # the program's arguments; bytes are passed as a file
    replacement: str  # what takes the test's place


def _guard(file, kind, function, test, fault, *trigger, ordinal=1, replacement="0"):
    """The fault is a Place, or a pattern in the guard's own function."""
    place = fault if isinstance(fault, Place) else Place(function, fault)
    return Guard(file, kind, Place(function, test, ordinal), place, trigger, replacement)


_STB_IMAGE = [
    _guard("stb_image.h", DIVISION, "stbi__parse_png_file", "!s->img_x || !s->img_y",
           "/ s->img_x", images.png(width=0)),
    _guard("stb_image.h", BOUNDS, "stbi__parse_png_file", "c.length > 256*3",
           "palette[i*4+0] =", images.png(images.png_chunk(b"PLTE", bytes(3 * 257)))),
    _guard("stb_image.h", NEGATIVE_SIZE, "stbi__parse_png_file", "(int)(ioff ... (int)ioff",
           Place("stbi__getn", "memcpy(", 2),
           images.png(images.png_chunk(b"IDAT", bytes(8)),
                      images.png_chunk(b"IDAT", length=2**32 - 4))),
    _guard("stb_image.h", BOUNDS, "stbi__process_marker", "t > 3",
           "dequant[t]", images.jpeg(quantization_table=5)),
    _guard("stb_image.h", DIVISION, "stbi__process_frame_header", "!z->img_comp[i].h ... > 4",
           "h_max %", images.jpeg(horizontal_sampling=0)),
    _guard("stb_image.h", BOUNDS, "stbi__jpeg_decode_block", "t < 0 || t > 15",
           Place("stbi__extend_receive", "stbi__bmask[n]"), images.jpeg(dc_bits=17)),
    _guard("stb_image.h", BOUNDS, "stbi__bmp_load", "psize == 0 || psize > 256",
           "pal[i][2] =", images.bmp_with_palette(257)),
    _guard("stb_image.h", SHIFT, "stbi__bmp_load", "rcount > 8 ... acount > 8",
           Place("stbi__shiftsigned", ">>= (8-bits)"),
           images.bmp_with_masks(0xfff00, 0xf0, 0xf)),
    _guard("stb_image.h", SHIFT, "stbi__process_gif_raster", "lzw_cs > 12",
           "1 << lzw_cs", images.gif(code_size=40)),
    _guard("stb_image.h", OVERFLOW, "stbi__gif_load_next", "!stbi__mad3sizes_valid(...)",
           "g->w * g->h", images.gif(side=65535)),
    _guard("stb_image.h", BOUNDS, "stbi__hdr_load", "count > nleft",
           "scanline[i++", images.radiance(width=8, run=9)),
]

_STB_VORBIS = [
    _guard("stb_vorbis.h", BOUNDS, "start_decoder", "f->channels > STB_VORBIS_MAX_CHANNELS",
           "channel_buffers[i] =", streams.vorbis(channels=17)),
    _guard("stb_vorbis.h", NULL, "start_decoder", "f->vendor == NULL",
           "vendor[i] =", streams.vorbis(vendor_length=2**30)),
    _guard("stb_vorbis.h", BOUNDS, "start_decoder", "current_entry + n > ... entries",
           "memset(lengths", streams.vorbis(entries=16, codes=31)),
    _guard("stb_vorbis.h", BOUNDS, "start_decoder", "r->classbook >= f->codebook_count",
           "[r->classbook].entries", streams.vorbis(class_book=1)),
]

_ZLIB = [
    _guard("inflate.c", NULL, "inflate", "state->head != Z_NULL", "head->text =",
           "inflate", streams.empty_gzip(), ordinal=2, replacement="1"),
    _guard("inflate.c", BOUNDS, "inflate", "state->have == 0", "[state->have - 1]",
           "inflate", streams.zlib_repeating_nothing()),
    _guard("inflate.c", SHIFT, "inflatePrime", "bits > 16 ... > 32", "1L << bits", "prime", "70"),
    _guard("deflate.c", BOUNDS, "deflateParams", "level < 0 ... Z_FIXED",
           "configuration_table[level]", "level", "11"),
    _guard("gzread.c", DIVISION, "gzfread", "size &&", "len / size", "read", "0", replacement=""),
]

_INTERPRETERS = [
    _guard("duktape.c", SHIFT, "duk__vm_bitwise_binary_op", "& 0x1fUL", "<< (u2",
           b"var count = 40; 1 << count", replacement=""),
    _guard("duktape.c", BOUNDS, "duk_bi_buffer_readfield", "offset + 1U > check_length",
           "buf[offset]", b"new DataView(new ArrayBuffer(8)).getUint8(8)"),
    _guard("duktape.c", BOUNDS, "duk_bi_global_object_parse_int", "radix < 2 || radix > 36",
           Place("duk__numconv_parse_raw", "duk__str2num_digits_for_radix["),
           b"parseInt('1', 37)"),
    _guard("sqlite3.c", DIVISION, "sqlite3VdbeExec", "iA==0", "iB /= iA", b"SELECT 1 / 0"),
    _guard("sqlite3.c", OVERFLOW, "absFunc", "iVal==SMALLEST_INT64", "= -iVal",
           b"SELECT abs(-9223372036854775807 - 1)"),
    _guard("sqlite3.c", NULL, "unicodeFunc", "z &&", "z[0]", b"SELECT unicode(NULL)",
           replacement=""),
]

_BINUTILS = [
    _guard("binutils/dwarf.c", DIVISION, "display_debug_lines_raw", "linfo.li_line_range == 0",
           "op_code / linfo.li_line_range", "-wl", objects.line_table(line_range=0), ordinal=2),
    _guard("binutils/dwarf.c", DIVISION, "read_debug_line_header",
           "linfo->li_max_ops_per_insn == 0",
           Place("display_debug_lines_raw", "addrdelta = ... li_min_insn_length"),
           "-wl", objects.line_table(operations=0)),
    _guard("binutils/dwarf.c", DIVISION, "display_debug_aranges", "address_size == 0 ... > 8",
           "addr_ranges += ... % (", "-wr", objects.address_ranges(0)),
    _guard("binutils/dwarf.c", SHIFT, "read_leb128", "shift < CHAR_BIT * sizeof (result)",
           "<< shift", "-wa", objects.abbreviation(2**70), replacement="1"),
    _guard("binutils/dwarf.c", BOUNDS, "fetch_indirect_string", "offset >= section->size",
           "strnlen (...)", "-wi", objects.unit_named_at(8)),
    _guard("binutils/readelf.c", BOUNDS, "display_arm_attribute", "val >= type",
           "table[val]", "-A", objects.arm_attribute(8, 2)),
    _guard("binutils/readelf.c", SHIFT, "display_arm_attribute", "val <= 12",
           "printf (... 1 << val", "-A", objects.arm_attribute(24, 40), replacement="1"),
    _guard("bfd/srec.c", BOUNDS, "srec_scan", "bytes < min_bytes",
           Place("srec_scan", "check_sum += HEX", 2), b"S30100\n"),
    _guard("bfd/tekhex.c", NEGATIVE_SIZE, "pass_over", "chars_on_line >= MAXCHUNK",
           "bfd_bread (src, ... chars_on_line", b"%00600" + b"0" * 300),
    _guard("libiberty/cp-demangle.c", OVERFLOW, "d_number", "ret > ... / 10)",
           "ret * 10", "_Z99999999999f"),
    _guard("libiberty/cp-demangle.c", OVERFLOW, "d_expression_1", "index == INT_MAX ||",
           "index++", "_Z1fIiEDTfp2147483646_ET_", replacement=""),
    _guard("libiberty/cp-demangle.c", BOUNDS, "d_substitution", "id >= ... next_sub",
           "subs[id]", "_Z1fS7_"),
    _guard("libiberty/cp-demangle.c", NULL, "d_lookup_template_argument", "dpi->templates == NULL",
           "return d_index_template_argument ... number)", "_Z1fT_"),
    _guard("libiberty/d-demangle.c", BOUNDS, "dlang_backref", "refpos > qpos - info->s",
           Place("dlang_type", "*mangled =="), "_D1aQi"),
]

GUARDS = [*_STB_IMAGE, *_STB_VORBIS, *_ZLIB, *_INTERPRETERS, *_BINUTILS]

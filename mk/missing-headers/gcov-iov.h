/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GCC 11's gcov-io.h includes this header, which Debian leaves out. The plugin uses none of it. */

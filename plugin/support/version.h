/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The release's number. The Makefile reads it from here. */
#ifndef IPA_SUPPORT_VERSION_H
#define IPA_SUPPORT_VERSION_H

#define IPA_VERSION "0.1.0"

#endif

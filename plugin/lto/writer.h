/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Turns a flow graph into bytes that are the same on every host. */
#ifndef IPA_LTO_WRITER_H
#define IPA_LTO_WRITER_H

#include "plugin/ir/graph.h"

typedef VECTOR(uint8_t) ByteVector;

/* The caller frees the vector. */
ByteVector program_write(const Program *program);

#endif

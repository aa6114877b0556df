/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A library of many formats keeps a table for each, with a probe that tells whether a file is of
   that format, and a loader that runs only if it is. Both read the file, so what the probe checks
   is on a copy that the loader never sees. */
#ifndef IPA_TAINT_FORMAT_PROBES_H
#define IPA_TAINT_FORMAT_PROBES_H

#include "plugin/taint/instance.h"

/* Whether the instance was entered through such a loader. */
bool has_probe(const Taint *taint, const TaintInstance *instance);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tests that come too late: the program shows that it expects a bad value, but has used it already.
 */
#ifndef IPA_TAINT_LATE_TESTS_H
#define IPA_TAINT_LATE_TESTS_H

#include "plugin/taint/instance.h"
#include "plugin/triage/finding_set.h"

void find_late_tests(const Taint *taint, FindingSet *findings);

#endif

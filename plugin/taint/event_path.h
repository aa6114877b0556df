/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Puts an alarm into words: the message, and the way that its value took. */
#ifndef IPA_TAINT_EVENT_PATH_H
#define IPA_TAINT_EVENT_PATH_H

#include "plugin/taint/instance.h"

/* `trace` is the whole one. The texts and events go into the arena. */
Finding taint_finding(Taint *taint, Arena *arena, const TaintInstance *instance,
                      const TaintAlarm *alarm, TraceId trace);

#endif

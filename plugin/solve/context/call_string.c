/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/solve/context/call_string.h"

#include "plugin/solve/limits.h"

CallStringId call_string_empty(Interner *strings) {
  return intern(strings, NULL, 0);
}

CallString call_string_at(const Interner *strings, CallStringId id) {
  InternedKey key = strings->keys.items[id];
  return (CallString){key.data, key.size / (uint32_t)sizeof(CallSite)};
}

CallStringId call_string_push(Interner *strings, CallStringId id, CallSite site, uint32_t k) {
  if (k == 0)
    return call_string_empty(strings);
  CallString old = call_string_at(strings, id);
  CallSite sites[MAX_STRING_LENGTH];
  uint32_t length = 0;
  for (uint32_t i = old.length < k ? 0 : old.length - k + 1; i < old.length; i++)
    sites[length++] = old.sites[i];
  sites[length++] = site;
  return intern(strings, sites, length * sizeof *sites);
}

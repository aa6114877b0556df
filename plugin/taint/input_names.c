/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/taint/input_names.h"

#include <stdlib.h>
#include <string.h>

#include "plugin/support/message.h"

typedef struct {
  const char *name;
  size_t length;
  long argument; /* 0 for the result; negative if it is bad */
} NamedInput;

/* Reads one item, and moves past its comma, or to null after the last. */
static NamedInput next_item(const char **list) {
  NamedInput item = {*list, strcspn(*list, ","), 0};
  *list = item.name[item.length] ? item.name + item.length + 1 : NULL;
  const char *colon = memrchr(item.name, ':', item.length);
  /* C++ names have colons of their own, in pairs. */
  if (!colon || (colon > item.name && colon[-1] == ':'))
    return item;
  char *end = NULL;
  item.argument = strtol(colon + 1, &end, 10);
  if (colon[1] < '0' || colon[1] > '9' || end != item.name + item.length || item.argument < 1 ||
      item.argument > LAST_INPUT_ARGUMENT)
    item.argument = -1;
  else
    item.length = (size_t)(colon - item.name);
  return item;
}

char *input_names_add(InputNames *names, const char *list) {
  for (const char *rest = list; rest;) {
    NamedInput item = next_item(&rest);
    if (item.argument < 0)
      return heap_printf(
          "in '%.*s', expected the number of an argument after the colon, from 1 to %d",
          (int)item.length, item.name, LAST_INPUT_ARGUMENT);
    if (!item.length || strcspn(item.name, " \t=()") < item.length)
      return heap_printf(
          "expected names of functions with commas between, as in 'next_byte,fetch:2'");
  }
  if (names->count == MAX_INPUT_LISTS)
    return heap_printf("given more than %d times; put the names into one list", MAX_INPUT_LISTS);
  names->lists[names->count++] = list;
  return NULL;
}

uint32_t input_names_find(const InputNames *names, const char *function) {
  uint32_t inputs = 0;
  for (uint32_t i = 0; i < names->count; i++)
    for (const char *rest = names->lists[i]; rest;) {
      NamedInput item = next_item(&rest);
      if (item.argument >= 0 && strncmp(item.name, function, item.length) == 0 &&
          !function[item.length])
        inputs |= UINT32_C(1) << item.argument;
    }
  return inputs;
}

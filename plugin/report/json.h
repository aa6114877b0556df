/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Short ways to build and to query json-c's trees. Queries accept null, and values of any type. */
#ifndef IPA_REPORT_JSON_H
#define IPA_REPORT_JSON_H

#include <json-c/json.h>
#include <stdbool.h>

#include "plugin/support/vector.h"

typedef json_object Json;

typedef struct {
  const char *key;
  Json *value; /* null leaves the member out */
} JsonMember;

Json *json_object_of(const JsonMember *members, size_t count);
/* sizeof does not evaluate the second copy. */
#define OBJECT(...)                                                                                \
  json_object_of((JsonMember[]){__VA_ARGS__}, COUNT_OF(((JsonMember[]){__VA_ARGS__})))

Json *json_append(Json *array, Json *item); /* returns the array */
Json *json_list_of(Json *item);
Json *json_number(int64_t value);
/* Bytes that are not UTF-8, and zero bytes, become U+FFFD. */
Json *json_bytes(const char *bytes, size_t size);
Json *json_text(const char *text);

/* These give null, or 0, unless there is such a value of that type. */
Json *json_member(Json *object, const char *key, json_type type);
Json *json_at(Json *root, const char *pointer, json_type type); /* such as "/runs/0/tool" */
const char *json_text_member(Json *object, const char *key);
uint32_t json_natural_member(Json *object, const char *key);
size_t json_count(Json *array);

bool json_has_text(Json *object, const char *key, const char *expected);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/json.h"

#include <string.h>

#include "plugin/support/utf8.h"

Json *json_object_of(const JsonMember *members, size_t count) {
  Json *object = json_object_new_object();
  for (size_t i = 0; i < count; i++)
    if (members[i].value)
      json_object_object_add(object, members[i].key, members[i].value);
  return object;
}

Json *json_append(Json *array, Json *item) {
  json_object_array_add(array, item);
  return array;
}

Json *json_list_of(Json *item) {
  return json_append(json_object_new_array(), item);
}

Json *json_number(int64_t value) {
  return json_object_new_int64(value);
}

Json *json_bytes(const char *bytes, size_t size) {
  char *clean = HEAP_NEW(char, 3 * size + 1), *end = clean;
  for (size_t at = 0; at < size;) {
    size_t length = bytes[at] ? utf8_length(bytes + at, size - at) : 0;
    end = length ? mempcpy(end, bytes + at, length) : stpcpy(end, "\xef\xbf\xbd");
    at += length ? length : 1;
  }
  Json *text = json_object_new_string(clean);
  free(clean);
  return text;
}

Json *json_text(const char *text) {
  return json_bytes(text, strlen(text));
}

Json *json_member(Json *object, const char *key, json_type type) {
  Json *value = json_object_object_get(object, key);
  return json_object_is_type(value, type) ? value : NULL;
}

Json *json_at(Json *root, const char *pointer, json_type type) {
  Json *value = NULL;
  bool found = root && json_pointer_get(root, pointer, &value) == 0;
  return found && json_object_is_type(value, type) ? value : NULL;
}

const char *json_text_member(Json *object, const char *key) {
  return json_object_get_string(json_member(object, key, json_type_string));
}

uint32_t json_natural_member(Json *object, const char *key) {
  int64_t value = json_object_get_int64(json_member(object, key, json_type_int));
  return value >= 0 && value <= INT32_MAX ? (uint32_t)value : 0;
}

size_t json_count(Json *array) {
  return json_object_is_type(array, json_type_array) ? json_object_array_length(array) : 0;
}

bool json_has_text(Json *object, const char *key, const char *expected) {
  const char *text = json_text_member(object, key);
  return text && strcmp(text, expected) == 0;
}

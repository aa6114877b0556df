/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Those who only ask whether a name is valid never set the flag that needs a buffer. */
struct buffer { int length; };
enum { ONE_LEVEL = 1, COPY_UNCHECKED = 2 };

static int normalize(struct buffer *out, const char *name, unsigned flags) {
  _Bool validate = (flags & COPY_UNCHECKED) == 0;
  if (!validate)
    return out->length = 0;
  return flags & ONE_LEVEL || name[0] != '/';
}

int is_valid(const char *name, unsigned flags) { return normalize(0, name, flags); }

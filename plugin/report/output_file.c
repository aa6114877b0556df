/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "plugin/support/hash.h"
#include "plugin/support/message.h"

enum { MOST_LINKS = 40, MOST_ATTEMPTS = 1000, LONGEST_STEM = 200 };

/* The length of "a/b/" in "a/b/c". */
static int directory_length(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? (int)(slash - path) + 1 : 0;
}

static uint64_t unit_hash(const char *base, const char *source) {
  char *here = getcwd(NULL, 0);
  uint64_t hash = stable_hash(STABLE_HASH_START, here ? here : "");
  free(here);
  return stable_hash(stable_hash(hash, base), source);
}

char *output_file_name(const char *requested, const char *base, const char *source,
                       const char *suffix) {
  if (!requested)
    return heap_printf("%s%s", base, suffix);
  bool ends_in_slash = requested[directory_length(requested)] == '\0';
  struct stat status;
  if (ends_in_slash)
    mkdir(requested, 0777); /* a failure that matters shows when the file is opened */
  else if (stat(requested, &status) != 0 || !S_ISDIR(status.st_mode))
    return heap_printf("%s", requested);
  return heap_printf("%s%s%.*s-%016" PRIx64 "%s", requested, ends_in_slash ? "" : "/", LONGEST_STEM,
                     base + directory_length(base), unit_hash(base, source), suffix);
}

/* Unlike realpath, this accepts a link to a file that is yet to be made. */
static char *follow_links(const char *name) {
  char *path = heap_printf("%s", name);
  char link[PATH_MAX];
  for (int i = 0; i < MOST_LINKS; i++) {
    ssize_t length = readlink(path, link, sizeof link);
    if (length <= 0)
      break;
    int kept = link[0] == '/' ? 0 : directory_length(path);
    char *next = heap_printf("%.*s%.*s", kept, path, (int)length, link);
    free(path);
    path = next;
  }
  return path;
}

/* Beside the target, since rename cannot cross file systems. Unlike mkstemp, it obeys the umask. */
static int open_temporary(OutputFile *file) {
  file->target = follow_links(file->name);
  for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    free(file->temporary);
    file->temporary = heap_printf("%.*s.ipa-%ld-%d.tmp", directory_length(file->target),
                                  file->target, (long)getpid(), attempt);
    int descriptor = open(file->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0 || errno != EEXIST)
      return descriptor;
  }
  return -1;
}

static bool is_open_as(const struct stat *status, int descriptor) {
  struct stat other;
  return fstat(descriptor, &other) == 0 && other.st_dev == status->st_dev &&
         other.st_ino == status->st_ino;
}

static int open_descriptor(OutputFile *file) {
  struct stat status;
  if (stat(file->name, &status) != 0)
    return errno == ENOENT ? open_temporary(file) : -1;
  /* /dev/stdout may lead to a build log, which must be continued and not replaced. */
  for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++)
    if (is_open_as(&status, stream))
      return fcntl(stream, F_DUPFD_CLOEXEC, 0);
  if (!S_ISREG(status.st_mode))
    return open(file->name, O_WRONLY | O_CLOEXEC);
  if (access(file->name, W_OK) != 0)
    return -1;
  int descriptor = open_temporary(file);
  if (descriptor >= 0)
    fchmod(descriptor, status.st_mode & 0777);
  return descriptor;
}

/* Returns the message for `error`, which is an errno value or 0. */
static char *release(OutputFile *file, int error) {
  char *message = error ? heap_printf("cannot write '%s': %s", file->name, strerror(error)) : NULL;
  free(file->name);
  free(file->temporary);
  free(file->target);
  *file = (OutputFile){0};
  return message;
}

static char *abandon(OutputFile *file, int error) {
  if (file->temporary)
    unlink(file->temporary);
  return release(file, error);
}

char *output_file_open(OutputFile *file, const char *name) {
  *file = (OutputFile){.name = heap_printf("%s", name)};
  int descriptor = open_descriptor(file);
  if (descriptor < 0)
    return release(file, errno);
  file->stream = fdopen(descriptor, "w");
  if (file->stream)
    return NULL;
  int error = errno;
  close(descriptor);
  return abandon(file, error);
}

char *output_file_close(OutputFile *file) {
  int error = ferror(file->stream) ? EIO : 0;
  if (fclose(file->stream) != 0)
    error = errno;
  if (!error && file->temporary && rename(file->temporary, file->target) != 0)
    error = errno;
  return error ? abandon(file, error) : release(file, 0);
}

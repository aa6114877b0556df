/* SPDX-License-Identifier: GPL-3.0-or-later */
/* ipa-report: one report from the SARIF logs of a build. See docs/report.md. */
#include <errno.h>
#include <getopt.h>
#include <string.h>
#include <unistd.h>

#include "plugin/report/output_file.h"
#include "plugin/report/uri.h"
#include "plugin/support/message.h"
#include "plugin/support/version.h"
#include "reporter/report.h"
#include "reporter/terminal.h"

enum { EXIT_USAGE = 2 };

static const char HELP[] =
    "Usage: ipa-report [OPTION]... LOG...\n"
    "Merges the SARIF logs of the ipa plugin, and drops repeated findings.\n"
    "Each LOG is a file, or a directory that holds *.sarif files at any depth.\n\n"
    "  -f, --format=FORMAT  summary (the default), sarif or html\n"
    "  -o, --output=FILE    write to FILE, not to standard output\n"
    "      --root=DIR       name files from DIR; by default the top of the Git checkout\n"
    "      --built-in=DIR   where the root was during the build, if it has moved since\n"
    "      --help           print this text\n"
    "      --version        print the version\n";

typedef void Writer(Report *report, FILE *out);

typedef struct {
  Writer *write;
  const char *output, *root, *built_in; /* each may be null */
  char **logs;                          /* ends with null */
} Request;

/* Frees the message. */
static void complain(char *message) {
  fputs("ipa-report: ", stderr);
  terminal_write_line(message, stderr);
  free(message);
}

/* Without a message, getopt has printed one. */
static _Noreturn void refuse(char *message) {
  if (message)
    complain(message);
  fputs("Try 'ipa-report --help'.\n", stderr);
  exit(EXIT_USAGE);
}

static _Noreturn void answer(const char *text) {
  fputs(text, stdout);
  exit(EXIT_SUCCESS);
}

static Writer *writer_named(const char *format) {
  if (strcmp(format, "summary") == 0)
    return report_write_summary;
  if (strcmp(format, "sarif") == 0)
    return report_write_sarif;
  if (strcmp(format, "html") == 0)
    return report_write_html;
  refuse(heap_printf("the format '%s' is not one of summary, sarif, html", format));
}

static Request read_arguments(int count, char **arguments) {
  static const struct option OPTIONS[] = {{"format", required_argument, NULL, 'f'},
                                          {"output", required_argument, NULL, 'o'},
                                          {"root", required_argument, NULL, 'r'},
                                          {"built-in", required_argument, NULL, 'b'},
                                          {"help", no_argument, NULL, 'h'},
                                          {"version", no_argument, NULL, 'v'},
                                          {0}};
  Request request = {.write = report_write_summary};
  for (int option; (option = getopt_long(count, arguments, "f:o:h", OPTIONS, NULL)) != -1;) {
    switch (option) {
    case 'f': request.write = writer_named(optarg); break;
    case 'o': request.output = optarg; break;
    case 'r': request.root = optarg; break;
    case 'b': request.built_in = optarg; break;
    case 'h': answer(HELP);
    case 'v': answer("ipa-report " IPA_VERSION "\n");
    default: refuse(NULL);
    }
  }
  if (optind == count)
    refuse(heap_printf("no log is named"));
  if (request.built_in && request.built_in[0] != '/')
    refuse(heap_printf("--built-in needs an absolute path, not '%s'", request.built_in));
  request.logs = arguments + optind;
  return request;
}

/* Functions that return a `char *` return null, or an error for the caller to free. */

static char *read_logs(Report *report, const Request *request) {
  /* A merged log among its own sources would keep mended findings alive. */
  struct stat output;
  bool exists =
      (request->output ? stat(request->output, &output) : fstat(STDOUT_FILENO, &output)) == 0;
  for (char **log = request->logs; *log; log++) {
    uint32_t before = report->log_count;
    char *error = report_read(report, *log, exists ? &output : NULL);
    if (error)
      return error;
    /* A build that never loaded the plugin must not pass for one without findings. */
    if (report->log_count == before)
      return heap_printf("'%s' holds no log of the ipa plugin", *log);
  }
  return NULL;
}

/* The checkout around the current directory or, from a build directory beside it, a finding. */
static const char *default_root(Report *report) {
  Arena *arena = &report->tree.arena;
  const char *root = tree_find_checkout(arena, current_directory(arena));
  for (uint32_t i = 0; !root && i < report->results.count; i++)
    if (report->results.items[i].fault.spelling)
      root = tree_find_checkout(arena, report->results.items[i].fault.spelling);
  return root ? root : ".";
}

static char *write_output(Report *report, const Request *request) {
  if (!request->output) {
    request->write(report, stdout);
    bool failed = fflush(stdout) != 0 || ferror(stdout);
    return failed ? heap_printf("cannot write the report: %s", strerror(errno)) : NULL;
  }
  OutputFile file;
  char *error = output_file_open(&file, request->output);
  if (error)
    return error;
  request->write(report, file.stream);
  return output_file_close(&file);
}

static char *make_report(Report *report, const Request *request) {
  char *error = read_logs(report, request);
  if (error)
    return error;
  const char *root = request->root ? request->root : default_root(report);
  if (!tree_set_root(&report->tree, root, request->built_in))
    return heap_printf("cannot use the root '%s': %s", root, strerror(errno));
  report_merge(report);
  return write_output(report, request);
}

int main(int count, char **arguments) {
  Request request = read_arguments(count, arguments);
  Report report = {0};
  char *error = make_report(&report, &request);
  report_free(&report);
  if (!error)
    return EXIT_SUCCESS;
  complain(error);
  return EXIT_FAILURE;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs a file of SQL on a new database in the current directory, and prints every row. */
#include "read_text.h"

#include <sqlite3.h>

static int print_row(void *stream, int columns, char **values, char **names) {
  for (int i = 0; i < columns; i++)
    fprintf(stream, "%s=%s%c", names[i], values[i] ? values[i] : "NULL",
            i + 1 < columns ? '|' : '\n');
  return 0;
}

int main(int argc, char **argv) {
  char *sql = read_text_argument(argc, argv);
  sqlite3 *database = NULL;
  int status = sqlite3_open("workload.db", &database);
  if (status == SQLITE_OK)
    status = sqlite3_exec(database, sql, print_row, stdout, NULL);
  if (status != SQLITE_OK)
    fprintf(stderr, "%s\n", sqlite3_errmsg(database));
  sqlite3_close(database);
  free(sql);
  return status == SQLITE_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}

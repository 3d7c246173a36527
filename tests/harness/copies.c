/*
 * copies EXTENSION
 *
 * Plays a second copy of SQLite in the process, by handing the entry point a
 * second table of routines, and prints what happens at each step. The tables
 * differ only in that the second counts the calls of one routine.
 */
#include "tests/harness/routines.h"

static int second_calls;

static void counted_result(sqlite3_context *context, int value) {
  second_calls++;
  sqlite3_result_int(context, value);
}

static void use(sqlite3 *db) {
  uint64_t digest;
  second_calls = 0;
  int rc = run_sql(db, "SELECT block_count FROM set_partitions(3)", &digest);
  require(rc == SQLITE_OK, sqlite3_errmsg(db));
  puts(second_calls > 0 ? "second" : "first");
}

static void report(int rc, char **error) {
  printf("{%s}\n", rc == SQLITE_OK ? "loaded" : *error);
  sqlite3_free(*error);
  *error = NULL;
}

int main(int argc, char **argv) {
  require(argc == 2, "usage: copies EXTENSION");
  Entry *entry = find_entry(argv[1]);
  routines.result_int = counted_result;
  sqlite3 *a = open_with(argv[1]);
  sqlite3 *b = NULL;
  char *error = NULL;
  sqlite3_open(":memory:", &b);
  report(entry(b, &error, &routines), &error);
  use(a);
  sqlite3_close(a);
  report(entry(b, &error, &routines), &error);
  use(b);

  sqlite3_open(":memory:", &a);
  sqlite3_enable_load_extension(a, 1);
  report(sqlite3_load_extension(a, argv[1], NULL, &error), &error);
  sqlite3_close(b);
  report(sqlite3_load_extension(a, argv[1], NULL, &error), &error);
  use(a);
  sqlite3_close(a);
  require(sqlite3_memory_used() == 0, "nothing leaks");
  return 0;
}

/*
 * copies EXTENSION
 *
 * Plays a second copy of SQLite in the process, by handing the entry point a
 * second table of routines, and prints what happens at each step. The tables
 * differ only in that the second counts the calls of one routine.
 */
#include "tests/harness/harness.h"

#define SQLITE_CORE /* For the table's type alone */
#include "sqlite3ext.h"

#include <dlfcn.h>

typedef int Entry(sqlite3 *db, char **error, const sqlite3_api_routines *api);

static sqlite3_api_routines second;
static int second_calls;

static void counted_result(sqlite3_context *context, int value) {
  second_calls++;
  sqlite3_result_int(context, value);
}

/* The host may be older than our header, and its table shorter. */
static int copy_table(sqlite3 *db, char **error,
                      const sqlite3_api_routines *api) {
  (void)db;
  (void)error;
  memcpy(&second, api, offsetof(sqlite3_api_routines, filename_wal));
  second.result_int = counted_result;
  return SQLITE_OK;
}

static int oldest_version(void) {
  return 3031000;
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
  sqlite3_auto_extension((void (*)(void))copy_table);
  sqlite3 *a = open_with(argv[1]);
  sqlite3_reset_auto_extension();
  second.libversion_number = oldest_version;
  void *library = dlopen(argv[1], RTLD_NOW);
  void *symbol = library ? dlsym(library, "sqlite3_setpartitions_init") : NULL;
  require(symbol, "finding the entry point");
  Entry *entry;
  memcpy((void *)&entry, (const void *)&symbol, sizeof entry);

  sqlite3 *b = NULL;
  char *error = NULL;
  sqlite3_open(":memory:", &b);
  report(entry(b, &error, &second), &error);
  use(a);
  sqlite3_close(a);
  report(entry(b, &error, &second), &error);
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

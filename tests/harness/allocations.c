/*
 * allocations EXTENSION SQL
 *
 * Prints how many allocations the statement makes, which shows work that is
 * done again for every row.
 */
#include "tests/harness/harness.h"

static void *(*real_malloc)(int size);
static long allocations;

static void *counting_malloc(int size) {
  allocations++;
  return real_malloc(size);
}

int main(int argc, char **argv) {
  require(argc == 3, "usage: allocations EXTENSION SQL");
  sqlite3_mem_methods methods;
  sqlite3_config(SQLITE_CONFIG_GETMALLOC, &methods);
  real_malloc = methods.xMalloc;
  methods.xMalloc = counting_malloc;
  sqlite3_config(SQLITE_CONFIG_MALLOC, &methods);

  sqlite3 *db = open_with(argv[1]);
  uint64_t digest;
  allocations = 0;
  require(run_sql(db, argv[2], &digest) == SQLITE_OK, "the statement runs");
  printf("%ld\n", allocations);
  sqlite3_close(db);
  return 0;
}

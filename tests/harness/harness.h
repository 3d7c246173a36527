/*
 * What the suite's helper programs share. They do what Tcl cannot: replace the
 * allocator, run threads, or call core/ directly.
 */
#ifndef TESTS_HARNESS_H
#define TESTS_HARNESS_H

#define _POSIX_C_SOURCE 200809L /* NOLINT: the name is POSIX's */

#include "core/base/hash.h"
#include "sqlite3.h"

#include <stdio.h>
#include <stdlib.h>

static inline void require(bool condition, const char *what) {
  if (condition) return;
  printf("failed: %s\n", what);
  exit(1);
}

/* A new connection with the extension loaded. */
static inline sqlite3 *open_with(const char *extension) {
  sqlite3 *db = NULL;
  char *error = NULL;
  require(sqlite3_open(":memory:", &db) == SQLITE_OK, "opening a database");
  sqlite3_enable_load_extension(db, 1);
  int rc = sqlite3_load_extension(db, extension, NULL, &error);
  require(rc == SQLITE_OK, error ? error : "loading the extension");
  return db;
}

static inline int digest_row(void *digest, int count, char **values,
                             char **names) {
  (void)names;
  for (int i = 0; i < count; i++) {
    *(uint64_t *)digest =
        hash_stir(*(uint64_t *)digest +
                  hash_span(span_of(values[i] ? values[i] : "NULL")));
  }
  return 0;
}

/* Runs the statements, and sums up all their results in one number. */
static inline int run_sql(sqlite3 *db, const char *sql, uint64_t *digest) {
  *digest = 0;
  return sqlite3_exec(db, sql, digest_row, digest, NULL);
}

#endif

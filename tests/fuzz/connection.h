/* For the targets that call ext/ without going through SQL. */
#ifndef TESTS_FUZZ_CONNECTION_H
#define TESTS_FUZZ_CONNECTION_H

/* A target calls SQLite directly: it must, to open the first connection. */
#define SQLITE_CORE

#include "tests/fuzz/fuzz.h"

#include "ext/connection.h"
#include "ext/set_partitions.h"

/* One for the whole run. */
static inline Connection *fuzz_connection(void) {
  static Connection *connection;
  if (!connection) {
    sqlite3 *db = NULL;
    sqlite3_auto_extension((void (*)(void))sqlite3_setpartitions_init);
    EXPECT(sqlite3_open(":memory:", &db) == SQLITE_OK);
    connection = connection_new(db);
  }
  return connection;
}

#endif

/*
 * interrupt EXTENSION SQL
 *
 * Interrupts the statement from another thread, as Ctrl-C does, and prints how
 * it ended. The connection must then work, and nothing may leak.
 */
#include "tests/harness/harness.h"

#include <pthread.h>
#include <time.h>

static void *interrupt_soon(void *db) {
  nanosleep(&(struct timespec){.tv_nsec = 30000000}, NULL);
  sqlite3_interrupt(db);
  return NULL;
}

int main(int argc, char **argv) {
  require(argc == 3, "usage: interrupt EXTENSION SQL");
  sqlite3 *db = open_with(argv[1]);
  sqlite3_stmt *statement = NULL;
  sqlite3_stmt *held = NULL;
  require(sqlite3_prepare_v2(db, argv[2], -1, &statement, NULL) == SQLITE_OK,
          "preparing the statement");
  /* While this one is open, an early interrupt is not forgotten. */
  sqlite3_prepare_v2(db, "SELECT 1", -1, &held, NULL);
  sqlite3_step(held);

  pthread_t thread;
  require(pthread_create(&thread, NULL, interrupt_soon, db) == 0, "a thread");
  while (sqlite3_step(statement) == SQLITE_ROW) {
  }
  puts(sqlite3_errstr(sqlite3_finalize(statement)));
  pthread_join(thread, NULL);
  sqlite3_finalize(held);

  uint64_t digest;
  require(run_sql(db, "SELECT * FROM set_partitions(3)", &digest) == SQLITE_OK,
          "the connection works afterwards");
  sqlite3_close(db);
  require(sqlite3_memory_used() == 0, "nothing leaks");
  return 0;
}

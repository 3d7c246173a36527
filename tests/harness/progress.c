/*
 * progress EXTENSION STEPS SQL [LOCKED_FILE]
 *
 * Runs an endless statement as a host with a time limit would: under a progress
 * handler for every STEPS steps, which stops it on its second call, and under
 * an authorizer that allows only reads. With a file, another connection holds
 * an exclusive lock on the database meanwhile. Prints how the statement ended.
 *
 * The outer statement gets too few steps to reach the handler itself, so the
 * calls come through the extension's polls. The connection must then close.
 */
#include "tests/harness/harness.h"

static int allow_reads(void *unused, int action, const char *a, const char *b,
                       const char *database, const char *trigger) {
  (void)unused, (void)a, (void)b, (void)database, (void)trigger;
  bool reads = action == SQLITE_SELECT || action == SQLITE_READ ||
               action == SQLITE_FUNCTION;
  return reads ? SQLITE_OK : SQLITE_DENY;
}

static int stop_at_second_call(void *calls) {
  return ++*(int *)calls >= 2;
}

/* Attaches the file, and gives another connection that locks it. */
static sqlite3 *lock_out(sqlite3 *db, const char *file) {
  char *attach = sqlite3_mprintf("ATTACH %Q AS locked", file);
  sqlite3 *other = NULL;
  require(sqlite3_exec(db, attach, NULL, NULL, NULL) == SQLITE_OK &&
              sqlite3_open(file, &other) == SQLITE_OK &&
              sqlite3_exec(other, "BEGIN EXCLUSIVE; CREATE TABLE t(x)", NULL,
                           NULL, NULL) == SQLITE_OK,
          "taking the lock");
  sqlite3_free(attach);
  return other;
}

int main(int argc, char **argv) {
  require(argc == 4 || argc == 5,
          "usage: progress EXTENSION STEPS SQL [LOCKED_FILE]");
  int steps = (int)strtol(argv[2], NULL, 10);
  sqlite3 *db = open_with(argv[1]);
  sqlite3 *other = argc == 5 ? lock_out(db, argv[4]) : NULL;
  sqlite3_stmt *statement = NULL;
  /* To connect a table, old hosts ask the authorizer for leave to write. */
  int rc = sqlite3_prepare_v2(db, argv[3], -1, &statement, NULL);
  require(rc == SQLITE_OK, sqlite3_errmsg(db));

  int calls = 0;
  sqlite3_set_authorizer(db, allow_reads, NULL);
  sqlite3_progress_handler(db, steps, stop_at_second_call, &calls);
  while (sqlite3_step(statement) == SQLITE_ROW) continue;
  require(sqlite3_stmt_status(statement, SQLITE_STMTSTATUS_VM_STEP, 0) < steps,
          "the polls reach the handler first");
  puts(sqlite3_errstr(sqlite3_finalize(statement)));

  require(sqlite3_close(db) == SQLITE_OK, "the connection closes");
  sqlite3_close(other);
  require(sqlite3_memory_used() == 0, "nothing leaks");
  return 0;
}

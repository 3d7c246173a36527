/*
 * faults EXTENSION SQL
 *
 * Fails each allocation of the statement in turn, first alone and then with all
 * that follow it. Each run must give SQLITE_NOMEM or the usual outcome, and
 * leak nothing; after a lone failure, the statement must work again. With no
 * SQL, it is the loading of the extension that fails. Prints the number of runs
 * that gave SQLITE_NOMEM.
 *
 * A poll for interrupts is a statement, for which SQLite allocates a hundred
 * times. To the extension these failures are all alike, so failing begins only
 * at the first allocation of preparing a poll, and at the first of running it.
 */
#include "tests/harness/routines.h"

static sqlite3_mem_methods real;
static long countdown = -1; /* Allocations before the failure; -1 for none */
static bool keeps_failing;
static bool has_failed;
static int poll_allocations = -1; /* So far in this call; -1 outside a poll */

static bool should_fail(void) {
  bool spared = poll_allocations >= 0 && poll_allocations++ > 0;
  if (spared && !has_failed) return false;
  if (countdown != 0) {
    countdown -= countdown > 0;
    return false;
  }
  if (!keeps_failing) countdown = -1;
  return has_failed = true;
}

static void *faulty_malloc(int size) {
  return should_fail() ? NULL : real.xMalloc(size);
}

static void *faulty_realloc(void *memory, int size) {
  return should_fail() ? NULL : real.xRealloc(memory, size);
}

static int prepare_poll(sqlite3 *db, const char *sql, int size,
                        sqlite3_stmt **statement, const char **tail) {
  poll_allocations = 0;
  int rc = sqlite3_prepare_v2(db, sql, size, statement, tail);
  poll_allocations = -1;
  return rc;
}

static int step_poll(sqlite3_stmt *statement) {
  poll_allocations = 0;
  int rc = sqlite3_step(statement);
  poll_allocations = -1;
  return rc;
}

typedef struct Outcome {
  int rc;
  uint64_t digest;
} Outcome;

/* Runs the SQL, or if there is none, loads the extension again. */
static Outcome attempt(sqlite3 *db, const char *extension, const char *sql) {
  Outcome outcome = {0};
  if (*sql) {
    outcome.rc = run_sql(db, sql, &outcome.digest);
  } else if (sqlite3_load_extension(db, extension, NULL, NULL) != SQLITE_OK) {
    outcome.rc = SQLITE_NOMEM;
  }
  return outcome;
}

static bool same_outcome(Outcome a, Outcome b) {
  return a.rc == b.rc && a.digest == b.digest;
}

/* SQLite's own modules turn some failures to connect into "no such table", so
 * json_each() connects before the faults begin. */
static sqlite3 *open_warm(Entry *entry, const char *extension,
                          const char *sql) {
  if (!*sql) return open_with(extension);
  sqlite3 *db = NULL;
  require(sqlite3_open(":memory:", &db) == SQLITE_OK &&
              entry(db, NULL, &routines) == SQLITE_OK,
          "loading the extension");
  uint64_t digest;
  if (strstr(sql, "json_each"))
    run_sql(db, "SELECT * FROM json_each('[]')", &digest);
  return db;
}

int main(int argc, char **argv) {
  require(argc == 3, "usage: faults EXTENSION SQL");
  sqlite3_config(SQLITE_CONFIG_GETMALLOC, &real);
  sqlite3_mem_methods faulty = real;
  faulty.xMalloc = faulty_malloc;
  faulty.xRealloc = faulty_realloc;
  sqlite3_config(SQLITE_CONFIG_MALLOC, &faulty);
  sqlite3_config(SQLITE_CONFIG_LOOKASIDE, 0, 0);
  Entry *entry = find_entry(argv[1]);
  routines.prepare_v2 = prepare_poll;
  routines.step = step_poll;

  sqlite3 *db = open_warm(entry, argv[1], argv[2]);
  Outcome usual = attempt(db, argv[1], argv[2]);
  sqlite3_close(db);
  sqlite3_int64 memory = sqlite3_memory_used();

  long failures = 0;
  for (long run = 0; run < 2 || has_failed; run++) {
    db = open_warm(entry, argv[1], argv[2]);
    has_failed = false;
    keeps_failing = run % 2;
    countdown = run / 2;
    Outcome outcome = attempt(db, argv[1], argv[2]);
    countdown = -1;
    failures += outcome.rc == SQLITE_NOMEM;
    if (outcome.rc != SQLITE_NOMEM && !same_outcome(outcome, usual)) {
      printf("allocation %ld: %s\n", run / 2, sqlite3_errmsg(db));
      require(false, "SQLITE_NOMEM or the usual outcome");
    }
    require(keeps_failing || same_outcome(attempt(db, argv[1], argv[2]), usual),
            "the connection works afterwards");
    require(sqlite3_close(db) == SQLITE_OK, "the connection closes");
    require(sqlite3_memory_used() == memory, "nothing leaks");
  }
  printf("%ld\n", failures);
  return 0;
}

/*
 * SQLite looks for an interrupt, and calls a progress handler, only while it
 * runs a statement. So during long work we run one of our own, and pass on its
 * failure. Unlike sqlite3_is_interrupted(), that works on every version.
 *
 * A handler's count of steps starts again with each statement, and a statement
 * that we kept between polls would make sqlite3_close() fail. So most polls run
 * a short statement, which serves the usual settings, and a few times a second
 * one runs long enough for any setting up to 100,000. That takes under a
 * millisecond. The clock only picks the statement, and no result depends on it.
 *
 * Both read no table, so they need no lock and no schema, and ask an authorizer
 * for nothing but SQLITE_SELECT.
 */
#include "ext/poll.h"

#include <math.h>

#define POLL_SELECT                                                            \
  "WITH set_partitions_poll(i) AS (VALUES (1), (1), (1), (1), (1), (1), (1))"  \
  " SELECT 1 FROM set_partitions_poll a, set_partitions_poll b,"               \
  " set_partitions_poll c"

/* About 2,500 steps, and about 190,000. */
static const char SHORT_POLL[] = POLL_SELECT " WHERE a.i + b.i + c.i < 0";
static const char LONG_POLL[] =
    POLL_SELECT ", set_partitions_poll d, set_partitions_poll e"
                " WHERE a.i + b.i + c.i + d.i + e.i < 0";

static const double DAYS_BETWEEN_LONG_POLLS = 0.25 / 86400;

/* By the host's clock; false if it has none. */
static bool julian_day_now(double *day) {
  sqlite3_vfs *vfs = sqlite3_vfs_find(NULL);
  if (vfs && vfs->iVersion >= 2 && vfs->xCurrentTimeInt64) {
    sqlite3_int64 milliseconds = 0;
    int rc = vfs->xCurrentTimeInt64(vfs, &milliseconds);
    *day = (double)milliseconds / 86400000;
    return rc == SQLITE_OK;
  }
  return vfs && vfs->xCurrentTime && vfs->xCurrentTime(vfs, day) == SQLITE_OK;
}

static bool long_poll_is_due(Poller *poller) {
  double now = 0;
  if (!julian_day_now(&now)) return true;
  /* A clock can be set back. */
  if (fabs(now - poller->last_long) < DAYS_BETWEEN_LONG_POLLS) return false;
  poller->last_long = now;
  return true;
}

Status poller_ask(Poller *poller, sqlite3 *db) {
  const char *sql = long_poll_is_due(poller) ? LONG_POLL : SHORT_POLL;
  sqlite3_stmt *statement = NULL;
  int rc = sqlite3_prepare_v2(db, sql, -1, &statement, NULL);
  if (rc == SQLITE_OK) rc = sqlite3_step(statement);
  sqlite3_finalize(statement);
  /* An authorizer may refuse even this; that is no reason to stop. */
  return (rc & 0xff) == SQLITE_INTERRUPT ? STATUS_INTERRUPT
         : (rc & 0xff) == SQLITE_NOMEM   ? STATUS_NOMEM
                                         : STATUS_OK;
}

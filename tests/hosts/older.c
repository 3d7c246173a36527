/*
 * Routines that the system's Tcl binding calls and that old versions of SQLite
 * lack. They are linked into those versions, so that one binding runs on all.
 */
#include "sqlite3.h"

#if SQLITE_VERSION_NUMBER < 3037000
sqlite3_int64 sqlite3_changes64(sqlite3 *db) {
  return sqlite3_changes(db);
}

sqlite3_int64 sqlite3_total_changes64(sqlite3 *db) {
  return sqlite3_total_changes(db);
}
#endif

#if SQLITE_VERSION_NUMBER < 3038000
int sqlite3_error_offset(sqlite3 *db) {
  (void)db;
  return -1;
}
#endif

/* The entry point: checks the host, and sets up a connection. */
#include "ext/surface.h"

#if defined(_WIN32) && !defined(SQLITE_CORE)
#define ENTRY_POINT __declspec(dllexport)
#elif defined(__GNUC__) && !defined(SQLITE_CORE)
#define ENTRY_POINT __attribute__((visibility("default")))
#else
#define ENTRY_POINT
#endif

enum { OLDEST_HOST = 3031000 };

static int check_host(char **error) {
  if (sqlite3_libversion_number() >= OLDEST_HOST) return SQLITE_OK;
  if (error) {
    *error =
        sqlite3_mprintf("set_partitions needs SQLite 3.31 or later, not %s",
                        sqlite3_libversion());
  }
  return SQLITE_ERROR;
}

ENTRY_POINT int sqlite3_setpartitions_init(sqlite3 *db, char **error,
                                           const sqlite3_api_routines *api) {
  int rc = routines_claim(api, error);
  if (rc != SQLITE_OK) return rc;
  rc = check_host(error);
  Connection *connection = rc == SQLITE_OK ? connection_new(db) : NULL;
  if (!connection) {
    routines_release();
    return rc == SQLITE_OK ? SQLITE_NOMEM : rc;
  }
  rc = surface_register(connection);
  if (rc != SQLITE_OK && error) {
    *error = sqlite3_mprintf("set_partitions: %s", sqlite3_errmsg(db));
  }
  connection_release(connection);
  return rc;
}

/* The entry point: checks the host, and sets up a connection. */
#include "ext/surface.h"

#if defined(_WIN32) && !defined(SQLITE_CORE)
#define ENTRY_POINT __declspec(dllexport)
#elif defined(__GNUC__) && !defined(SQLITE_CORE)
#define ENTRY_POINT __attribute__((visibility("default")))
#else
#define ENTRY_POINT
#endif

SQLITE_EXTENSION_INIT1

enum { OLDEST_HOST = 3031000 };

/*
 * The pointer to SQLite's routines is our one global. Every load sets it to the
 * same value, perhaps while other threads read it, so it is written only when
 * it differs.
 */
static void use_routines(const sqlite3_api_routines *api) {
#if defined(__GNUC__) && !defined(SQLITE_CORE)
  const sqlite3_api_routines *known =
      __atomic_load_n(&sqlite3_api, __ATOMIC_ACQUIRE);
  if (known == api) return;
  __atomic_compare_exchange_n(&sqlite3_api, &known, api, false,
                              __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE);
#else
  SQLITE_EXTENSION_INIT2(api)
#endif
}

ENTRY_POINT int sqlite3_setpartitions_init(sqlite3 *db, char **error,
                                           const sqlite3_api_routines *api) {
  use_routines(api);
  if (sqlite3_libversion_number() < OLDEST_HOST) {
    if (error) {
      *error =
          sqlite3_mprintf("set_partitions needs SQLite 3.31 or later, not %s",
                          sqlite3_libversion());
    }
    return SQLITE_ERROR;
  }
  Connection *connection = connection_new(db);
  if (!connection) return SQLITE_NOMEM;
  int rc = surface_register(connection);
  if (rc != SQLITE_OK && error) {
    *error = sqlite3_mprintf("set_partitions: %s", sqlite3_errmsg(db));
  }
  connection_release(connection);
  return rc;
}

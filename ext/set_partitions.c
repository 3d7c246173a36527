/* The entry point: registers every function and table with a connection. */
#include "ext/functions/function.h"
#include "ext/tables/table.h"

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

static int register_all(Connection *connection) {
  const Function *functions[] = {counting_functions(), text_functions(),
                                 algebra_functions(), block_functions()};
  const TableKind *tables[] = {
      set_partitions_table(),    random_partitions_table(),
      partition_members_table(), partition_blocks_table(),
      candidate_blocks_table(),  best_partitions_table()};
  int rc = SQLITE_OK;
  for (int i = 0; i < COUNT_OF(functions); i++) {
    for (const Function *f = functions[i]; f->name && rc == SQLITE_OK; f++) {
      rc = function_register(connection, f);
    }
  }
  for (int i = 0; i < COUNT_OF(tables) && rc == SQLITE_OK; i++) {
    rc = table_register(connection, tables[i]);
  }
  return rc;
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
  int rc = register_all(connection);
  if (rc != SQLITE_OK && error) {
    *error = sqlite3_mprintf("set_partitions: %s", sqlite3_errmsg(db));
  }
  connection_release(connection);
  return rc;
}

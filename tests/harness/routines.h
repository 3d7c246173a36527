/* Loading the extension with a table of SQLite's routines that we can alter. */
#ifndef TESTS_HARNESS_ROUTINES_H
#define TESTS_HARNESS_ROUTINES_H

#include "tests/harness/harness.h"

#define SQLITE_CORE /* For the table's type alone */
#include "sqlite3ext.h"

#include <dlfcn.h>

typedef int Entry(sqlite3 *db, char **error, const sqlite3_api_routines *api);

static sqlite3_api_routines routines;

static inline int oldest_version(void) {
  return 3031000;
}

/* A host that is older than our header has a shorter table. */
static inline int copy_routines(sqlite3 *db, char **error,
                                const sqlite3_api_routines *api) {
  (void)db, (void)error;
  bool older = sqlite3_libversion_number() < SQLITE_VERSION_NUMBER;
  memcpy(&routines, api,
         older ? offsetof(sqlite3_api_routines, filename_wal) : sizeof *api);
  if (older) routines.libversion_number = oldest_version;
  return SQLITE_OK;
}

/* Fills `routines` with the host's, and gives the extension's entry point. */
static inline Entry *find_entry(const char *extension) {
  sqlite3 *db = NULL;
  sqlite3_auto_extension((void (*)(void))copy_routines);
  require(sqlite3_open(":memory:", &db) == SQLITE_OK, "opening a database");
  sqlite3_close(db);
  sqlite3_reset_auto_extension();
  void *library = dlopen(extension, RTLD_NOW);
  void *symbol = library ? dlsym(library, "sqlite3_setpartitions_init") : NULL;
  require(symbol, "finding the entry point");
  Entry *entry;
  memcpy((void *)&entry, (const void *)&symbol, sizeof entry);
  return entry;
}

#endif

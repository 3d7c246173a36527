/*
 * The browser as SQLite's operating system. It has a clock and random numbers,
 * but no files: databases and temporary tables are all in memory.
 */
#include "sqlite3.h"

#include "ext/set_partitions.h"

#include <stddef.h>

#ifdef __wasm__
#define FROM_PAGE(name)                                                        \
  __attribute__((import_module("page"), import_name(#name)))
#else
#define FROM_PAGE(name)
#endif

/* These are in database.ts. */
FROM_PAGE(now) double page_now(void); /* In milliseconds since 1970 */
FROM_PAGE(randomByte) int page_random_byte(void);
FROM_PAGE(isStopped) int page_is_stopped(void *unused);

enum {
  /* The statement by which the extension polls is longer than this. */
  STEPS_BETWEEN_CHECKS = 1000,
  /* Past this a query fails, where the browser might end the whole page. */
  MOST_BYTES = 1500 << 20,
};

static int open_no_file(sqlite3_vfs *vfs, const char *name, sqlite3_file *file,
                        int flags, int *granted) {
  (void)vfs, (void)name, (void)flags, (void)granted;
  file->pMethods = NULL;
  return SQLITE_CANTOPEN;
}

static int find_no_file(sqlite3_vfs *vfs, const char *name, int size,
                        char *path) {
  (void)vfs, (void)name, (void)size, (void)path;
  return SQLITE_CANTOPEN;
}

static int random_bytes(sqlite3_vfs *vfs, int size, char *bytes) {
  (void)vfs;
  for (int i = 0; i < size; i++) bytes[i] = (char)page_random_byte();
  return size;
}

static int julian_milliseconds(sqlite3_vfs *vfs, sqlite3_int64 *now) {
  const sqlite3_int64 at_1970 = 210866760000000;
  (void)vfs;
  *now = at_1970 + (sqlite3_int64)page_now();
  return SQLITE_OK;
}

int sqlite3_os_init(void) {
  static sqlite3_vfs browser = {.iVersion = 2,
                                .szOsFile = sizeof(sqlite3_file),
                                .mxPathname = 64,
                                .zName = "browser",
                                .xOpen = open_no_file,
                                .xFullPathname = find_no_file,
                                .xRandomness = random_bytes,
                                .xCurrentTimeInt64 = julian_milliseconds};
  return sqlite3_vfs_register(&browser, 1);
}

int sqlite3_os_end(void) {
  return SQLITE_OK;
}

/* A new empty database with the extension, or NULL if memory has run out. */
sqlite3 *platform_open(void) {
  sqlite3 *db = NULL;
  if (sqlite3_open(":memory:", &db) != SQLITE_OK ||
      sqlite3_setpartitions_init(db, NULL, NULL) != SQLITE_OK) {
    sqlite3_close(db);
    return NULL;
  }
  sqlite3_hard_heap_limit64(MOST_BYTES);
  sqlite3_progress_handler(db, STEPS_BETWEEN_CHECKS, page_is_stopped, NULL);
  return db;
}

/*
 * set_partitions: the partitions of a set, as SQLite tables and functions.
 *
 *   SELECT * FROM set_partitions(6);
 *
 * Only a program that links the extension statically needs this header. It
 * compiles set_partitions.c with -DSQLITE_CORE, and either calls the function
 * on each connection, with NULL for the last two arguments, or passes it to
 * sqlite3_auto_extension().
 */
#ifndef SET_PARTITIONS_H
#define SET_PARTITIONS_H

#include "sqlite3.h"

#ifdef __cplusplus
extern "C" {
#endif

int sqlite3_setpartitions_init(sqlite3 *db, char **error,
                               const sqlite3_api_routines *api);

#ifdef __cplusplus
}
#endif

#endif

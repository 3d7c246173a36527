/* Which copy of SQLite has the use of this library. */
#include "ext/routines.h"

SQLITE_EXTENSION_INIT1

#ifdef SQLITE_CORE

/* Linked statically, we call our one SQLite directly. */
int routines_claim(const sqlite3_api_routines *api, char **error) {
  (void)api;
  (void)error;
  return SQLITE_OK;
}

void routines_release(void) {
}

#else

/* No mutex of SQLite's can serve, as each copy has its own. The lock is held
 * for a few instructions, when a connection loads us or closes. */
#ifdef _MSC_VER
#include <intrin.h>
#define ROUTINES_TRY_LOCK(lock) (_InterlockedExchange((lock), 1) == 0)
#define ROUTINES_UNLOCK(lock) _InterlockedExchange((lock), 0)
#else
#define ROUTINES_TRY_LOCK(lock)                                                \
  (__atomic_exchange_n((lock), 1, __ATOMIC_ACQUIRE) == 0)
#define ROUTINES_UNLOCK(lock) __atomic_store_n((lock), 0, __ATOMIC_RELEASE)
#endif

static long routines_lock;
static long routines_shares; /* While there are any, sqlite3_api is constant */

int routines_claim(const sqlite3_api_routines *api, char **error) {
  /* The caller meant to link us statically, which takes -DSQLITE_CORE. */
  if (!api) return SQLITE_MISUSE;
  while (!ROUTINES_TRY_LOCK(&routines_lock)) continue;
  if (routines_shares == 0) sqlite3_api = api;
  bool ours = sqlite3_api == api;
  routines_shares += ours;
  ROUTINES_UNLOCK(&routines_lock);
  if (ours) return SQLITE_OK;
  if (error) {
    *error = api->mprintf(
        "set_partitions is in use by another copy of SQLite in this process; "
        "copy the library's file to another folder, and load that copy");
  }
  return SQLITE_ERROR;
}

void routines_release(void) {
  while (!ROUTINES_TRY_LOCK(&routines_lock)) continue;
  routines_shares--;
  ROUTINES_UNLOCK(&routines_lock);
}

#endif

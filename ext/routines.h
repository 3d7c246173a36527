/*
 * SQLite's routines, which a loadable extension calls through a table that its
 * host hands over. Every file of ext/ takes SQLite's header from here.
 *
 * The pointer to that table is global, and a process can hold several copies of
 * SQLite, each with a table of its own. So one copy at a time has the use of a
 * loaded library, from its first connection until its last one closes.
 */
#ifndef EXT_ROUTINES_H
#define EXT_ROUTINES_H

#include "core/base/host.h"

#include "sqlite3.h"
/* A header may say that its own library loads no extensions, as Apple's does.
 * That would turn the table off, though the host that loads us is another. */
#ifndef SQLITE_CORE
#undef SQLITE_OMIT_LOAD_EXTENSION
#endif
#include "sqlite3ext.h"
SQLITE_EXTENSION_INIT3

/* Takes a share in the use of these routines, or gives SQLite's result code
 * and, if `error` is not NULL, a message. */
PRIVATE int routines_claim(const sqlite3_api_routines *api, char **error);

/* Gives a share back. After the last one, no routine may be called. */
PRIVATE void routines_release(void);

#endif

/* The SQL surface: all that a connection gains by loading the extension. */
#ifndef EXT_SURFACE_H
#define EXT_SURFACE_H

#include "ext/connection.h"

/* Gives SQLite's result code. */
PRIVATE int surface_register(Connection *connection);

#endif

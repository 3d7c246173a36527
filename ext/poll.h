/* How long work learns that the host wants it to stop. */
#ifndef EXT_POLL_H
#define EXT_POLL_H

#include "ext/routines.h"

/* What one connection's polls remember. It begins as zeros. */
typedef struct Poller {
  double last_long; /* When the last long statement ran, as a Julian day */
} Poller;

/* STATUS_OK to carry on, STATUS_INTERRUPT or STATUS_NOMEM. */
PRIVATE Status poller_ask(Poller *poller, sqlite3 *db);

#endif

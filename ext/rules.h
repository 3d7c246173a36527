/* The argument `rules`. */
#ifndef EXT_RULES_H
#define EXT_RULES_H

#include "ext/request.h"

/* Narrows the request's family by its rules, which are not NULL. */
PRIVATE Status rules_apply(Connection *connection, Request *request);

#endif

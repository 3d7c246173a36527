/* The argument `rules`. */
#ifndef EXT_ARGUMENTS_RULES_H
#define EXT_ARGUMENTS_RULES_H

#include "ext/arguments/request.h"

/* Narrows the request's family by its rules, which are not NULL. */
PRIVATE Status rules_apply(Connection *connection, Request *request);

#endif

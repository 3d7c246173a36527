/* The argument `rules`. */
#ifndef EXT_ARGUMENTS_RULES_H
#define EXT_ARGUMENTS_RULES_H

#include "core/family.h"
#include "ext/arguments/items.h"

/* Narrows a family by rules that are not NULL, with what it needs in the arena.
 * If a rule cannot be tested on single blocks, *global_rule is its key. */
PRIVATE Status rules_apply(Connection *connection, Arena *arena,
                           const Value *rules, const Items *items,
                           Family *family, const char **global_rule);

#endif

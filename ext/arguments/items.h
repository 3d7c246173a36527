/* Items: the JSON values that a user partitions in place of 1 to n. */
#ifndef EXT_ARGUMENTS_ITEMS_H
#define EXT_ARGUMENTS_ITEMS_H

#include "core/text/format.h"
#include "ext/arguments/json.h"

/* All zero if no items were given. */
typedef struct Items {
  const Value *given; /* The array's text */
  JsonList list;
  Names names;
} Items;

/* The items point into the value, which must last as long. */
PRIVATE Status items_read(Connection *connection, Arena *arena,
                          const char *name, const Value *value, int limit,
                          Items *items);

/* Puts equal items in one block. Numbers are equal by value, strings by their
 * text, and anything else by its JSON. */
PRIVATE Status items_kinds(Arena *arena, const JsonList *items,
                           Partition *kinds);

/* The one item that a member of the named rule refers to. */
PRIVATE Status items_find(Connection *connection, const Items *items,
                          const char *rule, const JsonMember *wanted,
                          int *element);

#endif

/* Blocks that name items, as partition_format() writes them. */
#ifndef EXT_ARGUMENTS_NAMED_BLOCKS_H
#define EXT_ARGUMENTS_NAMED_BLOCKS_H

#include "ext/arguments/items.h"

/* Reads text in any style that names each item once. Equal items go to their
 * blocks in order. */
PRIVATE Status named_blocks_read(Connection *connection, Arena *arena,
                                 const char *name, Span text,
                                 const Items *items, Partition *partition);

#endif

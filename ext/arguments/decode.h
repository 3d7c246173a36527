/*
 * From one SQL value to what it means. Every table and function decodes its
 * arguments here, so they all accept the same things and fail in the same
 * words. `name` is the argument's, for the message.
 */
#ifndef EXT_ARGUMENTS_DECODE_H
#define EXT_ARGUMENTS_DECODE_H

#include "core/partition.h"
#include "core/text/scanner.h"
#include "ext/arguments/value.h"

/* Is the value a whole number of 0 or more, of any type but blob? */
PRIVATE bool value_as_whole(const Value *value, Natural *number);

/* Is it a number, or text that spells one? It may be infinite. */
PRIVATE bool value_as_real(const Value *value, double *real);

/* Each leaves its result as it is if the value is NULL. */
PRIVATE Status decode_natural(Connection *connection, const char *name,
                              const Value *value, Natural *number);
PRIVATE Status decode_int64(Connection *connection, const char *name,
                            const Value *value, int64_t *number);

/* A size or a count of blocks. All that are larger than HUGE_SIZE act alike. */
enum { HUGE_SIZE = 1 << 30 };
PRIVATE Status decode_size(Connection *connection, const char *name,
                           const Value *value, int *size);

/* An element from 1 to n, which must not be NULL. The result counts from 0. */
PRIVATE Status decode_element(Connection *connection, const char *name,
                              const Value *value, int n, int *element);

/* One of some names, in any letter case and with any spaces around it; the
 * first if the value is NULL. Each row of the table begins with its name, and
 * the last row has none. */
PRIVATE Status decode_row(Connection *connection, const char *name,
                          const Value *value, const void *table,
                          size_t row_size, int *index);
#define DECODE_CHOICE(connection, name, value, table, index)                   \
  decode_row((connection), (name), (value), (table), sizeof *(table), (index))

/* An rgs of up to `limit` elements, which must not be NULL. */
PRIVATE Status decode_rgs(Connection *connection, const char *name,
                          const Value *value, int limit, Buffer *storage,
                          Partition *partition);

/* Explains a scanner's failure: "<name> is not <what>: expected ...". */
PRIVATE void explain_syntax(Connection *connection, const char *name,
                            const char *what, const Scanner *scanner,
                            const char *advice);

#endif

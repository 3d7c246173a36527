/*
 * A count or a draw does not depend on the order of the elements, but the
 * number of sketches on the way does. There are fewest if rivals come soon
 * after each other, and elements that no rule names come last.
 */
#ifndef CORE_COUNTING_REORDER_H
#define CORE_COUNTING_REORDER_H

#include "core/counting/tally.h"

/* As tally_new(), for a family in which each element i stands at (*place)[i].
 * *place is NULL if the order has to stay, or does not matter. */
PRIVATE Status tally_reordered(Tally **tally, Arena *arena,
                               const Family *family, int **place);

#endif

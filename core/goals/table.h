/* What every block of a small set costs under a goal, a page at a time. */
#ifndef CORE_GOALS_TABLE_H
#define CORE_GOALS_TABLE_H

#include "core/goals/goal.h"

typedef struct GoalTable {
  int page_bits; /* A page has the masks that differ only in so many low bits */
  const double *page; /* [those bits]: the cost; infinite if it is forbidden */
  struct Ledger *ledger;
} GoalTable;

/* For a prepared goal of up to LIMIT_OPTIMISED elements. */
PRIVATE Status goal_table_init(GoalTable *table, Arena *arena,
                               const Goal *goal);

/* Makes `page` the one that begins at a mask, whose low bits are zero. A mask
 * always gets the same cost; that of mask 0 means nothing. */
PRIVATE Status goal_table_turn(GoalTable *table, uint32_t first_mask);

#endif

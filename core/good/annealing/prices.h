/* What moves would do to the solution's energy, and where to look for them. */
#ifndef CORE_GOOD_ANNEALING_PRICES_H
#define CORE_GOOD_ANNEALING_PRICES_H

#include "core/good/annealing/solution.h"

_Static_assert(2 * MOST_FRIENDS <= MOST_PLACES &&
                   (int)COARSENING_FRIENDS <= (int)MOST_PLACES &&
                   MOST_TRADE_PARTNERS + TRADE_PARTNERS_A_BLOCK <= MOST_PLACES,
               "lists of friends must fit a trial");

/* Sets solution->energy for up to MOST_PLACES places. At each, the unit goes to
 * the block, and the partner comes back, unless there are no partners. */
PRIVATE void price_moves_to(Solution *solution, int unit, int count,
                            const int *block, const int *partner);

/* The same without penalties. */
PRIVATE void price_costs(Solution *solution, int unit, int count,
                         const int *block, const int *partner);

/* What the block that a unit would enter gains in cost by that. */
PRIVATE double price_entry(Solution *solution, int unit, int block);

typedef struct Place {
  int block;     /* Or NO_BLOCK */
  double energy; /* That going there adds; or infinity */
} Place;

/* Of some blocks, but for the unit's own. The first, among equals. */
PRIVATE Place best_place(Solution *solution, int unit, int count,
                         const int *block);

/* Lists all open blocks, or if they are many, those of the unit's friends and
 * some others. Gives their number, which is at most MOST_PLACES. */
PRIVATE int likely_blocks(Solution *solution, int unit, int *block);

/* Names up to `most` units that a unit is drawn to, by one of the costs. See
 * TrackerMethods for the affinities, which may be NULL. */
PRIVATE int find_friends(Solution *solution, int unit, int most, int *friends,
                         double *affinity);

/* Up to MOST_FRIENDS of those that are in another block. */
PRIVATE int friends_elsewhere(Solution *solution, int unit, int *friends);

/* The block of each of those. */
PRIVATE int blocks_of_friends(Solution *solution, int unit, int *block);

#endif

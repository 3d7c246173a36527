/*
 * A campaign: runs of annealing with one aim, which is to break no limit or to
 * lower the cost.
 *
 * Some problems want one long run, and others many short ones that build on
 * each other. So the two take turns. Each fresh run is four times as long as
 * the last. After it, members of the pool are reheated and crossed: briefly if
 * it set a record, and for longer if it did not.
 */
#ifndef CORE_GOOD_CAMPAIGN_H
#define CORE_GOOD_CAMPAIGN_H

#include "core/good/anneal.h"
#include "core/good/build.h"
#include "core/good/pool.h"

/* What has been learnt about one aim. It outlasts the campaign. */
typedef struct Lore {
  Window window[TEMPERS];
  int favourite; /* The temper that did best in the latest trials */
} Lore;

typedef struct Campaign {
  Referee *referee;
  Walker walker;
  Builder builder;
  Stage stage;
  Pool pool;
  Lore lore[2]; /* For costs, and for seeking */
  Range counts; /* Of blocks */
  int *labels;  /* [unit]: scratch */
} Campaign;

/* It must not be moved afterwards. */
PRIVATE Status campaign_init(Campaign *campaign, Arena *arena,
                             Referee *referee);

/* Sets the aim, and builds a first partition: out of the given one, unless that
 * is NULL. The referee is offered it. */
PRIVATE Status campaign_begin(Campaign *campaign, bool seeking, Range counts,
                              const Partition *start);

/* Runs until the aim is met, or only the reserve of work is left. */
PRIVATE Status campaign_wage(Campaign *campaign, int64_t reserve);

#endif

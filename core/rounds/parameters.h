/* The tuned numbers of the search for rounds. */
#ifndef CORE_ROUNDS_PARAMETERS_H
#define CORE_ROUNDS_PARAMETERS_H

/* Shares of the work that is left, for a strategy's trial and at most for all
 * of them. A trial overruns if one sweep of each round takes longer. */
#define ROUNDS_TRIAL_SHARE 0.025
#define ROUNDS_TRIALS_SHARE 0.2

/* Likewise for the best search of one round after another, if another strategy
 * did better in the trials. */
#define SECOND_TRIAL_SHARE 0.35

#define EXHAUSTION_SHARE 0.5 /* Likewise to try every plan of a few units */

/* Likewise for a design with symmetries, which may not suit the rules, and
 * seldom suits a goal. */
#define STARTERS_SHARE 0.5
#define STARTERS_SHARE_BY_RULES 0.25
#define STARTERS_SHARE_BY_GOAL 0.05

/* Under a goal, and with so many sweeps of each round, good_find() does better
 * than annealing by swaps. */
enum { FULL_SEARCH_SWEEPS = 1000 };

/* The share of a strategy's work for its last, cold run. That gains little in
 * a plan of more than a few units. */
#define FINISH_SHARE_OF_FEW 0.4
#define FINISH_SHARE_OF_MANY 0.06
enum { FEW_ROUNDS_UNITS = 64 };

/* Annealing. A repeated pair costs 1. */
#define HOT_UPHILL 0.12   /* The share of steps that go uphill as a hot run */
#define COLD_UPHILL 0.01  /* or a cold one begins, */
#define LAST_UPHILL 0.003 /* and as either ends */
#define ROUNDS_QUENCH_SHARE 0.08     /* Of a run, to cool from there to 0 */
#define ROUNDS_FIRST_TEMPERATURE 0.1 /* So low that a design survives it */
#define THERMOSTAT_GAIN 0.01         /* A step uphill cools by this part */
#define ROUNDS_PENALTY_GAIN 0.25     /* A broken round raises it by this part */
#define ROUNDS_BROKEN_SHARE 0.5      /* Of the time, for which a plan may be */
#define PLACES_PENALTY 4.0           /* While units seek places in a design */
enum {
  MOST_OPTIONS = 128,         /* Swaps that one step prices, and also shifts */
  MOST_LEDGER_WORK = 8 << 20, /* To set up one for each round */
};

/* Rounding blurs goal_even, unless a cost of 1 becomes this much or more. */
enum { LEAST_SCALE_OF_SUMS = 8 };

/* Tabu search. Its sweeps are those of one round: a step for each unit. */
enum {
  FEWEST_TABU_SWEEPS = 4,  /* With fewer, annealing does better */
  REVISIT_SWEEPS = 20,     /* Before the next round is searched again */
  AGEING_SWEEPS = 80,      /* At rest, are worth the penalty for sizes */
  MOST_PRICED_BLOCKS = 12, /* For one shift */
  MOST_PRICED_UNITS = 24,  /* For one swap, each with every partner */
  SHIFT_TENURE = 6,        /* The most steps for which a unit then stays put */
  SWAP_TENURE = 4,         /* Likewise */
  STEP_WORK_A_TABULATION = 8, /* So much more goes to steps than to tables */
};
#define TABU_PROBE_SHARE 0.1 /* Of a round's work, to try for its bound */
#define REVISIT_SHARE 0.15   /* Of a run's work, to search the rounds again */
#define MOST_JITTER 0.4      /* Off the price of a unit, and that of a block */

/* It starts again if each run can have so many sweeps for the square of the
 * number of units, and no fewer than the second number. */
#define RESTART_SWEEPS 0.4
#define FEWEST_RESTART_SWEEPS 200.0

/* The shares of the steps after which a rule should hold, and the parts by
 * which its penalty changes at once. */
#define SIZES_HOLD_SHARE 0.05
#define APART_HOLDS_SHARE 0.8
#define SIZES_GAIN 0.05
#define APART_GAIN 0.4

/* What a fresh pair pays for a standard deviation in its triangles. */
#define LOOKAHEAD_OF_BLOCK 1.0 /* This over the size of a block, */
#define MOST_LOOKAHEAD 0.25    /* but no more than this, */
#define MOST_DEVIATIONS 3.0    /* for up to so many */

/* Starter rounds. */
enum {
  ATTEMPTS_FOR_GROUP = 8,   /* Each draws new stabilisers */
  BRIEFEST_ATTEMPT = 20000, /* Its work, which a tossed coin doubles, */
  MOST_DOUBLINGS = 8,       /* up to so many times */
  LONGEST_MULTIPLIER = 15,  /* Its order */
};

#endif

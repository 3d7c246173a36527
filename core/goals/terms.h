/*
 * What a goal is made of: a sum of terms over the elements 0 to n - 1.
 *
 * Whoever reads a goal's blob fills in the fields down to the first blank line
 * of Term and of Goal, and calls goal_prepare() for the rest.
 */
#ifndef CORE_GOALS_TERMS_H
#define CORE_GOALS_TERMS_H

#include "core/partition.h"

enum {
  LIMIT_GOAL_ITEMS = 10000,
  LIMIT_GOAL_PAIRS = 10000000,
  LIMIT_COORDINATES = 64,
};

/* Blobs store these numbers, so they never change. */
typedef enum TermKind {
  TERM_TOTAL = 1,    /* x is a weight */
  TERM_TARGET = 2,   /* x is a weight, and the parameter the target */
  TERM_ALIKE = 3,    /* x is a point */
  TERM_EVEN = 4,     /* x is a point */
  TERM_MIX = 5,      /* x numbers a category from 0 to n - 1; -1 for none */
  TERM_PAIRS = 6,    /* Has pairs instead of x */
  TERM_CAPACITY = 7, /* x is a weight of 0 or more, the parameter the most */
  TERM_FEWEST = 8,   /* Has neither */
} TermKind;

/* Two elements, in either order, or one element twice. */
typedef struct Pair {
  int a, b;
  double cost;
} Pair;

/* Every number in a term is finite. */
typedef struct Term {
  TermKind kind;
  double factor;
  double parameter;
  int width;         /* Numbers in x for each element; 0 if there is no x */
  double *x;         /* [element * width + i]; goal_prepare() may rewrite it */
  const Pair *pairs; /* No pair stands twice */
  int pair_count;

  double magnitude; /* As a goal's, without the factor */
} Term;

typedef struct Goal {
  int n;
  Term *terms;
  int term_count;
  bool integers; /* Every number that went in was an INTEGER. Preparing clears
                  * it if the goal divides */

  bool whole;       /* Every block's cost is a whole number */
  bool by_count;    /* The sum of the costs follows from the number of blocks */
  double magnitude; /* No block's cost, and no sum of those of disjoint blocks,
                     * is greater in absolute value */
  int64_t work;     /* To score one partition */
  int *size;        /* Scratch: [block], and 2n + 2 more for the terms */
  double *cost;     /* Scratch: [block] */
  double *scratch;  /* For the terms */
} Goal;

#endif

/*
 * Counts for families whose groups fall into a few classes of like units.
 *
 * A unit is an element, or a group that stays together. Units of one weight are
 * alike, and so are single elements that are all kept apart from each other. A
 * partial partition is then described by how many of each class are left, so
 * couples at tables, or teams drawn from pots, need only a small table.
 */
#ifndef CORE_COUNTING_CLASSES_H
#define CORE_COUNTING_CLASSES_H

#include "core/counting/sizes.h"

enum { MOST_CLASSES = 8 };

typedef struct UnitClass {
  int weight;    /* Elements in each unit */
  int count;     /* Units */
  int per_block; /* The most that one block can take */
  int stride;    /* What one unit adds to the number of a state */
} UnitClass;

/* A state is the numbers left of each class, as one number in a mixed base. */
typedef struct ClassTable {
  Range blocks, size;
  UnitClass classes[MOST_CLASSES];
  int class_count;
  int *class_of; /* [element], for the least element of each unit; else -1 */
  bool exact;    /* It counts the family itself, not a larger one */
  int whole;     /* The state in which all are left */
  bool by_block_count;
  Natural *ways;      /* [k * (whole + 1) + state] */
  Natural **binomial; /* [m][k] */
} ClassTable;

/* Sorts the units of a settled family into classes. STATUS_GAVE_UP if it has no
 * groups that classes can express, or if the table would be too large. */
PRIVATE Status class_table_plan(ClassTable *table, Arena *arena,
                                const Family *family);
PRIVATE Status class_table_fill(ClassTable *table, Arena *arena);

/* The ways to make k blocks of a state. k is ANY_BLOCK_COUNT if, and only if,
 * the table is not by block count. */
static inline Natural *class_table_at(const ClassTable *table, int state,
                                      int k) {
  return &table->ways[max_int(k, 0) * (table->whole + 1) + state];
}

/* One make-up of the block that holds the first unit left. */
typedef struct Helping {
  int taken[MOST_CLASSES];
  int left[MOST_CLASSES]; /* Before they are taken */
  int first;              /* The class of the first unit */
  int size;               /* Elements taken */
  int rest;               /* The state that remains */
} Helping;

/* Stands before the first helping of a state that is not 0. */
PRIVATE Helping helping_begin(const ClassTable *table, int state);

/* Goes to the next whose size is within the bounds. False if there is none. */
PRIVATE bool helping_next(const ClassTable *table, Helping *helping);

/* The ways to choose its units, and then make k blocks of the rest. */
PRIVATE void helping_ways(const ClassTable *table, const Helping *helping,
                          int k, Natural *ways);

#endif

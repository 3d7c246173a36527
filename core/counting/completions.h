/*
 * In how many ways a partial partition of a counted family can be finished.
 *
 * Completions are made for a stem, the first few entries of an rgs, and answer
 * for any way of carrying on from it, one element at a time.
 */
#ifndef CORE_COUNTING_COMPLETIONS_H
#define CORE_COUNTING_COMPLETIONS_H

#include "core/counting/natural.h"
#include "core/family.h"

/* The elements that are placed so far. */
typedef struct Prefix {
  int left;        /* Elements not yet placed */
  int block_count; /* Blocks opened */
  int *size;       /* [block], and 0 beyond block_count */
} Prefix;

typedef struct Completions Completions;
struct Completions {
  /* The ways to finish if the next element goes into the block. They are good
   * until the next call. */
  Status (*after)(Completions *self, const Prefix *prefix, int block,
                  const Natural **ways);
  /* The ways to finish any prefix that is longer than the stem, and can be
   * finished. It does not move the completions. */
  Status (*total)(Completions *self, const Prefix *prefix, Natural *ways);
  /* Goes back to the stem. May be NULL. */
  void (*rewind)(Completions *self);
  /* Told of a choice before the prefix includes it. May be NULL. */
  Status (*place)(Completions *self, const Prefix *prefix, int block);
};

/* For a family that limits only the block count, and for one that limits sizes.
 * It must be possible to finish the stem. */
PRIVATE Status completions_by_blocks(Completions **out, Arena *arena,
                                     const Family *family, const Prefix *stem);
PRIVATE Status completions_by_sizes(Completions **out, Arena *arena,
                                    const Family *family, const Prefix *stem);

/* Whichever of those suits the family's bounds. */
static inline Status completions_new(Completions **out, Arena *arena,
                                     const Family *family, const Prefix *stem) {
  return family_limits_sizes(family)
             ? completions_by_sizes(out, arena, family, stem)
             : completions_by_blocks(out, arena, family, stem);
}

#endif

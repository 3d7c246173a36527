/*
 * The rule that gives one partition of each kind when equal items are
 * interchangeable.
 *
 * The steps take the items kind by kind. Items of one kind go into blocks in
 * ascending order, and of two neighbouring blocks that hold the same of every
 * earlier kind, the later never gets more of this one. That leaves exactly one
 * arrangement of each partition of the multiset. A new block is always allowed,
 * so there are no dead ends.
 */
#include "core/search/rules.h"

#include <limits.h>

enum { NEVER = INT_MAX };

typedef struct DistinctRule {
  Rule base;
  int *parted;   /* [block]: the first kind at whose start it differed from the
                  * block before. Any later kind means that the two are tied */
  int *born;     /* [block]: the kind that opened it */
  int last_kind; /* Of the last step */
} DistinctRule;

static uint64_t distinct_narrow(Rule *rule, const Search *search,
                                const Step *step, uint64_t choices) {
  DistinctRule *distinct = (DistinctRule *)rule;
  int *parted = distinct->parted;
  const int *size = search->size;
  int kind = search->family.kind[step->element];
  int open = step->block_count;
  int from = 0;
  int previous_kind = open > 0 ? search->family.kind[step[-1].element] : -1;
  if (open > 0 && step[-1].block == step[-1].block_count) {
    /* A block has just opened. It is tied if this kind opened the last too. */
    bool tied = open > 1 && distinct->born[open - 2] == previous_kind;
    distinct->born[open - 1] = previous_kind;
    parted[open - 1] = tied ? NEVER : previous_kind;
  }
  if (previous_kind == kind) {
    from = step[-1].block;
  } else {
    for (int block = 1; block < open; block++) {
      if (parted[block] < kind) continue;
      parted[block] = size[block] == size[block - 1] ? NEVER : kind;
    }
  }

  uint64_t allowed = 0;
  for (int block = from; block <= open; block++) {
    if (block == open || parted[block] <= kind ||
        size[block] < size[block - 1]) {
      allowed |= step_bit(step, block);
    }
    /* After the last kind, nothing comes back to a block that is too small. */
    if (size[block] < search->family.size.min && kind == distinct->last_kind) {
      break;
    }
  }
  return choices & allowed;
}

Status rule_add_distinct(Search *search, Arena *arena) {
  const Family *family = &search->family;
  if (!family->kind) return STATUS_OK;
  DistinctRule rule = {
      .base = {.narrow = distinct_narrow},
      .parted = ARENA_NEW(arena, int, family->n),
      .born = ARENA_NEW(arena, int, family->n),
      .last_kind = family->kind[search->steps[family->n - 1].element],
  };
  return search_add_rule(search, arena, &rule.base, sizeof rule);
}

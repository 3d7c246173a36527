/* Adding up the bounds of a goal's terms. */
#include "core/goals/bounds.h"

#include "core/goals/kind.h"

#include "core/goals/numbers.h"

static Status bounds_init(Bounds *bounds, Arena *arena, const Family *family) {
  *bounds = (Bounds){
      .arena = arena,
      .n = family->n,
      .blocks = family->blocks,
      .size = family->size,
      .sum = ARENA_NEW(arena, double, family->n + 1),
      .peak = ARENA_NEW(arena, double, family->n + 1),
  };
  return arena->failed ? STATUS_NOMEM : STATUS_OK;
}

static Status narrow_by_limit(const Term *term, Arena *arena, Family *family) {
  Bounds bounds = {.arena = arena,
                   .n = family->n,
                   .blocks = family->blocks,
                   .size = family->size};
  TRY(kind_of_term(term)->bound(term, 1, &bounds));
  family->blocks = bounds.blocks;
  family->size = bounds.size;
  family->empty |= bounds.size.max < bounds.size.min;
  family_settle(family);
  return STATUS_OK;
}

static Status add_term(const Term *term, double sign, Arena *arena,
                       const Family *family, Bounds *all) {
  double factor = sign * term->factor;
  if (factor * term->magnitude == 0) return STATUS_OK;
  Bounds one;
  TRY(bounds_init(&one, arena, family));
  one.size = all->size;
  /* Right as it is for the kinds that are never negative. */
  one.floor = lesser(factor * term->magnitude, 0);
  for (int k = 0; k <= one.n; k++) one.sum[k] = one.peak[k] = one.floor;
  TRY(kind_of_term(term)->bound(term, factor, &one));
  for (int k = one.blocks.min; k <= one.blocks.max; k++) {
    double peak = greater(one.peak[k], one.sum[k] / k);
    all->sum[k] += one.sum[k];
    all->peak[k] = greater(all->peak[k] + one.floor, all->floor + peak);
  }
  all->floor += one.floor;
  return STATUS_OK;
}

/* Takes the limits, or else the other terms. */
static Status visit_terms(const Goal *goal, double sign, Host *host,
                          Family *family, Bounds *all) {
  for (int t = 0; t < goal->term_count && !family->empty; t++) {
    const Term *term = &goal->terms[t];
    if (kind_of_term(term)->is_limit != !all) continue;
    Arena scratch = {.host = host};
    Status status = all ? add_term(term, sign, &scratch, family, all)
                        : narrow_by_limit(term, &scratch, family);
    arena_clear(&scratch);
    TRY(status);
    TRY(host_work(host, 16 * (int64_t)goal->n * (1 + term->width) +
                            term->pair_count));
  }
  return STATUS_OK;
}

Status goal_bound(const Goal *goal, Objective objective, Family *family,
                  Arena *arena, double **least) {
  double sign = objective_is_maximum(objective) ? -1 : 1;
  TRY(visit_terms(goal, sign, arena->host, family, NULL));
  if (family->empty) return STATUS_OK;
  Bounds all;
  TRY(bounds_init(&all, arena, family));
  /* What the other blocks leave for one. */
  int n = family->n;
  range_narrow(&all.size, n - (all.blocks.max - 1) * family->size.max,
               n - (all.blocks.min - 1) * family->size.min);
  TRY(visit_terms(goal, sign, arena->host, family, &all));
  for (int k = all.blocks.min; k <= all.blocks.max; k++) {
    double bound = all.sum[k];
    if (objective_is_bottleneck(objective))
      bound = greater(all.peak[k], bound / k);
    all.sum[k] = goal->whole ? ceil(bound - fabs(bound) * 0x1p-51) : bound;
  }
  *least = all.sum;
  return STATUS_OK;
}

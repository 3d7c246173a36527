/* The table of kinds, and what is done with all the terms of a goal in turn. */
#include "core/goals/goal.h"

#include "core/goals/kind.h"
#include "core/goals/numbers.h"

/* Leaves room to multiply a cost by a few sizes of blocks. */
static const double GREATEST_MAGNITUDE = 1e280;

const GoalKind *kind_of_term(const Term *term) {
  static const GoalKind *(*const kinds[])(void) = {
      [TERM_TOTAL] = total_kind,       [TERM_TARGET] = target_kind,
      [TERM_ALIKE] = alike_kind,       [TERM_EVEN] = even_kind,
      [TERM_MIX] = mix_kind,           [TERM_PAIRS] = pairs_kind,
      [TERM_CAPACITY] = capacity_kind, [TERM_FEWEST] = fewest_kind,
  };
  return kinds[term->kind]();
}

static bool term_is_whole(const Term *term, int n) {
  bool whole = is_whole(term->factor) && is_whole(term->parameter);
  for (int i = 0; whole && i < n * term->width; i++)
    whole = is_whole(term->x[i]);
  for (int i = 0; whole && i < term->pair_count; i++) {
    whole = is_whole(term->pairs[i].cost);
  }
  return whole;
}

Status goal_prepare(Goal *goal, Arena *arena) {
  int n = goal->n;
  int widest = 1;
  goal->whole = goal->by_count = true;
  goal->magnitude = 0;
  goal->work = n;
  for (int t = 0; t < goal->term_count; t++) {
    Term *term = &goal->terms[t];
    const GoalKind *kind = kind_of_term(term);
    int64_t work = (int64_t)n * (1 + term->width) + term->pair_count;
    goal->integers &= !kind->divides;
    goal->whole &= kind->is_limit || (!kind->divides && term_is_whole(term, n));
    term->magnitude = n > 0 ? kind->prepare(term, n) : 0;
    goal->magnitude += fabs(term->factor) * term->magnitude;
    if (!(term->magnitude < GREATEST_MAGNITUDE &&
          goal->magnitude < GREATEST_MAGNITUDE)) {
      return STATUS_INVALID;
    }
    goal->by_count &= kind->is_fixed || term->factor * term->magnitude == 0;
    goal->work += work;
    widest = max_int(widest, term->width);
    TRY(host_work(arena->host, work));
  }
  goal->size = ARENA_NEW(arena, int, 3 * n + 2);
  goal->cost = ARENA_NEW(arena, double, n);
  goal->scratch = ARENA_NEW(arena, double, n *(widest + 1));
  return arena->failed ? STATUS_NOMEM : STATUS_OK;
}

Status goal_score(const Goal *goal, Host *host, const Partition *partition,
                  Objective objective, double *cost) {
  int count = partition->block_count;
  for (int block = 0; block < count; block++) goal->cost[block] = 0;
  for (int t = 0; t < goal->term_count; t++) {
    const Term *term = &goal->terms[t];
    kind_of_term(term)->score(goal, term, partition);
    TRY(host_work(host,
                  (int64_t)goal->n * (1 + term->width) + term->pair_count));
  }
  bool bottleneck = objective_is_bottleneck(objective);
  double sign = objective_is_maximum(objective) ? -1 : 1;
  double all = bottleneck ? -INFINITY : 0;
  for (int block = 0; block < count; block++) {
    if (goal->cost[block] == INFINITY) return STATUS_DONE;
    all = cost_combine(bottleneck, sign * goal->cost[block], all);
  }
  *cost = sign * all + 0.0; /* No negative zero */
  return STATUS_OK;
}

Status ledger_track_goal(Ledger *ledger, const Goal *goal, double scale) {
  for (int t = 0; t < goal->term_count; t++) {
    const Term *term = &goal->terms[t];
    const GoalKind *kind = kind_of_term(term);
    if (kind->is_limit || term->factor * term->magnitude != 0) {
      TRY(kind->track(ledger, term, scale * term->factor));
    }
  }
  return STATUS_OK;
}

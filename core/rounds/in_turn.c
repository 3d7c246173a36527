/* The meetings so far, as one more term of the goal. */
#include "core/rounds/in_turn.h"

#include "core/good/good.h"
#include "core/good/parameters.h"

static Status list_past_pairs(const RoundsPlanner *planner, Buffer *pairs) {
  buffer_reset(pairs);
  for (int a = 1; a < planner->unit_count; a++) {
    const uint8_t *met = meetings_of(&planner->meetings, a);
    for (int b = 0; b < a; b++) {
      if (met[b] == 0) continue;
      Pair pair = {planner->leader[b], planner->leader[a],
                   met[b] * planner->weight[a] * planner->weight[b]};
      buffer_append(pairs, &pair, sizeof pair);
      planner->host->work += 8;
    }
    TRY(host_work(planner->host, a));
  }
  return pairs->failed ? STATUS_NOMEM : STATUS_OK;
}

/* Preparing may rewrite a term, so the goal's own are not prepared again. */
static Status add_pairs_term(Goal *goal, Arena *arena, const Buffer *pairs) {
  Term *terms = ARENA_NEW(arena, Term, goal->term_count + 1);
  if (!terms) return STATUS_NOMEM;
  for (int t = 0; t < goal->term_count; t++) terms[t] = goal->terms[t];
  Goal past = {
      .n = goal->n, .terms = terms + goal->term_count, .term_count = 1};
  *past.terms = (Term){.kind = TERM_PAIRS,
                       .factor = 1,
                       .pairs = (const Pair *)(void *)pairs->bytes,
                       .pair_count = (int)(pairs->size / sizeof(Pair))};
  TRY(goal_prepare(&past, arena));
  goal->terms = terms;
  goal->term_count++;
  goal->by_count &= past.by_count;
  goal->magnitude += past.magnitude;
  goal->work += past.work;
  return STATUS_OK;
}

static Status find_round(RoundsPlanner *planner, Arena *arena,
                         const Buffer *pairs, int64_t work, int *block) {
  Goal goal = *planner->goal;
  TRY(add_pairs_term(&goal, arena, pairs));
  Problem problem = *planner->single.problem;
  problem.pricing.goal = &goal;
  problem.effort = (double)work / WORK_OF_UNIT_EFFORT;
  problem.seed = random_word(&planner->single.random);
  Result result;
  Status status = good_find(arena, &problem, &result);
  if (status == STATUS_OK)
    planner_write_round(planner, &result.partition, block);
  /* Otherwise the round stays as it was, and that meets the rules. */
  return status == STATUS_GAVE_UP ? STATUS_OK : status;
}

static Status find_rounds(RoundsPlanner *planner, int *plan, Budget budget,
                          Buffer *pairs) {
  int rounds = planner->round_count;
  TRY(meetings_recount(&planner->meetings, NULL, 0));
  for (int round = 0; round < rounds && !budget_is_spent(budget); round++) {
    int *block = planner_round(planner, plan, round);
    TRY(list_past_pairs(planner, pairs));
    Arena arena = {.host = planner->host};
    Status status = find_round(planner, &arena, pairs,
                               budget_left(budget) / (rounds - round), block);
    arena_clear(&arena);
    TRY(status);
    TRY(meetings_count(&planner->meetings, block, 1, 1));
  }
  return STATUS_OK;
}

Status find_in_turn(RoundsPlanner *planner, int *plan, Budget budget) {
  Buffer pairs = {.host = planner->host};
  Status status = find_rounds(planner, plan, budget, &pairs);
  buffer_clear(&pairs);
  return status;
}

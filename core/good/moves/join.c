/*
 * A unit joins the block of a friend, or trades places with a unit there. Among
 * thousands of blocks, chance would seldom offer the few that are worth it.
 */
#include "core/good/moves/move.h"

static bool trade_supports(const Solution *solution, int64_t work) {
  (void)work;
  return solution->attracts && !solution->aim.feasibility;
}

static bool join_supports(const Solution *solution, int64_t work) {
  return trade_supports(solution, work) && solution_has_play(solution);
}

static void join_propose(Solution *solution, int unit, Change *change) {
  int block[MOST_FRIENDS];
  int count = blocks_of_friends(solution, unit, block);
  if (count > 0) propose_among(solution, unit, count, block, NULL, change);
}

static void trade_propose(Solution *solution, int unit, Change *change) {
  int friends[MOST_FRIENDS];
  int block[MOST_PLACES];
  int partner[MOST_PLACES];
  int friend_count = friends_elsewhere(solution, unit, friends);
  if (friend_count == 0) return;
  int count = 0;
  int first = random_below(solution->random, friend_count);
  for (int i = 0; i < friend_count && count < MOST_TRADE_PARTNERS; i++) {
    int friend = friends[(first + i) % friend_count];
    int member = friend;
    int end = count + TRADE_PARTNERS_A_BLOCK;
    do {
      block[count] = solution->ledger.block[friend];
      partner[count++] = member;
      member = solution->next[member];
    } while (member != friend && count < end);
  }
  solution->host->work += 2 * count;
  propose_among(solution, unit, count, block, partner, change);
}

const Move *join_move(void) {
  static const Move move = {join_supports, join_propose};
  return &move;
}

const Move *trade_move(void) {
  static const Move move = {trade_supports, trade_propose};
  return &move;
}

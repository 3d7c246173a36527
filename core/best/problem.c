/* A family's rules, as tests on single blocks. */
#include "core/best/problem.h"

Problem problem_make(const Family *family, const Pricing *pricing,
                     Objective objective) {
  Problem problem = {
      .n = family->n,
      .pricing = *pricing,
      .sign = objective_is_maximum(objective) ? -1 : 1,
      .bottleneck = objective_is_bottleneck(objective),
      .layered = family_limits_blocks(family),
      .blocks = family->blocks,
      .size = family->size,
  };
  for (int i = 0; family->leader && i < family->n; i++) {
    if (family->leader[i] == i) continue;
    problem.with[i] |= 1U << family->leader[i];
    problem.with[family->leader[i]] |= 1U << i;
  }
  for (const ApartGroup *group = family->apart; group; group = group->next) {
    uint32_t members = 0;
    for (int m = 0; m < group->size; m++) {
      problem.avoid[group->members[m]] |= members;
      members |= 1U << group->members[m];
    }
  }
  for (int i = 0; i < family->n; i++) {
    if (problem.with[i] || problem.avoid[i]) problem.ruled |= 1U << i;
  }
  return problem;
}

bool problem_allows(const Problem *problem, uint32_t mask) {
  if (!range_has(problem->size, bits_count(mask))) return false;
  for (uint32_t rest = mask & problem->ruled; rest; rest &= rest - 1) {
    int element = bits_lowest(rest);
    if (problem->with[element] & ~mask) return false;
    if (problem->avoid[element] & mask) return false;
  }
  return true;
}

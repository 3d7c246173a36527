/*
 * Independent, exactly uniform draws from a family.
 *
 * Proposals that break a rule are rejected. If that happens too often, the
 * family is small beside the proposal's, and may be small enough to list; then
 * we draw a rank instead. Both ways are uniform, and which one gives a draw
 * says nothing of its value, so changing over adds no bias.
 */
#ifndef CORE_SAMPLING_SAMPLER_H
#define CORE_SAMPLING_SAMPLER_H

#include "core/generators/generator.h"
#include "core/sampling/proposal.h"

/* It points into itself, so it must not be moved. */
typedef struct Sampler {
  LimitedHost host;
  Arena arena;
  Family family;
  Random random;
  Partition partition; /* The latest draw */
  Proposal proposal;
  Judge judge;

  enum { LISTING_UNTRIED, LISTING_MADE, LISTING_TOO_LONG } listing;
  bool by_rank; /* Since the last seeding, draws come from the listing */
  Generator generator;
  int count;        /* Members of the family */
  Buffer landmarks; /* The rgs of every so many */
} Sampler;

/* The family must be settled. Whatever the result, sampler_clear() frees it. */
PRIVATE Status sampler_init(Sampler *sampler, Host *host, const Family *family);
PRIVATE void sampler_clear(Sampler *sampler);

PRIVATE void sampler_seed(Sampler *sampler, uint64_t seed);

/* STATUS_DONE if the family has no member, and STATUS_GAVE_UP if its members
 * are too rare to hit and too many to list. */
PRIVATE Status sampler_draw(Sampler *sampler);

#endif

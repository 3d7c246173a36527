/*
 * Independent, exactly uniform draws from a family.
 *
 * Proposals that break a rule are rejected. If that happens too often, the
 * family is small beside the proposal's, and we draw a rank instead: in a
 * listing if it is short enough, and otherwise in a tally. Every way is
 * uniform, and which one gives a draw says nothing of its value, so changing
 * over adds no bias.
 */
#ifndef CORE_SAMPLING_SAMPLER_H
#define CORE_SAMPLING_SAMPLER_H

#include "core/counting/tally.h"
#include "core/generators/generator.h"
#include "core/sampling/proposal.h"

/* It points into itself, so it must not be moved. */
typedef struct Sampler {
  LimitedHost host;
  Arena arena;
  Family family;
  Partition partition; /* The latest draw */

  /* Since the last seeding. */
  enum { BY_REJECTION, BY_LISTING, BY_TALLY } way;
  Random random;
  Random tickets; /* For the tally, so that it does not matter how long
                   * rejection went on */
  bool unseeded;  /* Set it after seeding if nobody can ask for these draws
                   * again, so that they may come the fastest way */

  Proposal proposal;
  Judge judge;

  enum { LISTING_UNTRIED, LISTING_MADE, LISTING_TOO_LONG } listing;
  Generator generator;
  int listed;       /* Members of the family */
  Buffer landmarks; /* The rgs of every so many */

  int tally_attempts;
  bool counted; /* The rest is set */
  Tally *tally; /* NULL if there is no member */
  int *place;   /* [element]: where the tally has it; or NULL */
  Natural count;
} Sampler;

/* The family must be settled. Whatever the result, sampler_clear() frees it. */
PRIVATE Status sampler_init(Sampler *sampler, Host *host, const Family *family);
PRIVATE void sampler_clear(Sampler *sampler);

PRIVATE void sampler_seed(Sampler *sampler, uint64_t seed);

/* STATUS_DONE if the family has no member, and STATUS_GAVE_UP if its members
 * are too rare to hit, and can be neither listed nor counted. */
PRIVATE Status sampler_draw(Sampler *sampler);

#endif

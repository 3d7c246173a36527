/* Random choices among weights of any size. */
#ifndef CORE_SAMPLING_TICKET_H
#define CORE_SAMPLING_TICKET_H

#include "core/base/random.h"
#include "core/counting/natural.h"

/* Exactly uniform, from 0 to below a bound that is at least 1. */
PRIVATE void random_natural(Random *random, const Natural *bound, Natural *x);

/* A ticket, drawn below a sum of weights, is tried on each in turn. */
static inline bool ticket_falls_on(Natural *ticket, const Natural *weight) {
  if (natural_compare(ticket, weight) < 0) return true;
  natural_subtract(ticket, weight);
  return false;
}

#endif

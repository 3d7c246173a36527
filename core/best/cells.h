/*
 * Tables of costs, whose cells are doubles or, if narrow, 32-bit integers.
 * Narrow cells take half the memory, and twice as many fit a vector.
 *
 * They serve if every sum of the costs of disjoint blocks is a whole number
 * below NARROW_LIMIT in absolute value. A forbidden block then costs
 * NARROW_INFINITY, and no cell ever holds more, so two can be added. Negative
 * costs wear that infinity down, but never as far as NARROW_LIMIT.
 */
#ifndef CORE_BEST_CELLS_H
#define CORE_BEST_CELLS_H

#include "core/base/host.h"

#include <math.h>

enum { NARROW_LIMIT = 1 << 29, NARROW_INFINITY = 2 * NARROW_LIMIT - 1 };

static ALWAYS_INLINE size_t cell_size(bool narrow) {
  return narrow ? sizeof(int32_t) : sizeof(double);
}

static ALWAYS_INLINE void *cell_at(bool narrow, const void *table,
                                   size_t index) {
  return (char *)table + index * cell_size(narrow);
}

static ALWAYS_INLINE double cell_get(bool narrow, const void *table,
                                     size_t index) {
  if (!narrow) return ((const double *)table)[index];
  int32_t cell = ((const int32_t *)table)[index];
  return cell < NARROW_LIMIT ? (double)cell : INFINITY;
}

/* A narrow cell gives minus infinity back as a number below all costs. */
static ALWAYS_INLINE void cell_set(bool narrow, void *table, size_t index,
                                   double cost) {
  if (narrow) {
    cost = cost < NARROW_INFINITY ? cost : NARROW_INFINITY;
    cost = cost > -NARROW_INFINITY ? cost : -NARROW_INFINITY;
    ((int32_t *)table)[index] = (int32_t)cost;
  } else {
    ((double *)table)[index] = cost;
  }
}

/* Makes so many cells infinite. */
static inline Status cells_forbid(bool narrow, void *table, size_t count,
                                  Host *host) {
  enum { SLICE = 4096 };
  for (size_t first = 0; first < count; first += SLICE) {
    size_t end = count - first < SLICE ? count : first + SLICE;
    for (size_t i = first; i < end; i++) cell_set(narrow, table, i, INFINITY);
    TRY(host_work(host, 2 * (int64_t)(end - first)));
  }
  return STATUS_OK;
}

#endif

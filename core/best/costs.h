/*
 * The block_costs blob: the allowed blocks and their costs.
 *
 * Format 1, all little-endian:
 *
 *   4 bytes  "SPBC"
 *   uint16   format version
 *   uint16   flags; bit 0: every cost was an integer
 *   uint32   number of runs
 *   uint32   number of blocks in all runs
 *   runs, ascending and without overlap, each:
 *     uint32   first mask
 *     uint32   number of consecutive masks
 *     float64  a finite cost for each
 *
 * Users store these blobs, so every later release must read this format.
 */
#ifndef CORE_BEST_COSTS_H
#define CORE_BEST_COSTS_H

#include "core/partition.h"

enum { COSTS_FORMAT = 1, COSTS_AT_ONCE = 1024 };

/* Ends a message about a set of more than LIMIT_OPTIMISED elements. */
#define FOR_LARGER_SETS "; for a larger set, use a goal with good_partition"

/* Collects costs in any order. Start one as {.arena = {.host = host}}. */
typedef struct CostCollector {
  Arena arena;
  double ***book; /* Pages by the high, middle and low bits of a mask */
  bool has_real;  /* Some cost was not an integer */
} CostCollector;

/* The mask is from 1 to below 2^LIMIT_OPTIMISED, and an infinite cost forbids
 * it. STATUS_INVALID, and the earlier cost, if it already has another. */
PRIVATE Status costs_add(CostCollector *collector, uint32_t mask, double cost,
                         double *earlier);

/* Makes the blob, which the caller releases through the host. */
PRIVATE Status costs_pack(const CostCollector *collector, void **blob,
                          size_t *size);

/* A blob that has been checked. */
typedef struct Costs {
  Span runs;
  bool integers; /* Every cost was an INTEGER */
  bool whole;    /* Every cost is a whole number, of either type */
  uint32_t run_count;
  uint32_t block_count; /* Allowed blocks */
  uint32_t last_mask;   /* The greatest, or 0 */
  double magnitude;     /* The greatest absolute cost */
  const uint32_t
      *run_start; /* [run]: its place in `runs`; NULL until indexed */
} Costs;

/* On STATUS_INVALID, *fault says what is wrong with the blob. */
PRIVATE Status costs_open(Costs *costs, Host *host, Span blob,
                          const char **fault);

/* Makes an opened blob ready for costs_find(), at four bytes a run. */
PRIVATE Status costs_index(Costs *costs, Arena *arena);

/* A block's cost, by binary search among the runs; infinite if forbidden. */
PRIVATE double costs_find(const Costs *costs, uint32_t mask);

/* Reads blocks in ascending order. Start one as {.rest = costs.runs}. */
typedef struct CostReader {
  Span rest;
  uint32_t run_left; /* Blocks of this run still to read */
  uint32_t mask;     /* Of the first of them */
} CostReader;

/* Reads the costs of up to COSTS_AT_ONCE consecutive masks, and gives the first
 * mask and their number, which is 0 at the end. */
PRIVATE uint32_t costs_read(CostReader *reader, uint32_t *first, double *cost);

#endif

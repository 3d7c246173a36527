/*
 * The vector code of the subset convolution. It works on a tile: TILE cells of
 * each of several tables, woven so that each table has one lane of a vector.
 */
#ifndef CORE_BEST_KERNEL_H
#define CORE_BEST_KERNEL_H

#include "core/base/cpu.h"
#include "core/best/cells.h"

enum { TILE_BITS = 7, TILE = 1 << TILE_BITS, MOST_LANES = 16 };

/* Every set of so many bits, and every part of it. */
#define FOR_EACH_SPLIT(whole, part, bits)                                      \
  for (size_t whole = 0; (whole) >> (bits) == 0; (whole)++)                    \
    for (size_t part = (whole), part##_more = 1; part##_more;                  \
         part##_more = (part), (part) = ((part)-1) & (whole))

typedef struct Kernel Kernel;
struct Kernel {
  bool narrow;     /* Of the cells */
  bool bottleneck; /* Combine by maximum, not by sum */
  int lanes;
  double one; /* 1, where the compiler cannot see it */

  /* Fills a tile from cell `first` on of each lane's table. False if all that
   * it took is infinite. */
  bool (*weave)(const Kernel *kernel, void *tile, void *const *table,
                size_t first);
  /* In each lane, as convolve() does. */
  void (*convolve)(const Kernel *kernel, void *out, const void *a,
                   const void *b);
  /* Lowers the tables' cells to the tile's, and leaves the tile infinite.
   * Several lanes may have the same table. */
  void (*unweave)(const Kernel *kernel, void *tile, void *const *table,
                  size_t first);
};

/* For a level that the processor has. Every level takes the minimum of the same
 * numbers, so all give the same tables. */
PRIVATE Kernel kernel_make(CpuLevel level, bool narrow, bool bottleneck);

#endif

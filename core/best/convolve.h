/*
 * A subset convolution, which is nearly all of the optimiser's work. For every
 * set S of `bits` bits:
 *
 *   out[S] = min(out[S], the least combine(a[A], b[S - A]) over A within S)
 */
#ifndef CORE_BEST_CONVOLVE_H
#define CORE_BEST_CONVOLVE_H

#include "core/base/memory.h"
#include "core/best/kernel.h"

typedef struct Convolver {
  Host *host;
  Kernel kernel;
  void *out, *a, *b; /* Scratch: tiles. Between uses, out is all infinite */
} Convolver;

PRIVATE Status convolver_init(Convolver *convolver, Arena *arena, Kernel kernel,
                              int most_bits);

/* The tables have the kernel's cells, and out overlaps neither a nor b. Sets
 * with fewer than `least_size` members may be left too dear. */
PRIVATE Status convolve(Convolver *convolver, void *out, const void *a,
                        const void *b, int bits, int least_size);

#endif

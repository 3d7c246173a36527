/*
 * The optimiser's kernel, a subset convolution. For every set S of `bits` bits:
 *
 *   out[S] = min(out[S], the least combine(a[A], b[S - A]) over A within S)
 */
#ifndef CORE_BEST_CONVOLVE_H
#define CORE_BEST_CONVOLVE_H

#include "core/base/memory.h"

typedef struct Convolver {
  Host *host;
  bool bottleneck; /* Combine by maximum, not by sum */
  void (*kernel)(double *out, const double *a, const double *b);
  double *lanes; /* Scratch */
} Convolver;

PRIVATE Status convolver_init(Convolver *convolver, Arena *arena,
                              bool bottleneck, int most_bits);

/* out overlaps neither a nor b. */
PRIVATE Status convolve(Convolver *convolver, double *out, const double *a,
                        const double *b, int bits);

#endif

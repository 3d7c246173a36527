/*
 * The variation of information that chance alone would give: its mean over all
 * shuffles of one partition's elements. That is the model by which Vinh, Epps
 * and Bailey adjust mutual information.
 *
 * Blocks of sizes a and b then share k elements with hypergeometric
 * probability, and add k log(ab / k^2) / n to the variation. Only the sizes
 * matter, and a partition has fewer than sqrt(2n) different ones.
 */
#include "core/algebra/algebra.h"

#include "core/base/pace.h"

#include <math.h>

/* The blocks of one size. */
typedef struct SizeClass {
  int size, count;
} SizeClass;

/* In ascending order of size. The last has size 0. */
static Status classify_sizes(Arena *arena, const Partition *partition,
                             const int *size, SizeClass **classes) {
  int largest = partition->n - partition->block_count + 1;
  int *count;
  TRY(arena_ints(arena, largest + 1, &count));
  for (int block = 0; block < partition->block_count; block++) {
    count[size[block]]++;
    TRY(host_pace(arena->host, (size_t)block));
  }
  SizeClass *next = ARENA_NEW(arena, SizeClass, sqrt(2.0 * partition->n) + 2);
  if (!next) return STATUS_NOMEM;
  *classes = next;
  for (int s = 1; s <= largest; s++) {
    if (count[s] > 0) *next++ = (SizeClass){s, count[s]};
  }
  return STATUS_OK;
}

/* The mean of k log(ab / k^2). It walks both ways from the likeliest k, each
 * chance a ratio to the one before, until the rest cannot show in a double. The
 * chances are scaled to their sum, so no factorial is needed. */
static Status expected_term(Host *host, double n, double a, double b,
                            double *mean) {
  const double negligible = 1e-25;
  int likeliest = (int)((a + 1) * (b + 1) / (n + 2));
  double total = 0;
  double sum = 0;
  for (int step = -1; step <= 1; step += 2) {
    double chance = 1;
    for (int shared = likeliest; chance > negligible; shared += step) {
      double k = shared;
      if (step > 0 || shared < likeliest) {
        total += chance;
        if (shared > 0) sum += chance * k * log2(a * b / (k * k));
      }
      chance *= step > 0 ? (a - k) * (b - k) / ((k + 1) * (n - a - b + k + 1))
                         : k * (n - a - b + k) / ((a - k + 1) * (b - k + 1));
      TRY(host_work(host, 4));
    }
  }
  *mean = sum / total;
  return STATUS_OK;
}

Status expected_variation(Arena *arena, const Partition *a, const int *size_a,
                          const Partition *b, const int *size_b, double *bits) {
  SizeClass *rows;
  SizeClass *columns;
  TRY(classify_sizes(arena, a, size_a, &rows));
  TRY(classify_sizes(arena, b, size_b, &columns));
  *bits = 0;
  for (const SizeClass *row = rows; row->size > 0; row++) {
    double sum = 0;
    for (const SizeClass *column = columns; column->size > 0; column++) {
      double mean;
      TRY(expected_term(arena->host, a->n, row->size, column->size, &mean));
      sum += column->count * mean;
    }
    *bits += row->count * sum / a->n;
  }
  return STATUS_OK;
}

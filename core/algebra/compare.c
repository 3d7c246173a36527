/*
 * How alike two partitions are. Every measure comes from the block sizes of the
 * two and of their meet, whose blocks are the cells of the contingency table.
 */
#include "core/algebra/algebra.h"

#include "core/base/pace.h"

#include <math.h>

/* A partition, and the size of each of its blocks. */
typedef struct Sized {
  Partition partition;
  int *size;
} Sized;

typedef struct Contingency {
  Sized a, b, meet;
} Contingency;

static Status measure_blocks(Arena *arena, Sized *sized) {
  sized->size =
      arena_reserve(arena, (size_t)sized->partition.block_count, sizeof(int));
  if (!sized->size) return STATUS_NOMEM;
  return partition_sizes_paced(arena->host, &sized->partition, sized->size);
}

static int64_t pairs_within(const Sized *sized) {
  int64_t pairs = 0;
  for (int block = 0; block < sized->partition.block_count; block++) {
    pairs += (int64_t)sized->size[block] * (sized->size[block] - 1) / 2;
  }
  return pairs;
}

static double score_by_pairs(const Contingency *table, Measure measure) {
  int n = table->meet.partition.n;
  int64_t all = (int64_t)n * (n - 1) / 2;
  int64_t in_a = pairs_within(&table->a);
  int64_t in_b = pairs_within(&table->b);
  int64_t in_both = pairs_within(&table->meet);
  int64_t only_a = in_a - in_both;
  int64_t only_b = in_b - in_both;
  if (measure == MEASURE_PAIRS) return (double)(only_a + only_b);
  if (measure == MEASURE_RAND) {
    return (double)(all - only_a - only_b) / (double)all;
  }
  double neither = (double)(all - in_a - only_b);
  return 2 * ((double)in_both * neither - (double)only_a * (double)only_b) /
         ((double)in_a * (double)(all - in_b) +
          (double)in_b * (double)(all - in_a));
}

/* The variation of information, or the mutual information, in bits. No term of
 * the first is negative, and all of the second are 0 if a and b are
 * independent. */
static Status sum_over_cells(Host *host, const Contingency *table, bool mutual,
                             double *bits) {
  const Partition *meet = &table->meet.partition;
  double sum = 0;
  for (int i = 0, cell = 0; cell < meet->block_count; i++) {
    TRY(host_work(host, 8));
    if (meet->rgs[i] != cell) continue;
    double size = table->meet.size[cell++];
    double margins = table->a.size[table->a.partition.rgs[i]] *
                     (double)table->b.size[table->b.partition.rgs[i]];
    sum += size *
           log2(mutual ? size * meet->n / margins : margins / (size * size));
  }
  *bits = sum / meet->n;
  return STATUS_OK;
}

/* Is it alike with every shuffle of its elements? */
static bool is_symmetric(const Partition *partition) {
  return partition->block_count == 1 || partition->block_count == partition->n;
}

/*
 * The mean of the two entropies is I + V / 2, for the mutual information I and
 * the variation V. So the adjusted (I - E[I]) / (mean - E[I]) is 1 - V / E[V],
 * in which no large and nearly equal sums are subtracted.
 */
static Status score_by_information(Arena *arena, const Contingency *table,
                                   Measure measure, double *score) {
  const Partition *a = &table->a.partition;
  const Partition *b = &table->b.partition;
  double variation;
  TRY(sum_over_cells(arena->host, table, false, &variation));
  if (measure == MEASURE_VARIATION) {
    *score = variation;
  } else if (measure == MEASURE_NORMALISED_INFORMATION) {
    double mutual;
    TRY(sum_over_cells(arena->host, table, true, &mutual));
    *score = mutual > 0 ? mutual / (mutual + variation / 2) : 0;
  } else if (is_symmetric(a) || is_symmetric(b)) {
    *score = 0;
  } else {
    double expected;
    TRY(expected_variation(arena, a, table->a.size, b, table->b.size,
                           &expected));
    *score = 1 - variation / expected;
  }
  return STATUS_OK;
}

Status compare_partitions(Arena *arena, const Partition *a, const Partition *b,
                          Measure measure, double *score) {
  Contingency table = {.a.partition = *a, .b.partition = *b};
  TRY(lattice_meet(arena, a, b, &table.meet.partition));
  /* Equal partitions score 1, even where the formulas would divide 0 by 0. */
  int cells = table.meet.partition.block_count;
  if (cells == a->block_count && cells == b->block_count) {
    *score = measure != MEASURE_VARIATION && measure != MEASURE_PAIRS;
    return STATUS_OK;
  }
  TRY(measure_blocks(arena, &table.a));
  TRY(measure_blocks(arena, &table.b));
  TRY(measure_blocks(arena, &table.meet));
  if (measure != MEASURE_ADJUSTED_RAND && measure != MEASURE_RAND &&
      measure != MEASURE_PAIRS) {
    return score_by_information(arena, &table, measure, score);
  }
  *score = score_by_pairs(&table, measure);
  return STATUS_OK;
}

/*
 * plain_optimum N P OBJECTIVE
 *
 * Reads pairs of mask and whole cost, and prints the least min_sum or min_max
 * cost of a partition into P blocks, or any number if P is 0. It shares nothing
 * with the optimiser, and fixes the lowest element where that fixes the
 * highest.
 */
#include "tests/harness/harness.h"

#include <math.h>

static bool read_number(long *number) {
  char word[32];
  if (scanf("%31s", word) != 1) return false;
  *number = strtol(word, NULL, 10);
  return true;
}

static double *infinities(long count) {
  double *table = malloc((size_t)count * sizeof *table);
  require(table, "memory");
  for (long i = 0; i < count; i++) table[i] = INFINITY;
  return table;
}

static double best_of(long set, const double *cost, const double *rest,
                      bool sum) {
  double best = INFINITY;
  long lowest = set & -set;
  long others = set - lowest;
  for (long part = others, more = 1; more;
       more = part, part = (part - 1) & others) {
    double block = cost[part + lowest];
    if (block == INFINITY) continue;
    double total =
        sum ? block + rest[others - part] : fmax(block, rest[others - part]);
    if (total < best) best = total;
  }
  return best;
}

int main(int argc, char **argv) {
  require(argc == 4, "usage: plain_optimum N P OBJECTIVE");
  long sets = 1L << strtol(argv[1], NULL, 10);
  long p = strtol(argv[2], NULL, 10);
  bool sum = strcmp(argv[3], "min_sum") == 0;
  double *cost = infinities(sets);
  double *best = infinities(sets);
  for (long mask, price; read_number(&mask) && read_number(&price);) {
    cost[mask] = (double)price;
  }
  best[0] = sum ? 0 : -INFINITY;
  for (long set = 1; p == 0 && set < sets; set++) {
    best[set] = best_of(set, cost, best, sum);
  }
  /* Going down, each pass reads the table for one block fewer. */
  for (long k = 1; k <= p; k++) {
    for (long set = sets - 1; set > 0; set--) {
      best[set] = best_of(set, cost, best, sum);
    }
    best[0] = INFINITY;
  }
  if (isfinite(best[sets - 1])) printf("%.0f\n", best[sets - 1]);
  free(cost);
  free(best);
  return 0;
}

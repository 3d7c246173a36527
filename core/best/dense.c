/*
 * The dynamic programme over all subsets.
 *
 * The sets whose highest element is h take a block that holds h, and leave a
 * set below 2^h. So all of them together are one subset convolution.
 *
 * If the number of blocks is limited, there is a table for each number used.
 * After j blocks the j highest elements are gone, so table j has 2^(n - j)
 * entries, and all of them together are only twice the size of the first.
 */
#include "core/best/convolve.h"
#include "core/best/problem.h"

typedef struct Dense {
  Solver base;
  Host *host;
  const Problem *problem;
  double *cost;                        /* [mask]; infinite if forbidden */
  double *finish[LIMIT_OPTIMISED + 1]; /* [used][set]: the least cost; NULL
                                        * where no further block may be used */
} Dense;

static Status dense_next_block(Solver *solver, Branch *branch) {
  Dense *dense = (Dense *)solver;
  const Problem *problem = dense->problem;
  const double *finish = dense->finish[branch->used + 1];
  uint32_t top = 1U << bits_highest(branch->set);
  uint32_t others = branch->set - top;
  /* The cursor is the block last tried. */
  while (branch->cursor != branch->set) {
    uint32_t part = others;
    if (finish) {
      part = branch->cursor == 0
                 ? 0
                 : bits_next_subset((uint32_t)branch->cursor - top, others);
    }
    branch->cursor = branch->block = top + part;
    branch->cost = dense->cost[branch->block];
    branch->total =
        cost_combine(problem->bottleneck, branch->cost,
                     finish ? finish[others - part]
                            : problem_finished(problem, branch->used + 1));
    TRY(host_work(dense->host, 2));
    if (branch->total < INFINITY) return STATUS_OK;
  }
  return STATUS_DONE;
}

static Status new_table(Arena *arena, int bits, double **table) {
  size_t size = (size_t)1 << bits;
  double *entry = *table = arena_reserve(arena, size, sizeof(double));
  if (!entry) return STATUS_NOMEM;
  for (size_t i = 0; i < size; i++) {
    entry[i] = INFINITY;
    if (i % 1024 == 0) TRY(host_work(arena->host, 2048));
  }
  return STATUS_OK;
}

static Status read_costs(Dense *dense, Arena *arena) {
  const Problem *problem = dense->problem;
  TRY(new_table(arena, problem->n, &dense->cost));
  CostReader reader = {.rest = problem->pricing.blob.runs};
  while (costs_read(&reader)) {
    if (problem_allows(problem, reader.mask)) {
      dense->cost[reader.mask] = problem->sign * reader.cost;
    }
    TRY(host_work(dense->host, 3));
  }
  return STATUS_OK;
}

/* Fills the table for `used` blocks. Unless the problem is layered, it serves
 * for every number, and is its own successor. */
static Status fill_finish(Dense *dense, Arena *arena, Convolver *convolver,
                          int used) {
  const Problem *problem = dense->problem;
  int bits = problem->n - used;
  TRY(new_table(arena, bits, &dense->finish[used]));
  double *finish = dense->finish[used];
  for (int later = used + 1; !problem->layered && later < problem->n; later++) {
    dense->finish[later] = finish;
  }
  const double *after = dense->finish[used + 1];
  finish[0] = problem_finished(problem, used);
  for (size_t set = 1; !after && set >> bits == 0; set++) {
    finish[set] = dense->cost[set];
    TRY(host_work(dense->host, 1));
  }
  for (int top = 0; after && top < bits; top++) {
    size_t start = (size_t)1 << top;
    TRY(convolve(convolver, finish + start, dense->cost + start, after, top));
  }
  return STATUS_OK;
}

Status solver_dense(Solver **solver, Arena *arena, const Problem *problem) {
  Dense *dense = ARENA_NEW(arena, Dense, 1);
  if (!dense) return STATUS_NOMEM;
  *dense = (Dense){
      .base = {dense_next_block}, .host = arena->host, .problem = problem};
  TRY(read_costs(dense, arena));
  Convolver convolver;
  TRY(convolver_init(&convolver, arena, problem->bottleneck, problem->n - 2));
  int deepest = problem->layered ? problem->blocks.max - 1 : 1;
  for (int used = deepest; used >= 1; used--) {
    TRY(fill_finish(dense, arena, &convolver, used));
  }
  *solver = &dense->base;
  return STATUS_OK;
}

/*
 * Completions when sizes are limited.
 *
 * Of the elements left, some join open blocks and the rest make new ones. A
 * size table counts the second part. For the first we keep a Series: the ways
 * to deal t labelled elements to the open blocks so that each ends within its
 * bounds. It is the product of one exponential generating function for each
 * block, so a choice divides out the block's old factor and multiplies in its
 * new one. Blocks of one size are alike, and are worked out once.
 */
#include "core/counting/completions.h"
#include "core/counting/sizes.h"

#include <string.h>

typedef struct Series {
  int deficit;   /* Elements that the open blocks must still get */
  int length;    /* Terms that can matter: one more than the slack */
  Natural *term; /* [e]: the ways to deal deficit + e elements */
} Series;

typedef struct SizeCompletions {
  Completions base;
  Host *host;
  Range blocks, size; /* The family's bounds */
  Natural **binomial; /* [m][k] */
  SizeTable fresh;    /* Ways to make new blocks */
  Series stem, present;
  Series without, trial; /* The present without one block, and with it grown */
  Natural *by_size;      /* [size]: ways to finish after growing such a block */
  bool *known;           /* [size]: by_size is for the present prefix */
} SizeCompletions;

/* How many more elements a block of this size may get. */
static Range intake(const SizeCompletions *state, int size) {
  return (Range){max_int(state->size.min - size, 0), state->size.max - size};
}

static void series_copy(Series *to, const Series *from) {
  to->deficit = from->deficit;
  to->length = from->length;
  for (int e = 0; e < from->length; e++) {
    natural_copy(&to->term[e], &from->term[e]);
  }
}

/* Adds the ways for a block to take its least intake and `from` or more extra
 * elements, while the other blocks take the rest of e extra ones. */
static Status add_deals(SizeCompletions *state, Natural *sum,
                        const Series *others, Range takes, int e, int from) {
  const Natural *binomial = state->binomial[others->deficit + takes.min + e];
  int most = min_int(e, takes.max - takes.min);
  for (int extra = from; extra <= most; extra++) {
    natural_add_product(sum, &binomial[takes.min + extra],
                        &others->term[e - extra]);
  }
  return host_work(state->host, (int64_t)(most + 1) * (4 + sum->length));
}

static Status series_multiply(SizeCompletions *state, Series *product,
                              const Series *others, Range takes, int length) {
  product->deficit = others->deficit + takes.min;
  product->length = length;
  for (int e = 0; e < length; e++) {
    product->term[e].length = 0;
    TRY(add_deals(state, &product->term[e], others, takes, e, 0));
  }
  return STATUS_OK;
}

static Status series_divide(SizeCompletions *state, Series *others,
                            const Series *product, Range takes, int length) {
  NATURAL(known);
  others->deficit = product->deficit - takes.min;
  others->length = length;
  for (int e = 0; e < length; e++) {
    Natural *term = &others->term[e];
    known.length = 0;
    TRY(add_deals(state, &known, others, takes, e, 1));
    natural_copy(term, &product->term[e]);
    natural_subtract(term, &known);
    if (takes.min == 0) continue;
    natural_divide_exactly(term,
                           &state->binomial[product->deficit + e][takes.min]);
  }
  return STATUS_OK;
}

static int slack_of(const SizeCompletions *state, int left, int block_count,
                    int deficit) {
  return left - deficit -
         max_int(state->blocks.min - block_count, 0) * state->size.min;
}

/* Sets the trial series to the present one with the next element in a block. It
 * has no terms if that cannot be finished. */
static Status try_block(SizeCompletions *state, const Prefix *prefix,
                        int block) {
  int size = prefix->size[block];
  int block_count = max_int(prefix->block_count, block + 1);
  Range before = size > 0 ? intake(state, size) : (Range){0, 0};
  Range after = intake(state, size + 1);
  int length = 1 + slack_of(state, prefix->left - 1, block_count,
                            state->present.deficit - before.min + after.min);
  state->trial.length = 0;
  if (length <= 0 || after.max < 0 || block_count > state->blocks.max) {
    return STATUS_OK;
  }
  TRY(series_divide(state, &state->without, &state->present, before, length));
  return series_multiply(state, &state->trial, &state->without, after, length);
}

/* The ways to make new blocks of m elements, beside block_count open ones. */
static void count_fresh(const SizeCompletions *state, int m, int block_count,
                        Natural *ways) {
  if (state->fresh.total) {
    natural_copy(ways, size_table_at(&state->fresh, m, ANY_BLOCK_COUNT));
    return;
  }
  Range fresh = {0, m / state->size.min};
  range_narrow(&fresh, state->blocks.min - block_count,
               state->blocks.max - block_count);
  natural_set(ways, 0);
  for (int k = fresh.min; k <= fresh.max; k++) {
    natural_add(ways, size_table_at(&state->fresh, m, k));
  }
}

/* Deals some of the elements left as the series says, and makes new blocks of
 * the rest. */
static Status count_finishes(const SizeCompletions *state, const Series *series,
                             int left, int block_count, Natural *sum) {
  NATURAL(fresh);
  NATURAL(dealt);
  sum->length = 0;
  for (int e = 0; e < series->length; e++) {
    int joined = series->deficit + e;
    count_fresh(state, left - joined, block_count, &fresh);
    natural_multiply(&dealt, &state->binomial[left][joined], &series->term[e]);
    natural_add_product(sum, &dealt, &fresh);
    TRY(host_work(state->host, 16 + (int64_t)sum->length * sum->length));
  }
  return STATUS_OK;
}

static Status sizes_after(Completions *self, const Prefix *prefix, int block,
                          const Natural **ways) {
  SizeCompletions *state = (SizeCompletions *)self;
  int left = prefix->left - 1;
  int size = prefix->size[block];
  /* Blocks that are large enough and cannot fill up are alike too. */
  if (size > state->size.min && size + left < state->size.max) {
    size = state->size.min;
  }
  Natural *sum = &state->by_size[size];
  *ways = sum;
  if (state->known[size]) return STATUS_OK;

  TRY(try_block(state, prefix, block));
  TRY(count_finishes(state, &state->trial, left,
                     max_int(prefix->block_count, block + 1), sum));
  state->known[size] = true;
  return STATUS_OK;
}

static void sizes_become(SizeCompletions *state, const Series *series) {
  series_copy(&state->present, series);
  memset(state->known, 0, (size_t)state->size.max + 1);
}

static void sizes_rewind(Completions *self) {
  sizes_become((SizeCompletions *)self, &((SizeCompletions *)self)->stem);
}

static Status sizes_place(Completions *self, const Prefix *prefix, int block) {
  SizeCompletions *state = (SizeCompletions *)self;
  TRY(try_block(state, prefix, block));
  sizes_become(state, &state->trial);
  return STATUS_OK;
}

/* The terms that can matter to a prefix. */
static int series_length(const SizeCompletions *state, const Prefix *prefix) {
  int deficit = 0;
  for (int block = 0; block < prefix->block_count; block++) {
    deficit += intake(state, prefix->size[block]).min;
  }
  return 1 + slack_of(state, prefix->left, prefix->block_count, deficit);
}

/* Sets the trial series to that of a prefix. */
static Status try_prefix(SizeCompletions *state, const Prefix *prefix) {
  Series *trial = &state->trial;
  trial->deficit = 0;
  trial->length = series_length(state, prefix);
  for (int e = 0; e < trial->length; e++) natural_set(&trial->term[e], e == 0);
  for (int block = 0; block < prefix->block_count; block++) {
    Series others = *trial;
    *trial = state->without;
    state->without = others;
    TRY(series_multiply(state, trial, &others,
                        intake(state, prefix->size[block]), others.length));
  }
  return STATUS_OK;
}

static Status sizes_total(Completions *self, const Prefix *prefix,
                          Natural *ways) {
  SizeCompletions *state = (SizeCompletions *)self;
  TRY(try_prefix(state, prefix));
  return count_finishes(state, &state->trial, prefix->left, prefix->block_count,
                        ways);
}

static Status start_from_stem(SizeCompletions *state, Arena *arena,
                              const Prefix *stem) {
  Series *all[] = {&state->stem, &state->present, &state->without,
                   &state->trial};
  for (int i = 0; i < COUNT_OF(all); i++) {
    all[i]->term =
        natural_counters(arena, series_length(state, stem), stem->left);
  }
  if (arena->failed) return STATUS_NOMEM;
  TRY(try_prefix(state, stem));
  series_copy(&state->stem, &state->trial);
  return STATUS_OK;
}

Status completions_by_sizes(Completions **out, Arena *arena,
                            const Family *family, const Prefix *stem) {
  SizeCompletions *state = ARENA_NEW(arena, SizeCompletions, 1);
  if (!state) return STATUS_NOMEM;
  Range fresh_blocks = {0, stem->left / family->size.min};
  range_narrow(&fresh_blocks, family->blocks.min - stem->block_count,
               family->blocks.max - stem->block_count);
  *state = (SizeCompletions){
      .base = {sizes_after, sizes_total, sizes_rewind, sizes_place},
      .host = arena->host,
      .blocks = family->blocks,
      .size = family->size,
      .fresh = {.n = stem->left, .blocks = fresh_blocks, .size = family->size},
      .by_size = natural_counters(arena, family->size.max + 1, stem->left),
      .known = ARENA_NEW(arena, bool, family->size.max + 1),
  };
  if (arena->failed) return STATUS_NOMEM;
  TRY(natural_pascal(arena, stem->left, &state->binomial));
  TRY(size_table_fill(&state->fresh, arena, family_limits_blocks(family)));
  *out = &state->base;
  return start_from_stem(state, arena, stem);
}

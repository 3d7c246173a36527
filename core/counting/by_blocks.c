/*
 * Completions when sizes are free. Then only the number of open blocks matters,
 * and with r elements left:
 *
 *   W(r, b) = b W(r - 1, b) + W(r - 1, b + 1)
 */
#include "core/counting/completions.h"

typedef struct BlockCompletions {
  Completions base;
  Range blocks;
  Prefix stem;
  Natural **row; /* [r][b - open_blocks(r).min] */
} BlockCompletions;

/* The numbers of open blocks that the stem leads to, and that can be finished,
 * with r elements left. */
static Range open_blocks(const BlockCompletions *table, int r) {
  Range open = {table->blocks.min - r, table->blocks.max};
  range_narrow(&open, table->stem.block_count,
               table->stem.block_count + table->stem.left - r);
  return open;
}

static const Natural *ways_at(const BlockCompletions *table, int r, int b) {
  static const Natural zero = {0};
  Range open = open_blocks(table, r);
  return range_has(open, b) ? &table->row[r][b - open.min] : &zero;
}

static Status blocks_after(Completions *self, const Prefix *prefix, int block,
                           const Natural **ways) {
  *ways = ways_at((BlockCompletions *)self, prefix->left - 1,
                  max_int(prefix->block_count, block + 1));
  return STATUS_OK;
}

static Status blocks_total(Completions *self, const Prefix *prefix,
                           Natural *ways) {
  natural_copy(ways, ways_at((BlockCompletions *)self, prefix->left,
                             prefix->block_count));
  return STATUS_OK;
}

Status completions_by_blocks(Completions **out, Arena *arena,
                             const Family *family, const Prefix *stem) {
  BlockCompletions *table = ARENA_NEW(arena, BlockCompletions, 1);
  Natural **row = ARENA_NEW(arena, Natural *, stem->left);
  if (arena->failed) return STATUS_NOMEM;
  *table =
      (BlockCompletions){.base = {.after = blocks_after, .total = blocks_total},
                         .blocks = family->blocks,
                         .stem = *stem,
                         .row = row};
  NATURAL(ways);
  for (int r = 0; r < stem->left; r++) {
    Range open = open_blocks(table, r);
    row[r] = ARENA_NEW(arena, Natural, open.max - open.min + 1);
    if (!row[r]) return STATUS_NOMEM;
    for (int b = open.min; b <= open.max; b++) {
      natural_set(&ways, 1);
      if (r > 0) {
        natural_copy(&ways, ways_at(table, r - 1, b));
        natural_scale(&ways, (uint64_t)b);
        natural_add(&ways, ways_at(table, r - 1, b + 1));
      }
      row[r][b - open.min] = natural_keep(arena, &ways);
      TRY(host_work(arena->host, 16 + ways.length));
    }
  }
  *out = &table->base;
  return arena->failed ? STATUS_NOMEM : STATUS_OK;
}

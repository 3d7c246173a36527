/*
 * Splitting the bits of a set into high and low ones splits a convolution into
 * 3^high smaller ones of the same form, one for each way to share the high bits
 * between A and S - A. A batch of them is woven together, so that each lane of
 * a vector works on its own. It is split again into slabs that fit the
 * second-level cache, and a slab into tiles that fit the first.
 *
 * Whatever is all forbidden, or has only sets too small to be wanted, is left
 * out. A tile can be left out only if that holds in every lane, so a batch is
 * made of convolutions whose sets are alike in size.
 */
#include "core/best/convolve.h"

#include "core/base/bits.h"
#include "core/goals/objective.h"

enum {
  SLAB_BITS = 10,
  MOST_LOW_BITS = 16, /* Weaving is 2^bits, against 3^bits of work */
  LEAST_HIGH_BITS = 2,
  AMPLE_HIGH_BITS = 5, /* 243 convolutions leave few lanes spare */
  MOST_TILES = 1 << (MOST_LOW_BITS - TILE_BITS),
  CACHE_LINE = 64,
};

/* Bits that each lane takes, or 0 if there are too few to be worth weaving. */
static int low_bits(int bits) {
  if (bits < TILE_BITS + LEAST_HIGH_BITS) return 0;
  return max_int(TILE_BITS, min_int(bits - AMPLE_HIGH_BITS, MOST_LOW_BITS));
}

Status convolver_init(Convolver *convolver, Arena *arena, Kernel kernel,
                      int most_bits) {
  size_t cells = (size_t)kernel.lanes << low_bits(most_bits);
  size_t size = cells * cell_size(kernel.narrow);
  char *room = arena_reserve(arena, 3 * size + CACHE_LINE, 1);
  if (!room) return STATUS_NOMEM;
  room += CACHE_LINE - (uintptr_t)room % CACHE_LINE;
  *convolver =
      (Convolver){arena->host, kernel, room, room + size, room + 2 * size};
  return cells_forbid(kernel.narrow, room, cells, arena->host);
}

/* Convolutions that wait for the lanes to fill. */
typedef struct Batch {
  int bits; /* Of each */
  int count;
  int least_size; /* No lane wants a set with fewer of those bits */
  void *out[MOST_LANES], *a[MOST_LANES], *b[MOST_LANES];
  bool a_allows[MOST_TILES], b_allows[MOST_TILES]; /* Some cell is finite */
  bool lowered[MOST_TILES];                        /* Of out */
} Batch;

static void *tile_at(const Convolver *convolver, void *tiles, size_t tile) {
  const Kernel *kernel = &convolver->kernel;
  return cell_at(kernel->narrow, tiles, tile * TILE * (size_t)kernel->lanes);
}

static Status run_tile(Convolver *convolver, Batch *batch, size_t set,
                       size_t part) {
  if (!batch->a_allows[part] || !batch->b_allows[set - part] ||
      bits_count(set) + TILE_BITS < batch->least_size) {
    return host_work(convolver->host, 1);
  }
  convolver->kernel.convolve(&convolver->kernel,
                             tile_at(convolver, convolver->out, set),
                             tile_at(convolver, convolver->a, part),
                             tile_at(convolver, convolver->b, set - part));
  batch->lowered[set] = true;
  return host_work(convolver->host, TILE);
}

static Status run_batch(Convolver *convolver, Batch *batch) {
  const Kernel *kernel = &convolver->kernel;
  /* Spare lanes repeat the first, which changes no minimum. */
  for (int lane = batch->count; lane < kernel->lanes; lane++) {
    batch->out[lane] = batch->out[0];
    batch->a[lane] = batch->a[0];
    batch->b[lane] = batch->b[0];
  }
  batch->count = 0;
  size_t tiles = (size_t)1 << (batch->bits - TILE_BITS);
  for (size_t t = 0; t < tiles; t++) {
    batch->a_allows[t] = kernel->weave(
        kernel, tile_at(convolver, convolver->a, t), batch->a, t * TILE);
    batch->b_allows[t] = kernel->weave(
        kernel, tile_at(convolver, convolver->b, t), batch->b, t * TILE);
    batch->lowered[t] = false;
    TRY(host_work(convolver->host, 8 * TILE));
  }
  int within = min_int(batch->bits, SLAB_BITS) - TILE_BITS;
  FOR_EACH_SPLIT(slab_set, slab_part, batch->bits - TILE_BITS - within) {
    FOR_EACH_SPLIT(set, part, within) {
      TRY(run_tile(convolver, batch, slab_set << within | set,
                   slab_part << within | part));
    }
  }
  for (size_t t = 0; t < tiles; t++) {
    if (!batch->lowered[t]) continue;
    kernel->unweave(kernel, tile_at(convolver, convolver->out, t), batch->out,
                    t * TILE);
  }
  return STATUS_OK;
}

static bool is_all_forbidden(bool narrow, const void *table, size_t size) {
  for (size_t i = 0; i < size; i++) {
    if (cell_get(narrow, table, i) < INFINITY) return false;
  }
  return true;
}

static Status add_to_batch(Convolver *convolver, Batch *batch, void *out,
                           void *a, void *b, int least_size) {
  const Kernel *kernel = &convolver->kernel;
  size_t size = (size_t)1 << batch->bits;
  if (least_size > batch->bits) return STATUS_OK;
  TRY(host_work(convolver->host, (int64_t)size));
  if (is_all_forbidden(kernel->narrow, a, size) ||
      is_all_forbidden(kernel->narrow, b, size)) {
    return STATUS_OK;
  }
  if (batch->count == 0 || least_size < batch->least_size) {
    batch->least_size = least_size;
  }
  batch->out[batch->count] = out;
  batch->a[batch->count] = a;
  batch->b[batch->count++] = b;
  return batch->count == kernel->lanes ? run_batch(convolver, batch)
                                       : STATUS_OK;
}

static void convolve_plainly(const Kernel *kernel, void *out, const void *a,
                             const void *b, int bits) {
  bool narrow = kernel->narrow;
  FOR_EACH_SPLIT(set, part, bits) {
    double cost = cost_combine(kernel->bottleneck, cell_get(narrow, a, part),
                               cell_get(narrow, b, set - part));
    if (cost < cell_get(narrow, out, set)) cell_set(narrow, out, set, cost);
  }
}

Status convolve(Convolver *convolver, void *out, const void *a, const void *b,
                int bits, int least_size) {
  int low = low_bits(bits);
  if (low == 0) {
    convolve_plainly(&convolver->kernel, out, a, b, bits);
    return STATUS_OK;
  }
  bool narrow = convolver->kernel.narrow;
  Batch batch = {.bits = low};
  for (int set_size = 0; set_size <= bits - low; set_size++) {
    for (int part_size = 0; part_size <= set_size; part_size++) {
      FOR_EACH_SPLIT(set, part, bits - low) {
        if (bits_count(set) != set_size) break;
        if (bits_count(part) != part_size) continue;
        TRY(add_to_batch(convolver, &batch, cell_at(narrow, out, set << low),
                         cell_at(narrow, a, part << low),
                         cell_at(narrow, b, (set - part) << low),
                         least_size - set_size));
      }
    }
  }
  return batch.count > 0 ? run_batch(convolver, &batch) : STATUS_OK;
}

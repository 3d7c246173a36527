/*
 * Splitting the bits of a set into high and low ones splits a convolution into
 * 3^high smaller ones of the same form, one for each way to share the high bits
 * between A and S - A. We interleave four of them, so that each lane of a
 * vector works on its own and no lane is idle or shuffled. Each is split again
 * into tiles that fit the first-level cache, and a tile into pieces of three
 * bits that fit the registers.
 *
 * The kernel is plain C that compilers vectorise. On x86-64 it is compiled a
 * second time for AVX2, chosen at run time. Every version takes the minimum of
 * the same numbers, so all give the same tables.
 */
#include "core/best/convolve.h"

#include "core/best/problem.h"

enum {
  LANES = 4,
  PIECE_BITS = 3,
  TILE_BITS = 7,
  MOST_LANE_BITS =
      14, /* Copying in and out is 2^bits, against 3^bits of work */
  LEAST_HIGH_BITS = 3, /* Leaves enough convolutions to fill the lanes */
  PIECE = 1 << PIECE_BITS,
  CACHE_LINE = 64,
};

#define FOR_EACH_SPLIT(whole, part, bits)                                      \
  for (size_t whole = 0; (whole) >> (bits) == 0; (whole)++)                    \
    for (size_t part = (whole), more = 1; more;                                \
         more = (part), (part) = ((part)-1) & (whole))

static ALWAYS_INLINE void convolve_piece(double *restrict out,
                                         const double *restrict a,
                                         const double *restrict b,
                                         bool bottleneck) {
  for (int lane = 0; lane < LANES; lane++) {
#pragma GCC unroll 8
    for (int set = 0; set < PIECE; set++) {
      double least = out[set * LANES + lane];
#pragma GCC unroll 8
      for (int part = 0; part < PIECE; part++) {
        if (part & ~set) continue;
        double cost = cost_combine(bottleneck, a[part * LANES + lane],
                                   b[(set - part) * LANES + lane]);
        least = cost < least ? cost : least;
      }
      out[set * LANES + lane] = least;
    }
  }
}

static ALWAYS_INLINE void convolve_tile(double *out, const double *a,
                                        const double *b, bool bottleneck) {
  const size_t piece = (size_t)PIECE * LANES;
  FOR_EACH_SPLIT(set, part, TILE_BITS - PIECE_BITS) {
    convolve_piece(out + set * piece, a + part * piece,
                   b + (set - part) * piece, bottleneck);
  }
}

static void tile_by_sum(double *out, const double *a, const double *b) {
  convolve_tile(out, a, b, false);
}

static void tile_by_max(double *out, const double *a, const double *b) {
  convolve_tile(out, a, b, true);
}

/* MinGW does not align the stack for the spills of AVX code. */
#if defined(__x86_64__) && defined(__GNUC__) && !defined(_WIN32) &&            \
    !defined(SET_PARTITIONS_PORTABLE)
#define HAS_AVX2_KERNEL
__attribute__((target("avx2"))) static void
tile_by_sum_avx2(double *out, const double *a, const double *b) {
  convolve_tile(out, a, b, false);
}

__attribute__((target("avx2"))) static void
tile_by_max_avx2(double *out, const double *a, const double *b) {
  convolve_tile(out, a, b, true);
}
#endif

/* Bits that each lane takes, or 0 if there are too few to fill a tile. */
static int lane_bits(int bits) {
  int low = min_int(bits - LEAST_HIGH_BITS, MOST_LANE_BITS);
  return low >= TILE_BITS ? low : 0;
}

Status convolver_init(Convolver *convolver, Arena *arena, bool bottleneck,
                      int most_bits) {
  size_t size = (size_t)3 * LANES * sizeof(double) << lane_bits(most_bits);
  char *room = arena_reserve(arena, size + CACHE_LINE, 1);
  if (!room) return STATUS_NOMEM;
  *convolver = (Convolver){
      .host = arena->host,
      .bottleneck = bottleneck,
      .kernel = bottleneck ? tile_by_max : tile_by_sum,
      .lanes = (double *)(room + (CACHE_LINE - (uintptr_t)room % CACHE_LINE)),
  };
#ifdef HAS_AVX2_KERNEL
  if (__builtin_cpu_supports("avx2")) {
    convolver->kernel = bottleneck ? tile_by_max_avx2 : tile_by_sum_avx2;
  }
#endif
  return STATUS_OK;
}

/* Convolutions that wait for the lanes to fill. */
typedef struct Batch {
  int count;
  double *out[LANES];
  const double *a[LANES], *b[LANES];
} Batch;

static Status run_batch(Convolver *convolver, Batch *batch, int bits) {
  size_t size = (size_t)1 << bits;
  double *out = convolver->lanes;
  double *a = out + size * LANES;
  double *b = a + size * LANES;
  /* Spare lanes repeat the first, which changes no minimum. */
  for (int lane = batch->count; lane < LANES; lane++) {
    batch->out[lane] = batch->out[0];
    batch->a[lane] = batch->a[0];
    batch->b[lane] = batch->b[0];
  }
  batch->count = 0;
  for (size_t i = 0; i < size; i++) {
    for (size_t lane = 0; lane < LANES; lane++) {
      out[i * LANES + lane] = INFINITY;
      a[i * LANES + lane] = batch->a[lane][i];
      b[i * LANES + lane] = batch->b[lane][i];
    }
  }
  const size_t tile = (size_t)LANES << TILE_BITS;
  FOR_EACH_SPLIT(set, part, bits - TILE_BITS) {
    convolver->kernel(out + set * tile, a + part * tile,
                      b + (set - part) * tile);
    TRY(host_work(convolver->host, (int64_t)tile / 2));
  }
  for (size_t lane = 0; lane < LANES; lane++) {
    double *least = batch->out[lane];
    for (size_t i = 0; i < size; i++) {
      double cost = out[i * LANES + lane];
      least[i] = cost < least[i] ? cost : least[i];
    }
  }
  return STATUS_OK;
}

static bool is_all_forbidden(const double *costs, size_t size) {
  for (size_t i = 0; i < size; i++) {
    if (costs[i] < INFINITY) return false;
  }
  return true;
}

Status convolve(Convolver *convolver, double *out, const double *a,
                const double *b, int bits) {
  int low = lane_bits(bits);
  Batch batch = {0};
  FOR_EACH_SPLIT(set, part, bits - low) {
    if (low == 0) {
      double cost = cost_combine(convolver->bottleneck, a[part], b[set - part]);
      if (cost < out[set]) out[set] = cost;
      continue;
    }
    size_t size = (size_t)1 << low;
    TRY(host_work(convolver->host, (int64_t)size));
    batch.out[batch.count] = out + set * size;
    batch.a[batch.count] = a + part * size;
    batch.b[batch.count] = b + (set - part) * size;
    if (is_all_forbidden(batch.a[batch.count], size) ||
        is_all_forbidden(batch.b[batch.count], size)) {
      continue;
    }
    if (++batch.count == LANES) TRY(run_batch(convolver, &batch, low));
  }
  return batch.count > 0 ? run_batch(convolver, &batch, low) : STATUS_OK;
}

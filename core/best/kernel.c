/*
 * Each loop is written once, in plain C that compilers vectorise. It is inlined
 * with a constant Form, so every level of processor, width of cell and way of
 * combining gets code of its own. No lane is idle or shuffled: a tile splits
 * into pieces of three bits, whose 27 splits are done in registers.
 */
#include "core/best/kernel.h"

#include "core/goals/objective.h"

enum { PIECE_BITS = 3, PIECE = 1 << PIECE_BITS };

typedef struct Form {
  CpuLevel level;
  bool narrow, bottleneck;
} Form;

static ALWAYS_INLINE size_t lanes_of(Form form) {
  return (form.level == CPU_AVX512 ? 64 : 32) / cell_size(form.narrow);
}

/* A cell of either width. The compiler drops the half that is not used. */
typedef struct Cell {
  double wide;
  int32_t narrow;
} Cell;

static ALWAYS_INLINE Cell cell_load(Form form, const void *table, size_t i) {
  if (form.narrow) return (Cell){.narrow = ((const int32_t *)table)[i]};
  return (Cell){.wide = ((const double *)table)[i]};
}

static ALWAYS_INLINE void cell_store(Form form, void *table, size_t i,
                                     Cell cell) {
  if (form.narrow) {
    ((int32_t *)table)[i] = cell.narrow;
  } else {
    ((double *)table)[i] = cell.wide;
  }
}

static ALWAYS_INLINE Cell cell_least(Cell a, Cell b) {
  return (Cell){a.wide < b.wide ? a.wide : b.wide,
                a.narrow < b.narrow ? a.narrow : b.narrow};
}

/* a * 1 + b rounds as a + b does, but runs on the multipliers, and leaves the
 * adders free for the minimum. */
static ALWAYS_INLINE Cell cell_combine(Form form, double one, Cell a, Cell b) {
  if (form.bottleneck) {
    return (Cell){cost_combine(true, a.wide, b.wide),
                  a.narrow > b.narrow ? a.narrow : b.narrow};
  }
  bool fused = form.level == CPU_AVX512 && !form.narrow;
  return (Cell){fused ? fma(a.wide, one, b.wide) : a.wide + b.wide,
                a.narrow + b.narrow};
}

static ALWAYS_INLINE void convolve_piece(Form form, double one,
                                         void *restrict out,
                                         const void *restrict a,
                                         const void *restrict b) {
  const size_t lanes = lanes_of(form);
  for (size_t lane = 0; lane < lanes; lane++) {
#pragma GCC unroll 8
    for (size_t set = 0; set < PIECE; set++) {
      Cell least = cell_combine(form, one, cell_load(form, a, lane),
                                cell_load(form, b, set * lanes + lane));
#pragma GCC unroll 8
      for (size_t part = 1; part < PIECE; part++) {
        if (part & ~set) continue;
        Cell block = cell_load(form, a, part * lanes + lane);
        Cell rest = cell_load(form, b, (set - part) * lanes + lane);
        least = cell_least(least, cell_combine(form, one, block, rest));
      }
      least = cell_least(least, cell_load(form, out, set * lanes + lane));
      cell_store(form, out, set * lanes + lane, least);
    }
  }
}

static ALWAYS_INLINE void convolve_tile(Form form, double one, void *out,
                                        const void *a, const void *b) {
  const size_t piece = PIECE * lanes_of(form);
  FOR_EACH_SPLIT(set, part, TILE_BITS - PIECE_BITS) {
    convolve_piece(form, one, cell_at(form.narrow, out, set * piece),
                   cell_at(form.narrow, a, part * piece),
                   cell_at(form.narrow, b, (set - part) * piece));
  }
}

static ALWAYS_INLINE bool weave_tile(Form form, void *restrict tile,
                                     void *const *table, size_t first) {
  const size_t lanes = lanes_of(form);
  for (size_t i = 0; i < TILE; i++) {
#pragma GCC unroll 16
    for (size_t lane = 0; lane < lanes; lane++) {
      cell_store(form, tile, i * lanes + lane,
                 cell_load(form, table[lane], first + i));
    }
  }
  for (size_t i = 0; i < TILE * lanes; i++) {
    if (cell_get(form.narrow, tile, i) < INFINITY) return true;
  }
  return false;
}

static ALWAYS_INLINE void unweave_tile(Form form, void *restrict tile,
                                       void *const *table, size_t first) {
  const size_t lanes = lanes_of(form);
  /* Two plain passes vectorise better than one that does both. */
  union {
    double wide[TILE * MOST_LANES / 2];
    int32_t narrow[TILE * MOST_LANES];
  } rows;
  for (size_t i = 0; i < TILE; i++) {
#pragma GCC unroll 16
    for (size_t lane = 0; lane < lanes; lane++) {
      cell_store(form, &rows, lane * TILE + i,
                 cell_load(form, tile, i * lanes + lane));
    }
  }
  for (size_t lane = 0; lane < lanes; lane++) {
    void *to = table[lane];
    for (size_t i = 0; i < TILE; i++) {
      cell_store(form, to, first + i,
                 cell_least(cell_load(form, &rows, lane * TILE + i),
                            cell_load(form, to, first + i)));
    }
  }
  for (size_t i = 0; i < TILE * lanes; i++) {
    cell_store(form, tile, i, (Cell){INFINITY, NARROW_INFINITY});
  }
}

/* Calls a function with the kernel's form as a constant. */
#define BY_WIDTH(function, level, bottleneck, ...)                             \
  (kernel->narrow ? function((Form){level, true, bottleneck}, __VA_ARGS__)     \
                  : function((Form){level, false, bottleneck}, __VA_ARGS__))

#define COMPILE_KERNEL(name, LEVEL)                                            \
  TARGET_##LEVEL static bool weave_##name(const Kernel *kernel, void *tile,    \
                                          void *const *table, size_t first) {  \
    return BY_WIDTH(weave_tile, CPU_##LEVEL, false, tile, table, first);       \
  }                                                                            \
  TARGET_##LEVEL static void convolve_##name(const Kernel *kernel, void *out,  \
                                             const void *a, const void *b) {   \
    kernel->bottleneck                                                         \
        ? BY_WIDTH(convolve_tile, CPU_##LEVEL, true, kernel->one, out, a, b)   \
        : BY_WIDTH(convolve_tile, CPU_##LEVEL, false, kernel->one, out, a, b); \
  }                                                                            \
  TARGET_##LEVEL static void unweave_##name(                                   \
      const Kernel *kernel, void *tile, void *const *table, size_t first) {    \
    BY_WIDTH(unweave_tile, CPU_##LEVEL, false, tile, table, first);            \
  }

COMPILE_KERNEL(portable, PORTABLE)
COMPILE_KERNEL(avx2, AVX2)
COMPILE_KERNEL(avx512, AVX512)

Kernel kernel_make(CpuLevel level, bool narrow, bool bottleneck) {
  Kernel kernel = {
      .weave = weave_portable, convolve_portable, unweave_portable};
  if (CPU_HAS_LEVELS && level == CPU_AVX2) {
    kernel = (Kernel){.weave = weave_avx2, convolve_avx2, unweave_avx2};
  } else if (CPU_HAS_LEVELS && level == CPU_AVX512) {
    kernel = (Kernel){.weave = weave_avx512, convolve_avx512, unweave_avx512};
  }
  kernel.narrow = narrow;
  kernel.bottleneck = bottleneck;
  kernel.lanes = (int)lanes_of((Form){level, narrow, bottleneck});
  kernel.one = 1;
  return kernel;
}

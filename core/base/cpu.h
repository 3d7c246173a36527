/*
 * Which vector instructions this processor has, asked at run time.
 *
 * A hot loop is written once, as an ALWAYS_INLINE function of plain C that
 * compilers vectorise. A wrapper for each level compiles it again:
 *
 *   static void sum_portable(...) { sum(...); }
 *   TARGET_AVX2 static void sum_avx2(...) { sum(...); }
 *   TARGET_AVX512 static void sum_avx512(...) { sum(...); }
 *
 * and cpu_level() says which may be called. Where a platform has no such
 * levels, the marks are empty and it always answers CPU_PORTABLE.
 * CPU_HAS_LEVELS says so at compile time, which lets the compiler drop the
 * other wrappers.
 *
 * AVX-512 brings fused arithmetic with it. Unless built with -ffp-contract=off,
 * a * b + c may round differently there.
 */
#ifndef CORE_BASE_CPU_H
#define CORE_BASE_CPU_H

/* A processor that has one level has all the lower ones. */
typedef enum CpuLevel { CPU_PORTABLE, CPU_AVX2, CPU_AVX512 } CpuLevel;

#define TARGET_PORTABLE

/* MinGW does not align the stack for the spills of AVX code. */
#if defined(__x86_64__) && defined(__GNUC__) && !defined(_WIN32) &&            \
    !defined(SET_PARTITIONS_PORTABLE)

#define CPU_HAS_LEVELS 1
#define TARGET_AVX2 __attribute__((target("avx2")))
/* Unless told, both compilers may keep to half of the width. */
#ifdef __clang__
#define TARGET_AVX512                                                          \
  __attribute__((target("avx512f,avx512bw"), min_vector_width(512)))
#else
#define TARGET_AVX512                                                          \
  __attribute__((target("avx512f,avx512bw,prefer-vector-width=512")))
#endif

static inline CpuLevel cpu_level(void) {
  if (!__builtin_cpu_supports("avx2")) return CPU_PORTABLE;
  return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw")
             ? CPU_AVX512
             : CPU_AVX2;
}

#else

#define CPU_HAS_LEVELS 0
#define TARGET_AVX2
#define TARGET_AVX512

static inline CpuLevel cpu_level(void) {
  return CPU_PORTABLE;
}

#endif

#endif

/*
 * The first touch of a page is a fault, and in a virtual machine the faults of
 * a large table can take longer than filling it. A huge page needs one in place
 * of 512, but Linux is often set to give them only on request.
 */
#include "ext/pages.h"

#if defined(__linux__) && (defined(__x86_64__) || defined(__aarch64__)) &&     \
    !defined(SET_PARTITIONS_PORTABLE)

#include <sys/mman.h>

/* Strict C11 hides these, and the amalgamation cannot ask for them in time. */
#ifndef MADV_HUGEPAGE
#define MADV_HUGEPAGE 14
int madvise(void *start, size_t size, int advice);
#endif

void pages_advise(void *memory, size_t size) {
  const size_t huge = (size_t)1 << 21;
  if (!memory || size < 2 * huge) return;
  size_t before = (0 - (uintptr_t)memory) % huge;
  madvise((char *)memory + before, (size - before) / huge * huge,
          MADV_HUGEPAGE);
}

#else

void pages_advise(void *memory, size_t size) {
  (void)memory;
  (void)size;
}

#endif

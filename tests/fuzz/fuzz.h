/* What the libFuzzer targets share. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "core/partition.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define EXPECT(condition) ((condition) ? (void)0 : abort())

static inline Status give_up(Host *host) {
  (void)host;
  return STATUS_GAVE_UP;
}

/* It stops all work at the first poll, to keep runs short. */
static inline Host brief_host(void) {
  return (Host){.resize = realloc, .release = free, .poll = give_up};
}

static inline void expect_valid(const Partition *partition) {
  int block_count = 0;
  for (int i = 0; i < partition->n; i++) {
    EXPECT(partition->rgs[i] >= 0 && partition->rgs[i] <= block_count);
    block_count += partition->rgs[i] == block_count;
  }
  EXPECT(block_count == partition->block_count);
}

#endif

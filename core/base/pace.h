/* Passes over millions of elements, which must not keep an interrupt waiting.
 */
#ifndef CORE_BASE_PACE_H
#define CORE_BASE_PACE_H

#include "core/base/memory.h"

enum { PACE = 1 << 16 };

/* Accounts for turn i of a loop whose turns are too short for host_work(). A
 * loop of fewer than PACE turns never touches the host. */
static inline Status host_pace(Host *host, size_t i) {
  return i % PACE == PACE - 1 ? host_work(host, (int64_t)8 * PACE) : STATUS_OK;
}

/* As memset() with 0. */
static inline Status zero_in_slices(Host *host, void *array, size_t size) {
  char *to = array;
  for (; size > PACE; size -= PACE, to += PACE) {
    memset(to, 0, PACE);
    TRY(host_work(host, PACE / 4));
  }
  memset(to, 0, size);
  return STATUS_OK;
}

/* An array of zeros. */
static inline Status arena_ints(Arena *arena, int count, int **array) {
  *array = arena_reserve(arena, (size_t)count, sizeof(int));
  if (!*array) return STATUS_NOMEM;
  return zero_in_slices(arena->host, *array, (size_t)count * sizeof(int));
}

#endif

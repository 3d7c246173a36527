/*
 * Reading one rgs after another. In a list, nearly every one differs from the
 * one before only in its last few entries, so only those need be read.
 */
#ifndef CORE_TEXT_LAST_RGS_H
#define CORE_TEXT_LAST_RGS_H

#include "core/partition.h"

enum { TAIL_ENTRIES = 3 };

/* It begins as zeros. */
typedef struct LastRgs {
  Partition partition;
  char head[64];   /* Its text before the tail, at two bytes an entry */
  size_t size;     /* Of its whole text; 0 if the head is not kept */
  int head_blocks; /* Blocks that the head opens */
} LastRgs;

/* Notes the text from which the partition has just been parsed. */
static inline void last_rgs_note(LastRgs *last, Span text) {
  int head_count = last->partition.n - TAIL_ENTRIES;
  last->size = 0;
  if (head_count < 1 || text.size > sizeof last->head ||
      text.size != 2 * (size_t)last->partition.n + 1) {
    return;
  }
  last->size = text.size;
  memcpy(last->head, text.bytes, text.size);
  last->head_blocks = 0;
  for (int i = 0; i < head_count; i++) {
    last->head_blocks += last->partition.rgs[i] == last->head_blocks;
  }
}

/* Makes the partition that of the text. False if that must be parsed instead.
 */
static inline bool last_rgs_follow(LastRgs *last, Span text) {
  if (last->size == 0 || text.size != last->size) return false;
  size_t head_size = text.size - 2 * (size_t)TAIL_ENTRIES;
  if (memcmp(text.bytes, last->head, head_size) != 0) return false;
  const char *tail = text.bytes + head_size;
  int *rgs = last->partition.rgs + last->partition.n - TAIL_ENTRIES;
  int block_count = last->head_blocks;
  for (int i = 0; i < TAIL_ENTRIES; i++) {
    int block = tail[2 * i] - '0';
    if ((unsigned)block > (unsigned)min_int(block_count, 9) ||
        tail[2 * i + 1] != (i + 1 < TAIL_ENTRIES ? ',' : ']')) {
      return false;
    }
    block_count += block == block_count;
    rgs[i] = block;
  }
  last->partition.block_count = block_count;
  return true;
}

#endif

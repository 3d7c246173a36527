/* A count for each of many short keys, within a fixed amount of memory. */
#ifndef CORE_COUNTING_MEMO_H
#define CORE_COUNTING_MEMO_H

#include "core/counting/natural.h"

enum { MOST_MEMO_BYTES = 64 << 20 };

typedef struct MemoEntry {
  struct MemoEntry *next; /* In its bucket */
  uint64_t *limb;         /* The count; NULL until it is known */
  uint32_t hash;
  uint32_t steps;  /* What it would take to step past the state, at least */
  uint16_t length; /* Of the count */
  uint16_t size;   /* Of the key */
  char key[];
} MemoEntry;

/* Start one as {.arena = arena}. */
typedef struct Memo {
  Arena *arena;
  MemoEntry **buckets;
  size_t bucket_count; /* 0, or a power of 2 */
  size_t entry_count;
  struct MemoChunk *first, *chunk; /* The latter is being cut up */
  size_t used;                     /* Its bytes that are taken */
  size_t spent; /* Bytes taken from the arena, as on a 64-bit machine */
  bool full;    /* Something has found no room */
} Memo;

/* The key's entry, which is added if need be; NULL if there is no room. */
PRIVATE Status memo_find(Memo *memo, Span key, MemoEntry **entry);

/* Gives the entry its count, if there is room. */
PRIVATE Status memo_keep(Memo *memo, MemoEntry *entry, const Natural *count);

/* Drops every entry, and keeps the memory for new ones. */
PRIVATE void memo_forget(Memo *memo);

static inline bool memo_knows(const MemoEntry *entry) {
  return entry && entry->limb;
}

static inline Natural memo_count(const MemoEntry *entry) {
  return (Natural){entry->limb, entry->length};
}

#endif

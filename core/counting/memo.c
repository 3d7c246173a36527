/*
 * A hash table with chains, whose entries are cut from chunks and never move.
 * It fills up at the same entry on every platform.
 */
#include "core/counting/memo.h"

#include "core/base/hash.h"

enum {
  WIDEST_POINTER = 8,
  ENTRY_BYTES = 32,
  MOST_CHUNK = 1 << 20,
  LEAST_BUCKETS = 64
};
_Static_assert(sizeof(MemoEntry) <= ENTRY_BYTES, "an entry fits its room");

typedef struct MemoChunk {
  struct MemoChunk *next;
  size_t size; /* In bytes */
  uint64_t word[];
} MemoChunk;

static bool memo_affords(Memo *memo, size_t size) {
  if (memo->spent + size > MOST_MEMO_BYTES) return false;
  memo->spent += size;
  return true;
}

/* Goes on to the next chunk, or else finds the memo full. */
static Status memo_turn(Memo *memo) {
  MemoChunk **next = memo->chunk ? &memo->chunk->next : &memo->first;
  if (!*next) {
    size_t size = 2 * memo->spent < MOST_CHUNK ? 2 * memo->spent : MOST_CHUNK;
    memo->full = !memo_affords(memo, size);
    if (memo->full) return STATUS_OK;
    *next = arena_reserve(memo->arena, sizeof(MemoChunk) + size, 1);
    if (!*next) return STATUS_NOMEM;
    **next = (MemoChunk){.size = size};
  }
  memo->chunk = *next;
  memo->used = 0;
  return STATUS_OK;
}

/* Sets *bytes to NULL if the memo is full. */
static Status memo_cut(Memo *memo, size_t size, void **bytes) {
  size_t words = (size + sizeof(uint64_t) - 1) / sizeof(uint64_t);
  *bytes = NULL;
  while (!memo->chunk || memo->used + size > memo->chunk->size) {
    TRY(memo_turn(memo));
    if (memo->full) return STATUS_OK;
  }
  *bytes = memo->chunk->word + memo->used / sizeof(uint64_t);
  memo->used += words * sizeof(uint64_t);
  return STATUS_OK;
}

/* An arena frees nothing early, so the buckets grow in few steps. */
static Status memo_spread(Memo *memo) {
  size_t count = memo->bucket_count ? 4 * memo->bucket_count : LEAST_BUCKETS;
  if (!memo_affords(memo, count * WIDEST_POINTER)) return STATUS_OK;
  MemoEntry **buckets = ARENA_NEW(memo->arena, MemoEntry *, count);
  if (!buckets) return STATUS_NOMEM;
  for (size_t b = 0; b < memo->bucket_count; b++) {
    while (memo->buckets[b]) {
      MemoEntry *entry = memo->buckets[b];
      memo->buckets[b] = entry->next;
      entry->next = buckets[entry->hash & (count - 1)];
      buckets[entry->hash & (count - 1)] = entry;
    }
  }
  memo->buckets = buckets;
  memo->bucket_count = count;
  return STATUS_OK;
}

Status memo_find(Memo *memo, Span key, MemoEntry **entry) {
  if (memo->entry_count >= memo->bucket_count) TRY(memo_spread(memo));
  uint32_t hash = (uint32_t)hash_stir(hash_span(key));
  MemoEntry **bucket = &memo->buckets[hash & (memo->bucket_count - 1)];
  memo->arena->host->work += 16 + (int64_t)key.size;
  for (*entry = *bucket; *entry; *entry = (*entry)->next) {
    memo->arena->host->work += 8;
    if ((*entry)->hash == hash &&
        span_equals(key, (Span){(*entry)->key, (*entry)->size})) {
      return STATUS_OK;
    }
  }
  void *room;
  TRY(memo_cut(memo, ENTRY_BYTES + key.size, &room));
  if (!room) return STATUS_OK;
  MemoEntry *added = room;
  *added =
      (MemoEntry){.next = *bucket, .hash = hash, .size = (uint16_t)key.size};
  memcpy(added->key, key.bytes, key.size);
  *entry = *bucket = added;
  memo->entry_count++;
  return STATUS_OK;
}

Status memo_keep(Memo *memo, MemoEntry *entry, const Natural *count) {
  void *room;
  TRY(memo_cut(memo, (size_t)count->length * sizeof(uint64_t), &room));
  if (!room) return STATUS_OK;
  Natural kept = {room, 0};
  natural_copy(&kept, count);
  entry->limb = kept.limb;
  entry->length = (uint16_t)kept.length;
  return STATUS_OK;
}

void memo_forget(Memo *memo) {
  memset(memo->buckets, 0, memo->bucket_count * sizeof(MemoEntry *));
  memo->entry_count = 0;
  memo->chunk = NULL;
  memo->full = false;
}

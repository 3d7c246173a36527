/*
 * The two ways in which we hold memory. Both remember a failure, so a run of
 * allocations or appends needs one check at its end.
 */
#ifndef CORE_BASE_MEMORY_H
#define CORE_BASE_MEMORY_H

#include "core/base/host.h"

#include <string.h>

/* Allocations that are freed together. Start one as {.host = host}. */
typedef struct Arena {
  Host *host;
  union ArenaLink *newest; /* Head of the chain of allocations */
  bool failed;             /* An allocation has returned NULL */
} Arena;

/* An array of count items, or NULL. arena_array() fills it with zeros, and
 * cannot be interrupted: reserve a large array, and fill it between polls. */
PRIVATE void *arena_reserve(Arena *arena, size_t count, size_t item_size);
PRIVATE void *arena_array(Arena *arena, size_t count, size_t item_size);
#define ARENA_NEW(arena, Type, count)                                          \
  ((Type *)arena_array((arena), (size_t)(count), sizeof(Type)))

/* A copy of the bytes, or NULL. */
PRIVATE void *arena_copy(Arena *arena, const void *bytes, size_t size);

/* Frees everything and leaves the arena ready for use. */
PRIVATE void arena_clear(Arena *arena);

/* Bytes that grow at the end. Start one as {.host = host}. */
typedef struct Buffer {
  Host *host;
  char *bytes;
  size_t size;     /* Bytes in use; set it to 0 to use the space again */
  size_t capacity; /* Bytes allocated */
  bool failed;     /* Something could not be appended */
} Buffer;

/* Makes room for size more bytes and a NUL. */
PRIVATE bool buffer_grow(Buffer *buffer, size_t size);

/* Adds size bytes for the caller to fill and returns them, or NULL. */
static inline void *buffer_extend(Buffer *buffer, size_t size) {
  if (size >= buffer->capacity - buffer->size && !buffer_grow(buffer, size)) {
    return NULL;
  }
  buffer->size += size;
  return buffer->bytes + buffer->size - size;
}

PRIVATE void buffer_append(Buffer *buffer, const void *bytes, size_t size);
PRIVATE void buffer_append_text(Buffer *buffer, const char *text);
PRIVATE void buffer_append_number(Buffer *buffer, uint64_t number);

/* The contents with a NUL after them, or NULL if any part is missing. */
PRIVATE const char *buffer_text(Buffer *buffer);

/* Empties the buffer, and keeps or frees its space. */
static inline void buffer_reset(Buffer *buffer) {
  buffer->size = 0;
  buffer->failed = false;
}
PRIVATE void buffer_clear(Buffer *buffer);

/* As memcpy(), for sizes at which the user might not care to wait. */
static inline Status copy_in_slices(Host *host, char *to, const char *from,
                                    size_t size) {
  enum { SLICE = 1 << 20 };
  for (; size > SLICE; size -= SLICE, to += SLICE, from += SLICE) {
    memcpy(to, from, SLICE);
    TRY(host_work(host, SLICE / 2));
  }
  memcpy(to, from, size);
  return STATUS_OK;
}

/* Bytes that belong to someone else. */
typedef struct Span {
  const char *bytes;
  size_t size;
} Span;

static inline Span span_of(const char *text) {
  return (Span){text, strlen(text)};
}

static inline bool span_equals(Span a, Span b) {
  return a.size == b.size &&
         (a.size == 0 || memcmp(a.bytes, b.bytes, a.size) == 0);
}

#endif

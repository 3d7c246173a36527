/* Arenas and buffers. */
#include "core/base/memory.h"

#include <string.h>

/* Stands before each allocation. Every array is an allocation of its own, so
 * that sanitizers see its ends. */
typedef union ArenaLink {
  union ArenaLink *older;
  double alignment;
} ArenaLink;

void *arena_reserve(Arena *arena, size_t count, size_t item_size) {
  ArenaLink *link = NULL;
  if (count <= (SIZE_MAX - sizeof *link) / item_size) {
    link = arena->host->resize(NULL, sizeof *link + count * item_size);
  }
  if (!link) {
    arena->failed = true;
    return NULL;
  }
  link->older = arena->newest;
  arena->newest = link;
  return link + 1;
}

void *arena_array(Arena *arena, size_t count, size_t item_size) {
  void *array = arena_reserve(arena, count, item_size);
  if (array) memset(array, 0, count * item_size);
  return array;
}

void *arena_copy(Arena *arena, const void *bytes, size_t size) {
  char *copy = arena_reserve(arena, size, 1);
  if (copy && size > 0) memcpy(copy, bytes, size);
  return copy;
}

void arena_clear(Arena *arena) {
  while (arena->newest) {
    ArenaLink *link = arena->newest;
    arena->newest = link->older;
    arena->host->release(link);
  }
  arena->failed = false;
}

bool buffer_grow(Buffer *buffer, size_t size) {
  size_t capacity = buffer->size + buffer->size / 2 + size + 64;
  char *bytes = NULL;
  if (!buffer->failed && size < SIZE_MAX / 4 && buffer->size < SIZE_MAX / 4) {
    bytes = buffer->host->resize(buffer->bytes, capacity);
  }
  buffer->failed = !bytes;
  if (!bytes) return false;
  buffer->bytes = bytes;
  buffer->capacity = capacity;
  return true;
}

void buffer_append(Buffer *buffer, const void *bytes, size_t size) {
  char *end = buffer_extend(buffer, size);
  if (end && size > 0) memcpy(end, bytes, size);
}

void buffer_append_text(Buffer *buffer, const char *text) {
  buffer_append(buffer, text, strlen(text));
}

void buffer_append_number(Buffer *buffer, uint64_t number) {
  size_t size = 1 + (number >= 10);
  for (uint64_t rest = number; rest >= 100; rest /= 10) size++;
  char *digits = buffer_extend(buffer, size);
  if (!digits) return;
  for (; size > 2; number /= 10) digits[--size] = (char)('0' + number % 10);
  /* Most have one digit or two, and which is hard to predict. */
  digits[0] = (char)('0' + number / 10);
  digits[size - 1] = (char)('0' + number % 10);
}

const char *buffer_text(Buffer *buffer) {
  char *end = buffer_extend(buffer, 0);
  if (buffer->failed) return NULL;
  *end = '\0';
  return buffer->bytes;
}

void buffer_clear(Buffer *buffer) {
  if (buffer->bytes) buffer->host->release(buffer->bytes);
  *buffer = (Buffer){.host = buffer->host};
}

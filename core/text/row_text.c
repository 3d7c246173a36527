/*
 * The rgs is rewritten from the first entry that changed. The blocks are kept
 * as drafts without their last one, two, three and four elements, so that most
 * rows splice one name into one draft.
 */
#include "core/text/row_text.h"

#include <string.h>

/* Text is copied this many bytes at a time, which takes no call and seldom a
 * second turn. Every buffer has room for the overshoot. */
enum { STRIDE = 48, NAME_STRIDE = 16 };

/* Of an element, or of a block number and its comma. */
enum { NUMERAL_WIDTH = 5 };

static ALWAYS_INLINE void copy_wide(char *to, const char *from, size_t size,
                                    size_t stride) {
  memcpy(to, from, stride);
  if (size > stride) memcpy(to + stride, from + stride, size - stride);
}

/* Writes a number and returns how many digits it has. */
static int write_digits(char *to, int number) {
  int size = 1;
  for (int rest = number; rest >= 10; rest /= 10) size++;
  for (int i = size; i > 0; number /= 10) to[--i] = (char)('0' + number % 10);
  return size;
}

Status rgs_text_init(RgsText *rgs, Arena *arena, int n) {
  *rgs = (RgsText){
      .text = ARENA_NEW(arena, char,
                        NUMERAL_WIDTH *(size_t)n + 1 + sizeof(Numeral)),
      .entry = ARENA_NEW(arena, char *, n + 1),
      .numeral = ARENA_NEW(arena, Numeral, n),
  };
  if (arena->failed) return STATUS_NOMEM;
  rgs->text[0] = '[';
  rgs->entry[0] = rgs->text + 1;
  for (int block = 0; block < n; block++) {
    Numeral *numeral = &rgs->numeral[block];
    numeral->size = (unsigned char)write_digits(numeral->text, block);
    numeral->text[numeral->size++] = ',';
  }
  return STATUS_OK;
}

const char *rgs_text(RgsText *rgs, const Partition *partition, int kept) {
  int n = partition->n;
  if (n == 0) return "[]";
  const int *block = partition->rgs;
  const Numeral *numerals = rgs->numeral;
  char **entry = rgs->entry;
  char *end = entry[kept];
  for (int i = kept; i < n; i++) {
    const Numeral *numeral = &numerals[block[i]];
    size_t size = numeral->size;
    memcpy(end, numeral, sizeof *numeral); /* One word, of which size count */
    entry[i + 1] = end += size;
  }
  memcpy(end - 1, "]", 2);
  return rgs->text;
}

Status blocks_text_init(BlocksText *blocks, Arena *arena, int n,
                        const Span *items) {
  size_t names_size = 0;
  for (int i = 0; i < n; i++)
    names_size += items ? items[i].size : NUMERAL_WIDTH;
  char *names = ARENA_NEW(arena, char, names_size + NAME_STRIDE);
  Span *name = ARENA_NEW(arena, Span, n);
  *blocks =
      (BlocksText){.name = name, .base = max_int(n - SPLICED_ELEMENTS, 1)};
  for (int i = 0; i <= n - blocks->base; i++) {
    blocks->draft[i].text =
        ARENA_NEW(arena, char, names_size + 3 * (size_t)n + 2 + STRIDE);
    blocks->draft[i].end = ARENA_NEW(arena, size_t, n);
  }
  if (arena->failed) return STATUS_NOMEM;
  for (int i = 0; i < n; names += name[i++].size) {
    name[i].bytes = names;
    name[i].size = items ? items[i].size : (size_t)write_digits(names, i + 1);
    if (items) memcpy(names, items[i].bytes, items[i].size);
  }
  return STATUS_OK;
}

/* Writes the first draft from nothing: measures each block, then fills it. */
static NOINLINE void write_base(BlocksText *blocks, const int *rgs) {
  Draft *draft = blocks->draft;
  char *text = draft->text;
  size_t *end = draft->end;
  int block_count = 0;
  for (int i = 0; i < blocks->base; i++) {
    if (rgs[i] == block_count) end[block_count++] = 0;
    end[rgs[i]] += 1 + blocks->name[i].size;
  }
  size_t size = 1;
  for (int block = 0; block < block_count; block++) {
    size_t width = end[block];
    end[block] = size;
    text[size + width] = ']';
    text[size + width + 1] = ',';
    size += width + 2;
  }
  text[0] = '[';
  memcpy(text + size - 1, "]", 2);
  for (int i = 0, opened = 0; i < blocks->base; i++) {
    char *to = text + end[rgs[i]];
    *to = rgs[i] == opened ? '[' : ',';
    opened += rgs[i] == opened;
    memcpy(to + 1, blocks->name[i].bytes, blocks->name[i].size);
    end[rgs[i]] += 1 + blocks->name[i].size;
  }
  draft->size = size;
  draft->block_count = block_count;
}

/* Makes the next draft's text, by adding ",name" before the end of a block or
 * "],[name" before the end of the last. Returns the bytes added. */
static ALWAYS_INLINE size_t splice(const Draft *from, Span name, int block) {
  static const char separators[2][4] = {",", "],["};
  const char *text = from->text;
  char *to = from[1].text;
  int opens = block == from->block_count;
  size_t at = from->end[block - opens];
  size_t rest = from->size - at + 1;
  size_t separator = 1 + 2 * (size_t)opens;
  copy_wide(to, text, at, STRIDE);
  memcpy(to + at, separators[opens], sizeof separators[0]);
  copy_wide(to + at + separator, name.bytes, name.size, NAME_STRIDE);
  copy_wide(to + at + separator + name.size, text + at, rest, STRIDE);
  return separator + name.size;
}

static void splice_draft(Draft *from, Span name, int block) {
  Draft *to = from + 1;
  size_t added = splice(from, name, block);
  int block_count = from->block_count;
  for (int b = 0; b < block_count; b++) {
    to->end[b] = from->end[b] + (b >= block ? added : 0);
  }
  to->size = from->size + added;
  to->block_count = block_count + (block == block_count);
  to->end[to->block_count - 1] = to->size - 2;
}

const char *blocks_text(BlocksText *blocks, const Partition *partition,
                        int kept) {
  const int *rgs = partition->rgs;
  int last = partition->n - 1;
  int base = blocks->base;
  if (last < 0) return "[]";
  if (kept < last || last == 0) {
    if (kept < base) write_base(blocks, rgs);
    if (last == 0) return blocks->draft[0].text;
    for (int i = max_int(kept, base); i < last; i++) {
      splice_draft(&blocks->draft[i - base], blocks->name[i], rgs[i]);
    }
  }
  const Draft *draft = &blocks->draft[last - base];
  splice(draft, blocks->name[last], rgs[last]);
  return draft[1].text;
}

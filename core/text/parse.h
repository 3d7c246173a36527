/*
 * Reading a partition from text. On STATUS_INVALID the scanner says what was
 * expected, and where.
 */
#ifndef CORE_TEXT_PARSE_H
#define CORE_TEXT_PARSE_H

#include "core/partition.h"
#include "core/text/format.h"
#include "core/text/scanner.h"

/* Reads an rgs into the storage, replacing what it held. */
PRIVATE Status parse_rgs(Scanner *scanner, Buffer *storage,
                         Partition *partition);

/* A short cut for an rgs as we write it, with one digit to an entry: in a join,
 * that is nearly every row. It never polls. False for other text, and if the
 * storage would have to grow. */
static inline bool parse_short_rgs(Span text, Buffer *storage,
                                   Partition *partition) {
  size_t n = text.size / 2;
  const unsigned char *byte = (const unsigned char *)text.bytes;
  if (n - 1 >= LIMIT_ELEMENTS || n * sizeof(int) > storage->capacity ||
      text.size % 2 == 0 || byte[0] != '[' || byte[1] != '0' ||
      byte[2 * n] != ']') {
    return false;
  }
  int *rgs = (void *)storage->bytes;
  unsigned largest = 0;
  rgs[0] = 0;
  for (size_t i = 1; i < n; i++) {
    /* Unless the first of the two is a comma, this is far too large. */
    unsigned pair = byte[2 * i] | (unsigned)byte[2 * i + 1] << 8;
    pair -= ',' | '0' << 8;
    unsigned block = pair >> 8 | pair << 24;
    if (block > largest + 1) return false;
    largest = block > largest ? block : largest;
    rgs[i] = (int)block;
  }
  if (largest > 9) return false; /* ':' follows '9' */
  *partition = (Partition){rgs, (int)n, (int)largest + 1, 0};
  return true;
}

/* The style in which the text seems to give blocks; NULL if it gives labels. */
PRIVATE const Style *parse_style(Span text);

/* The start of something that reads blocks. */
typedef struct BlockReader BlockReader;
struct BlockReader {
  Scanner *scanner;
  const Style *style;
  /* Passes over all that stands within the marks of one block. */
  Status (*read_members)(BlockReader *reader);
  int block_count; /* Before that one */
};

/* Reads the style's marks, to the end of the text. */
PRIVATE Status parse_each_block(BlockReader *reader);

/* Reads blocks that name each of the elements 1 to n once, in any order. */
PRIVATE Status parse_blocks(Scanner *scanner, Arena *arena, const Style *style,
                            Partition *partition);

/* Reads labels between spaces or commas. Equal labels share a block. */
PRIVATE Status parse_labels(Scanner *scanner, Arena *arena,
                            Partition *partition);

#endif

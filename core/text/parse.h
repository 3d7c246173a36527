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

/*
 * The rgs and blocks text of one row after another. Neighbouring rows share all
 * but their last few elements, so most of the text is kept from the row before.
 */
#ifndef CORE_TEXT_ROW_TEXT_H
#define CORE_TEXT_ROW_TEXT_H

#include "core/partition.h"

/* A block number with a comma after it. */
typedef struct Numeral {
  char text[7];
  unsigned char size;
} Numeral;

typedef struct RgsText {
  char *text;
  char **entry;     /* [element]: where its block number starts */
  Numeral *numeral; /* [block] */
} RgsText;

/* The blocks text of the first so many elements. */
typedef struct Draft {
  char *text;
  size_t size;
  int block_count;
  size_t *end; /* [block]: where its closing bracket is */
} Draft;

enum { SPLICED_ELEMENTS = 4 };

typedef struct BlocksText {
  const Span *name; /* [element], padded for wide copies */
  int base;         /* Elements in the first draft; each later one adds one */
  Draft draft[SPLICED_ELEMENTS + 1];
} BlocksText;

/* For up to 10,000 elements. Items are JSON text, or NULL for numbers. */
PRIVATE Status rgs_text_init(RgsText *rgs, Arena *arena, int n);
PRIVATE Status blocks_text_init(BlocksText *blocks, Arena *arena, int n,
                                const Span *items);

/* The text, ending in NUL and good until the next call. The first `kept`
 * entries of the rgs are as they were at the last call. */
PRIVATE const char *rgs_text(RgsText *rgs, const Partition *partition,
                             int kept);
PRIVATE const char *blocks_text(BlocksText *blocks, const Partition *partition,
                                int kept);

#endif

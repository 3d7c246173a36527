/* Writing a partition of any size, or one block, as text. */
#ifndef CORE_TEXT_FORMAT_H
#define CORE_TEXT_FORMAT_H

#include "core/partition.h"

/* A way to write blocks. A character that is 0 is left out. */
typedef struct Style {
  const char *name;
  char open, close;             /* Around the whole */
  char block_open, block_close; /* Around each block */
  char between_blocks, between_elements;
} Style;

/* Every style, JSON first. The last row has no name. */
PRIVATE const Style *format_styles(void);

/* What elements are called. With no JSON, they go by their numbers. */
typedef struct Names {
  const Span *json;  /* [element]: its item as JSON */
  const Span *plain; /* [element]: a string's own text, or else the JSON */
} Names;

/* The first two can be interrupted only from PACE numbers or members on. */
PRIVATE Status format_numbers(Buffer *out, const int *numbers, int count);
PRIVATE Status format_block(Buffer *out, const Style *style, Names names,
                            const int *members, int size);
PRIVATE Status format_partition(Buffer *out, Arena *scratch, const Style *style,
                                Names names, const Partition *partition);

#endif

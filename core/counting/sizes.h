/*
 * The numbers of partitions of m elements into k blocks whose sizes lie within
 * bounds, for each m and k that can arise on the way to a family's partitions.
 */
#ifndef CORE_COUNTING_SIZES_H
#define CORE_COUNTING_SIZES_H

#include "core/counting/natural.h"
#include "core/family.h"

enum { ANY_BLOCK_COUNT = -1 };

typedef struct SizeTable {
  int n;
  Range blocks, size;
  Natural **column; /* [k][m - k * size.min]; NULL if only totals are kept */
  Natural *total;   /* [m]: the sum over all k; NULL if columns are kept */
} SizeTable;

/* Fills a table whose first three fields are set. If by_block_count is false,
 * they must not limit the block count, and only totals are kept. */
PRIVATE Status size_table_fill(SizeTable *table, Arena *arena,
                               bool by_block_count);

/* k is ANY_BLOCK_COUNT if, and only if, the table keeps totals. */
PRIVATE const Natural *size_table_at(const SizeTable *table, int m, int k);

/* The size of a counted family, without keeping a table. */
PRIVATE Status size_table_count(Arena *arena, const Family *family,
                                Natural *count);

#endif

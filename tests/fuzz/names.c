/* Items in each style. What is written must read back as it was, or be called
 * ambiguous. The first byte picks the partition. */
#include "tests/fuzz/connection.h"

#include "ext/arguments/named_blocks.h"

static void expect_read_back(Connection *connection, Arena *arena,
                             const Items *items, const Partition *partition,
                             const Style *style) {
  Buffer text = {.host = arena->host};
  Partition kinds;
  Partition read;
  EXPECT(format_partition(&text, arena, style, items->names, partition) ==
         STATUS_OK);
  EXPECT(items_kinds(arena, &items->list, &kinds) == STATUS_OK);
  if (named_blocks_read(connection, arena, "", span_of(buffer_text(&text)),
                        items, &read) == STATUS_OK) {
    expect_valid(&read);
    EXPECT(read.block_count == partition->block_count);
    /* Equal items may have changed places. */
    EXPECT(kinds.block_count < kinds.n ||
           partition_order(&read, partition) == 0);
  } else {
    EXPECT(style != format_styles() &&
           strstr(connection->message, "without quotes"));
  }
  buffer_clear(&text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (size == 0) return 0;
  Connection *connection = fuzz_connection();
  Arena arena = {.host = &connection->host};
  Value given = {SQLITE_TEXT, .text = {(const char *)data + 1, size - 1}};
  Items items;
  Partition partition;
  if (items_read(connection, &arena, "", &given, LIMIT_LISTED, &items) ==
          STATUS_OK &&
      partition_init(&partition, &arena, items.list.count) == STATUS_OK) {
    for (int i = 0; i < partition.n; i++) {
      partition.rgs[i] = data[0] >> i % 4 * 2 & 3;
    }
    EXPECT(partition_renumber(&arena, &partition, 4) == STATUS_OK);
    for (const Style *style = format_styles(); style->name; style++) {
      expect_read_back(connection, &arena, &items, &partition, style);
    }
  }
  arena_clear(&arena);
  return 0;
}

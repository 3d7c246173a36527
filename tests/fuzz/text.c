/* An rgs, blocks in each style, and labels. Whatever is read must be a
 * partition, and must read back from every style. */
#include "tests/fuzz/fuzz.h"

#include "core/text/parse.h"
#include "core/text/svg.h"

static Status parse_any(Scanner *scanner, Arena *arena, Partition *partition) {
  const Style *style = parse_style(scanner->text);
  return style ? parse_blocks(scanner, arena, style, partition)
               : parse_labels(scanner, arena, partition);
}

static void expect_round_trips(Arena *arena, const Partition *partition) {
  expect_valid(partition);
  for (const Style *style = format_styles(); partition->n > 0 && style->name;
       style++) {
    Buffer text = {.host = arena->host};
    EXPECT(format_partition(&text, arena, style, (Names){0}, partition) ==
           STATUS_OK);
    Scanner scanner = {.text = {text.bytes, text.size}};
    Partition read;
    EXPECT(parse_any(&scanner, arena, &read) == STATUS_OK);
    EXPECT(read.n == partition->n && partition_order(&read, partition) == 0);
    buffer_clear(&text);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Host host = brief_host();
  Arena arena = {.host = &host};
  Buffer storage = {.host = &host};
  Scanner scanner = {.text = {(const char *)data, size}};
  Partition partition;
  if (parse_rgs(&scanner, &storage, &partition) == STATUS_OK) {
    expect_round_trips(&arena, &partition);
  }
  EXPECT(scanner.at <= size);

  scanner.at = 0;
  if (parse_any(&scanner, &arena, &partition) == STATUS_OK) {
    expect_round_trips(&arena, &partition);
  }
  EXPECT(scanner.at <= size);

  buffer_reset(&storage);
  Partition one = {.rgs = (int[]){0}, .n = 1, .block_count = 1};
  svg_draw(&storage, &arena, &one, &scanner.text);
  EXPECT(!memchr(storage.bytes, '\0', storage.size));
  buffer_clear(&storage);
  arena_clear(&arena);
  return 0;
}

/* The parsers for an rgs, for blocks in each style, and for labels. */
#include "core/text/parse.h"

#include "core/base/pace.h"
#include "core/text/dictionary.h"

#include <string.h>

#define TOO_MANY_ELEMENTS "the end, at the limit of 10000000 elements"

/* Room for every element that the text can name, up to the limit. */
static int most_elements(Span text) {
  size_t most = text.size / 2 + 1;
  return most < LIMIT_ELEMENTS ? (int)most : LIMIT_ELEMENTS;
}

/* Reads digits, and gives -1 if there are none. Large numbers stay large. */
static inline int take_number(Scanner *scanner) {
  int number = -1;
  for (int c; is_digit(c = scanner_peek(scanner)); scanner->at++) {
    number = min_int(max_int(number, 0) * 10 + (c - '0'), LIMIT_ELEMENTS + 1);
  }
  return number;
}

static Status take_entries(Scanner *scanner, Host *host, int room,
                           Partition *partition) {
  do {
    scanner_skip_spaces(scanner);
    size_t start = scanner->at;
    int block = take_number(scanner);
    if (block < 0) return scanner_fail(scanner, "a block number");
    if (block > partition->block_count || partition->n == room) {
      scanner->at = start;
      if (partition->n == room) return scanner_fail(scanner, TOO_MANY_ELEMENTS);
      return scanner_fail(scanner,
                          partition->n == 0
                              ? "0 as the first block number"
                              : "a block number used before, or the next");
    }
    partition->block_count += block == partition->block_count;
    TRY(host_pace(host, (size_t)partition->n));
    partition->rgs[partition->n++] = block;
  } while (scanner_take(scanner, ','));
  return STATUS_OK;
}

Status parse_rgs(Scanner *scanner, Buffer *storage, Partition *partition) {
  int room = most_elements(scanner->text);
  buffer_reset(storage);
  *partition =
      (Partition){.rgs = buffer_extend(storage, (size_t)room * sizeof(int))};
  if (!partition->rgs) return STATUS_NOMEM;
  TRY(host_work(storage->host, (int64_t)2 * room));
  if (parse_short_rgs(scanner->text, storage, partition)) return STATUS_OK;
  if (!scanner_take(scanner, '[')) return scanner_fail(scanner, "'['");
  if (scanner_skip_spaces(scanner) != ']') {
    TRY(take_entries(scanner, storage->host, room, partition));
  }
  if (!scanner_take(scanner, ']')) return scanner_fail(scanner, "',' or ']'");
  return scanner_finish(scanner);
}

const Style *parse_style(Span text) {
  Scanner scanner = {.text = text};
  const Style *json = format_styles();
  if (scanner_take(&scanner, json->open)) {
    return scanner_take(&scanner, json->block_open) ? json : NULL;
  }
  for (const Style *style = json + 1; style->name; style++) {
    if (style->block_open
            ? scanner_peek(&scanner) == style->block_open
            : memchr(text.bytes, style->between_blocks, text.size) != NULL) {
      return style;
    }
  }
  return NULL;
}

static Status expect_mark(Scanner *scanner, char mark) {
  static const char marks[] = "[]{}()|,";
  static const char *const quoted[] = {"'['", "']'", "'{'", "'}'",
                                       "'('", "')'", "'|'", "','"};
  if (!mark || scanner_take(scanner, mark)) return STATUS_OK;
  return scanner_fail(scanner, quoted[strchr(marks, mark) - marks]);
}

Status parse_each_block(BlockReader *reader) {
  Scanner *scanner = reader->scanner;
  const Style *style = reader->style;
  int end = style->close ? style->close : END_OF_TEXT;
  TRY(expect_mark(scanner, style->open));
  for (bool more = scanner_skip_spaces(scanner) != end; more;) {
    TRY(expect_mark(scanner, style->block_open));
    TRY(reader->read_members(reader));
    reader->block_count++;
    TRY(expect_mark(scanner, style->block_close));
    int next = scanner_skip_spaces(scanner);
    more = next != end && next != END_OF_TEXT;
    if (more) TRY(expect_mark(scanner, style->between_blocks));
    /* A last bar stands alone. */
    if (!style->block_open && scanner_skip_spaces(scanner) == end) more = false;
  }
  TRY(expect_mark(scanner, style->close));
  return scanner_finish(scanner);
}

/* An element as the text names it. */
typedef struct Mention {
  int element;
  int block;
  size_t at;
} Mention;

typedef struct ElementReader {
  BlockReader base;
  Host *host;
  Mention *mention;
  int count, room;
} ElementReader;

static Status read_elements(BlockReader *base) {
  ElementReader *reader = (ElementReader *)base;
  Scanner *scanner = base->scanner;
  bool spaces_separate = base->style != format_styles();
  do {
    scanner_skip_spaces(scanner);
    Mention mention = {.block = base->block_count, .at = scanner->at};
    mention.element = take_number(scanner) - 1;
    if (mention.element < 0 || reader->count == reader->room) {
      scanner->at = mention.at;
      return scanner_fail(scanner, mention.element < 0
                                       ? "an element, numbered from 1"
                                       : TOO_MANY_ELEMENTS);
    }
    reader->mention[reader->count++] = mention;
    TRY(host_work(reader->host, 8));
  } while (scanner_take(scanner, ',') ||
           (spaces_separate && is_digit(scanner_peek(scanner))));
  return STATUS_OK;
}

Status parse_blocks(Scanner *scanner, Arena *arena, const Style *style,
                    Partition *partition) {
  ElementReader reader = {.base = {scanner, style, read_elements, 0},
                          .host = arena->host,
                          .room = most_elements(scanner->text)};
  reader.mention = arena_reserve(arena, (size_t)reader.room, sizeof(Mention));
  if (!reader.mention) return STATUS_NOMEM;
  TRY(parse_each_block(&reader.base));

  TRY(partition_init(partition, arena, reader.count));
  for (int i = 0; i < reader.count; i++) {
    Mention mention = reader.mention[i];
    scanner->at = mention.at;
    if (mention.element >= reader.count) {
      return scanner_fail(scanner, "elements from 1 to n, with none left out");
    }
    if (partition->rgs[mention.element] > 0) {
      return scanner_fail(scanner, "an element that was not named before");
    }
    partition->rgs[mention.element] = mention.block + 1;
    TRY(host_work(arena->host, 4));
  }
  return partition_renumber(arena, partition, reader.base.block_count + 1);
}

Status parse_labels(Scanner *scanner, Arena *arena, Partition *partition) {
  int room = most_elements(scanner->text);
  Dictionary labels;
  TRY(dictionary_init(&labels, arena, room));
  int *rgs = arena_reserve(arena, (size_t)room, sizeof(int));
  if (!rgs) return STATUS_NOMEM;
  int n = 0;
  while ((n > 0 && scanner_take(scanner, ',')) ||
         scanner_skip_spaces(scanner) != END_OF_TEXT) {
    int c = scanner_skip_spaces(scanner);
    if (c == ',' || c == END_OF_TEXT) return scanner_fail(scanner, "a label");
    if (n == room) return scanner_fail(scanner, TOO_MANY_ELEMENTS);
    size_t start = scanner->at;
    while (c != ',' && c != END_OF_TEXT && !is_space(c)) {
      scanner->at++;
      c = scanner_peek(scanner);
    }
    Span label = scanner_since(scanner, start);
    TRY(dictionary_add(&labels, key_of_text(0, label), &rgs[n++]));
  }
  *partition = (Partition){.rgs = rgs, .n = n, .block_count = labels.count};
  return STATUS_OK;
}

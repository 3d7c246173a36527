/*
 * Outside JSON a string mostly stands without quotes, so a name can be read in
 * two ways: as a string's own text, up to the style's next mark, or as JSON.
 * Only the items can tell which was meant. If each way finds one, as 1 does in
 * [1,"1"], the text is ambiguous, and we do not guess.
 *
 * A name is first taken just as partition_format() would have written it. Only
 * if that finds nothing are spaces dropped and looser matches tried.
 */
#include "ext/arguments/named_blocks.h"

#include "core/base/pace.h"
#include "core/text/json_syntax.h"
#include "core/text/parse.h"
#include "ext/arguments/decode.h"

#define AMBIGUOUS_NAME "could be more than one of them"

typedef struct NameReader {
  BlockReader base;
  Scanner scanner;
  Arena *arena;
  const Items *items;
  int *label; /* [element]: 1 + its block, or 0 while it has none */
  /* For equal items, and those written alike. [the first]: the last taken */
  int *taken[LIKE_EQUAL + 1];
  Span name;           /* The latest */
  const char *problem; /* With it; NULL if the scanner knows what is wrong */
} NameReader;

/* Can a name end where the scanner stands? */
static bool ends_name(const Scanner *scanner, const Style *style) {
  int c = scanner_peek(scanner);
  if (c == END_OF_TEXT) return true;
  if (is_space(c)) return style->between_elements == ' ';
  return c != 0 && (c == style->block_close || c == style->between_blocks ||
                    c == style->between_elements);
}

/* One way to read a name. */
typedef struct Reading {
  Span text; /* Empty if the name cannot be read in this way */
  ItemMatch match;
} Reading;

static Status read_bare(const NameReader *reader, Span *text) {
  const Style *style = reader->base.style;
  Scanner scanner = reader->scanner;
  if (style == format_styles()) return STATUS_OK;
  for (; !ends_name(&scanner, style); scanner.at++) {
    int c = scanner_peek(&scanner);
    if (c == '"' || c == style->block_open) return STATUS_OK;
    TRY(host_work(reader->arena->host, 1));
  }
  *text = scanner_since(&scanner, reader->scanner.at);
  return STATUS_OK;
}

/* The text includes any spaces around the value. */
static Status read_as_json(NameReader *reader, Span *text) {
  const Style *style = reader->base.style;
  Scanner scanner = reader->scanner;
  int count;
  Status status = json_skip_value(&scanner, reader->arena->host, &count);
  if (style == format_styles() && status == STATUS_INVALID) {
    reader->scanner = scanner;
    return status;
  }
  if (status != STATUS_OK) return status == STATUS_INVALID ? STATUS_OK : status;
  if (style->between_elements != ' ') scanner_skip_spaces(&scanner);
  if (style == format_styles() || ends_name(&scanner, style)) {
    *text = scanner_since(&scanner, reader->scanner.at);
  }
  return STATUS_OK;
}

static Status fail_on_name(NameReader *reader, const char *problem) {
  reader->problem = problem;
  return STATUS_INVALID;
}

/* Passes over a name, and finds the items that it may mean. */
static Status read_name(NameReader *reader, ItemMatch *match) {
  const Items *items = reader->items;
  Reading bare = {span_of(""), {.first = -1}};
  Reading json = bare;
  TRY(read_bare(reader, &bare.text));
  TRY(read_as_json(reader, &json.text));
  if (bare.text.size == 0 && json.text.size == 0) {
    return scanner_fail(&reader->scanner, "an item");
  }
  if (bare.text.size > 0) TRY(items_match_text(items, bare.text, &bare.match));
  if (json.text.size > 0) {
    TRY(items_match_written(items, json.text, &json.match));
  }
  if (bare.match.first < 0 && json.match.first < 0) {
    TRY(items_match_json(items, json.text, &json.match));
    if (json.match.first < 0 && span_trim(bare.text).size > 0) {
      TRY(items_match_text(items, span_trim(bare.text), &bare.match));
    }
  }
  bool is_bare = bare.match.first >= 0 || json.text.size == 0;
  reader->name = is_bare ? bare.text : json.text;
  reader->scanner.at += reader->name.size;
  *match = is_bare ? bare.match : json.match;
  if (match->first < 0) return fail_on_name(reader, "is not one of them");
  if (is_bare && json.match.first >= 0) {
    return fail_on_name(reader, AMBIGUOUS_NAME " without quotes; the style "
                                               "json tells them apart");
  }
  return STATUS_OK;
}

/* Puts the first of the items that is still free into the present block. */
static Status place_item(NameReader *reader, ItemMatch match) {
  int element = match.first;
  if (match.next[element] >= 0) {
    if (match.likeness > LIKE_EQUAL)
      return fail_on_name(reader, AMBIGUOUS_NAME);
    int **taken = &reader->taken[match.likeness];
    if (!*taken)
      TRY(arena_ints(reader->arena, reader->items->list.count, taken));
    element = max_int(element, (*taken)[match.first]);
    while (reader->label[element] > 0 && match.next[element] >= 0) {
      element = match.next[element];
    }
    (*taken)[match.first] = element;
  }
  if (reader->label[element] > 0) {
    return fail_on_name(reader, "is named more often than it occurs");
  }
  reader->label[element] = 1 + reader->base.block_count;
  return STATUS_OK;
}

static Status read_names(BlockReader *base) {
  NameReader *reader = (NameReader *)base;
  Scanner *scanner = &reader->scanner;
  bool by_spaces = base->style->between_elements == ' ';
  if (by_spaces) scanner_skip_spaces(scanner);
  for (;;) {
    ItemMatch match;
    TRY(read_name(reader, &match));
    TRY(place_item(reader, match));
    scanner_skip_spaces(scanner);
    if (by_spaces ? ends_name(scanner, base->style)
                  : !scanner_take(scanner, base->style->between_elements)) {
      return STATUS_OK;
    }
  }
}

static Status read_in_style(NameReader *reader, const Style *style) {
  const JsonList *list = &reader->items->list;
  reader->base = (BlockReader){&reader->scanner, style, read_names, 0};
  TRY(arena_ints(reader->arena, list->count, &reader->label));
  TRY(parse_each_block(&reader->base));
  for (int element = 0; element < list->count; element++) {
    if (reader->label[element] > 0) continue;
    reader->name = list->member[element].json;
    return fail_on_name(reader, "is in no block");
  }
  return STATUS_OK;
}

Status named_blocks_read(Connection *connection, Arena *arena, const char *name,
                         Span text, const Items *items, Partition *partition) {
  /* A name in bars may begin with another style's bracket, so each style that
   * could apply is tried. Two cannot both name every item, but for a set of
   * one: a bar is either in a name or between blocks. */
  NameReader furthest = {0};
  for (const Style *style = format_styles(); style->name; style++) {
    NameReader reader = {
        .scanner = {.text = text}, .arena = arena, .items = items};
    int opener = style->open ? style->open : style->block_open;
    if (opener ? scanner_skip_spaces(&reader.scanner) != opener
               : furthest.items && items->list.count != 1 &&
                     !memchr(text.bytes, style->between_blocks, text.size)) {
      continue;
    }
    Status status = read_in_style(&reader, style);
    if (status == STATUS_OK) {
      *partition = (Partition){.rgs = reader.label, .n = items->list.count};
      return partition_renumber(arena, partition, reader.base.block_count + 1);
    }
    if (status != STATUS_INVALID) return status;
    if (!furthest.items ||
        (reader.base.block_count > furthest.base.block_count)) {
      furthest = reader;
    }
  }
  if (!furthest.problem) {
    explain_syntax(connection, name, "a partition", &furthest.scanner, "");
    return STATUS_INVALID;
  }
  return FAIL(connection, "%s is not a partition of the items: %s %s", name,
              span_show(span_trim(furthest.name), false).text,
              furthest.problem);
}

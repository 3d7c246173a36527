/* The styles, and the writing of blocks in them. */
#include "core/text/format.h"

#include "core/base/pace.h"

#include <string.h>

const Style *format_styles(void) {
  static const Style styles[] = {
      {"json", '[', ']', '[', ']', ',', ','},
      {"braces", '{', '}', '{', '}', ',', ','},
      {"parens", 0, 0, '(', ')', 0, ' '},
      {"bars", 0, 0, 0, 0, '|', ' '},
      {0},
  };
  return styles;
}

static inline void put_mark(Buffer *out, char mark) {
  char *end = mark ? buffer_extend(out, 1) : NULL;
  if (end) *end = mark;
}

Status format_numbers(Buffer *out, const int *numbers, int count) {
  put_mark(out, '[');
  for (int i = 0; i < count; i++) {
    if (i > 0) put_mark(out, ',');
    buffer_append_number(out, (uint64_t)numbers[i]);
    TRY(host_pace(out->host, (size_t)i));
  }
  put_mark(out, ']');
  return STATUS_OK;
}

/* Can the text stand without quotes, and not be taken for part of the style? */
static bool stands_bare(Span text, const Style *style) {
  const char marks[] = {style->block_open, style->block_close,
                        style->between_blocks, style->between_elements, '"'};
  for (size_t i = 0; i < text.size; i++) {
    if ((unsigned char)text.bytes[i] < ' ' ||
        memchr(marks, text.bytes[i], sizeof marks)) {
      return false;
    }
  }
  return text.size > 0;
}

Status format_block(Buffer *out, const Style *style, Names names,
                    const int *members, int size) {
  put_mark(out, style->block_open);
  for (int i = 0; i < size; i++) {
    int element = members[i];
    TRY(host_pace(out->host, (size_t)i));
    if (i > 0) put_mark(out, style->between_elements);
    if (!names.json) {
      buffer_append_number(out, (uint64_t)element + 1);
      continue;
    }
    bool bare =
        style != format_styles() && stands_bare(names.plain[element], style);
    Span name = bare ? names.plain[element] : names.json[element];
    buffer_append(out, name.bytes, name.size);
  }
  put_mark(out, style->block_close);
  return STATUS_OK;
}

Status format_partition(Buffer *out, Arena *scratch, const Style *style,
                        Names names, const Partition *partition) {
  int *start =
      arena_reserve(scratch, (size_t)partition->block_count + 1, sizeof(int));
  int *members = arena_reserve(scratch, (size_t)partition->n, sizeof(int));
  if (scratch->failed) return STATUS_NOMEM;
  TRY(partition_group_paced(out->host, partition, start, members));
  put_mark(out, style->open);
  for (int block = 0; block < partition->block_count; block++) {
    int size = start[block + 1] - start[block];
    if (block > 0) put_mark(out, style->between_blocks);
    TRY(format_block(out, style, names, members + start[block], size));
    TRY(host_work(out->host, (int64_t)32 * size));
  }
  /* Without its bar, "1 2 3" would read back as three labels. */
  if (!style->block_open && partition->block_count == 1 && partition->n > 1) {
    put_mark(out, style->between_blocks);
  }
  put_mark(out, style->close);
  return STATUS_OK;
}

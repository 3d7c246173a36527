/*
 * Elements stand in a row, and an arc joins each to the next of its block.
 * Labels are in a fixed-width font, so that we know their size without one.
 * Short ones stand upright; long ones slant, and are cut short in the picture
 * but whole in a tooltip.
 */
#include "core/text/svg.h"

#include "core/text/scanner.h"

enum {
  MARGIN = 16, /* Lengths are in pixels */
  SPACING = 40,
  COLUMN = 9,      /* Width of a character, rounded up */
  LABEL_DROP = 24, /* From the row down to the labels */
  UPRIGHT_COLUMNS = 8,
  MOST_COLUMNS = 32,
};

#define REPLACEMENT_CHARACTER "\xef\xbf\xbd"
#define ELLIPSIS "\xe2\x80\xa6"

/* The length of the character that starts the text, or 0 if it is not UTF-8 or
 * XML does not allow it. */
static size_t xml_character_size(Span text) {
  static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  uint32_t code = (unsigned char)text.bytes[0];
  if (code < 0x80) return code >= ' ' || code == '\t' || code == '\n';
  size_t size = code >= 0xf0 ? 4 : code >= 0xe0 ? 3 : 2;
  if (code < 0xc0 || code > 0xf4 || size > text.size) return 0;
  code &= 0x7fU >> size;
  for (size_t i = 1; i < size; i++) {
    if (!is_continuation(text.bytes[i])) return 0;
    code = code << 6 | ((unsigned char)text.bytes[i] & 0x3f);
  }
  bool allowed = code >= least[size] && code <= 0x10ffff &&
                 (code < 0xd800 || code > 0xdfff) && code >> 1 != 0x7fff;
  return allowed ? size : 0;
}

static void write_character(Buffer *out, const char *bytes, size_t size) {
  const char *instead = size == 0       ? REPLACEMENT_CHARACTER
                        : *bytes == '&' ? "&amp;"
                        : *bytes == '<' ? "&lt;"
                        : *bytes == '>' ? "&gt;"
                                        : NULL;
  if (instead) {
    buffer_append_text(out, instead);
  } else {
    buffer_append(out, bytes, size);
  }
}

/* Writes a label as XML text, if there is a buffer, up to a limit on columns.
 * Returns its columns; characters of three bytes or more may be wide. */
static size_t write_label(Buffer *out, Span label, size_t most_columns) {
  size_t columns = 0;
  while (label.size > 0 && columns < most_columns) {
    size_t size = xml_character_size(label);
    if (out) write_character(out, label.bytes, size);
    columns += size > 2 ? 2 : 1;
    size += size == 0;
    label = (Span){label.bytes + size, label.size - size};
  }
  if (label.size == 0) return columns;
  if (out) buffer_append_text(out, ELLIPSIS);
  return columns + 1;
}

/* Writes a template, with the next number for each '@' and the block's colour
 * for '$'. */
static void write_shape(Buffer *out, const char *form, int block,
                        const int *numbers) {
  static const char *const colours[] = {
      "#1f6fb2", "#d9541e", "#2a8a4a", "#8a4fb5", "#b8860b", "#0f9ba8",
      "#c2307a", "#6b4a2f", "#55606e", "#7a9a01", "#27348b", "#a31515",
  };
  for (; *form; form++) {
    if (*form == '@') {
      buffer_append_number(out, (uint64_t)*numbers++);
    } else if (*form == '$') {
      buffer_append_text(out, colours[block % COUNT_OF(colours)]);
    } else {
      buffer_append(out, form, 1);
    }
  }
}

typedef struct Layout {
  int width, height;
  int left, row; /* The first element's centre */
  int spacing;
  bool slanted;
} Layout;

/* Wider arcs are higher, so that one never hides another. */
static int arc_height(int span) {
  return 8 + 9 * span;
}

static Layout lay_out(int n, const Span *labels, int widest_arc) {
  int columns = n < 100 ? 2 : 4;
  for (int i = 0; labels && i < n; i++) {
    columns = max_int(columns, (int)write_label(NULL, labels[i], MOST_COLUMNS));
  }
  Layout layout = {.slanted = n > 1 && columns > UPRIGHT_COLUMNS,
                   .row = MARGIN + arc_height(widest_arc),
                   .spacing = SPACING};
  int slant = layout.slanted ? columns * COLUMN * 5 / 7 : 0; /* At 45 degrees */
  if (!layout.slanted)
    layout.spacing = max_int(SPACING, (columns + 1) * COLUMN);
  layout.left = MARGIN + layout.spacing / 2;
  layout.width = 2 * MARGIN + n * layout.spacing + slant;
  layout.height = layout.row + LABEL_DROP + slant + MARGIN;
  return layout;
}

static void write_element(Buffer *out, const Layout *layout, int element,
                          int block, const Span *labels) {
  int x = layout->left + element * layout->spacing;
  int y = layout->row + LABEL_DROP;
  write_shape(out, "<g fill=\"$\"><circle cx=\"@\" cy=\"@\" r=\"6\"/>", block,
              (int[]){x, layout->row});
  if (layout->slanted) {
    write_shape(out, "<text transform=\"translate(@ @) rotate(45)\">", block,
                (int[]){x - 4, y - 4});
  } else {
    write_shape(out, "<text x=\"@\" y=\"@\" text-anchor=\"middle\">", block,
                (int[]){x, y});
  }
  if (!labels) buffer_append_number(out, (uint64_t)element + 1);
  bool cut =
      labels && write_label(out, labels[element], MOST_COLUMNS) > MOST_COLUMNS;
  buffer_append_text(out, "</text>");
  if (cut) {
    buffer_append_text(out, "<title>");
    write_label(out, labels[element], SIZE_MAX);
    buffer_append_text(out, "</title>");
  }
  buffer_append_text(out, "</g>\n");
}

Status svg_draw(Buffer *out, Arena *scratch, const Partition *partition,
                const Span *labels) {
  int n = partition->n;
  int *span = ARENA_NEW(scratch, int, n); /* Of the arc that ends here, or 0 */
  int *last = ARENA_NEW(scratch, int, partition->block_count);
  if (scratch->failed) return STATUS_NOMEM;
  int widest = 0;
  for (int i = 0; i < n; i++) {
    int *seen = &last[partition->rgs[i]];
    span[i] = *seen > 0 ? i + 1 - *seen : 0;
    *seen = i + 1;
    widest = max_int(widest, span[i]);
  }

  Layout layout = lay_out(n, labels, widest);
  write_shape(
      out,
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"@\" height=\"@\""
      " viewBox=\"0 0 @ @\" font-family=\"monospace\" font-size=\"14\">\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n",
      0, (int[]){layout.width, layout.height, layout.width, layout.height});
  for (int i = 0; i < n; i++) {
    if (span[i] == 0) continue;
    int width = span[i] * layout.spacing;
    write_shape(out,
                "<path d=\"M@ @a@ @ 0 0 1 @ 0\" fill=\"none\" stroke=\"$\""
                " stroke-width=\"2\"/>\n",
                partition->rgs[i],
                (int[]){layout.left + i * layout.spacing - width, layout.row,
                        width / 2, arc_height(span[i]), width});
  }
  for (int i = 0; i < n; i++) {
    write_element(out, &layout, i, partition->rgs[i], labels);
    TRY(host_work(out->host, labels ? (int64_t)labels[i].size * 4 : 1));
  }
  buffer_append_text(out, "</svg>");
  return STATUS_OK;
}

/*
 * Partitions from and to other text.
 *
 *   SELECT partition_format(partition_rgs('b a b'), 'braces');
 */
#include "core/text/parse.h"
#include "core/text/svg.h"
#include "ext/arguments/named_blocks.h"
#include "ext/functions/function.h"

static Status read_any_text(Call *call, Partition *partition) {
  const Value *x = &call->argument[0];
  const Style *style = parse_style(x->text);
  if (!style && json_opens_with(x, '[')) {
    return items_read_kinds(call->connection, &call->arena, "x", x, partition);
  }
  Scanner scanner = {.text = x->text};
  Status status = style ? parse_blocks(&scanner, &call->arena, style, partition)
                        : parse_labels(&scanner, &call->arena, partition);
  if (status == STATUS_INVALID) {
    explain_syntax(call->connection, "x", "a partition", &scanner, "");
  }
  return status;
}

static Status partition_rgs_body(Call *call) {
  Value *x = &call->argument[0];
  if (x->type == SQLITE_BLOB) {
    return FAIL(call->connection, "x must be text, not %s", value_show(x).text);
  }
  /* A number is one label or name, as group_concat() of one row would be. */
  Shown number;
  if (x->type != SQLITE_TEXT) {
    number = value_show(x);
    *x = (Value){SQLITE_TEXT, .text = span_of(number.text)};
  }
  Partition partition;
  if (value_is_null(&call->argument[1])) {
    TRY(read_any_text(call, &partition));
  } else {
    ListArguments items = {.n = call->argument[1], .items_only = true};
    TRY(request_list(call->connection, &call->request, &items, LIMIT_ELEMENTS));
    TRY(named_blocks_read(call->connection, &call->arena, "x", x->text,
                          &call->request->items, &partition));
  }
  return call_give_rgs(call, &partition);
}

static Status partition_format_body(Call *call) {
  Partition partition;
  int style = 0;
  const Items *items;
  TRY(call_rgs(call, 0, "rgs", LIMIT_ELEMENTS, &partition));
  TRY(DECODE_CHOICE(call->connection, "style", &call->argument[1],
                    format_styles(), &style));
  TRY(request_items(call->connection, &call->request, &call->argument[2],
                    partition.n, &items));
  TRY(format_partition(&call->out, &call->arena, &format_styles()[style],
                       items->names, &partition));
  return (style == 0 ? result_json_buffer : result_text)(call->context,
                                                         &call->out);
}

static Status partition_svg_body(Call *call) {
  Partition partition;
  const Items *items;
  TRY(call_rgs(call, 0, "rgs", LIMIT_DRAWN, &partition));
  TRY(request_items(call->connection, &call->request, &call->argument[1],
                    partition.n, &items));
  TRY(svg_draw(&call->out, &call->arena, &partition, items->names.plain));
  return result_text(call->context, &call->out);
}

static Status version_body(Call *call) {
  sqlite3_result_text(call->context, SET_PARTITIONS_VERSION, -1, SQLITE_STATIC);
  return STATUS_OK;
}

const Function *text_functions(void) {
  static const Function functions[] = {
      {"partition_rgs", "(x [, items])", 1, 2, .gives_json = true,
       .body = partition_rgs_body},
      {"partition_format", "(rgs [, style, items])", 1, 3, .gives_json = true,
       .body = partition_format_body},
      {"partition_svg", "(rgs [, items])", 1, 2, .body = partition_svg_body},
      {"set_partitions_version", "()", 0, 0, .body = version_body},
      {0},
  };
  return functions;
}

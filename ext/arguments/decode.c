/* Numbers, names and rgs text. */
#include "ext/arguments/decode.h"

#include "core/text/number.h"
#include "core/text/parse.h"

#include <math.h>

bool value_as_whole(const Value *value, Natural *number) {
  if (value->type == SQLITE_TEXT) return parse_whole(value->text, number);
  if (value->type == SQLITE_INTEGER && value->integer >= 0) {
    natural_set(number, (uint64_t)value->integer);
    return true;
  }
  if (value->type != SQLITE_FLOAT || !isfinite(value->real) ||
      value->real < 0 || floor(value->real) != value->real) {
    return false;
  }
  natural_set(number,
              value->real < 0x1p64 ? (uint64_t)value->real : UINT64_MAX);
  return true;
}

bool value_as_real(const Value *value, double *real) {
  if (value->type == SQLITE_TEXT) return parse_real(value->text, real);
  if (value->type != SQLITE_INTEGER && value->type != SQLITE_FLOAT)
    return false;
  *real = value->type == SQLITE_FLOAT ? value->real : (double)value->integer;
  return true;
}

static Status require_whole(Connection *connection, const char *name,
                            const Value *value, Natural *number) {
  if (value_as_whole(value, number)) return STATUS_OK;
  return FAIL(connection, "%s must be a whole number of 0 or more, not %s",
              name, value_show(value).text);
}

Status decode_natural(Connection *connection, const char *name,
                      const Value *value, Natural *number) {
  if (value_is_null(value)) return STATUS_OK;
  TRY(require_whole(connection, name, value, number));
  if (value->type == SQLITE_FLOAT && value->real > 0x1p53) {
    return FAIL(
        connection,
        "%s %s is a REAL that may have lost digits; give it as text, in "
        "quotes",
        name, value_show(value).text);
  }
  return STATUS_OK;
}

Status decode_int64(Connection *connection, const char *name,
                    const Value *value, int64_t *number) {
  if (value_is_null(value)) return STATUS_OK;
  NATURAL(whole);
  TRY(require_whole(connection, name, value, &whole));
  if (natural_clamp(&whole) > INT64_MAX) {
    return FAIL(connection, "%s must be at most %lld, not %s", name,
                (sqlite3_int64)INT64_MAX, value_show(value).text);
  }
  *number = (int64_t)natural_clamp(&whole);
  return STATUS_OK;
}

Status decode_size(Connection *connection, const char *name, const Value *value,
                   int *size) {
  if (value_is_null(value)) return STATUS_OK;
  NATURAL(whole);
  TRY(require_whole(connection, name, value, &whole));
  uint64_t number = natural_clamp(&whole);
  *size = number < HUGE_SIZE ? (int)number : HUGE_SIZE;
  return STATUS_OK;
}

Status decode_element(Connection *connection, const char *name,
                      const Value *value, int n, int *element) {
  NATURAL(whole);
  uint64_t number = value_as_whole(value, &whole) ? natural_clamp(&whole) : 0;
  if (number < 1 || number > (uint64_t)n) {
    return FAIL(connection, "%s must be an element from 1 to %d, not %s", name,
                n, value_show(value).text);
  }
  *element = (int)number - 1;
  return STATUS_OK;
}

static const char *row_name(const void *table, size_t row_size, int index) {
  return *(const char *const *)((const char *)table + row_size * (size_t)index);
}

Status decode_row(Connection *connection, const char *name, const Value *value,
                  const void *table, size_t row_size, int *index) {
  *index = 0;
  if (value_is_null(value)) return STATUS_OK;
  Span given =
      value->type == SQLITE_TEXT ? span_trim(value->text) : span_of("");
  const char *choice;
  for (; (choice = row_name(table, row_size, *index)); ++*index) {
    if (strlen(choice) == given.size &&
        sqlite3_strnicmp(choice, given.bytes, (int)given.size) == 0) {
      return STATUS_OK;
    }
  }
  Buffer choices = {.host = &connection->host};
  for (int i = 0; i < *index; i++) {
    if (i > 0) buffer_append_text(&choices, i + 1 < *index ? ", " : " or ");
    buffer_append_text(&choices, row_name(table, row_size, i));
  }
  Status status = STATUS_NOMEM;
  if (buffer_text(&choices)) {
    status = FAIL(connection, "%s must be %s, not %s", name, choices.bytes,
                  value_show(value).text);
  }
  buffer_clear(&choices);
  return status;
}

void explain_syntax(Connection *connection, const char *name, const char *what,
                    const Scanner *scanner, const char *advice) {
  int position = 1;
  for (size_t i = 0; i < scanner->at; i++) {
    position += !is_continuation(scanner->text.bytes[i]);
  }
  connection_explain(connection,
                     "%s is not %s: expected %s at character %d of %s%s", name,
                     what, scanner->expected, position,
                     span_show(scanner->text, true).text, advice);
}

#define RGS_ADVICE "; partition_rgs() makes one from labels or blocks"

Status decode_rgs(Connection *connection, const char *name, const Value *value,
                  int limit, Buffer *storage, Partition *partition) {
  if (value->type != SQLITE_TEXT) {
    return FAIL(connection, "%s must be an rgs such as '[0,1,0]', not %s%s",
                name, value_show(value).text,
                value->type == SQLITE_BLOB ? "" : RGS_ADVICE);
  }
  Scanner scanner = {.text = value->text};
  Status status = parse_rgs(&scanner, storage, partition);
  if (status == STATUS_INVALID) {
    explain_syntax(connection, name, "an rgs", &scanner, RGS_ADVICE);
  }
  TRY(status);
  if (partition->n > limit) {
    return FAIL(connection, "%s must have at most %d elements, not %d", name,
                limit, partition->n);
  }
  return STATUS_OK;
}

/*
 * A first pass over the text holds it to standard JSON, says where a mistake
 * is, and counts the members. The second gives each its SQL value and keeps its
 * spelling, which the value of 1.50 or of a 30-digit number has lost.
 */
#include "ext/arguments/json.h"

#include "core/text/json_syntax.h"
#include "core/text/number.h"
#include "ext/arguments/decode.h"

#include <math.h>

bool json_opens_with(const Value *value, char bracket) {
  if (value->type != SQLITE_TEXT) return false;
  Scanner scanner = {.text = value->text};
  return scanner_skip_spaces(&scanner) == bracket;
}

/* False if it has a point or an exponent, or does not fit. */
static inline bool read_integer(Span json, sqlite3_int64 *integer) {
  enum { MOST_INTEGER_DIGITS = 19 };
  size_t sign = json.bytes[0] == '-';
  if (json.size > sign + MOST_INTEGER_DIGITS) return false;
  uint64_t magnitude = 0;
  for (size_t i = sign; i < json.size; i++) {
    if (!is_digit(json.bytes[i])) return false;
    magnitude = magnitude * 10 + (uint64_t)(json.bytes[i] - '0');
  }
  if (magnitude > (uint64_t)INT64_MAX + sign) return false;
  *integer = sign && magnitude > 0 ? -(sqlite3_int64)(magnitude - 1) - 1
                                   : (sqlite3_int64)magnitude;
  return true;
}

/* A string without escapes is its own text; all else is written afresh. */
static Status read_json_text(JsonReader *reader, JsonMember *member) {
  Span json = member->json;
  Span *text = &member->value.text;
  member->value.type = SQLITE_TEXT;
  if (json_is_string(member) && !memchr(json.bytes, '\\', json.size)) {
    *text = (Span){json.bytes + 1, json.size - 2};
    return STATUS_OK;
  }
  if (!reader->room) {
    const Scanner *scanner = &reader->scanner;
    size_t left = json.size + scanner->text.size - scanner->at;
    reader->room = arena_reserve(reader->arena, left, 1);
    if (!reader->room) return STATUS_NOMEM;
  }
  text->bytes = reader->room;
  TRY((json_is_string(member) ? json_unquote : json_minify)(
      reader->arena->host, json, reader->room, &text->size));
  reader->room += text->size;
  if (json_is_nested(member)) member->json = *text;
  return STATUS_OK;
}

Status json_take(JsonReader *reader, JsonMember *member) {
  Scanner *scanner = &reader->scanner;
  Value *value = &member->value;
  int first = scanner_skip_spaces(scanner);
  size_t start = scanner->at;
  int count;
  TRY(json_skip_value(scanner, reader->arena->host, &count));
  member->json = scanner_since(scanner, start);
  if (first == 'n') {
    *value = (Value){.type = SQLITE_NULL};
  } else if (first == 't' || first == 'f') {
    *value = (Value){SQLITE_INTEGER, .integer = first == 't'};
  } else if (!json_is_number(member)) {
    return read_json_text(reader, member);
  } else if (read_integer(member->json, &value->integer)) {
    value->type = SQLITE_INTEGER;
  } else {
    value->type = SQLITE_FLOAT;
    parse_real(member->json, &value->real);
    /* The further from 1, the longer it may have taken. */
    bool extreme = fabs(value->real) < 1e-30 || fabs(value->real) > 1e30;
    return host_work(reader->arena->host, extreme ? 1024 : 32);
  }
  return STATUS_OK;
}

Status json_open(Connection *connection, Arena *arena, const char *name,
                 const Value *value, char bracket, int limit,
                 JsonReader *reader) {
  if (!json_opens_with(value, bracket)) {
    return FAIL(connection, "%s must be a JSON %s, not %s", name,
                bracket == '[' ? "array" : "object", value_show(value).text);
  }
  *reader = (JsonReader){.scanner = {.text = value->text}, .arena = arena};
  Scanner check = reader->scanner;
  Status status = json_skip_value(&check, arena->host, &reader->count);
  if (status == STATUS_OK) status = scanner_finish(&check);
  if (status == STATUS_INVALID) {
    explain_syntax(connection, name, "JSON", &check, "");
  }
  TRY(status);
  if (reader->count <= limit) return STATUS_OK;
  return FAIL(connection, "%s must have at most %d entries, not %d", name,
              limit, reader->count);
}

Status json_next(JsonReader *reader, JsonMember *member) {
  scanner_skip_spaces(&reader->scanner);
  reader->scanner.at++; /* A bracket, a comma or a colon */
  return json_take(reader, member);
}

Status json_read(Connection *connection, Arena *arena, const char *name,
                 const Value *value, char bracket, int limit, JsonList *list) {
  JsonReader reader;
  TRY(json_open(connection, arena, name, value, bracket, limit, &reader));
  *list = (JsonList){.count = reader.count};
  size_t count = (size_t)list->count;
  list->member = arena_reserve(arena, count, sizeof(JsonMember));
  if (bracket == '{') list->key = arena_reserve(arena, count, sizeof(Span));
  if (arena->failed) return STATUS_NOMEM;
  for (size_t i = 0; i < count; i++) {
    if (list->key) {
      JsonMember key;
      TRY(json_next(&reader, &key));
      list->key[i] = key.value.text;
    }
    TRY(json_next(&reader, &list->member[i]));
  }
  return STATUS_OK;
}

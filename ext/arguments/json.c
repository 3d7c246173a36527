/*
 * Our own pass over the text comes first. It says where a mistake is, holds
 * every host to standard JSON, and finds each member's spelling, which the SQL
 * value of 1.50 or of a 30-digit number has lost.
 */
#include "ext/arguments/json.h"

#include "core/text/json_syntax.h"
#include "ext/arguments/decode.h"

bool json_opens_with(const Value *value, char bracket) {
  if (value->type != SQLITE_TEXT) return false;
  Scanner scanner = {.text = value->text};
  return scanner_skip_spaces(&scanner) == bracket;
}

static Status count_members(Connection *connection, const char *name, Span text,
                            int limit, int *count) {
  Scanner scanner = {.text = text};
  if (json_skip_value(&scanner) != STATUS_OK ||
      scanner_finish(&scanner) != STATUS_OK) {
    explain_syntax(connection, name, "JSON", &scanner, "");
    return STATUS_INVALID;
  }
  Span member;
  for (scanner.at = 0; json_next_member(&scanner, &member) == STATUS_OK;) {
    ++*count;
    TRY(host_work(&connection->host, 16 + (int64_t)member.size));
  }
  if (*count <= limit) return STATUS_OK;
  return FAIL(connection, "%s must have at most %d entries, not %d", name,
              limit, *count);
}

/* The value is safe to read, as our caller holds the connection's mutex. */
static Status keep_column(Arena *arena, sqlite3_stmt *statement, int column,
                          Value *value) {
  TRY(value_read(value, sqlite3_column_value(statement, column)));
  return value_keep(value, arena);
}

static Status read_members(Connection *connection, Arena *arena,
                           sqlite3_stmt *statement, Span text, JsonList *list) {
  TRY(connection_status(connection,
                        sqlite3_bind_text(statement, 1, text.bytes,
                                          (int)text.size, SQLITE_STATIC)));
  Scanner scanner = {.text = text};
  for (int i = 0; i < list->count; i++) {
    JsonMember *member = &list->member[i];
    int rc = sqlite3_step(statement);
    TRY(connection_status(connection, rc));
    TRY(json_next_member(&scanner, &member->json));
    TRY(keep_column(arena, statement, 0, &member->value));
    Value key = {.type = SQLITE_TEXT};
    if (list->key) TRY(keep_column(arena, statement, 1, &key));
    bool textual = json_is_nested(member) || json_is_string(member);
    if (rc != SQLITE_ROW || key.type != SQLITE_TEXT ||
        textual != (member->value.type == SQLITE_TEXT)) {
      if (sqlite3_errcode(connection->db) == SQLITE_NOMEM) return STATUS_NOMEM;
      return FAIL(connection, "json_each is not SQLite's own");
    }
    if (list->key) list->key[i] = key.text;
    if (json_is_nested(member)) member->json = member->value.text;
  }
  /* Running out of memory for the last value shows only in the next step. */
  return connection_status(connection, sqlite3_step(statement));
}

Status json_read(Connection *connection, Arena *arena, const char *name,
                 const Value *value, char bracket, int limit, JsonList *list) {
  if (!json_opens_with(value, bracket)) {
    return FAIL(connection, "%s must be a JSON %s, not %s", name,
                bracket == '[' ? "array" : "object", value_show(value).text);
  }
  *list = (JsonList){0};
  TRY(count_members(connection, name, value->text, limit, &list->count));
  size_t count = (size_t)list->count;
  list->member = arena_reserve(arena, count, sizeof(JsonMember));
  if (bracket == '{') list->key = arena_reserve(arena, count, sizeof(Span));
  if (arena->failed) return STATUS_NOMEM;

  sqlite3_stmt *statement = NULL;
  int rc =
      sqlite3_prepare_v2(connection->db, "SELECT value, key FROM json_each(?)",
                         -1, &statement, NULL);
  Status status = connection_status(connection, rc);
  if (status == STATUS_INVALID) {
    status = FAIL(connection, "reading %s needs SQLite's JSON functions: %s",
                  name, sqlite3_errmsg(connection->db));
  }
  if (status == STATUS_OK) {
    status = read_members(connection, arena, statement, value->text, list);
  }
  sqlite3_finalize(statement);
  return status;
}

/* Reading items, and telling when two are the same. */
#include "ext/arguments/items.h"

#include "core/text/parse.h"
#include "ext/arguments/decode.h"

#include <math.h>

/* Is it a string whose SQL value is all of it? Many hosts stop at \u0000. */
static bool is_plain_string(const JsonMember *member) {
  if (!json_is_string(member)) return false;
  Span json = member->json;
  for (size_t i = 0; i + 6 < json.size; i++) {
    if (json.bytes[i] != '\\') continue;
    if (memcmp(json.bytes + ++i, "u0000", 5) == 0) return false;
  }
  return true;
}

Status items_read(Connection *connection, Arena *arena, const char *name,
                  const Value *value, int limit, Items *items) {
  JsonList *list = &items->list;
  TRY(json_read(connection, arena, name, value, '[', limit, list));
  Span *json = arena_reserve(arena, (size_t)list->count, sizeof(Span));
  Span *plain = arena_reserve(arena, (size_t)list->count, sizeof(Span));
  if (arena->failed) return STATUS_NOMEM;
  for (int i = 0; i < list->count; i++) {
    const JsonMember *member = &list->member[i];
    json[i] = member->json;
    plain[i] = is_plain_string(member) ? member->value.text : member->json;
    TRY(host_work(arena->host, 16 + (int64_t)member->json.size));
  }
  items->given = value;
  items->names = (Names){json, plain};
  return STATUS_OK;
}

/* What an item is compared by. A number's bytes lie in the struct itself. */
typedef struct Identity {
  char tag;
  Span bytes;
  Value number;
} Identity;

static void identify(const JsonMember *item, Identity *identity) {
  Value *number = &identity->number;
  *identity =
      (Identity){.tag = 'j', .bytes = item->json, .number = item->value};
  if (is_plain_string(item)) {
    identity->tag = 's';
    identity->bytes = item->value.text;
  }
  if (!json_is_number(item)) return;
  if (number->type == SQLITE_FLOAT) {
    /* Out here, a double no longer tells one integer from the next. */
    if (fabs(number->real) >= 0x1p63) return;
    if (floor(number->real) == number->real) {
      *number = (Value){SQLITE_INTEGER, .integer = (sqlite3_int64)number->real};
    }
  }
  identity->tag = number->type == SQLITE_INTEGER ? 'i' : 'r';
  identity->bytes = (Span){(const char *)&number->integer, sizeof(double)};
}

Status items_kinds(Arena *arena, const JsonList *items, Partition *kinds) {
  size_t size = 0;
  for (int i = 0; i < items->count; i++) {
    Identity identity;
    identify(&items->member[i], &identity);
    size += 1 + identity.bytes.size;
    TRY(host_work(arena->host, 8));
  }
  Span *keys = arena_reserve(arena, (size_t)items->count, sizeof(Span));
  char *key = arena_reserve(arena, size, 1);
  if (arena->failed) return STATUS_NOMEM;
  for (int i = 0; i < items->count; key += keys[i++].size) {
    Identity identity;
    identify(&items->member[i], &identity);
    key[0] = identity.tag;
    memcpy(key + 1, identity.bytes.bytes, identity.bytes.size);
    keys[i] = (Span){key, 1 + identity.bytes.size};
    TRY(host_work(arena->host, 16));
  }
  return partition_from_keys(kinds, arena, keys, items->count);
}

static bool match_exactly(const JsonMember *a, const JsonMember *b) {
  Identity one;
  Identity other;
  identify(a, &one);
  identify(b, &other);
  return one.tag == other.tag && span_equals(one.bytes, other.bytes);
}

/* The ways in which a rule can name an item, the closest first. */
enum { MATCH_EQUAL, MATCH_SPELLING, MATCH_VALUE, MATCH_NONE };

/* Short of being equal, one may be a number and the other a string of it. */
static int match_of(const JsonMember *a, const JsonMember *b) {
  if (match_exactly(a, b)) return MATCH_EQUAL;
  const JsonMember *number = json_is_number(a) ? a : b;
  const JsonMember *string = json_is_number(a) ? b : a;
  if (!json_is_number(number) || !is_plain_string(string)) return MATCH_NONE;
  if (span_equals(number->json, span_trim(string->value.text)))
    return MATCH_SPELLING;
  NATURAL(one);
  NATURAL(other);
  bool equal =
      value_as_whole(&(Value){SQLITE_TEXT, .text = number->json}, &one) &&
      value_as_whole(&string->value, &other) &&
      natural_compare(&one, &other) == 0;
  return equal ? MATCH_VALUE : MATCH_NONE;
}

Status items_find(Connection *connection, const Items *items, const char *rule,
                  const JsonMember *wanted, int *element) {
  int closest = MATCH_VALUE;
  int matches = 0;
  for (int i = 0; i < items->list.count; i++) {
    const JsonMember *item = &items->list.member[i];
    TRY(host_work(&connection->host,
                  64 + (int64_t)(item->json.size + wanted->json.size)));
    int match = match_of(item, wanted);
    if (match > closest) continue;
    matches = match < closest ? 1 : matches + 1;
    closest = match;
    *element = i;
  }
  if (matches == 1) return STATUS_OK;
  return FAIL(connection, "%s names %s, which %s", rule,
              span_show(wanted->json, false).text,
              matches ? "occurs more than once in the items"
                      : "is not one of the items");
}

/* Reading items, and telling when two are the same. */
#include "ext/items.h"

#include "core/text/parse.h"
#include "ext/decode.h"

#include <math.h>

Status items_read(Connection *connection, Arena *arena, const char *name,
                  const Value *value, int limit, Items *items) {
  JsonList *list = &items->list;
  TRY(json_read(connection, arena, name, value, '[', limit, list));
  Span *json = ARENA_NEW(arena, Span, list->count);
  Span *plain = ARENA_NEW(arena, Span, list->count);
  if (arena->failed) return STATUS_NOMEM;
  for (int i = 0; i < list->count; i++) {
    const JsonMember *member = &list->member[i];
    json[i] = member->json;
    plain[i] = json_is_string(member) ? member->value.text : member->json;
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
  if (json_is_string(item)) {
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
  }
  Span *keys = ARENA_NEW(arena, Span, items->count);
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

/* Is one a number, and the other a string that spells it? */
static bool match_loosely(const JsonMember *a, const JsonMember *b) {
  const JsonMember *number = json_is_number(a) ? a : b;
  const JsonMember *string = json_is_number(a) ? b : a;
  if (!json_is_number(number) || !json_is_string(string)) return false;
  if (span_equals(number->json, span_trim(string->value.text))) return true;
  NATURAL(one);
  NATURAL(other);
  return value_as_whole(&(Value){SQLITE_TEXT, .text = number->json}, &one) &&
         value_as_whole(&string->value, &other) &&
         natural_compare(&one, &other) == 0;
}

Status items_find(Connection *connection, const Items *items, const char *rule,
                  const JsonMember *wanted, int *element) {
  int matches = 0;
  for (int loosely = 0; loosely <= 1 && matches == 0; loosely++) {
    for (int i = 0; i < items->list.count; i++) {
      const JsonMember *item = &items->list.member[i];
      TRY(host_work(&connection->host, loosely ? 256 : 8));
      if (loosely ? match_loosely(item, wanted) : match_exactly(item, wanted)) {
        *element = i;
        matches++;
      }
    }
  }
  if (matches == 1) return STATUS_OK;
  return FAIL(connection, "%s names %s, which %s", rule,
              span_show(wanted->json, false).text,
              matches ? "occurs more than once in the items"
                      : "is not one of the items");
}

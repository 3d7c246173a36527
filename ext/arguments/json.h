/* The members of a JSON array or object, as json_each() reads them. */
#ifndef EXT_ARGUMENTS_JSON_H
#define EXT_ARGUMENTS_JSON_H

#include "ext/arguments/value.h"

typedef struct JsonMember {
  Value value; /* The SQL value; JSON text for an array or object */
  Span json;   /* As it was written, without spaces between its parts */
} JsonMember;

typedef struct JsonList {
  JsonMember *member;
  Span *key; /* For an object */
  int count;
} JsonList;

/* Is the value text that begins as an array ('[') or an object ('{') does? */
PRIVATE bool json_opens_with(const Value *value, char bracket);

/* Reads the array or object, of up to `limit` members. The list points into the
 * value's text and the arena. */
PRIVATE Status json_read(Connection *connection, Arena *arena, const char *name,
                         const Value *value, char bracket, int limit,
                         JsonList *list);

static inline bool json_is_string(const JsonMember *member) {
  return member->json.bytes[0] == '"';
}

static inline bool json_is_nested(const JsonMember *member) {
  return member->json.bytes[0] == '[' || member->json.bytes[0] == '{';
}

/* true and false have numbers for their SQL values, but are not numbers. */
static inline bool json_is_number(const JsonMember *member) {
  char first = member->json.bytes[0];
  return first == '-' || (first >= '0' && first <= '9');
}

#endif

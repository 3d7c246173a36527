/* The grammar of RFC 8259, without recursion. */
#include "core/text/json_syntax.h"

#include <string.h>

enum { DEEPEST_JSON = 2000 }; /* No host takes more */

static bool take_one_of(Scanner *scanner, const char *characters) {
  int c = scanner_peek(scanner);
  if (c <= 0 || !strchr(characters, c)) return false;
  scanner->at++;
  return true;
}

static Status skip_digits(Scanner *scanner) {
  if (!is_digit(scanner_peek(scanner))) return scanner_fail(scanner, "a digit");
  while (is_digit(scanner_peek(scanner))) scanner->at++;
  return STATUS_OK;
}

static Status skip_number(Scanner *scanner) {
  take_one_of(scanner, "-");
  if (!take_one_of(scanner, "0")) TRY(skip_digits(scanner));
  if (take_one_of(scanner, ".")) TRY(skip_digits(scanner));
  if (!take_one_of(scanner, "eE")) return STATUS_OK;
  take_one_of(scanner, "+-");
  return skip_digits(scanner);
}

static Status skip_escape(Scanner *scanner) {
  if (take_one_of(scanner, "\"\\/bfnrt")) return STATUS_OK;
  if (!take_one_of(scanner, "u")) return scanner_fail(scanner, "an escape");
  for (int i = 0; i < 4; i++) {
    if (!take_one_of(scanner, "0123456789abcdefABCDEF")) {
      return scanner_fail(scanner, "a hexadecimal digit");
    }
  }
  return STATUS_OK;
}

static Status skip_string(Scanner *scanner) {
  if (!scanner_take(scanner, '"')) {
    return scanner_fail(scanner, "a string in double quotes");
  }
  for (;;) {
    int c = scanner_peek(scanner);
    if (c < ' ') return scanner_fail(scanner, "a closing quote");
    scanner->at++;
    if (c == '"') return STATUS_OK;
    if (c == '\\') TRY(skip_escape(scanner));
  }
}

static Status skip_scalar(Scanner *scanner) {
  static const char *const words[] = {"true", "false", "null"};
  int c = scanner_skip_spaces(scanner);
  if (c == '"') return skip_string(scanner);
  if (c == '-' || is_digit(c)) return skip_number(scanner);
  for (int i = 0; i < COUNT_OF(words); i++) {
    size_t size = strlen(words[i]);
    if (scanner->text.size - scanner->at >= size &&
        memcmp(scanner->text.bytes + scanner->at, words[i], size) == 0) {
      scanner->at += size;
      return STATUS_OK;
    }
  }
  return scanner_fail(scanner, "a JSON value");
}

static Status skip_key(Scanner *scanner) {
  TRY(skip_string(scanner));
  return scanner_take(scanner, ':') ? STATUS_OK : scanner_fail(scanner, "':'");
}

Status json_skip_value(Scanner *scanner) {
  char closer[DEEPEST_JSON];
  int depth = 0;
  do {
    if (depth > 0 && closer[depth - 1] == '}') TRY(skip_key(scanner));
    int c = scanner_skip_spaces(scanner);
    if (c == '[' || c == '{') {
      if (depth == DEEPEST_JSON) return scanner_fail(scanner, "less nesting");
      scanner->at++;
      closer[depth++] = c == '[' ? ']' : '}';
      if (scanner_skip_spaces(scanner) != closer[depth - 1]) continue;
    } else {
      TRY(skip_scalar(scanner));
    }
    while (depth > 0 && scanner_take(scanner, closer[depth - 1])) depth--;
    if (depth > 0 && !scanner_take(scanner, ',')) {
      return scanner_fail(scanner, closer[depth - 1] == ']' ? "',' or ']'"
                                                            : "',' or '}'");
    }
  } while (depth > 0);
  return STATUS_OK;
}

Status json_next_member(Scanner *scanner, Span *value) {
  scanner_skip_spaces(scanner);
  if (!take_one_of(scanner, "[{,")) return STATUS_DONE;
  int c = scanner_skip_spaces(scanner);
  if (c == ']' || c == '}') return STATUS_DONE;
  do {
    scanner_skip_spaces(scanner);
    size_t start = scanner->at;
    TRY(json_skip_value(scanner));
    *value = (Span){scanner->text.bytes + start, scanner->at - start};
  } while (scanner_take(scanner, ':'));
  return STATUS_OK;
}

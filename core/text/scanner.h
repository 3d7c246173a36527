/* A position in text that never passes its end, and what went wrong there. */
#ifndef CORE_TEXT_SCANNER_H
#define CORE_TEXT_SCANNER_H

#include "core/base/memory.h"

enum { END_OF_TEXT = -1 };

/* Start one as {.text = text}. */
typedef struct Scanner {
  Span text;
  size_t at;
  const char *expected; /* After STATUS_INVALID: what should stand at `at` */
} Scanner;

static inline bool is_space(int c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline bool is_digit(int c) {
  return c >= '0' && c <= '9';
}

/* Does a byte carry on a UTF-8 character? */
static inline bool is_continuation(char byte) {
  return ((unsigned char)byte & 0xc0) == 0x80;
}

static inline int scanner_peek(const Scanner *scanner) {
  if (scanner->at >= scanner->text.size) return END_OF_TEXT;
  return (unsigned char)scanner->text.bytes[scanner->at];
}

/* Passes over spaces, and returns what follows them. */
static inline int scanner_skip_spaces(Scanner *scanner) {
  int c = scanner_peek(scanner);
  for (; c <= ' ' && is_space(c); c = scanner_peek(scanner)) scanner->at++;
  return c;
}

/* Passes over spaces, and over the character if it comes next. */
static inline bool scanner_take(Scanner *scanner, int c) {
  if (scanner_skip_spaces(scanner) != c) return false;
  scanner->at++;
  return true;
}

/* Passes over the very next character if it is either of two. */
static inline bool scanner_take_either(Scanner *scanner, char one, char other) {
  bool found = scanner_peek(scanner) == one || scanner_peek(scanner) == other;
  scanner->at += found;
  return found;
}

/* The text that has been passed since an earlier position. */
static inline Span scanner_since(const Scanner *scanner, size_t start) {
  return (Span){scanner->text.bytes + start, scanner->at - start};
}

static inline Span scanner_take_digits(Scanner *scanner) {
  size_t start = scanner->at;
  while (is_digit(scanner_peek(scanner))) scanner->at++;
  return scanner_since(scanner, start);
}

static inline Status scanner_fail(Scanner *scanner, const char *expected) {
  scanner->expected = expected;
  return STATUS_INVALID;
}

static inline Status scanner_finish(Scanner *scanner) {
  if (scanner_skip_spaces(scanner) == END_OF_TEXT) return STATUS_OK;
  return scanner_fail(scanner, "the end of the text");
}

static inline Span span_trim(Span span) {
  Scanner scanner = {.text = span};
  scanner_skip_spaces(&scanner);
  while (span.size > scanner.at && is_space(span.bytes[span.size - 1])) {
    span.size--;
  }
  return (Span){span.bytes + scanner.at, span.size - scanner.at};
}

#endif

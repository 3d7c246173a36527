/* Decimal text, read without rounding. */
#include "core/text/number.h"

#include "core/text/scanner.h"

/* Passes over one character if it is either of two. */
static bool take_either(Scanner *scanner, char one, char other) {
  bool found = scanner_peek(scanner) == one || scanner_peek(scanner) == other;
  scanner->at += found;
  return found;
}

static Span take_digits(Scanner *scanner) {
  size_t start = scanner->at;
  while (is_digit(scanner_peek(scanner))) scanner->at++;
  return (Span){scanner->text.bytes + start, scanner->at - start};
}

static bool take_exponent(Scanner *scanner, int64_t *exponent) {
  *exponent = 0;
  if (!take_either(scanner, 'e', 'E')) return true;
  bool negative = scanner_peek(scanner) == '-';
  take_either(scanner, '+', '-');
  Span digits = take_digits(scanner);
  for (size_t i = 0; i < digits.size && *exponent <= UINT32_MAX; i++) {
    *exponent = *exponent * 10 + (digits.bytes[i] - '0');
  }
  if (negative) *exponent = -*exponent;
  return digits.size > 0;
}

bool parse_whole(Span text, Natural *number) {
  Scanner scanner = {.text = span_trim(text)};
  bool negative = scanner_peek(&scanner) == '-';
  take_either(&scanner, '+', '-');
  Span part[2] = {take_digits(&scanner), {0}};
  if (take_either(&scanner, '.', '.')) part[1] = take_digits(&scanner);
  int64_t places; /* Digits still to come before the decimal point */
  if (part[0].size + part[1].size == 0 || !take_exponent(&scanner, &places) ||
      scanner_peek(&scanner) != END_OF_TEXT) {
    return false;
  }
  places += (int64_t)part[0].size;

  int room = NATURAL_DIGITS;
  natural_set(number, 0);
  for (int p = 0; p < COUNT_OF(part); p++) {
    for (size_t i = 0; i < part[p].size; i++, places--) {
      uint64_t digit = (uint64_t)(part[p].bytes[i] - '0');
      if (places <= 0 && digit > 0) return false;
      if (places <= 0 || room == 0) continue;
      natural_scale_and_add(number, 10, digit);
      room -= number->length > 0;
    }
  }
  for (; places > 0 && room > 0 && number->length > 0; places--, room--) {
    natural_scale(number, 10);
  }
  return !negative || number->length == 0;
}

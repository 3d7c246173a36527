/*
 * Decimal text. strtod() obeys the locale, and SQLite's own conversion can be
 * wrong in the last place, differently from one version to the next. So a real
 * that doubles cannot convert exactly is worked out in whole numbers.
 */
#include "core/text/number.h"

#include "core/base/bits.h"
#include "core/text/scanner.h"

#include <float.h>
#include <math.h>

/* A number as it is written. */
typedef struct Decimal {
  bool negative;
  Span part[2];   /* The digits before and after the point */
  int64_t places; /* How many digits stand before it, given the exponent */
} Decimal;

static bool take_exponent(Scanner *scanner, int64_t *exponent) {
  *exponent = 0;
  if (!scanner_take_either(scanner, 'e', 'E')) return true;
  bool negative = scanner_peek(scanner) == '-';
  scanner_take_either(scanner, '+', '-');
  Span digits = scanner_take_digits(scanner);
  for (size_t i = 0; i < digits.size && *exponent <= UINT32_MAX; i++) {
    *exponent = *exponent * 10 + (digits.bytes[i] - '0');
  }
  if (negative) *exponent = -*exponent;
  return digits.size > 0;
}

static bool parse_decimal(Span text, Decimal *decimal) {
  Scanner scanner = {.text = span_trim(text)};
  *decimal = (Decimal){.negative = scanner_peek(&scanner) == '-'};
  Span *part = decimal->part;
  scanner_take_either(&scanner, '+', '-');
  part[0] = scanner_take_digits(&scanner);
  if (scanner_take_either(&scanner, '.', '.')) {
    part[1] = scanner_take_digits(&scanner);
  }
  if (!take_exponent(&scanner, &decimal->places)) return false;
  decimal->places += (int64_t)part[0].size;
  return part[0].size + part[1].size > 0 &&
         scanner_peek(&scanner) == END_OF_TEXT;
}

static size_t decimal_size(const Decimal *decimal) {
  return decimal->part[0].size + decimal->part[1].size;
}

static uint64_t decimal_digit(const Decimal *decimal, size_t i) {
  const Span *part = decimal->part;
  return (uint64_t)(i < part[0].size ? part[0].bytes[i]
                                     : part[1].bytes[i - part[0].size]) -
         '0';
}

bool parse_whole(Span text, Natural *number) {
  Decimal decimal;
  if (!parse_decimal(text, &decimal)) return false;
  int64_t places = decimal.places;
  int room = NATURAL_DIGITS;
  natural_set(number, 0);
  for (size_t i = 0; i < decimal_size(&decimal); i++, places--) {
    uint64_t digit = decimal_digit(&decimal, i);
    if (places <= 0 && digit > 0) return false;
    if (places <= 0 || room == 0) continue;
    natural_scale_and_add(number, 10, digit);
    room -= number->length > 0;
  }
  for (; places > 0 && room > 0 && number->length > 0; places--, room--) {
    natural_scale(number, 10);
  }
  return !decimal.negative || number->length == 0;
}

static uint64_t small_power(uint64_t base, int exponent) {
  uint64_t power = 1;
  for (; exponent > 0; exponent--) power *= base;
  return power;
}

static bool natural_has_bit(const Natural *x, int index) {
  return index / 64 < x->length && x->limb[index / 64] & bit(index & 63);
}

/* The double nearest to x * 2^exponent, where x has more than 53 bits.
 * `inexact` adds a little to x, but less than 1. */
static double round_binary(const Natural *x, int exponent, bool inexact) {
  int length = 64 * (x->length - 1) + bits_highest(x->limb[x->length - 1]) + 1;
  int dropped = max_int(length, DBL_MIN_EXP - exponent) - DBL_MANT_DIG;
  int word = dropped / 64;
  uint64_t kept = word < x->length ? x->limb[word] >> dropped % 64 : 0;
  if (word + 1 < x->length && dropped % 64 > 0) {
    kept |= x->limb[word + 1] << (64 - dropped % 64);
  }
  for (int i = 0; i < x->length; i++) {
    inexact |= (x->limb[i] & bits_below(dropped - 1 - 64 * i)) != 0;
  }
  kept += natural_has_bit(x, dropped - 1) && (inexact || kept % 2 == 1);
  return ldexp((double)kept, exponent + dropped);
}

/* Likewise for x * 10^exponent, where x is not 0. It uses x up. */
static double round_decimal(Natural *x, int exponent, bool inexact) {
  enum { FIVES = 13 }; /* As many as fit in 32 bits */
  /* A five takes less than three bits, so over 53 will be left. */
  int shift = 0;
  for (; shift < 60 - 3 * min_int(exponent, 0); shift += 60) {
    natural_scale(x, bit(60));
  }
  for (int left = exponent; left > 0; left -= FIVES) {
    natural_scale(x, small_power(5, min_int(left, FIVES)));
  }
  for (int left = -exponent; left > 0; left -= FIVES) {
    uint32_t divisor = (uint32_t)small_power(5, min_int(left, FIVES));
    inexact |= natural_divide(x, divisor) != 0;
  }
  return round_binary(x, exponent - shift, inexact);
}

static double decimal_magnitude(const Decimal *decimal) {
  /* A number halfway between two doubles has at most 768 digits, so beyond
   * those it only matters whether any is not 0. */
  enum { DECISIVE_DIGITS = 800, WORD_DIGITS = 19, EXACT_DIGITS = 15 };
  size_t size = decimal_size(decimal);
  size_t i = 0;
  while (i < size && decimal_digit(decimal, i) == 0) i++;
  int64_t places = decimal->places - (int64_t)i;
  if (i == size || places < DBL_MIN_10_EXP - 20) return 0;
  if (places > DBL_MAX_10_EXP + 1) return HUGE_VAL;

  int taken = 0;
  uint64_t word = 0;
  for (; i < size && taken < WORD_DIGITS; taken++) {
    word = word * 10 + decimal_digit(decimal, i++);
  }
  /* With exact operands, the one rounding is the right one. */
  int fraction = taken - (int)places;
  if (FLT_EVAL_METHOD == 0 && taken <= EXACT_DIGITS && fraction >= 0 &&
      fraction <= WORD_DIGITS) {
    return (double)word / (double)small_power(10, fraction);
  }
  NATURAL(digits);
  natural_set(&digits, word);
  for (; i < size && taken < DECISIVE_DIGITS; taken++) {
    natural_scale_and_add(&digits, 10, decimal_digit(decimal, i++));
  }
  while (i < size && decimal_digit(decimal, i) == 0) i++;
  return round_decimal(&digits, (int)places - taken, i < size);
}

bool parse_real(Span text, double *real) {
  Decimal decimal;
  if (!parse_decimal(text, &decimal)) return false;
  double magnitude = decimal_magnitude(&decimal);
  *real = decimal.negative ? -magnitude : magnitude;
  return true;
}

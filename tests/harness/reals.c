/*
 * reals EXTENSION SEED
 *
 * Holds parse_real() against the C library's strtod(): on doubles of every size
 * written with few or many digits, and on the hardest numbers, those halfway
 * between two doubles and those a hair above. Prints how many agreed.
 */
#include "tests/harness/harness.h"

#include "core/base/random.h"
#include "core/text/number.h"

#include <math.h>

static long agreed;

static void compare(const char *text) {
  double ours = NAN;
  double theirs = strtod(text, NULL);
  require(parse_real(span_of(text), &ours) && ours == theirs &&
              !signbit(ours) == !signbit(theirs),
          text);
  agreed++;
}

int main(int argc, char **argv) {
  require(argc == 3, "usage: reals EXTENSION SEED");
  Random random = random_from_seed(strtoull(argv[2], NULL, 10));
  char text[1000];
  for (int i = 0; i < 6000; i++) {
    /* In turn: any size, about the least, and the sizes that people use. */
    int exponent = i % 3 == 0   ? random_below(&random, 2098) - 1126
                   : i % 3 == 1 ? random_below(&random, 60) - 1130
                                : random_below(&random, 140) - 120;
    double x = ldexp((double)(random_word(&random) >> 11), exponent);
    snprintf(text, sizeof text, "%.*g", 1 + random_below(&random, 25), -x);
    compare(text);
    snprintf(text, sizeof text, "%.*f", random_below(&random, 25), x);
    compare(text);
    snprintf(text, sizeof text, "%.900Le",
             ((long double)x + nextafter(x, 0)) / 2);
    compare(text);
    strchr(text, 'e')[-1] = '1';
    compare(text);
  }
  printf("%ld\n", agreed);
  return 0;
}

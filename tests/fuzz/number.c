/* Whole numbers. What is read must agree with strtod(), and must read back. */
#include "tests/fuzz/fuzz.h"

#include "core/text/number.h"

#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  NATURAL(number);
  NATURAL(again);
  if (!parse_whole((Span){(const char *)data, size}, &number)) return 0;
  Host host = brief_host();
  Buffer text = {.host = &host};
  buffer_append(&text, data, size);
  double theirs = strtod(buffer_text(&text), NULL);
  double ours = natural_estimate(&number);
  EXPECT(theirs > 1e300 ? ours > 1e299 : fabs(ours - theirs) <= theirs * 1e-14);

  buffer_reset(&text);
  natural_write(&text, &number);
  EXPECT(parse_whole((Span){text.bytes, text.size}, &again));
  EXPECT(natural_compare(&number, &again) == 0);
  buffer_clear(&text);
  return 0;
}

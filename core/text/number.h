/* Reading numbers from text, alike on every platform and in every locale. */
#ifndef CORE_TEXT_NUMBER_H
#define CORE_TEXT_NUMBER_H

#include "core/counting/natural.h"

/* Each reads a decimal number as SQL writes it, with any spaces around it: 6,
 * +6.0, 0.6e1. */

/* False unless it is exactly a whole number of 0 or more. One of more than
 * NATURAL_DIGITS digits is cut to that many, still far beyond any count. */
PRIVATE bool parse_whole(Span text, Natural *number);

/* The nearest double, or of two the even one; infinity beyond the largest. */
PRIVATE bool parse_real(Span text, double *real);

#endif

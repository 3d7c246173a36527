/* Formulas for contiguous, noncrossing and nonnesting partitions. */
#ifndef CORE_COUNTING_RUNS_H
#define CORE_COUNTING_RUNS_H

#include "core/counting/natural.h"
#include "core/family.h"

/* Has a settled family just one of those rules, beside bounds and a shape? */
PRIVATE bool runs_have_formula(const Family *family);

PRIVATE Status runs_count(Arena *arena, const Family *family, Natural *count);

#endif

/* How many partitions a family has. */
#ifndef CORE_COUNTING_COUNT_H
#define CORE_COUNTING_COUNT_H

#include "core/counting/natural.h"
#include "core/family.h"

/* By a formula where there is one, and by a tally otherwise. The family must be
 * settled. */
PRIVATE Status family_count(Host *host, const Family *family, Natural *count);

#endif

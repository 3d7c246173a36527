/* How many partitions a family has. */
#ifndef CORE_COUNTING_COUNT_H
#define CORE_COUNTING_COUNT_H

#include "core/counting/natural.h"
#include "core/family.h"

/* By formula for bounds, shapes and simple groups, and by search otherwise. The
 * family must be settled. */
PRIVATE Status family_count(Host *host, const Family *family, Natural *count);

#endif

/* A hint to the system about large allocations. */
#ifndef EXT_PAGES_H
#define EXT_PAGES_H

#include "core/base/host.h"

/* Asks for huge pages behind fresh memory, if it is large and the system has
 * them. It changes only speed. */
PRIVATE void pages_advise(void *memory, size_t size);

#endif

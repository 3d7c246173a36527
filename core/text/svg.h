/* A partition as an arc diagram. */
#ifndef CORE_TEXT_SVG_H
#define CORE_TEXT_SVG_H

#include "core/partition.h"

/* Writes a whole SVG document. The labels may hold any bytes; without them,
 * elements go by their numbers. */
PRIVATE Status svg_draw(Buffer *out, Arena *scratch, const Partition *partition,
                        const Span *labels);

#endif

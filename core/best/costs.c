/* Collecting, writing, checking and reading costs. */
#include "core/best/costs.h"

#include <math.h>
#include <string.h>

enum {
  HEADER_SIZE = 16,
  RUN_HEADER_SIZE = 8,
  COST_SIZE = 8,
  FLAG_INTEGERS = 1,
  /* A book has chapters of pages of costs, each made when first needed. A mask
   * that has no cost yet holds NaN. */
  PAGE_LENGTH = 256,
  CHAPTER_LENGTH = 256,
  BOOK_LENGTH = (1 << LIMIT_OPTIMISED) / PAGE_LENGTH / CHAPTER_LENGTH,
};

static const char costs_magic[4] = {'S', 'P', 'B', 'C'};

static inline void put_uint32(char *to, uint32_t value) {
  for (int i = 0; i < 4; i++) to[i] = (char)(value >> 8 * i & UINT8_MAX);
}

static inline uint32_t get_uint32(const char *from) {
  const unsigned char *byte = (const unsigned char *)from;
  return byte[0] | (uint32_t)byte[1] << 8 | (uint32_t)byte[2] << 16 |
         (uint32_t)byte[3] << 24;
}

static inline void put_cost(char *to, double cost) {
  uint64_t bits;
  memcpy(&bits, &cost, sizeof bits);
  put_uint32(to, (uint32_t)bits);
  put_uint32(to + 4, (uint32_t)(bits >> 32));
}

static inline double get_cost(const char *from) {
  uint64_t bits = get_uint32(from) | (uint64_t)get_uint32(from + 4) << 32;
  double cost;
  memcpy(&cost, &bits, sizeof cost);
  return cost;
}

static double *page_for(CostCollector *collector, uint32_t mask) {
  Arena *arena = &collector->arena;
  if (!collector->book) {
    collector->book = ARENA_NEW(arena, double **, BOOK_LENGTH);
    if (!collector->book) return NULL;
  }
  double ***chapter = &collector->book[mask / PAGE_LENGTH / CHAPTER_LENGTH];
  if (!*chapter) *chapter = ARENA_NEW(arena, double *, CHAPTER_LENGTH);
  if (!*chapter) return NULL;
  double **page = &(*chapter)[mask / PAGE_LENGTH % CHAPTER_LENGTH];
  if (!*page) {
    *page = arena_reserve(arena, PAGE_LENGTH, sizeof(double));
    for (int i = 0; *page && i < PAGE_LENGTH; i++) (*page)[i] = NAN;
  }
  return *page;
}

Status costs_add(CostCollector *collector, uint32_t mask, double cost,
                 double *earlier) {
  double *page = page_for(collector, mask);
  if (!page) return STATUS_NOMEM;
  *earlier = page[mask % PAGE_LENGTH];
  if (!isnan(*earlier) && *earlier != cost) return STATUS_INVALID;
  page[mask % PAGE_LENGTH] = cost + 0.0; /* No negative zero */
  return STATUS_OK;
}

/* The runs as they are written. Without a blob, they are only counted. */
typedef struct RunWriter {
  char *blob;
  size_t size;
  size_t run_start; /* Where the present run's header is */
  uint32_t run_count, block_count;
  uint32_t first_mask, last_mask; /* Of the present run */
} RunWriter;

static void write_cost(RunWriter *writer, uint32_t mask, double cost) {
  if (writer->run_count == 0 || mask != writer->last_mask + 1) {
    writer->run_count++;
    writer->run_start = writer->size;
    writer->size += RUN_HEADER_SIZE;
    writer->first_mask = mask;
  }
  if (writer->blob) {
    char *run = writer->blob + writer->run_start;
    put_uint32(run, writer->first_mask);
    put_uint32(run + 4, mask - writer->first_mask + 1);
    put_cost(writer->blob + writer->size, cost);
  }
  writer->size += COST_SIZE;
  writer->last_mask = mask;
  writer->block_count++;
}

static Status write_runs(const CostCollector *collector, RunWriter *writer) {
  for (uint32_t high = 0; collector->book && high < BOOK_LENGTH; high++) {
    double **chapter = collector->book[high];
    for (uint32_t middle = 0; chapter && middle < CHAPTER_LENGTH; middle++) {
      const double *page = chapter[middle];
      if (!page) continue;
      uint32_t first = (high * CHAPTER_LENGTH + middle) * PAGE_LENGTH;
      for (uint32_t low = 0; low < PAGE_LENGTH; low++) {
        if (isfinite(page[low])) write_cost(writer, first + low, page[low]);
      }
      TRY(host_work(collector->arena.host, PAGE_LENGTH));
    }
  }
  return STATUS_OK;
}

Status costs_pack(const CostCollector *collector, void **blob, size_t *size) {
  Host *host = collector->arena.host;
  RunWriter writer = {.size = HEADER_SIZE};
  TRY(write_runs(collector, &writer));
  char *bytes = host->resize(NULL, writer.size);
  if (!bytes) return STATUS_NOMEM;
  memcpy(bytes, costs_magic, sizeof costs_magic);
  put_uint32(bytes + 4,
             COSTS_FORMAT | (collector->has_real ? 0 : FLAG_INTEGERS << 16));
  put_uint32(bytes + 8, writer.run_count);
  put_uint32(bytes + 12, writer.block_count);
  writer = (RunWriter){.blob = bytes, .size = HEADER_SIZE};
  Status status = write_runs(collector, &writer);
  if (status != STATUS_OK) {
    host->release(bytes);
    return status;
  }
  *blob = bytes;
  *size = writer.size;
  return STATUS_OK;
}

uint32_t costs_read(CostReader *reader, uint32_t *first, double *cost) {
  Span rest = reader->rest;
  if (reader->run_left == 0) {
    if (rest.size < RUN_HEADER_SIZE) return 0;
    reader->mask = get_uint32(rest.bytes);
    reader->run_left = get_uint32(rest.bytes + 4);
    rest = (Span){rest.bytes + RUN_HEADER_SIZE, rest.size - RUN_HEADER_SIZE};
  }
  uint32_t count =
      reader->run_left < COSTS_AT_ONCE ? reader->run_left : COSTS_AT_ONCE;
  size_t size = (size_t)count * COST_SIZE;
  /* A damaged run is left unread. */
  if (count == 0 || rest.size < size) return 0;
  for (size_t i = 0; i < count; i++) {
    cost[i] = get_cost(rest.bytes + i * COST_SIZE);
  }
  *first = reader->mask;
  reader->mask += count;
  reader->run_left -= count;
  reader->rest = (Span){rest.bytes + size, rest.size - size};
  return count;
}

static const char *header_fault(Span blob) {
  if (blob.size < sizeof costs_magic ||
      memcmp(blob.bytes, costs_magic, sizeof costs_magic) != 0) {
    return "was not made by block_costs or a goal function";
  }
  if (blob.size < HEADER_SIZE) return "is truncated";
  uint32_t version = get_uint32(blob.bytes + 4) & UINT16_MAX;
  uint32_t flags = get_uint32(blob.bytes + 4) >> 16;
  if (version > COSTS_FORMAT) return "has a format from a later release";
  uint64_t size = HEADER_SIZE +
                  (uint64_t)get_uint32(blob.bytes + 8) * RUN_HEADER_SIZE +
                  (uint64_t)get_uint32(blob.bytes + 12) * COST_SIZE;
  if (blob.size < size) return "is truncated";
  if (blob.size > size || version == 0 || flags > FLAG_INTEGERS) {
    return "is damaged";
  }
  return NULL;
}

/* Notes how large the costs are, and whether whole. False unless finite. */
static bool survey_costs(Costs *costs, const double *cost, uint32_t count) {
  double magnitude = costs->magnitude;
  bool whole = costs->whole;
  for (uint32_t i = 0; i < count; i++) {
    double size = fabs(cost[i]);
    if (!(size <= magnitude)) {
      if (!isfinite(size)) return false;
      magnitude = size;
    }
    if (size < 0x1p52 && (double)(int64_t)size != size) whole = false;
  }
  costs->magnitude = magnitude;
  costs->whole = whole;
  return true;
}

Status costs_open(Costs *costs, Host *host, Span blob, const char **fault) {
  *fault = header_fault(blob);
  if (*fault) return STATUS_INVALID;
  *fault = "is damaged";
  *costs = (Costs){
      .runs = {blob.bytes + HEADER_SIZE, blob.size - HEADER_SIZE},
      .integers = get_uint32(blob.bytes + 4) >> 16 & FLAG_INTEGERS,
      .whole = true,
      .run_count = get_uint32(blob.bytes + 8),
  };
  CostReader reader = {.rest = costs->runs};
  double cost[COSTS_AT_ONCE];
  for (uint32_t first, count; (count = costs_read(&reader, &first, cost));) {
    if (first <= costs->last_mask || count - 1 > UINT32_MAX - first ||
        !survey_costs(costs, cost, count)) {
      return STATUS_INVALID;
    }
    costs->last_mask = first + (count - 1);
    costs->block_count += count;
    TRY(host_work(host, 2 + count));
  }
  bool sound = reader.rest.size == 0 && reader.run_left == 0 &&
               costs->block_count == get_uint32(blob.bytes + 12) &&
               (costs->whole || !costs->integers);
  return sound ? STATUS_OK : STATUS_INVALID;
}

Status costs_index(Costs *costs, Arena *arena) {
  uint32_t *start = arena_reserve(arena, costs->run_count, sizeof *start);
  if (!start) return STATUS_NOMEM;
  uint32_t place = 0;
  for (uint32_t run = 0; run < costs->run_count; run++) {
    start[run] = place;
    place +=
        RUN_HEADER_SIZE + COST_SIZE * get_uint32(costs->runs.bytes + place + 4);
    TRY(host_work(arena->host, 2));
  }
  costs->run_start = start;
  return STATUS_OK;
}

double costs_find(const Costs *costs, uint32_t mask) {
  if (costs->run_count == 0) return INFINITY;
  const char *runs = costs->runs.bytes;
  const uint32_t *start = costs->run_start;
  for (uint32_t count = costs->run_count; count > 1; count -= count / 2) {
    if (get_uint32(runs + start[count / 2]) <= mask) start += count / 2;
  }
  const char *run = runs + *start;
  uint32_t first = get_uint32(run);
  if (mask < first || mask - first >= get_uint32(run + 4)) return INFINITY;
  return get_cost(run + RUN_HEADER_SIZE + (size_t)(mask - first) * COST_SIZE);
}

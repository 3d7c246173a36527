/*
 * partition_cost(rgs, costs, objective, items): what one partition costs.
 *
 *   SELECT min(partition_cost(rgs, (SELECT goal_total(id, minutes) FROM jobs),
 *                             'min_max'))
 *   FROM set_partitions(12, 4);
 *
 * Decoding the costs takes far longer than scoring a partition, so a statement
 * keeps the last few that it has decoded.
 */
#include "core/text/last_rgs.h"
#include "ext/arguments/costs.h"
#include "ext/functions/function.h"

enum { COST_RGS, COST_COSTS, COST_OBJECTIVE, COST_ITEMS, COST_ARGUMENTS };

enum {
  /* SQLite keeps data for an argument only if that is a constant, which a
   * subquery is not. Under a negative number, as its JSON functions use, data
   * lasts as long as the statement. A host that dropped it would be slower. */
  SCORERS_SLOT = -0x53504743,
  RECENT_SCORERS = 8,
  /* A longer blob is worth telling from a constant, which need not be compared.
   */
  SHORT_BLOB = 1 << 12,
};

/* All but the rgs, decoded for a set of n. */
typedef struct Scorer {
  int references;
  Arena arena;
  int n;
  Value argument[COST_ARGUMENTS];
  Objective objective;
  Pricing pricing;
} Scorer;

/* What a statement keeps for all its calls. */
typedef struct Scorers {
  Connection *connection;
  LastRgs last;
  Buffer rgs; /* Holds its entries */
  Scorer *recent[RECENT_SCORERS];
  int oldest; /* The next to be replaced */
} Scorers;

static void scorer_release(void *scorer) {
  Scorer *self = scorer;
  if (!self || --self->references > 0) return;
  arena_clear(&self->arena);
  sqlite3_free(self);
}

static void scorers_free(void *scorers) {
  Scorers *self = scorers;
  for (int i = 0; i < RECENT_SCORERS; i++) scorer_release(self->recent[i]);
  buffer_clear(&self->rgs);
  sqlite3_free(self);
}

static Status scorer_decode(Connection *connection, Scorer *scorer,
                            const Value *argument, int n) {
  Value *kept = scorer->argument;
  for (int i = COST_COSTS; i < COST_ARGUMENTS; i++) {
    kept[i] = argument[i];
    TRY(value_keep(&kept[i], &scorer->arena));
  }
  TRY(decode_objective(connection, &kept[COST_OBJECTIVE], &scorer->objective));
  Request *request = NULL;
  const Items *items;
  Status status =
      request_items(connection, &request, &kept[COST_ITEMS], n, &items);
  if (status == STATUS_OK) {
    status = decode_costs(connection, &scorer->arena, &kept[COST_COSTS], n,
                          items, scorer->objective, &scorer->pricing);
  }
  request_release(request);
  if (status != STATUS_OK || scorer->pricing.goal) return status;
  return costs_index(&scorer->pricing.blob, &scorer->arena);
}

/* Compares the arguments from `first` on. */
static inline bool scorer_serves(const Scorer *scorer, const Value *argument,
                                 int first, int n) {
  if (!scorer || scorer->n != n) return false;
  for (int i = first; i < COST_ARGUMENTS; i++) {
    if (!value_equals(&scorer->argument[i], &argument[i])) return false;
  }
  return true;
}

static Status recent_scorer(Scorers *scorers, const Value *argument, int n,
                            Scorer **found) {
  for (int i = 0; i < RECENT_SCORERS; i++) {
    *found = scorers->recent[i];
    if (scorer_serves(*found, argument, COST_COSTS, n)) return STATUS_OK;
  }
  Connection *connection = scorers->connection;
  Scorer **slot = &scorers->recent[scorers->oldest];
  scorers->oldest = (scorers->oldest + 1) % RECENT_SCORERS;
  scorer_release(*slot);
  Scorer *scorer = *found = *slot = sqlite3_malloc(sizeof *scorer);
  if (!scorer) return STATUS_NOMEM;
  *scorer =
      (Scorer){.references = 1, .arena = {.host = &connection->host}, .n = -1};
  TRY(scorer_decode(connection, scorer, argument, n));
  scorer->n = n; /* Only now can it be found */
  return STATUS_OK;
}

static Status find_scorer(sqlite3_context *context, Scorers *scorers,
                          const Value *argument, int n, Scorer **found) {
  const Value *costs = &argument[COST_COSTS];
  bool is_long = costs->type == SQLITE_BLOB && costs->text.size > SHORT_BLOB;
  *found = is_long ? sqlite3_get_auxdata(context, COST_COSTS) : NULL;
  if (scorer_serves(*found, argument, COST_OBJECTIVE, n)) return STATUS_OK;
  TRY(recent_scorer(scorers, argument, n, found));
  if (is_long) {
    (*found)->references++;
    sqlite3_set_auxdata(context, COST_COSTS, *found, scorer_release);
  }
  return STATUS_OK;
}

static Status read_next_rgs(Scorers *scorers, const Value *rgs) {
  LastRgs *last = &scorers->last;
  if (rgs->type == SQLITE_TEXT && last_rgs_follow(last, rgs->text))
    return STATUS_OK;
  last->size = 0;
  TRY(decode_rgs(scorers->connection, "rgs", rgs, LIMIT_GOAL_ITEMS,
                 &scorers->rgs, &last->partition));
  last_rgs_note(last, rgs->text);
  return STATUS_OK;
}

static Status give_partition_cost(sqlite3_context *context, Scorers *scorers,
                                  int argc, sqlite3_value **argv) {
  Connection *connection = scorers->connection;
  if (argc <= COST_COSTS || argc > COST_ARGUMENTS)
    return function_count_arguments(context, argc);
  Value argument[COST_ARGUMENTS];
  argument[COST_OBJECTIVE] = argument[COST_ITEMS] = (Value){0};
  for (int i = 0; i < argc; i++) TRY(value_read(&argument[i], argv[i]));
  if (value_is_null(&argument[COST_RGS]) ||
      value_is_null(&argument[COST_COSTS])) {
    return STATUS_DONE;
  }
  const Partition *partition = &scorers->last.partition;
  Scorer *scorer;
  double cost;
  TRY(read_next_rgs(scorers, &argument[COST_RGS]));
  TRY(find_scorer(context, scorers, argument, partition->n, &scorer));
  TRY(pricing_score(&scorer->pricing, &connection->host, partition,
                    scorer->objective, &cost));
  result_cost(context, &scorer->pricing, cost);
  return STATUS_OK;
}

static void partition_cost_scalar(sqlite3_context *context, int argc,
                                  sqlite3_value **argv) {
  Scorers *scorers = sqlite3_get_auxdata(context, SCORERS_SLOT);
  bool first = !scorers;
  if (first) {
    scorers = sqlite3_malloc(sizeof *scorers);
    if (!scorers) {
      function_finish(context, STATUS_NOMEM);
      return;
    }
    Connection *connection = function_connection(context);
    *scorers = (Scorers){connection, .rgs = {.host = &connection->host}};
  }
  Status status = give_partition_cost(context, scorers, argc, argv);
  if (status != STATUS_OK) function_finish(context, status);
  if (first) sqlite3_set_auxdata(context, SCORERS_SLOT, scorers, scorers_free);
}

const Function *cost_functions(void) {
  static const Function functions[] = {
      {"partition_cost", "(rgs, costs [, objective, items])", 2, COST_ARGUMENTS,
       .scalar = partition_cost_scalar},
      {0},
  };
  return functions;
}

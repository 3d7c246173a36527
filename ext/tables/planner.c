/*
 * xBestIndex for set_partitions: which conditions to pass to the scan, and what
 * the scan will cost.
 *
 * Conditions on rank are met exactly. The others only narrow the search, and
 * SQLite tests them again. LIMIT and OFFSET are never taken: hosts give wrong
 * rows when they are, and a scan that SQLite stops early costs nothing anyway.
 */
#include "ext/tables/set_partitions.h"

#include "core/counting/count.h"

#include <math.h>

/* Estimates stop here, well within a 64-bit count of rows. */
static const double MOST_ROWS = 0x1p62;

/* Guesses at the share of a list that something keeps. */
static const double SHARE_FOR_RULES = 1.0 / 4;
static const double SHARE_FOR_EQUALITY = 1.0 / 8;
static const double SHARE_FOR_RANGE = 1.0 / 3;

/* Starting a scan costs as much as so many rows. */
static const double START_COST = 50;

typedef struct Planner {
  sqlite3_index_info *info;
  Arena arena;
  Request *request; /* From the literal arguments; NULL if n is not one */
  double list_rows; /* In the whole list */
  bool may_be_null; /* Some argument is, or could turn out to be, NULL */
} Planner;

typedef struct Estimate {
  double rows, cost;
} Estimate;

/* The exact count for a family's bounds and shape, if it is quick to find. */
static Status estimate_rows(Host *host, const Family *family, double *rows) {
  Family counted = family_all(family->n);
  counted.blocks = family->blocks;
  counted.size = family->size;
  counted.shape = family->shape;
  counted.empty = family->empty;
  NATURAL(count);
  LimitedHost limited = host_limit(host, 1);
  Status status = family_count(&limited.base, &counted, &count);
  *rows = status == STATUS_OK ? fmin(natural_estimate(&count), MOST_ROWS)
                              : MOST_ROWS;
  if (family_places_elements(family) || family_has_extremes(family)) {
    *rows *= SHARE_FOR_RULES;
  }
  return status == STATUS_GAVE_UP ? STATUS_OK : status;
}

/* Decodes the arguments that are literals. Any error in them waits for xFilter,
 * which may never run. */
static Status learn_list(Planner *planner, Connection *connection,
                         const ArgumentPlan *arguments) {
  Value literal[LIST_RANK - LIST_N] = {0};
  for (int a = 0; a < COUNT_OF(literal); a++) {
    if (arguments->constraint[a] < 0) continue;
    sqlite3_value *value =
        constraint_literal(planner->info, arguments->constraint[a]);
    if (value) TRY(value_read(&literal[a], value));
    planner->may_be_null |= a > 0 && value_is_null(&literal[a]);
  }
  ListArguments known = list_arguments(literal);
  Status status =
      request_list(connection, &planner->request, &known, LIMIT_LISTED);
  if (status == STATUS_DONE || status == STATUS_INVALID) return STATUS_OK;
  TRY(status);
  return estimate_rows(&connection->host, &planner->request->list.family,
                       &planner->list_rows);
}

static bool useful_condition(sqlite3_index_info *info, int i,
                             Condition *condition) {
  *condition =
      (Condition){info->aConstraint[i].iColumn, info->aConstraint[i].op};
  return condition_is_useful(*condition) &&
         (!condition_is_on_text(*condition) ||
          sqlite3_stricmp(sqlite3_vtab_collation(info, i), "BINARY") == 0);
}

/* The rows that the conditions leave, by what they restrict. */
typedef struct Shares {
  double family; /* Rows of the narrowed family */
  double ranks;  /* Rows of the list within the wanted ranks */
  bool by_rgs;
} Shares;

static void guess_share(Shares *shares, Condition condition) {
  bool equality = condition_is_equality(condition);
  if (condition.column == COLUMN_RGS) {
    shares->by_rgs = true;
  } else if (condition.column == LIST_RANK) {
    shares->ranks = equality ? 1 : shares->ranks * SHARE_FOR_RANGE;
  } else {
    shares->family *= equality ? SHARE_FOR_EQUALITY : SHARE_FOR_RANGE;
  }
}

/* For the conditions that are usable in this join order, or for the others. */
static Status find_shares(Planner *planner, bool usable, Shares *shares) {
  sqlite3_index_info *info = planner->info;
  double all = planner->list_rows;
  *shares = (Shares){.family = all, .ranks = all};
  Family unknown = family_all(0);
  Narrowing narrowing = narrowing_begin(
      &planner->arena,
      planner->request ? &planner->request->list.family : &unknown);
  for (int i = 0; i < info->nConstraint; i++) {
    Condition condition;
    if (!info->aConstraint[i].usable == usable ||
        !useful_condition(info, i, &condition)) {
      continue;
    }
    sqlite3_value *value = constraint_literal(info, i);
    if (value && planner->request && condition.column != COLUMN_RGS) {
      TRY(narrowing_add(&narrowing, condition, value));
    } else {
      guess_share(shares, condition);
    }
  }
  const Wanted *wanted = &narrowing.wanted;
  double window = (double)wanted->last + 1 - (double)wanted->first;
  shares->ranks = fmin(shares->ranks, fmax(window, 1));
  if (!wanted->narrower) return STATUS_OK;
  double rows;
  TRY(estimate_rows(planner->arena.host, &wanted->family, &rows));
  shares->family *= rows / all;
  return STATUS_OK;
}

static Status estimate_scan(Planner *planner, bool usable, Estimate *estimate) {
  Shares shares;
  TRY(find_shares(planner, usable, &shares));
  const List *list = planner->request ? &planner->request->list : NULL;
  double all = planner->list_rows;
  double rows = shares.by_rgs ? 1 : shares.family * shares.ranks / all;
  double steps = rows;
  if (list && !shares.by_rgs) {
    if (!list->algorithm->knows_all) steps = shares.ranks;
    if (!list_can_jump(list) && shares.ranks < all) {
      steps = (all + shares.ranks) / 2;
    }
  }
  *estimate = (Estimate){fmax(rows, 1), START_COST + steps};
  return STATUS_OK;
}

/*
 * From 3.46, SQLite may scan once for each branch of an OR, and then tests the
 * arguments again, which loses every row if one is NULL. It does so only if the
 * branches promise less cost or fewer rows than one scan. So where that could
 * happen, usable conditions earn no discount. A join order that leaves a
 * condition unusable is charged for the saving that it forgoes, which ranks the
 * orders as before.
 */
static Status price_against_or(Planner *planner, Estimate *estimate) {
  Estimate forgone;
  TRY(estimate_scan(planner, false, &forgone));
  double whole = START_COST + planner->list_rows;
  estimate->cost = whole * whole / forgone.cost;
  estimate->rows =
      fmin(planner->list_rows * planner->list_rows / forgone.rows, MOST_ROWS);
  return STATUS_OK;
}

static Status write_plan(sqlite3_index_info *info, int argv_count,
                         Buffer *plan) {
  for (int i = 0; i < info->nConstraint; i++) {
    Condition condition;
    if (!info->aConstraint[i].usable ||
        !useful_condition(info, i, &condition)) {
      continue;
    }
    condition_write(plan, condition);
    info->aConstraintUsage[i].argvIndex = ++argv_count;
    info->aConstraintUsage[i].omit = condition.column == LIST_RANK;
  }
  if (info->nOrderBy == 1 && info->aOrderBy[0].iColumn == LIST_RANK) {
    if (plan->size > 0) buffer_append_text(plan, " ");
    buffer_append_text(plan, info->aOrderBy[0].desc ? PLAN_DESCENDING
                                                    : PLAN_ASCENDING);
    info->orderByConsumed = 1;
  }
  if (!buffer_text(plan)) return STATUS_NOMEM;
  info->idxStr = sqlite3_mprintf("%s", plan->bytes);
  info->needToFreeIdxStr = 1;
  return info->idxStr ? STATUS_OK : STATUS_NOMEM;
}

static Status set_estimates(Planner *planner, Connection *connection,
                            const ArgumentPlan *arguments) {
  TRY(learn_list(planner, connection, arguments));
  planner->list_rows = fmax(planner->list_rows, 1);
  Estimate estimate;
  TRY(estimate_scan(planner, true, &estimate));
  if (planner->may_be_null && sqlite3_libversion_number() >= 3046000) {
    TRY(price_against_or(planner, &estimate));
  }
  planner->info->estimatedRows = (sqlite3_int64)estimate.rows;
  planner->info->estimatedCost = estimate.cost;
  return STATUS_OK;
}

Status set_partitions_plan(Table *table, sqlite3_index_info *info,
                           const ArgumentPlan *arguments) {
  Host *host = &table->connection->host;
  Planner planner = {.info = info,
                     .arena = {.host = host},
                     .list_rows = table->kind->typical_rows};
  Buffer plan = {.host = host};
  Status status = set_estimates(&planner, table->connection, arguments);
  if (status == STATUS_OK) status = write_plan(info, arguments->count, &plan);
  buffer_clear(&plan);
  arena_clear(&planner.arena);
  request_release(planner.request);
  return status;
}

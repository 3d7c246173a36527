/*
 * Counts and ranks.
 *
 *   SELECT partition_count(26), partition_unrank(3, 4, 2);
 */
#include "ext/functions/function.h"

static Status partition_count_body(Call *call) {
  const Value *argument = call->argument;
  ListArguments arguments = {.n = argument[0],
                             .p = argument[1],
                             .delta = argument[2],
                             .rules = argument[3]};
  TRY(request_list(call->connection, &call->request, &arguments, LIMIT_LISTED));
  const Natural *count;
  TRY(list_count(&call->request->list, &count));
  return result_natural(call->context, call->arena.host, count);
}

static Status partition_rank_body(Call *call) {
  Partition partition;
  TRY(call_rgs(call, 0, "rgs", LIMIT_RANKED, &partition));
  ListArguments arguments = list_arguments(call->argument);
  arguments.n = (Value){SQLITE_INTEGER, .integer = partition.n};
  TRY(request_list(call->connection, &call->request, &arguments, LIMIT_RANKED));
  NATURAL(rank);
  TRY(list_contains(&call->request->list, &partition));
  TRY(list_rank(&call->request->list, &partition, &rank));
  return result_natural(call->context, call->arena.host, &rank);
}

static Status partition_unrank_body(Call *call) {
  NATURAL(rank);
  TRY(decode_natural(call->connection, "rank", &call->argument[0], &rank));
  ListArguments arguments = list_arguments(call->argument + 1);
  TRY(request_list(call->connection, &call->request, &arguments, LIMIT_RANKED));
  List *list = &call->request->list;
  Partition partition;
  TRY(partition_init(&partition, &call->arena, list->family.n));
  TRY(list_unrank(list, &rank, &partition));
  return call_give_rgs(call, &partition);
}

const Function *counting_functions(void) {
  static const Function functions[] = {
      {"partition_count", "(n [, p, delta, rules])", 1, 4,
       .body = partition_count_body},
      {"partition_rank", "(rgs [, p, delta, algo, rules])", 1, 5,
       .body = partition_rank_body},
      {"partition_unrank", "(rank, n [, p, delta, algo, rules])", 2, 6,
       .gives_json = true, .body = partition_unrank_body},
      {0},
  };
  return functions;
}

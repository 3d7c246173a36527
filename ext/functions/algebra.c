/*
 * Questions about one or two partitions.
 *
 *   SELECT partition_meet('[0,0,1]', '[0,1,1]');
 */
#include "core/algebra/algebra.h"
#include "ext/functions/function.h"

static Status read_pair(Call *call, Partition *a, Partition *b) {
  TRY(call_rgs(call, 0, "a", LIMIT_ELEMENTS, a));
  TRY(call_rgs(call, 1, "b", LIMIT_ELEMENTS, b));
  if (a->n == b->n) return STATUS_OK;
  return FAIL(call->connection,
              "a and b must have the same number of elements, not %d and %d",
              a->n, b->n);
}

static Status same_block_body(Call *call) {
  Partition partition;
  int i = 0;
  int j = 0;
  TRY(call_rgs(call, 0, "rgs", LIMIT_ELEMENTS, &partition));
  TRY(decode_element(call->connection, "i", &call->argument[1], partition.n,
                     &i));
  TRY(decode_element(call->connection, "j", &call->argument[2], partition.n,
                     &j));
  sqlite3_result_int(call->context, partition.rgs[i] == partition.rgs[j]);
  return STATUS_OK;
}

typedef Status LatticeOperation(Arena *, const Partition *, const Partition *,
                                Partition *);

static Status give_combined(Call *call, LatticeOperation *operation) {
  Partition a;
  Partition b;
  Partition combined;
  TRY(read_pair(call, &a, &b));
  TRY(operation(&call->arena, &a, &b, &combined));
  return call_give_rgs(call, &combined);
}

static Status meet_body(Call *call) {
  return give_combined(call, lattice_meet);
}

static Status join_body(Call *call) {
  return give_combined(call, lattice_join);
}

/* a refines b exactly when b splits none of its blocks. */
static Status refines_body(Call *call) {
  Partition a;
  Partition b;
  Partition meet;
  TRY(read_pair(call, &a, &b));
  TRY(lattice_meet(&call->arena, &a, &b, &meet));
  sqlite3_result_int(call->context, meet.block_count == a.block_count);
  return STATUS_OK;
}

static Status give_arc_pairs(Call *call, bool crossings) {
  Partition partition;
  ArcPairs pairs;
  TRY(call_rgs(call, 0, "rgs", LIMIT_ELEMENTS, &partition));
  TRY(count_arc_pairs(&call->arena, &partition, &pairs));
  sqlite3_result_int64(call->context,
                       crossings ? pairs.crossings : pairs.nestings);
  return STATUS_OK;
}

static Status crossings_body(Call *call) {
  return give_arc_pairs(call, true);
}

static Status nestings_body(Call *call) {
  return give_arc_pairs(call, false);
}

static Status compare_body(Call *call) {
  static const struct {
    const char *name;
    Measure measure;
  } measures[] = {
      {"adjusted_rand", MEASURE_ADJUSTED_RAND},
      {"rand", MEASURE_RAND},
      {"nmi", MEASURE_NORMALISED_INFORMATION},
      {"ami", MEASURE_ADJUSTED_INFORMATION},
      {"vi", MEASURE_VARIATION},
      {"pairs", MEASURE_PAIRS},
      {0},
  };
  Partition a;
  Partition b;
  int row = 0;
  double score;
  TRY(read_pair(call, &a, &b));
  TRY(DECODE_CHOICE(call->connection, "measure", &call->argument[2], measures,
                    &row));
  TRY(compare_partitions(&call->arena, &a, &b, measures[row].measure, &score));
  if (measures[row].measure == MEASURE_PAIRS) {
    sqlite3_result_int64(call->context, (sqlite3_int64)score); /* Below 2^53 */
  } else {
    sqlite3_result_double(call->context, score);
  }
  return STATUS_OK;
}

const Function *algebra_functions(void) {
  static const Function functions[] = {
      {"partition_same_block", "(rgs, i, j)", 3, 3, .body = same_block_body},
      {"partition_meet", "(a, b)", 2, 2, .gives_json = true, .body = meet_body},
      {"partition_join", "(a, b)", 2, 2, .gives_json = true, .body = join_body},
      {"partition_refines", "(a, b)", 2, 2, .body = refines_body},
      {"partition_crossings", "(rgs)", 1, 1, .body = crossings_body},
      {"partition_nestings", "(rgs)", 1, 1, .body = nestings_body},
      {"partition_compare", "(a, b [, measure])", 2, 3, .body = compare_body},
      {0},
  };
  return functions;
}

/*
 * What all algorithms share: their names, the empty cases, and the test of each
 * partition against the restrictions that an algorithm does not know.
 */
#include "core/generators/generator.h"

const AlgorithmName *algorithm_names(void) {
  static const AlgorithmName names[] = {
      {"auto", algorithm_auto},
      {"lex", algorithm_auto},
      {"orlov", algorithm_orlov},
      {"semba", algorithm_semba},
      {"wilf", algorithm_wilf},
      {"nofal", algorithm_nofal},
      {"kaye", algorithm_kaye},
      {"gray", algorithm_kaye},
      {NULL, NULL},
  };
  return names;
}

static Status no_further_step(Generator *generator) {
  (void)generator;
  return STATUS_DONE;
}

static Status tested_step(Generator *generator) {
  Partition *partition = &generator->partition;
  int kept = partition->n;
  do {
    TRY(generator->untested_step(generator));
    kept = min_int(kept, partition->kept);
    TRY(host_work(generator->host, 1 + partition->n - partition->kept));
  } while (!judge_accepts(&generator->judge, partition));
  partition->kept = kept;
  return STATUS_OK;
}

/* Puts a test after each step, for what the algorithm does not know. */
static Status prepare_tests(Generator *generator, Arena *arena) {
  Family unknown = generator->family;
  if (generator->algorithm->knows_min_size) unknown.size.min = 1;
  TRY(judge_init(&generator->judge, arena, &unknown));
  if (!family_is_unrestricted(&generator->family)) {
    generator->untested_step = generator->step;
    generator->step = tested_step;
  }
  return STATUS_OK;
}

Status generator_init(Generator *generator, Arena *arena, const Family *family,
                      const Algorithm *algorithm, bool backward) {
  *generator = (Generator){.step = no_further_step,
                           .host = arena->host,
                           .family = *family,
                           .backward = backward};
  TRY(partition_init(&generator->partition, arena, family->n));
  if (family->empty || family->n == 0) return STATUS_OK;

  if (backward && !algorithm->previous) {
    /* Auto's order is lexicographic unless there are equal items. */
    algorithm = family->kind ? algorithm_orlov() : algorithm_auto();
  }
  generator->algorithm = algorithm;
  generator->step = backward ? algorithm->previous : algorithm->next;
  Status status = algorithm->init(generator, arena);
  if (status == STATUS_OK && !algorithm->knows_all) {
    status = prepare_tests(generator, arena);
  }
  if (status != STATUS_DONE) return status;
  generator->family.empty = true;
  generator->algorithm = NULL;
  generator->step = no_further_step;
  return STATUS_OK;
}

/* Starts the algorithm with one of its verbs, and goes on to a member. */
static Status start_with(Generator *generator, Status (*verb)(Generator *)) {
  generator->ending = generator->endings_end = NULL;
  TRY(verb(generator));
  if (!generator->algorithm->knows_all &&
      !judge_accepts(&generator->judge, &generator->partition)) {
    TRY(generator->step(generator));
  }
  generator->partition.kept = 0;
  return STATUS_OK;
}

Status generator_first(Generator *generator) {
  const Algorithm *algorithm = generator->algorithm;
  Partition *partition = &generator->partition;
  if (!algorithm) return generator->family.empty ? STATUS_DONE : STATUS_OK;
  memset(partition->rgs, 0, (size_t)partition->n * sizeof(int));
  partition->block_count = 1;
  return start_with(generator,
                    algorithm->first ? algorithm->first : algorithm->resume);
}

Status generator_seek(Generator *generator, const Partition *target) {
  if (!generator->algorithm) return generator_first(generator);
  partition_copy(&generator->partition, target);
  return start_with(generator, generator->algorithm->resume);
}

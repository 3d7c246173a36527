/*
 * A draw has three stages: the number of blocks, their sizes, and the elements.
 * The first two are weighted by exact counts. Given the sizes, a shuffle treats
 * every partition alike.
 */
#include "core/sampling/proposal.h"

#include "core/counting/count.h"

static int draw_block_count(const Proposal *proposal, Random *random) {
  NATURAL(ticket);
  random_natural(random, &proposal->total, &ticket);
  int count = proposal->family.blocks.min;
  while (!ticket_falls_on(&ticket, &proposal->weight[count])) count++;
  return count;
}

/* The block of the first unit that is left has s units in C(left - 1, s - 1)
 * ways, times the ways to partition the rest. Returns the number of blocks. */
static int draw_sizes(Proposal *proposal, Random *random, int to_make) {
  const SizeTable *table = &proposal->table;
  int made = 0;
  NATURAL(ticket);
  NATURAL(companions);
  NATURAL(weight);
  for (int left = table->n; left > 0; left -= proposal->size[made++]) {
    random_natural(random, size_table_at(table, left, to_make), &ticket);
    if (to_make != ANY_BLOCK_COUNT) to_make--;
    natural_set(&companions, 1);
    int size = 1;
    for (;; natural_next_binomial(&companions, left - 1, size++ - 1)) {
      proposal->host->work += 8 + ticket.length * companions.length / 2;
      if (size < table->size.min) continue;
      natural_multiply(&weight, &companions,
                       size_table_at(table, left - size, to_make));
      if (ticket_falls_on(&ticket, &weight)) break;
    }
    proposal->size[made] = size;
  }
  return made;
}

static int fixed_sizes(Proposal *proposal) {
  const Family *family = &proposal->family;
  int count = 0;
  for (int size = family->size.min; size <= family->size.max; size++) {
    int copies = family->shape ? family->shape[size] : family->n / size;
    while (copies-- > 0) proposal->size[count++] = size;
  }
  return count;
}

static void deal_units(Proposal *proposal, Random *random, int block_count,
                       Partition *partition) {
  int *label = proposal->label;
  for (int block = 0, unit = 0; block < block_count; block++) {
    for (int i = 0; i < proposal->size[block]; i++) label[unit++] = block;
  }
  random_shuffle(random, label, proposal->units.block_count);
  for (int i = 0; i < partition->n; i++) {
    partition->rgs[i] = label[proposal->units.rgs[i]];
  }
  partition_from_labels(partition, partition->rgs, block_count, label);
}

void proposal_draw(Proposal *proposal, Random *random, Partition *partition) {
  proposal->host->work += (int64_t)4 * partition->n;
  int block_count =
      proposal->weight ? draw_block_count(proposal, random) : ANY_BLOCK_COUNT;
  if (proposal->classes) {
    draw_by_classes(proposal, random, block_count, partition);
    return;
  }
  if (proposal->fixed) block_count = fixed_sizes(proposal);
  if (proposal->by_arcs) {
    draw_by_arcs(proposal, random, block_count, partition);
  } else if (proposal->family.contiguous) {
    draw_by_runs(proposal, random, block_count, partition);
  } else {
    if (!proposal->fixed)
      block_count = draw_sizes(proposal, random, block_count);
    deal_units(proposal, random, block_count, partition);
  }
}

/* Weighs each block count by the table or the runs, or for arcs by n times the
 * Narayana number: C(n, k) C(n, k - 1). */
static Status weigh_block_counts(Proposal *proposal, Arena *arena) {
  int n = proposal->family.n;
  Range blocks = proposal->family.blocks;
  proposal->weight = ARENA_NEW(arena, Natural, blocks.max + 1);
  if (!proposal->weight) return STATUS_NOMEM;
  NATURAL(total);
  NATURAL(weight);
  NATURAL(binomial);
  NATURAL(previous);
  natural_set(&binomial, 1);
  for (int k = 1; k <= blocks.max; k++) {
    if (proposal->by_arcs) {
      natural_copy(&previous, &binomial);
      natural_next_binomial(&binomial, n, k - 1);
      natural_multiply(&weight, &binomial, &previous);
    } else if (proposal->family.contiguous) {
      weigh_runs(&proposal->family, k, &weight);
      TRY(host_work(arena->host, (int64_t)k * 16 * weight.length));
    } else if (proposal->classes) {
      natural_copy(&weight, class_table_at(proposal->classes,
                                           proposal->classes->whole, k));
    } else {
      natural_copy(&weight,
                   size_table_at(&proposal->table, proposal->table.n, k));
    }
    if (k < blocks.min) continue;
    proposal->weight[k] = natural_keep(arena, &weight);
    natural_add(&total, &weight);
  }
  proposal->total = natural_keep(arena, &total);
  if (arena->failed) return STATUS_NOMEM;
  return total.length > 0 ? STATUS_OK : STATUS_DONE;
}

/* STATUS_GAVE_UP if the family's groups do not fall into a few classes. */
static Status prepare_classes(Proposal *proposal, Arena *arena) {
  ClassTable *table = ARENA_NEW(arena, ClassTable, 1);
  if (!table) return STATUS_NOMEM;
  TRY(class_table_plan(table, arena, &proposal->family));
  TRY(class_table_fill(table, arena));
  proposal->classes = table;
  if (table->by_block_count) return weigh_block_counts(proposal, arena);
  const Natural *count = class_table_at(table, table->whole, ANY_BLOCK_COUNT);
  return count->length > 0 ? STATUS_OK : STATUS_DONE;
}

Status proposal_init(Proposal *proposal, Arena *arena, const Family *family) {
  int n = family->n;
  bool by_arcs = family->noncrossing || family->nonnesting;
  bool sized = family_limits_sizes(family);
  *proposal = (Proposal){
      .host = arena->host,
      .family = *family,
      .by_arcs = by_arcs,
      .fixed = (family->shape || family->size.min == family->size.max) &&
               (family->noncrossing || !by_arcs),
      .size = ARENA_NEW(arena, int, n + 1),
      .label = ARENA_NEW(arena, int, n),
  };
  Partition *units = &proposal->units;
  TRY(partition_init(units, arena, n));
  if (arena->failed) return STATUS_NOMEM;
  /* Where sizes do not matter, a group that stays together is one unit. */
  bool merged = family->leader && !sized && !proposal->fixed;
  for (int i = 0; i < n; i++) units->rgs[i] = merged ? family->leader[i] : i;
  partition_from_labels(units, units->rgs, n, proposal->label);

  if (family->apart || (family->leader && !merged)) {
    Status status = prepare_classes(proposal, arena);
    if (status != STATUS_GAVE_UP) return status;
  }
  if (proposal->fixed) return STATUS_OK;
  if (family_follows_order(family)) return weigh_block_counts(proposal, arena);
  Family of_units = family_all(units->block_count);
  of_units.blocks = family->blocks;
  if (sized) of_units.size = family->size;
  proposal->table = (SizeTable){
      .n = of_units.n, .blocks = of_units.blocks, .size = of_units.size};
  bool by_block_count = family_limits_blocks(&of_units);
  TRY(size_table_fill(&proposal->table, arena, by_block_count));
  return by_block_count ? weigh_block_counts(proposal, arena) : STATUS_OK;
}

Status proposal_count(const Proposal *proposal, Host *host, Natural *count) {
  const ClassTable *classes = proposal->classes;
  if (proposal->weight) {
    natural_copy(count, &proposal->total);
    if (proposal->by_arcs) natural_divide(count, (uint32_t)proposal->family.n);
  } else if (classes) {
    natural_copy(count,
                 class_table_at(classes, classes->whole, ANY_BLOCK_COUNT));
  } else if (!proposal->fixed) {
    natural_copy(count, size_table_at(&proposal->table, proposal->table.n,
                                      ANY_BLOCK_COUNT));
  } else {
    Family sized = family_all(proposal->family.n);
    sized.contiguous = proposal->family.contiguous;
    sized.blocks = proposal->family.blocks;
    sized.size = proposal->family.size;
    sized.shape = proposal->family.shape;
    sized.noncrossing = proposal->by_arcs;
    return family_count(host, &sized, count);
  }
  return STATUS_OK;
}

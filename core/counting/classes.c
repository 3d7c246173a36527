/* Choosing the classes, and filling their table one block at a time. */
#include "core/counting/classes.h"

/* These decide which way a seeded draw is made: they must not change. */
enum { MOST_STEPS = 1 << 24, MOST_CELLS = 1 << 20, LEAST_APART_CLASS = 3 };

static bool table_is_small(const ClassTable *table) {
  double cells = table->by_block_count ? table->blocks.max + 1 : 1;
  double helpings = 1;
  for (int c = 0; c < table->class_count; c++) {
    const UnitClass *units = &table->classes[c];
    cells *= units->count + 1;
    helpings *= min_int(units->count, units->per_block) + 1;
  }
  return cells <= MOST_CELLS && cells * helpings <= MOST_STEPS;
}

/* Makes a class for each weight. False if they are too many. */
static bool classify_by_weight(ClassTable *table, const Family *family,
                               int *weight) {
  for (int i = 0; i < family->n; i++) {
    weight[family->leader ? family->leader[i] : i]++;
  }
  for (int i = 0; i < family->n; i++) {
    table->class_of[i] = -1;
    if (weight[i] == 0) continue;
    int c = 0;
    while (c < table->class_count && table->classes[c].weight != weight[i]) c++;
    if (c == MOST_CLASSES) return false;
    table->class_count = max_int(table->class_count, c + 1);
    table->classes[c].weight = weight[i];
    table->classes[c].per_block = family->size.max / weight[i];
    table->classes[c].count++;
    table->class_of[i] = c;
  }
  return table_is_small(table);
}

/* Moves a group out of the class of free single elements, into one of its own,
 * if it is worth that and the table stays small. */
static bool classify_apart(ClassTable *table, const ApartGroup *group,
                           int weight_classes) {
  int from = table->class_of[group->members[0]];
  if (group->size < LEAST_APART_CLASS || table->class_count == MOST_CLASSES ||
      from < 0 || from >= weight_classes || table->classes[from].weight != 1) {
    return false;
  }
  for (int m = 1; m < group->size; m++) {
    if (table->class_of[group->members[m]] != from) return false;
  }
  ClassTable larger = *table;
  larger.classes[from].count -= group->size;
  larger.classes[larger.class_count++] =
      (UnitClass){.weight = 1, .count = group->size, .per_block = 1};
  if (!table_is_small(&larger)) return false;
  for (int m = 0; m < group->size; m++) {
    table->class_of[group->members[m]] = table->class_count;
  }
  *table = larger;
  return true;
}

Status class_table_plan(ClassTable *table, Arena *arena, const Family *family) {
  if (family_follows_order(family)) return STATUS_GAVE_UP;
  *table = (ClassTable){
      .blocks = family->blocks,
      .size = family->size,
      .class_of = ARENA_NEW(arena, int, family->n),
      .exact = !family->shape && !family_has_extremes(family),
      .by_block_count = family_limits_blocks(family),
  };
  int *weight = ARENA_NEW(arena, int, family->n);
  if (!weight || !table->class_of) return STATUS_NOMEM;
  if (!classify_by_weight(table, family, weight)) return STATUS_GAVE_UP;
  int weight_classes = table->class_count;
  for (const ApartGroup *group = family->apart; group; group = group->next) {
    table->exact &= classify_apart(table, group, weight_classes);
  }
  for (int c = 0; c < table->class_count; c++) {
    table->classes[c].stride = table->whole + 1;
    table->whole += table->classes[c].stride * table->classes[c].count;
  }
  bool has_groups = family->leader || table->class_count > weight_classes;
  return has_groups ? STATUS_OK : STATUS_GAVE_UP;
}

Helping helping_begin(const ClassTable *table, int state) {
  Helping helping = {.rest = state};
  for (int c = table->class_count - 1; c >= 0; c--) {
    helping.left[c] = state / table->classes[c].stride;
    state %= table->classes[c].stride;
    if (helping.left[c] > 0) helping.first = c;
  }
  return helping;
}

static void helping_take(const ClassTable *table, Helping *helping, int c,
                         int units) {
  helping->taken[c] += units;
  helping->size += units * table->classes[c].weight;
  helping->rest -= units * table->classes[c].stride;
}

/* An odometer, whose wheel turns over when the block can take no more. */
bool helping_next(const ClassTable *table, Helping *helping) {
  for (int c = helping->first; c < table->class_count;) {
    const UnitClass *units = &table->classes[c];
    if (helping->taken[c] == min_int(helping->left[c], units->per_block) ||
        helping->size + units->weight > table->size.max) {
      helping_take(table, helping, c, -helping->taken[c]);
      c++;
      continue;
    }
    helping_take(table, helping, c, 1);
    c = helping->first;
    if (helping->taken[c] > 0 && helping->size >= table->size.min) return true;
  }
  return false;
}

void helping_ways(const ClassTable *table, const Helping *helping, int k,
                  Natural *ways) {
  NATURAL(before);
  natural_copy(ways, class_table_at(table, helping->rest, k));
  for (int c = helping->first; c < table->class_count && ways->length > 0;
       c++) {
    int fixed = c == helping->first;
    if (helping->taken[c] == fixed) continue;
    natural_copy(&before, ways);
    natural_multiply(
        ways, &before,
        &table->binomial[helping->left[c] - fixed][helping->taken[c] - fixed]);
  }
}

static Status fill_cell(ClassTable *table, Arena *arena, int state, int k) {
  NATURAL(sum);
  NATURAL(ways);
  for (Helping helping = helping_begin(table, state);
       helping_next(table, &helping);) {
    helping_ways(table, &helping, k - 1, &ways);
    natural_add(&sum, &ways);
    TRY(host_work(arena->host, 16 + 4 * ways.length));
  }
  *class_table_at(table, state, k) = natural_keep(arena, &sum);
  return arena->failed ? STATUS_NOMEM : host_work(arena->host, 32);
}

Status class_table_fill(ClassTable *table, Arena *arena) {
  int most = 0;
  for (int c = 0; c < table->class_count; c++) {
    most = max_int(most, table->classes[c].count);
  }
  TRY(natural_pascal(arena, most, &table->binomial));
  int last = table->by_block_count ? table->blocks.max : 0;
  table->ways = ARENA_NEW(arena, Natural, (last + 1) * (table->whole + 1));
  if (!table->ways) return STATUS_NOMEM;
  table->ways[0] = table->binomial[0][0];
  for (int k = min_int(last, 1); k <= last; k++) {
    for (int state = 1; state <= table->whole; state++) {
      TRY(fill_cell(table, arena, state, k));
    }
  }
  return STATUS_OK;
}

/* Keeping members, and crossing them. */
#include "core/good/pool.h"

Status pool_init(Pool *pool, Arena *arena, int n) {
  *pool = (Pool){.scratch = ARENA_NEW(arena, int, 3 * n)};
  for (int i = 0; i < MOST_MEMBERS; i++)
    pool->member[i].block = ARENA_NEW(arena, int, n);
  return arena->failed ? STATUS_NOMEM : STATUS_OK;
}

void pool_add(Pool *pool, const Walker *walker, int rival) {
  double record = walker->record;
  Member *member = pool->member;
  if (record == INFINITY) return;
  for (int i = 0; i < pool->count; i++) {
    if (fabs(member[i].record - record) <= fabs(record) * 0x1p-40) rival = i;
  }
  if (rival == NO_MEMBER && pool->count < MOST_MEMBERS) {
    rival = pool->count++;
  } else {
    if (rival == NO_MEMBER) rival = MOST_MEMBERS - 1;
    if (member[rival].record < record) return;
  }
  Member added = {record, member[rival].block};
  memcpy(added.block, walker->saved,
         (size_t)walker->ledger.unit_count * sizeof(int));
  for (; rival > 0 && member[rival - 1].record > record; rival--)
    member[rival] = member[rival - 1];
  member[rival] = added;
}

void pool_cross(Pool *pool, Walker *walker, int one, int other, int *labels) {
  enum { GRADES = 8 };
  const int *first = pool->member[one].block;
  const int *second = pool->member[other].block;
  int units = walker->ledger.unit_count;
  int slots = walker->ledger.slot_count - 1;
  int *label = pool->scratch; /* [block] */
  int *size = label + slots;
  int *intact = size + slots;
  int count = 0;
  int room = 0; /* The child has at most as many blocks as the first parent */
  memset(label, 0, 3 * (size_t)slots * sizeof(int));
  for (int unit = 0; unit < units; unit++) label[first[unit]] = 1;
  for (int block = 0; block < slots; block++) {
    room += label[block];
    label[block] =
        label[block] && random_below(walker->random, 2) ? count++ : NO_BLOCK;
  }
  for (int unit = 0; unit < units; unit++) {
    labels[unit] = label[first[unit]];
    size[second[unit]]++;
    intact[second[unit]] += labels[unit] == NO_BLOCK;
  }
  for (int block = 0; block < slots; block++) label[block] = NO_BLOCK;
  for (int grade = GRADES; grade > 0; grade--) {
    for (int block = 0; block < slots && count < room; block++) {
      if (size[block] > 0 && intact[block] * GRADES / size[block] == grade)
        label[block] = count++;
    }
  }
  for (int unit = 0; unit < units; unit++) {
    if (labels[unit] == NO_BLOCK) labels[unit] = label[second[unit]];
  }
  walker->ledger.work += 4 * units + 16 * slots;
}

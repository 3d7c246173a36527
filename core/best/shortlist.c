/* A binary heap with its dearest entry at the root. */
#include "core/best/shortlist.h"

static bool is_dearer(const Entry *a, const Entry *b) {
  return a->cost != b->cost ? a->cost > b->cost : a->order > b->order;
}

static void replace_root(Entry *heap, int count, const Entry *entry) {
  int hole = 0;
  for (int child = 1; child < count; child = 2 * hole + 1) {
    if (child + 1 < count && is_dearer(&heap[child + 1], &heap[child])) child++;
    if (!is_dearer(&heap[child], entry)) break;
    heap[hole] = heap[child];
    hole = child;
  }
  heap[hole] = *entry;
}

void shortlist_add(Shortlist *list, const Entry *entry) {
  Entry *heap = list->entry;
  if (list->count == list->capacity) {
    replace_root(heap, list->count, entry);
    return;
  }
  int hole = list->count++;
  for (; hole > 0 && is_dearer(entry, &heap[(hole - 1) / 2]);
       hole = (hole - 1) / 2) {
    heap[hole] = heap[(hole - 1) / 2];
  }
  heap[hole] = *entry;
}

Status shortlist_sort(Shortlist *list, Host *host) {
  for (int last = list->count - 1; last > 0; last--) {
    Entry moved = list->entry[last];
    list->entry[last] = list->entry[0];
    replace_root(list->entry, last, &moved);
    TRY(host_work(host, 128));
  }
  return STATUS_OK;
}

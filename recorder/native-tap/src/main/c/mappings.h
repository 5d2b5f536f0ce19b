/* Records what the program writes into mapped buffers. */
#pragma once

#include <pthread.h>

#include "context.h"

/* The contexts that share buffers, and their writable mappings. */
struct share_group {
  pthread_mutex_t mutex;
  struct mapping *mappings;
  uint32_t references;
};

struct share_group *share_group_create(void);
void share_group_release(struct share_group *group);

void mappings_before(const struct map_rule *rule, const int64_t *arguments);
void mappings_after(const struct map_rule *rule, const int64_t *arguments, char *address);

/* Records what has changed in persistent mappings. Those that the program flushes itself are
   compared only at a barrier. */
void mappings_compare(bool is_barrier);

static inline void mappings_sync(bool is_barrier) {
  if (__atomic_load_n(&context->group->mappings, __ATOMIC_RELAXED)) mappings_compare(is_barrier);
}

#include "mappings.h"

#include <stdlib.h>

#include "readable.h"
#include "ring.h"

/* Unchanged bytes up to this many do not split a write; an event costs about as much. */
enum { SMALLEST_GAP = 32, COMPARED_BYTES = 1024 };

struct mapping {
  uint32_t buffer, access;
  char *address;
  int64_t length;
  /* For a persistent mapping, what the trace holds. Page faults would be cheaper than comparing,
     but the program may need SIGSEGV itself. */
  char *shadow;
  struct mapping *next;
};

struct share_group *share_group_create(void) {
  struct share_group *group = malloc(sizeof *group);
  if (group) *group = (struct share_group){PTHREAD_MUTEX_INITIALIZER, NULL, 1};
  return group;
}

static void drop(struct mapping **link) {
  struct mapping *mapping = *link;
  __atomic_store_n(link, mapping->next, __ATOMIC_RELAXED);
  free(mapping->shadow);
  free(mapping);
}

void share_group_release(struct share_group *group) {
  if (--group->references > 0) return;
  while (group->mappings) drop(&group->mappings);
  free(group);
}

/* With a shadow the bytes pass through it, as another thread may be writing them. */
static void emit_write(const struct mapping *mapping, int64_t offset, int64_t length) {
  const char *source = mapping->address;
  if (mapping->shadow) {
    memcpy(mapping->shadow + offset, source + offset, (size_t)length);
    source = mapping->shadow;
  }
  for (int64_t at = offset, end = offset + length; at < end; at += MAPPED_WRITE_BYTES) {
    uint64_t address = (uintptr_t)mapping->address + (uint64_t)at;
    emit(RECORD_MAPPED_WRITE, 0, &address, 1, source + at,
         (size_t)lesser(end - at, MAPPED_WRITE_BYTES));
  }
}

static int64_t next_change(const struct mapping *mapping, int64_t at) {
  while (at < mapping->length) {
    int64_t end = lesser(mapping->length, at + COMPARED_BYTES);
    if (memcmp(mapping->address + at, mapping->shadow + at, (size_t)(end - at)) != 0) {
      while (at < end && mapping->address[at] == mapping->shadow[at]) at++;
      if (at < end) break;
    }
    at = end;
  }
  return at;
}

static int64_t end_of_change(const struct mapping *mapping, int64_t start) {
  int64_t at = start + 1;
  while (at < mapping->length) {
    int64_t end = lesser(mapping->length, at + SMALLEST_GAP);
    if (memcmp(mapping->address + at, mapping->shadow + at, (size_t)(end - at)) == 0) break;
    at = end;
  }
  /* What follows may be the GPU's to write. */
  while (at > start + 1 && mapping->address[at - 1] == mapping->shadow[at - 1]) at--;
  return at;
}

static void emit_changes(struct mapping *mapping) {
  if (!mapping->shadow) {
    /* What a new buffer holds is undefined, so a write need not have changed it. */
    mapping->shadow = malloc((size_t)mapping->length);
    emit_write(mapping, 0, mapping->length);
    return;
  }
  for (int64_t at = next_change(mapping, 0); at < mapping->length;) {
    int64_t end = end_of_change(mapping, at);
    emit_write(mapping, at, end - at);
    at = next_change(mapping, end);
  }
}

static bool is_persistent(const struct mapping *mapping) {
  return mapping->access & GL_MAP_PERSISTENT_BIT;
}

static bool needs_flushes(const struct mapping *mapping) {
  return mapping->access & GL_MAP_FLUSH_EXPLICIT_BIT && !(mapping->access & GL_MAP_COHERENT_BIT);
}

void mappings_compare(bool is_barrier) {
  struct share_group *group = context->group;
  pthread_mutex_lock(&group->mutex);
  for (struct mapping *mapping = group->mappings; mapping; mapping = mapping->next) {
    if (is_persistent(mapping) && (is_barrier || !needs_flushes(mapping))) emit_changes(mapping);
  }
  pthread_mutex_unlock(&group->mutex);
}

static uint32_t buffer_named(const struct map_rule *rule, const int64_t *arguments) {
  if (rule->buffer >= 0) return (uint32_t)arguments[rule->buffer];
  for (enum binding binding = 0; binding < BINDING_COUNT; binding++) {
    if (buffer_bindings[binding].target == arguments[rule->target]) return bound_buffer(binding);
  }
  return 0;
}

static struct mapping **find(uint32_t buffer) {
  struct mapping **link = &context->group->mappings;
  while (*link && (*link)->buffer != buffer) link = &(*link)->next;
  return link;
}

static void apply(const struct map_rule *rule, const int64_t *arguments, struct mapping **link) {
  struct mapping *mapping = *link;
  if (!mapping) return;
  if (rule->kind == MAPPING_FLUSH) {
    int64_t offset = arguments[rule->offset], length = arguments[rule->length];
    if (offset >= 0 && length >= 0 && offset <= mapping->length - length) {
      emit_write(mapping, offset, length);
    }
    return;
  }
  /* Storage that can be mapped persistently cannot be replaced, so the call fails. */
  if (rule->kind == MAPPING_REPLACE && is_persistent(mapping)) return;
  if (rule->kind == MAPPING_UNMAP && !needs_flushes(mapping)) {
    if (mapping->shadow) emit_changes(mapping);
    else emit_write(mapping, 0, mapping->length);
  }
  drop(link);
}

void mappings_before(const struct map_rule *rule, const int64_t *arguments) {
  struct share_group *group = context->group;
  if (rule->kind == MAPPING_MAP || !can_ask() ||
      !__atomic_load_n(&group->mappings, __ATOMIC_RELAXED)) {
    return;
  }
  uint32_t one = 0;
  const uint32_t *buffers = &one;
  int64_t count = 1;
  if (rule->kind == MAPPING_DELETE) {
    count = arguments[0];
    buffers = (const uint32_t *)arguments[1];
    if (!is_readable(buffers, count * (int64_t)sizeof *buffers)) return;
  } else {
    one = buffer_named(rule, arguments);
  }
  pthread_mutex_lock(&group->mutex);
  for (int64_t i = 0; i < count; i++) apply(rule, arguments, find(buffers[i]));
  pthread_mutex_unlock(&group->mutex);
}

static int64_t buffer_size(const struct map_rule *rule, const int64_t *arguments, uint32_t buffer) {
  if (rule->buffer < 0) {
    return (uint32_t)ASK(glGetBufferParameteriv, (uint32_t)arguments[rule->target], GL_BUFFER_SIZE);
  }
  return (uint32_t)(has(FEATURE_DIRECT_ACCESS)
                        ? ASK(glGetNamedBufferParameteriv, buffer, GL_BUFFER_SIZE)
                        : ASK(glGetNamedBufferParameterivEXT, buffer, GL_BUFFER_SIZE));
}

void mappings_after(const struct map_rule *rule, const int64_t *arguments, char *address) {
  if (rule->kind != MAPPING_MAP || !address) return;
  uint32_t buffer = buffer_named(rule, arguments), access = (uint32_t)arguments[rule->access];
  if (rule->length < 0) access = access == GL_READ_ONLY ? GL_MAP_READ_BIT : GL_MAP_WRITE_BIT;
  if (!(access & GL_MAP_WRITE_BIT)) return;
  struct mapping *mapping = buffer ? malloc(sizeof *mapping) : NULL;
  if (!mapping) {
    emit_warning("a buffer is mapped in a way that gltape cannot follow; writes to it are lost");
    return;
  }
  int64_t length =
      rule->length < 0 ? buffer_size(rule, arguments, buffer) : arguments[rule->length];
  struct share_group *group = context->group;
  pthread_mutex_lock(&group->mutex);
  struct mapping **stale = find(buffer);
  if (*stale) drop(stale);
  *mapping = (struct mapping){buffer, access, address, length, NULL, group->mappings};
  __atomic_store_n(&group->mappings, mapping, __ATOMIC_RELAXED);
  pthread_mutex_unlock(&group->mutex);
}

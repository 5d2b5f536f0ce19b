#include "drawn_vertices.h"

#include <stdlib.h>

#include "lengths.h"
#include "pointers.h"
#include "readable.h"

enum { ARRAYS_WORDS = 4, ELEMENTS_WORDS = 5, MOST_INDIRECT_DRAWS = 1 << 20 };

static const struct range EMPTY = {TOO_LARGE, -TOO_LARGE};

/* One draw of a call. Without indices, their size is 0. */
struct draw {
  int64_t first, count, base_vertex, instances, base_instance;
  int64_t indices;
  int index_size;
  bool is_buffered;
};

static void widen(struct range *range, int64_t first, int64_t last) {
  *range = (struct range){lesser(range->first, first), greater(range->last, last)};
}

static int32_t buffer_parameter(uint32_t target, uint32_t pname) {
  return ASK(glGetBufferParameteriv, target, pname);
}

static bool copy_by_query(uint32_t target, int64_t offset, int64_t bytes, void *copy) {
  if (buffer_parameter(target, GL_BUFFER_MAPPED) &&
      !(has(FEATURE_BUFFER_STORAGE) &&
        buffer_parameter(target, GL_BUFFER_ACCESS_FLAGS) & GL_MAP_PERSISTENT_BIT)) {
    return false;
  }
  DRIVER(glGetBufferSubData)(target, offset, bytes, copy);
  return true;
}

static bool copy_by_mapping(uint32_t target, int64_t offset, int64_t bytes, void *copy) {
  if (!has(FEATURE_MAP_RANGE) || buffer_parameter(target, GL_BUFFER_MAPPED) ||
      (has(FEATURE_BUFFER_STORAGE) && buffer_parameter(target, GL_BUFFER_IMMUTABLE_STORAGE) &&
       !(buffer_parameter(target, GL_BUFFER_STORAGE_FLAGS) & GL_MAP_READ_BIT))) {
    return false;
  }
  const void *mapped = DRIVER(glMapBufferRange)(target, offset, bytes, GL_MAP_READ_BIT);
  if (!mapped) return false;
  memcpy(copy, mapped, (size_t)bytes);
  DRIVER(glUnmapBuffer)(target);
  return true;
}

/* A copy to free, or NULL. `bytes` is reduced to what the buffer has. */
static void *read_buffer(enum binding binding, int64_t offset, int64_t *bytes) {
  uint32_t target = buffer_bindings[binding].target;
  int64_t size = (uint32_t)buffer_parameter(target, GL_BUFFER_SIZE);
  *bytes = offset < 0 ? 0 : greater(0, lesser(*bytes, size - offset));
  void *copy = malloc((size_t)*bytes + 1);
  if (copy && *bytes > 0 &&
      !(context->is_es ? copy_by_mapping : copy_by_query)(target, offset, *bytes, copy)) {
    free(copy);
    return NULL;
  }
  return copy;
}

/* Inlined for each size, which gives each its own tight loop. */
static inline struct range scan_sized(const char *indices, int64_t count, int size) {
  const struct client_arrays *arrays = &context->arrays;
  int64_t restart =
      arrays->has_fixed_restart ? ((int64_t)1 << 8 * size) - 1 : arrays->restart_index;
  struct range range = EMPTY;
  for (int64_t i = 0; i < count; i++) {
    uint32_t index = 0;
    memcpy(&index, indices + i * size, (size_t)size);
    if (index != restart) widen(&range, index, index);
  }
  return range;
}

static struct range scan(const void *indices, int64_t count, int size) {
  return size == 1   ? scan_sized(indices, count, 1)
         : size == 2 ? scan_sized(indices, count, 2)
                     : scan_sized(indices, count, 4);
}

static bool find_indices(const struct draw *draw, struct range *range) {
  int64_t wanted = draw->count * draw->index_size, bytes = wanted;
  if (!draw->is_buffered) {
    if (!is_readable((const void *)draw->indices, bytes)) return false;
    *range = scan((const void *)draw->indices, draw->count, draw->index_size);
    return true;
  }
  void *copy = read_buffer(BINDING_ELEMENT, draw->indices, &bytes);
  if (!copy) return false;
  *range = scan(copy, bytes / draw->index_size, draw->index_size);
  /* A robust GL takes indices beyond the buffer's end as 0. */
  if (bytes < wanted) widen(range, 0, 0);
  free(copy);
  return true;
}

static bool add_draw(const struct draw *draw, struct drawn_vertices *drawn) {
  const struct client_arrays *arrays = &context->arrays;
  if (arrays->count == 0 || draw->count <= 0 || draw->instances <= 0 || draw->first < 0)
    return true;
  struct range range = {draw->first, draw->first + draw->count - 1};
  if (draw->index_size && !find_indices(draw, &range)) return false;
  if (range.last < range.first) return true;
  widen(&drawn->vertices, range.first + draw->base_vertex, range.last + draw->base_vertex);
  for (int i = 0; i < arrays->count; i++) {
    int64_t divisor = arrays->enabled[i].divisor;
    if (divisor) {
      widen(&drawn->instanced[i], draw->base_instance,
            draw->base_instance + (draw->instances - 1) / divisor);
    }
  }
  return true;
}

static int64_t argument_or(const int64_t *arguments, int slot, int64_t otherwise) {
  return slot < 0 ? otherwise : arguments[slot];
}

static bool has_elements(const int64_t *arguments, int slot, int64_t count, int size) {
  return slot < 0 || is_readable((const void *)arguments[slot], size_multiply(count, size));
}

static int64_t element_or_zero(const int64_t *arguments, int slot, int64_t index) {
  return slot < 0 ? 0 : ((const int32_t *)arguments[slot])[index];
}

static bool add_multi_draw(const struct draw_rule *rule, const int64_t *arguments, struct draw draw,
                           struct drawn_vertices *drawn) {
  int64_t draws = arguments[rule->draw_count];
  if (!has_elements(arguments, rule->first, draws, sizeof(int32_t)) ||
      !has_elements(arguments, rule->count, draws, sizeof(int32_t)) ||
      !has_elements(arguments, rule->base_vertex, draws, sizeof(int32_t)) ||
      !has_elements(arguments, rule->indices, draws, sizeof(void *))) {
    return false;
  }
  for (int64_t i = 0; i < draws; i++) {
    draw.first = element_or_zero(arguments, rule->first, i);
    draw.count = element_or_zero(arguments, rule->count, i);
    draw.base_vertex = element_or_zero(arguments, rule->base_vertex, i);
    if (draw.index_size) draw.indices = ((const int64_t *)arguments[rule->indices])[i];
    int64_t bytes = draw.count * draw.index_size;
    if (bytes > 0 && !draw.is_buffered) {
      if (bytes > MAX_PAYLOAD_BYTES || !is_readable((const void *)draw.indices, bytes))
        return false;
      record_client_memory((const void *)draw.indices, bytes);
    }
    if (!add_draw(&draw, drawn)) return false;
  }
  return true;
}

/* -1 if the number cannot be read. */
static int64_t indirect_draw_count(const struct draw_rule *rule, const int64_t *arguments) {
  int64_t most = greater(0, argument_or(arguments, rule->draw_count, 1)), bytes = sizeof(uint32_t);
  if (rule->count_offset < 0) return most;
  if (!bound_buffer(BINDING_PARAMETER)) return 0;
  uint32_t *stored = read_buffer(BINDING_PARAMETER, arguments[rule->count_offset], &bytes);
  int64_t count = !stored ? -1 : bytes < (int64_t)sizeof *stored ? 0 : lesser(most, *stored);
  free(stored);
  return count;
}

static bool add_commands(const char *commands_at, int64_t draws, int64_t stride, struct draw draw,
                         struct drawn_vertices *drawn) {
  size_t words = draw.index_size ? ELEMENTS_WORDS : ARRAYS_WORDS;
  for (int64_t i = 0; i < draws; i++) {
    uint32_t word[ELEMENTS_WORDS];
    memcpy(word, commands_at + i * stride, words * sizeof *word);
    draw.count = word[0];
    draw.instances = word[1];
    draw.first = word[2];
    draw.indices = draw.first * draw.index_size;
    draw.base_vertex = draw.index_size ? (int32_t)word[3] : 0;
    draw.base_instance = word[words - 1];
    if (!add_draw(&draw, drawn)) return false;
  }
  return true;
}

static bool add_indirect_draws(const struct draw_rule *rule, const int64_t *arguments,
                               struct draw draw, struct drawn_vertices *drawn) {
  if (draw.index_size && !draw.is_buffered) return true;
  int64_t size = (draw.index_size ? ELEMENTS_WORDS : ARRAYS_WORDS) * (int64_t)sizeof(uint32_t);
  int64_t draws = indirect_draw_count(rule, arguments);
  int64_t stride = argument_or(arguments, rule->stride, 0) ?: size;
  if (draws <= 0 || stride < 0 || draws > MOST_INDIRECT_DRAWS) return draws == 0;
  int64_t wanted = (draws - 1) * stride + size, bytes = wanted,
          indirect = arguments[rule->indirect];
  if (!bound_buffer(BINDING_INDIRECT)) {
    return is_readable((const void *)indirect, bytes) &&
           add_commands((const char *)indirect, draws, stride, draw, drawn);
  }
  char *copy = read_buffer(BINDING_INDIRECT, indirect, &bytes);
  /* The GL refuses commands that reach past the buffer's end. */
  bool is_known = copy && (bytes < wanted || add_commands(copy, draws, stride, draw, drawn));
  free(copy);
  return is_known;
}

bool find_drawn_vertices(const struct draw_rule *rule, const int64_t *arguments,
                         struct drawn_vertices *drawn) {
  int arrays = context->arrays.count;
  drawn->vertices = EMPTY;
  for (int i = 0; i < arrays; i++) drawn->instanced[i] = EMPTY;
  if (arrays == 0 && (rule->draw_count < 0 || rule->indices < 0)) return true;
  struct draw draw = {.instances = argument_or(arguments, rule->instances, 1),
                      .base_instance = argument_or(arguments, rule->base_instance, 0)};
  if (rule->type >= 0) {
    int64_t type = arguments[rule->type];
    if (type != GL_UNSIGNED_BYTE && type != GL_UNSIGNED_SHORT && type != GL_UNSIGNED_INT)
      return true;
    draw.index_size = lookup_bytes(type);
    draw.is_buffered = bound_buffer(BINDING_ELEMENT);
    if (arrays == 0 && draw.is_buffered) return true;
  }
  if (rule->indirect >= 0) return add_indirect_draws(rule, arguments, draw, drawn);
  if (rule->draw_count >= 0) return add_multi_draw(rule, arguments, draw, drawn);
  draw.first = argument_or(arguments, rule->first, 0);
  draw.count = argument_or(arguments, rule->count, 1);
  draw.base_vertex = argument_or(arguments, rule->base_vertex, 0);
  draw.indices = argument_or(arguments, rule->indices, 0);
  return add_draw(&draw, drawn);
}

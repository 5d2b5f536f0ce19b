#include "arrays.h"

#include "drawn_vertices.h"
#include "lengths.h"
#include "pointers.h"
#include "readable.h"

struct span {
  uintptr_t start, end;
};

static int32_t array_parameter(enum array kind, uint32_t index, uint32_t pname) {
  return kind == ARRAY_GENERIC ? ASK(glGetVertexAttribiv, index, pname) : integer(pname);
}

static void read_generic(struct client_array *array, uint32_t index) {
  DRIVER(glGetVertexAttribPointerv)(index, GL_VERTEX_ATTRIB_ARRAY_POINTER, &array->pointer);
  if (has(FEATURE_ARRAY_DIVISOR)) {
    array->divisor = (uint32_t)ASK(glGetVertexAttribiv, index, GL_VERTEX_ATTRIB_ARRAY_DIVISOR);
  }
  if (has(FEATURE_ATTRIB_BINDING)) {
    uint32_t binding = (uint32_t)ASK(glGetVertexAttribiv, index, GL_VERTEX_ATTRIB_BINDING);
    array->stride = ASK(glGetIntegeri_v, GL_VERTEX_BINDING_STRIDE, binding);
  }
}

static void read_array(enum array kind, uint32_t index) {
  const struct array_names *names = &array_kinds[kind];
  struct client_arrays *arrays = &context->arrays;
  bool is_enabled = kind == ARRAY_GENERIC ? array_parameter(kind, index, names->enabled)
                                          : DRIVER(glIsEnabled)(names->enabled);
  if (!is_enabled || (has(FEATURE_BUFFERS) && array_parameter(kind, index, names->buffer)) ||
      arrays->count == MOST_CLIENT_ARRAYS) {
    return;
  }
  int size = names->size ? array_parameter(kind, index, names->size) : names->fixed_size;
  int type = names->type ? array_parameter(kind, index, names->type) : GL_UNSIGNED_BYTE;
  int bytes = lookup_packed(type) ?: (size == GL_BGRA ? 4 : size) * lookup_bytes(type);
  struct client_array array = {NULL, array_parameter(kind, index, names->stride) ?: bytes, bytes,
                               0};
  if (kind == ARRAY_GENERIC) read_generic(&array, index);
  else DRIVER(glGetPointerv)(names->pointer, &array.pointer);
  if (array.pointer) arrays->enabled[arrays->count++] = array;
}

static void read_texture_coordinates(void) {
  bool has_coordinate_sets = has(FEATURE_FIXED_FUNCTION) && has(FEATURE_SHADERS);
  int units = integer_if(FEATURE_MULTITEXTURE,
                         has_coordinate_sets ? GL_MAX_TEXTURE_COORDS : GL_MAX_TEXTURE_UNITS);
  if (units <= 1) {
    read_array(ARRAY_TEXTURE_COORD, 0);
    return;
  }
  uint32_t active = (uint32_t)integer(GL_CLIENT_ACTIVE_TEXTURE);
  for (uint32_t unit = 0; unit < (uint32_t)units; unit++) {
    DRIVER(glClientActiveTexture)(GL_TEXTURE0 + unit);
    read_array(ARRAY_TEXTURE_COORD, unit);
  }
  DRIVER(glClientActiveTexture)(active);
}

static void read_restart(struct client_arrays *arrays) {
  arrays->has_fixed_restart =
      has(FEATURE_RESTART_FIXED_INDEX) && DRIVER(glIsEnabled)(GL_PRIMITIVE_RESTART_FIXED_INDEX);
  arrays->restart_index = NO_RESTART;
  if (has(FEATURE_RESTART_INDEX) && DRIVER(glIsEnabled)(GL_PRIMITIVE_RESTART)) {
    arrays->restart_index = (uint32_t)integer(GL_PRIMITIVE_RESTART_INDEX);
  } else if (has(FEATURE_RESTART_INDEX_NV) && DRIVER(glIsEnabled)(GL_PRIMITIVE_RESTART_NV)) {
    arrays->restart_index = (uint32_t)integer(GL_PRIMITIVE_RESTART_INDEX_NV);
  }
}

static bool depend_on(int64_t capability) {
  for (enum array kind = 0; kind < ARRAY_COUNT; kind++) {
    if (array_kinds[kind].enabled == capability) return true;
  }
  return capability == GL_PRIMITIVE_RESTART || capability == GL_PRIMITIVE_RESTART_NV ||
         capability == GL_PRIMITIVE_RESTART_FIXED_INDEX;
}

void arrays_invalidate(const struct command *command, const int64_t *arguments) {
  bool is_switch = command->canonical == OP_glEnable || command->canonical == OP_glDisable;
  if (context->arrays.are_known && (!is_switch || depend_on(arguments[0]))) {
    context->arrays.are_known = false;
  }
}

void arrays_refresh(void) {
  struct client_arrays *arrays = &context->arrays;
  if (!arrays->are_used || arrays->are_known || !can_ask()) return;
  arrays->are_known = true;
  arrays->count = 0;
  for (enum array kind = 0; kind < ARRAY_COUNT; kind++) {
    if (!has(array_kinds[kind].feature)) continue;
    if (kind == ARRAY_TEXTURE_COORD) {
      read_texture_coordinates();
    } else {
      uint32_t count = kind == ARRAY_GENERIC ? (uint32_t)integer(GL_MAX_VERTEX_ATTRIBS) : 1;
      for (uint32_t index = 0; index < count; index++) read_array(kind, index);
    }
  }
  if (arrays->count > 0) read_restart(arrays);
}

/* An enabled array that nothing uses may dangle, and indices may skip an unmapped stretch. */
static void record_readable(struct span span) {
  for (uintptr_t at = span.start; at < span.end;) {
    int64_t bytes = readable_prefix((const void *)at, (int64_t)(span.end - at));
    if (bytes > 0) record_client_memory((const void *)at, bytes);
    at = ((at + (uintptr_t)bytes) | (PAGE_BYTES - 1)) + 1;
    if (at == 0) break;
  }
}

static void insert_sorted(struct span *spans, int count, struct span span) {
  for (; count > 0 && spans[count - 1].start > span.start; count--) spans[count] = spans[count - 1];
  spans[count] = span;
}

/* Interleaved arrays overlap, and are recorded once. */
static void record_merged(const struct span *spans, int count) {
  for (int i = 0; i < count;) {
    struct span merged = spans[i++];
    for (; i < count && spans[i].start <= merged.end &&
           spans[i].end - merged.start <= MAX_PAYLOAD_BYTES;
         i++) {
      if (spans[i].end > merged.end) merged.end = spans[i].end;
    }
    record_readable(merged);
  }
}

void arrays_record(const struct draw_rule *draw, const int64_t *arguments) {
  arrays_refresh();
  const struct client_arrays *arrays = &context->arrays;
  struct drawn_vertices drawn;
  if (!find_drawn_vertices(draw, arguments, &drawn)) {
    record_incomplete();
    return;
  }
  struct span spans[MOST_CLIENT_ARRAYS];
  int count = 0;
  for (int i = 0; i < arrays->count; i++) {
    const struct client_array *array = &arrays->enabled[i];
    struct range elements = array->divisor ? drawn.instanced[i] : drawn.vertices;
    if (elements.last < elements.first) continue;
    int64_t bytes = size_add(size_multiply(elements.last - elements.first, array->stride),
                             array->element_bytes);
    uintptr_t start =
        (uintptr_t)array->pointer + (uintptr_t)elements.first * (uintptr_t)array->stride;
    if (bytes > MAX_PAYLOAD_BYTES) record_incomplete();
    else insert_sorted(spans, count++, (struct span){start, start + (uintptr_t)bytes});
  }
  record_merged(spans, count);
}

/* The shapes of the generated tables. They mirror the classes of dev.gltape.internal.rules. */
#pragma once

#include "tap.h"

/* A number of elements, from a call's arguments and then its result. */
typedef int64_t (*length_rule)(const int64_t *arguments);

struct pointer_rule {
  uint8_t kind, slot, element_size;
  /* When a buffer is bound to this, the pointer is an offset. -1 for none. */
  int8_t binding;
  int8_t lengths_slot;
  length_rule length, written;
};

/* Slots, or -1. */
struct draw_rule {
  int8_t first, count, type, indices, base_vertex, instances, base_instance, draw_count, indirect,
      stride, count_offset;
};

struct map_rule {
  int8_t kind, target, buffer, offset, length, access;
};

enum command_flag {
  CHANGES_ARRAYS = 1,
  READS_BUFFERS = 2,
  DRAWS = 4,
  ALWAYS_INCOMPLETE = 8,
  RETURNS_VALUE = 16,
  RETURNS_STRING = 32,
  /* It has pointer, draw or map rules. */
  HAS_RULES = 64,
};

struct command {
  const char *name;
  uint16_t canonical;
  uint8_t parameter_count, argument_words, pointer_count, flags;
  /* A bit for each parameter of 64 bits. */
  uint32_t wide_parameters;
  const struct pointer_rule *pointers;
  const struct draw_rule *draw;
  const struct map_rule *mapping;
};

/* The first versions that have something, as 10 * major + minor, or 0. */
struct availability {
  uint8_t gl, es1, es;
  bool is_compat_only;
  /* Names with a space between each two. */
  const char *extensions;
};

struct buffer_binding {
  uint32_t target, pname;
  enum feature feature;
};

/* Parameter names; size and type are 0 where the array has no choice of them. */
struct array_names {
  enum feature feature;
  int fixed_size;
  uint32_t enabled, size, type, stride, buffer, pointer;
};

struct state_variable {
  const char *name;
  uint32_t pname;
  uint8_t count;
  bool is_float, is_limit, needs_coordinate_set;
  struct availability availability;
};

/* Sorted by name. */
extern const struct command commands[COMMAND_COUNT];
extern const function wrappers[COMMAND_COUNT];
extern const struct availability features[FEATURE_COUNT];
extern const struct buffer_binding buffer_bindings[BINDING_COUNT];
extern const struct array_names array_kinds[ARRAY_COUNT];
extern const struct state_variable state_variables[STATE_VARIABLE_COUNT];

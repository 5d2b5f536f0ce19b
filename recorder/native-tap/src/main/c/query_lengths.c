/* The lengths of lists, and of answers that depend on a context or a program. */
#include <stdio.h>
#include <stdlib.h>

#include "context.h"
#include "lengths.h"
#include "readable.h"

/* Room for brackets, ten digits and a NUL. */
enum { SUBSCRIPT_BYTES = 13 };

static int64_t element_at(int64_t address, int size) {
  int64_t value = 0;
  memcpy(&value, (const void *)address, (size_t)size);
  return size == sizeof(int32_t) ? (int32_t)value : value;
}

/* The elements up to and with the first 0 among every `step`th. */
static int64_t scan(int64_t address, int size, int step, int64_t limit) {
  for (int64_t index = 0; index < limit; index += step) {
    if (!is_readable((const void *)(address + index * size), size)) return TOO_LARGE;
    if (element_at(address + index * size, size) == 0) return index + 1;
  }
  return limit;
}

int64_t length_strlen(int64_t address, int size, int64_t limit) {
  if (size != 1) return scan(address, size, 1, limit);
  int64_t length = readable_string_length((const char *)address, limit);
  return length < 0 ? TOO_LARGE : lesser(length + 1, limit);
}

int64_t length_pairs(int64_t address, int size) { return scan(address, size, 2, TOO_LARGE); }

int64_t length_first(int64_t address, int size, int64_t otherwise) {
  return is_readable((const void *)address, size) ? element_at(address, size) : otherwise;
}

int64_t length_values(int pname) {
  switch (pname) {
    case GL_COMPRESSED_TEXTURE_FORMATS:
      return integer_if(FEATURE_COMPRESSED_TEXTURES, GL_NUM_COMPRESSED_TEXTURE_FORMATS);
    case GL_SHADER_BINARY_FORMATS:
      return integer_if(FEATURE_SHADER_BINARIES, GL_NUM_SHADER_BINARY_FORMATS);
    case GL_PROGRAM_BINARY_FORMATS:
      return integer_if(FEATURE_PROGRAM_BINARIES, GL_NUM_PROGRAM_BINARY_FORMATS);
    default:
      return lookup_count(pname);
  }
}

int64_t length_evaluator(int target, int query) {
  bool is_curve = target >= GL_MAP1_COLOR_4 && target <= GL_MAP1_VERTEX_4;
  bool is_surface = target >= GL_MAP2_COLOR_4 && target <= GL_MAP2_VERTEX_4;
  if (!(is_curve || is_surface) || !has(FEATURE_FIXED_FUNCTION)) return 0;
  int dimensions = is_curve ? 1 : 2;
  if (query == GL_ORDER) return dimensions;
  if (query == GL_DOMAIN) return 2 * dimensions;
  if (query != GL_COEFF) return 0;
  int32_t order[2] = {0, 1};
  DRIVER(glGetMapiv)((uint32_t)target, GL_ORDER, order);
  return size_multiply((int64_t)order[0] * lookup_components(target), order[1]);
}

int64_t length_pixelmap(int map) {
  if (map < GL_PIXEL_MAP_I_TO_I || map > GL_PIXEL_MAP_A_TO_A) return 0;
  return integer_if(FEATURE_FIXED_FUNCTION,
                    (uint32_t)(map - GL_PIXEL_MAP_I_TO_I + GL_PIXEL_MAP_I_TO_I_SIZE));
}

static bool is_program(uint32_t program) {
  return has(FEATURE_SHADERS) && DRIVER(glIsProgram)(program);
}

static bool is_linked(uint32_t program) {
  return is_program(program) && ASK(glGetProgramiv, program, GL_LINK_STATUS);
}

/* The name is that of the uniform's first element, with room for any other's. */
static bool has_location(uint32_t program, char *name, int length, int elements, int location) {
  int stem = length > 3 && name[length - 1] == ']' ? length - (int)strlen("[0]") : length;
  for (int element = 0; element < elements; element++) {
    if (element > 0) snprintf(name + stem, SUBSCRIPT_BYTES, "[%d]", element);
    int found = DRIVER(glGetUniformLocation)(program, name);
    if (found == location || found < 0) return found == location;
  }
  return false;
}

int64_t length_uniform(int program_name, int location) {
  uint32_t program = (uint32_t)program_name;
  if (location < 0 || !is_linked(program)) return 0;
  int count = ASK(glGetProgramiv, program, GL_ACTIVE_UNIFORMS), scalars = 0;
  int longest = ASK(glGetProgramiv, program, GL_ACTIVE_UNIFORM_MAX_LENGTH);
  char *name = calloc(1, (size_t)longest + SUBSCRIPT_BYTES);
  for (int index = 0; name && index < count && !scalars; index++) {
    int32_t length = 0, elements = 0, type = 0;
    DRIVER(glGetActiveUniform)(program, (uint32_t)index, longest, &length, &elements, &type, name);
    if (has_location(program, name, length, elements, location)) scalars = lookup_scalars(type);
  }
  free(name);
  return scalars;
}

static bool has_member(enum feature feature, uint32_t program, uint32_t count, int64_t index) {
  return has(feature) && is_program(program) && index < ASK(glGetProgramiv, program, count);
}

static bool has_stage(uint32_t stage) {
  switch (stage) {
    case GL_VERTEX_SHADER:
    case GL_FRAGMENT_SHADER:
      return true;
    case GL_GEOMETRY_SHADER:
      return has(FEATURE_GEOMETRY_SHADERS);
    case GL_TESS_CONTROL_SHADER:
    case GL_TESS_EVALUATION_SHADER:
      return has(FEATURE_TESSELLATION_SHADERS);
    default:
      return stage == GL_COMPUTE_SHADER && has(FEATURE_DISPATCH_BUFFERS);
  }
}

static int64_t subroutines(uint32_t program, uint32_t stage, int64_t index) {
  if (!has_stage(stage) || !has(FEATURE_SUBROUTINES) || !is_linked(program) ||
      index >= ASK(glGetProgramStageiv, program, stage, GL_ACTIVE_SUBROUTINE_UNIFORMS)) {
    return 0;
  }
  return ASK(glGetActiveSubroutineUniformiv, program, stage, (uint32_t)index,
             GL_NUM_COMPATIBLE_SUBROUTINES);
}

int64_t length_members(int program_name, int stage, int64_t index, int pname) {
  uint32_t program = (uint32_t)program_name;
  switch (pname) {
    case GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES:
      if (!has_member(FEATURE_UNIFORM_BUFFERS, program, GL_ACTIVE_UNIFORM_BLOCKS, index)) return 0;
      return ASK(glGetActiveUniformBlockiv, program, (uint32_t)index,
                 GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS);
    case GL_ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTER_INDICES:
      if (!has(FEATURE_DESKTOP) ||
          !has_member(FEATURE_ATOMIC_BUFFERS, program, GL_ACTIVE_ATOMIC_COUNTER_BUFFERS, index)) {
        return 0;
      }
      return ASK(glGetActiveAtomicCounterBufferiv, program, (uint32_t)index,
                 GL_ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTERS);
    case GL_COMPATIBLE_SUBROUTINES:
      return subroutines(program, (uint32_t)stage, index);
    default:
      return 1;
  }
}

int64_t length_assembly(int64_t program, int target) {
  if (!(target == GL_VERTEX_PROGRAM_ARB && has(FEATURE_VERTEX_PROGRAMS)) &&
      !(target == GL_FRAGMENT_PROGRAM_ARB && has(FEATURE_FRAGMENT_PROGRAMS))) {
    return 0;
  }
  if (program < 0) return ASK(glGetProgramivARB, (uint32_t)target, GL_PROGRAM_LENGTH_ARB);
  if (!has(FEATURE_DIRECT_ACCESS_EXT) || !DRIVER(glIsProgramARB)((uint32_t)program)) return 0;
  return ASK(glGetNamedProgramivEXT, (uint32_t)program, (uint32_t)target, GL_PROGRAM_LENGTH_ARB);
}

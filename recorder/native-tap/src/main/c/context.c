#include "context.h"

#include <stdio.h>
#include <stdlib.h>

#include "ring.h"

/* A lost context reports its loss for ever. */
enum { MOST_ERRORS = 16, MOST_VALUES = 16 };

PER_THREAD struct context *context;

static bool lists(const char *list, const char *name, size_t length) {
  for (const char *at = list; *at; at += strspn(at, " ")) {
    size_t word = strcspn(at, " ");
    if (word == length && memcmp(at, name, length) == 0) return true;
    at += word;
  }
  return false;
}

bool context_has_extension(const char *name) {
  return context->extensions && lists(context->extensions, name, strlen(name));
}

bool context_offers(const struct availability *availability) {
  if (context->is_core && availability->is_compat_only) return false;
  int first = !context->is_es         ? availability->gl
              : context->version < 20 ? availability->es1
                                      : availability->es;
  if (first && context->version >= first) return true;
  for (const char *at = availability->extensions; at && *at; at += strspn(at, " ")) {
    size_t word = strcspn(at, " ");
    if (context->extensions && lists(context->extensions, at, word)) return true;
    at += word;
  }
  return false;
}

static const char *string(uint32_t name) {
  const char *text = DRIVER(glGetString)(name);
  return text ? text : "";
}

static char *read_extensions(void) {
  if (context->version < 30) return strdup(string(GL_EXTENSIONS));
  char *text = NULL;
  size_t size;
  FILE *out = open_memstream(&text, &size);
  if (!out) return NULL;
  for (int i = 0, count = integer(GL_NUM_EXTENSIONS); i < count; i++) {
    const char *name = DRIVER(glGetStringi)(GL_EXTENSIONS, (uint32_t)i);
    if (name) fprintf(out, "%s ", name);
  }
  fclose(out);
  return text;
}

static bool lacks_deprecated_features(void) {
  if (context->is_es || context->version < 30) return false;
  if (integer(GL_CONTEXT_FLAGS) & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT) return true;
  if (context->version == 31) return !context_has_extension("GL_ARB_compatibility");
  return context->version > 31 && integer(GL_CONTEXT_PROFILE_MASK) & GL_CONTEXT_CORE_PROFILE_BIT;
}

void context_emit_device(void) {
  char *text;
  int length = asprintf(&text, "%s%c%s%c%s%c%s%c%s", string(GL_VENDOR), 0, string(GL_RENDERER), 0,
                        string(GL_VERSION), 0,
                        has(FEATURE_SHADERS) ? string(GL_SHADING_LANGUAGE_VERSION) : "", 0,
                        context->extensions ? context->extensions : "");
  if (length < 0) return;
  struct hush hush = hush_begin();
  context_emit_state(true);
  hush_end(hush);
  emit(RECORD_DEVICE, 0, NULL, 0, text, (size_t)length);
  free(text);
}

void context_identify(void) {
  const char *version = string(GL_VERSION), *dot = strchr(version, '.');
  context->is_es = strncmp(version, "OpenGL ES", strlen("OpenGL ES")) == 0;
  context->version = dot && dot > version ? 10 * (dot[-1] - '0') + dot[1] - '0' : 10;
  context->extensions = read_extensions();
  context->is_core = lacks_deprecated_features();
  for (int feature = 0; feature < FEATURE_COUNT; feature++) {
    context->features |= (uint64_t)context_offers(&features[feature]) << feature;
  }
}

static void emit_variable(const struct state_variable *variable) {
  float floats[MOST_VALUES] = {0};
  int32_t integers[MOST_VALUES] = {0};
  double payload[2 * MOST_VALUES];
  if (variable->is_float) DRIVER(glGetFloatv)(variable->pname, floats);
  else DRIVER(glGetIntegerv)(variable->pname, integers);
  for (int i = 0; i < variable->count; i++) {
    payload[i] = variable->is_float ? (double)floats[i] : (double)integers[i];
  }
  size_t length = strnlen(variable->name, MOST_VALUES * sizeof(double));
  memcpy(payload + variable->count, variable->name, length);
  emit(RECORD_STATE, variable->count, NULL, 0, payload, variable->count * sizeof(double) + length);
}

void context_emit_state(bool limits) {
  bool has_coordinate_set =
      !has(FEATURE_FIXED_FUNCTION) || !has(FEATURE_SHADERS) ||
      integer(GL_ACTIVE_TEXTURE) - GL_TEXTURE0 < integer(GL_MAX_TEXTURE_COORDS);
  for (int i = 0; i < STATE_VARIABLE_COUNT; i++) {
    const struct state_variable *variable = &state_variables[i];
    if (variable->is_limit == limits && context_offers(&variable->availability) &&
        (has_coordinate_set || !variable->needs_coordinate_set)) {
      emit_variable(variable);
    }
  }
}

static uint32_t take_errors(void) {
  uint32_t first = DRIVER(glGetError)();
  for (int i = 0; first && i < MOST_ERRORS && DRIVER(glGetError)(); i++) continue;
  return first;
}

struct hush hush_begin(void) {
  static const struct availability debug_output = {43, 0, 32, false, "GL_KHR_debug"};
  uint32_t error = take_errors();
  if (!context->pending_error) context->pending_error = error;
  struct hush hush = {context_offers(&debug_output) && DRIVER(glIsEnabled)(GL_DEBUG_OUTPUT)};
  if (hush.had_debug_output) DRIVER(glDisable)(GL_DEBUG_OUTPUT);
  return hush;
}

void hush_end(struct hush hush) {
  take_errors();
  if (hush.had_debug_output) DRIVER(glEnable)(GL_DEBUG_OUTPUT);
}

/* The EGL functions that make contexts, surfaces and frames. Declared here, so that the tap builds
   without EGL's headers. */
#include "frames.h"
#include "ring.h"

enum {
  EGL_NONE = 0x3038,
  EGL_HEIGHT = 0x3056,
  EGL_WIDTH = 0x3057,
  EGL_OPENGL_ES_API = 0x30A0,
  EGL_CONTEXT_MAJOR_VERSION = 0x3098,
  EGL_CONTEXT_MINOR_VERSION = 0x30FB,
  EGL_CONTEXT_FLAGS = 0x30FC,
  EGL_CONTEXT_OPENGL_PROFILE_MASK = 0x30FD,
  EGL_CONTEXT_OPENGL_DEBUG = 0x31B0,
  EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE = 0x31B1,
  EGL_CONTEXT_OPENGL_ROBUST_ACCESS = 0x31B2,
  EGL_CONTEXT_OPENGL_ROBUST_ACCESS_EXT = 0x30BF,
  EGL_CONTEXT_OPENGL_NO_ERROR = 0x31B3,
  EGL_CONTEXT_OPENGL_DEBUG_BIT = 1,
  EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT = 2,
  EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT = 4,
  EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT = 1,
};

#define HOOKS egl_hooks
/* clang-format off */
#define EACH_HOOK(X)                                                                          \
  X(eglGetProcAddress) X(eglInitialize) X(eglTerminate) X(eglCreateContext)                   \
  X(eglDestroyContext) X(eglMakeCurrent) X(eglReleaseThread) X(eglCreatePbufferSurface)       \
  X(eglDestroySurface) X(eglSwapBuffers) X(eglSwapBuffersWithDamageKHR)                       \
  X(eglSwapBuffersWithDamageEXT) X(eglBindTexImage)
/* clang-format on */

enum { EACH_HOOK(HOOK_INDEX) };

static struct hook query_surface = {.name = "eglQuerySurface"}, query_api = {.name = "eglQueryAPI"};

static bool measure_surface(const struct surface *surface, struct size *size) {
  /* A query would replace the error that eglGetError is to give. */
  if (surface->is_pbuffer && surface->size.width) {
    *size = surface->size;
    return true;
  }
  unsigned (*query)(void *, uintptr_t, int32_t, uint32_t *) =
      (__typeof__(query))hooked_function(&query_surface);
  return query(surface->object.display, surface->object.handle, EGL_WIDTH, &size->width) &&
         query(surface->object.display, surface->object.handle, EGL_HEIGHT, &size->height);
}

static void made_current(void *display, uintptr_t draw, uintptr_t read, void *handle) {
  struct surface window = {.object = {.display = display, .is_egl = true},
                           .measure = measure_surface};
  windows_made_current(handle, draw, read, window);
}

static struct context_request read_request(const int32_t *attributes) {
  struct context_request request = {.profile = PROFILE_COMPAT, .major = 1};
  int profile = EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT;
  for (const int32_t *pair = attributes; pair && pair[0] != EGL_NONE; pair += 2) {
    if (pair[0] == EGL_CONTEXT_MAJOR_VERSION) request.major = pair[1];
    if (pair[0] == EGL_CONTEXT_MINOR_VERSION) request.minor = pair[1];
    if (pair[0] == EGL_CONTEXT_OPENGL_PROFILE_MASK) profile = pair[1];
    if (pair[0] == EGL_CONTEXT_OPENGL_DEBUG) request.is_debug = pair[1];
    if (pair[0] == EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE) request.is_forward_compatible = pair[1];
    if (pair[0] == EGL_CONTEXT_OPENGL_ROBUST_ACCESS) request.is_robust = pair[1];
    if (pair[0] == EGL_CONTEXT_OPENGL_ROBUST_ACCESS_EXT) request.is_robust = pair[1];
    if (pair[0] == EGL_CONTEXT_OPENGL_NO_ERROR) request.has_no_error = pair[1];
    if (pair[0] == EGL_CONTEXT_FLAGS) {
      request.is_debug |= (pair[1] & EGL_CONTEXT_OPENGL_DEBUG_BIT) != 0;
      request.is_forward_compatible |= (pair[1] & EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT) != 0;
      request.is_robust |= (pair[1] & EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT) != 0;
    }
  }
  if (((unsigned (*)(void))hooked_function(&query_api))() == EGL_OPENGL_ES_API) {
    request.profile = PROFILE_ES;
  } else if (profile == EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT && has_profiles(request)) {
    request.profile = PROFILE_CORE;
  }
  return request;
}

EXPORT function eglGetProcAddress(const char *wanted) {
  return substitute_function(wanted, THEIRS(eglGetProcAddress)(wanted));
}

/* Drivers and translation layers load their own GL here, and must get the real one. */
EXPORT unsigned eglInitialize(void *display, int32_t *major, int32_t *minor) {
  ENTER_HOOK();
  return THEIRS(eglInitialize)(display, major, minor);
}

EXPORT unsigned eglTerminate(void *display) {
  ENTER_HOOK();
  if (was_outermost) windows_close_display(display);
  return THEIRS(eglTerminate)(display);
}

EXPORT void *eglCreateContext(void *display, void *config, void *share, const int32_t *attributes) {
  ENTER_HOOK();
  void *created = THEIRS(eglCreateContext)(display, config, share, attributes);
  if (was_outermost && created)
    windows_add_context(display, created, share, read_request(attributes));
  return created;
}

EXPORT unsigned eglDestroyContext(void *display, void *handle) {
  ENTER_HOOK();
  if (was_outermost) windows_destroy_context(handle);
  return THEIRS(eglDestroyContext)(display, handle);
}

EXPORT unsigned eglMakeCurrent(void *display, uintptr_t draw, uintptr_t read, void *handle) {
  ENTER_HOOK();
  if (was_outermost && !handle) windows_will_release();
  unsigned is_done = THEIRS(eglMakeCurrent)(display, draw, read, handle);
  if (was_outermost && is_done) made_current(display, draw, read, handle);
  return is_done;
}

EXPORT unsigned eglReleaseThread(void) {
  ENTER_HOOK();
  if (was_outermost) windows_will_release();
  unsigned is_done = THEIRS(eglReleaseThread)();
  if (was_outermost && is_done) made_current(NULL, 0, 0, NULL);
  return is_done;
}

EXPORT uintptr_t eglCreatePbufferSurface(void *display, void *config, const int32_t *attributes) {
  ENTER_HOOK();
  uintptr_t created = THEIRS(eglCreatePbufferSurface)(display, config, attributes);
  if (was_outermost) {
    windows_add_surface((struct surface){.object = {.handle = created, .display = display},
                                         .measure = measure_surface,
                                         .is_pbuffer = true});
  }
  return created;
}

EXPORT unsigned eglDestroySurface(void *display, uintptr_t surface) {
  ENTER_HOOK();
  if (was_outermost) windows_destroy_surface(surface);
  return THEIRS(eglDestroySurface)(display, surface);
}

EXPORT unsigned eglSwapBuffers(void *display, uintptr_t surface) {
  ENTER_HOOK();
  bool is_frame = was_outermost && windows_swap(surface);
  unsigned is_done = THEIRS(eglSwapBuffers)(display, surface);
  if (is_frame) frame_shown();
  return is_done;
}

#define SWAP_WITH_DAMAGE(name)                                                              \
  EXPORT unsigned name(void *display, uintptr_t surface, const int32_t *boxes, int count) { \
    ENTER_HOOK();                                                                           \
    bool is_frame = was_outermost && windows_swap(surface);                                 \
    unsigned is_done = THEIRS(name)(display, surface, boxes, count);                        \
    if (is_frame) frame_shown();                                                            \
    return is_done;                                                                         \
  }

SWAP_WITH_DAMAGE(eglSwapBuffersWithDamageKHR)
SWAP_WITH_DAMAGE(eglSwapBuffersWithDamageEXT)

EXPORT unsigned eglBindTexImage(void *display, uintptr_t surface, int32_t buffer) {
  ENTER_HOOK();
  emit_warning("eglBindTexImage makes a texture of a surface, which the trace does not hold");
  return THEIRS(eglBindTexImage)(display, surface, buffer);
}

struct hook egl_hooks[] = {EACH_HOOK(HOOK_ENTRY){0}};

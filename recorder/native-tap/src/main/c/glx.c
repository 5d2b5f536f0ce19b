/* The GLX functions that make contexts, surfaces and frames. Declared here, so that the tap builds
   without X11's or GL's headers. */
#include <stdlib.h>

#include "frames.h"
#include "ring.h"
#include "x_fonts.h"

typedef unsigned long xid;

enum {
  GLX_WIDTH = 0x801D,
  GLX_HEIGHT = 0x801E,
  GLX_CONTEXT_MAJOR_VERSION = 0x2091,
  GLX_CONTEXT_MINOR_VERSION = 0x2092,
  GLX_CONTEXT_FLAGS = 0x2094,
  GLX_CONTEXT_PROFILE_MASK = 0x9126,
  GLX_CONTEXT_OPENGL_NO_ERROR = 0x31B3,
  GLX_CONTEXT_DEBUG_BIT = 1,
  GLX_CONTEXT_FORWARD_COMPATIBLE_BIT = 2,
  GLX_CONTEXT_ROBUST_ACCESS_BIT = 4,
  GLX_CONTEXT_CORE_PROFILE_BIT = 1,
  GLX_CONTEXT_ES_PROFILE_BIT = 4,
};

#define HOOKS glx_hooks
/* clang-format off */
#define EACH_HOOK(X)                                                                              \
  X(glXGetProcAddress) X(glXGetProcAddressARB) X(glXCreateContext) X(glXCreateNewContext)         \
  X(glXCreateContextWithConfigSGIX) X(glXCreateContextAttribsARB) X(glXDestroyContext)            \
  X(glXMakeCurrent) X(glXMakeContextCurrent) X(glXMakeCurrentReadSGI) X(glXCreateWindow)          \
  X(glXCreatePixmap) X(glXCreateGLXPixmap) X(glXCreatePbuffer) X(glXCreateGLXPbufferSGIX)         \
  X(glXDestroyWindow) X(glXDestroyPixmap) X(glXDestroyGLXPixmap) X(glXDestroyPbuffer)             \
  X(glXDestroyGLXPbufferSGIX) X(glXSwapBuffers) X(glXSwapBuffersMscOML) X(glXUseXFont)            \
  X(glXBindTexImageEXT) X(glXCopyContext) X(XCloseDisplay)
/* clang-format on */

enum { EACH_HOOK(HOOK_INDEX) };

static const struct context_request LEGACY = {.profile = PROFILE_COMPAT, .major = 1};

struct xcb_geometry_reply {
  uint8_t type, depth;
  uint16_t sequence;
  uint32_t length, root;
  int16_t x, y;
  uint16_t width, height;
};

/* Through XCB, where the error for a window that is gone does not reach the program's handler. */
static bool measure_drawable(const struct surface *surface, struct size *size) {
  static void *(*connection_of)(void *display);
  static unsigned (*request)(void *connection, uint32_t drawable);
  static struct xcb_geometry_reply *(*await)(void *connection, unsigned cookie, void **error);
  if (!await) {
    connection_of =
        (__typeof__(connection_of))library_function("libX11-xcb.so.1", "XGetXCBConnection");
    request = (__typeof__(request))library_function("libxcb.so.1", "xcb_get_geometry");
    await = (__typeof__(await))library_function("libxcb.so.1", "xcb_get_geometry_reply");
  }
  if (!connection_of || !request || !await) {
    emit_warning("libX11-xcb is missing, so windows that change their size are not followed");
    return false;
  }
  void *connection = connection_of(surface->object.display), *error = NULL;
  uint32_t drawable = (uint32_t)(surface->native ?: surface->object.handle);
  struct xcb_geometry_reply *reply = await(connection, request(connection, drawable), &error);
  bool exists = reply != NULL;
  if (exists) *size = (struct size){reply->width, reply->height};
  free(reply);
  free(error);
  return exists;
}

static bool measure_pbuffer(const struct surface *surface, struct size *size) {
  void (*query)(void *, xid, int, uint32_t *) =
      (__typeof__(query))system_function("glXQueryDrawable");
  *size = surface->size;
  if (query && !size->width) {
    query(surface->object.display, surface->object.handle, GLX_WIDTH, &size->width);
    query(surface->object.display, surface->object.handle, GLX_HEIGHT, &size->height);
  }
  return size->width > 0;
}

/* A native window of 0 makes it a pbuffer. */
static xid add_drawable(bool was_outermost, void *display, xid drawable, xid native) {
  if (was_outermost) {
    windows_add_surface((struct surface){.object = {.handle = drawable, .display = display},
                                         .measure = native ? measure_drawable : measure_pbuffer,
                                         .native = native,
                                         .is_pbuffer = !native});
  }
  return drawable;
}

static void made_current(void *display, xid draw, xid read, void *handle) {
  windows_made_current(handle, draw, read,
                       (struct surface){.object.display = display, .measure = measure_drawable});
}

static struct context_request read_request(const int *attributes) {
  struct context_request request = LEGACY;
  int profile = GLX_CONTEXT_CORE_PROFILE_BIT;
  for (const int *pair = attributes; pair && pair[0]; pair += 2) {
    if (pair[0] == GLX_CONTEXT_MAJOR_VERSION) request.major = pair[1];
    if (pair[0] == GLX_CONTEXT_MINOR_VERSION) request.minor = pair[1];
    if (pair[0] == GLX_CONTEXT_PROFILE_MASK) profile = pair[1];
    if (pair[0] == GLX_CONTEXT_OPENGL_NO_ERROR) request.has_no_error = pair[1];
    if (pair[0] == GLX_CONTEXT_FLAGS) {
      request.is_debug = pair[1] & GLX_CONTEXT_DEBUG_BIT;
      request.is_forward_compatible = pair[1] & GLX_CONTEXT_FORWARD_COMPATIBLE_BIT;
      request.is_robust = pair[1] & GLX_CONTEXT_ROBUST_ACCESS_BIT;
    }
  }
  if (profile == GLX_CONTEXT_ES_PROFILE_BIT) request.profile = PROFILE_ES;
  if (profile == GLX_CONTEXT_CORE_PROFILE_BIT && has_profiles(request))
    request.profile = PROFILE_CORE;
  return request;
}

#define GET_PROC_ADDRESS(name)                                \
  EXPORT function name(const char *wanted) {                  \
    return substitute_function(wanted, THEIRS(name)(wanted)); \
  }

GET_PROC_ADDRESS(glXGetProcAddress)
GET_PROC_ADDRESS(glXGetProcAddressARB)

EXPORT void *glXCreateContext(void *display, void *visual, void *share, int direct) {
  ENTER_HOOK();
  void *created = THEIRS(glXCreateContext)(display, visual, share, direct);
  if (was_outermost) windows_add_context(display, created, share, LEGACY);
  return created;
}

#define CREATE_CONTEXT(name)                                                          \
  EXPORT void *name(void *display, void *config, int type, void *share, int direct) { \
    ENTER_HOOK();                                                                     \
    void *created = THEIRS(name)(display, config, type, share, direct);               \
    if (was_outermost) windows_add_context(display, created, share, LEGACY);          \
    return created;                                                                   \
  }

CREATE_CONTEXT(glXCreateNewContext)
CREATE_CONTEXT(glXCreateContextWithConfigSGIX)

EXPORT void *glXCreateContextAttribsARB(void *display, void *config, void *share, int direct,
                                        const int *attributes) {
  ENTER_HOOK();
  void *created = THEIRS(glXCreateContextAttribsARB)(display, config, share, direct, attributes);
  if (was_outermost) windows_add_context(display, created, share, read_request(attributes));
  return created;
}

EXPORT void glXDestroyContext(void *display, void *handle) {
  ENTER_HOOK();
  if (was_outermost) windows_destroy_context(handle);
  THEIRS(glXDestroyContext)(display, handle);
}

EXPORT int glXMakeCurrent(void *display, xid drawable, void *handle) {
  ENTER_HOOK();
  if (was_outermost && !handle) windows_will_release();
  int is_done = THEIRS(glXMakeCurrent)(display, drawable, handle);
  if (was_outermost && is_done) made_current(display, drawable, drawable, handle);
  return is_done;
}

#define MAKE_CURRENT(name)                                                   \
  EXPORT int name(void *display, xid draw, xid read, void *handle) {         \
    ENTER_HOOK();                                                            \
    if (was_outermost && !handle) windows_will_release();                    \
    int is_done = THEIRS(name)(display, draw, read, handle);                 \
    if (was_outermost && is_done) made_current(display, draw, read, handle); \
    return is_done;                                                          \
  }

MAKE_CURRENT(glXMakeContextCurrent)
MAKE_CURRENT(glXMakeCurrentReadSGI)

#define CREATE_DRAWABLE(name)                                                       \
  EXPORT xid name(void *display, void *config, xid native, const int *attributes) { \
    ENTER_HOOK();                                                                   \
    xid created = THEIRS(name)(display, config, native, attributes);                \
    return add_drawable(was_outermost, display, created, native);                   \
  }

CREATE_DRAWABLE(glXCreateWindow)
CREATE_DRAWABLE(glXCreatePixmap)

EXPORT xid glXCreateGLXPixmap(void *display, void *visual, xid pixmap) {
  ENTER_HOOK();
  xid created = THEIRS(glXCreateGLXPixmap)(display, visual, pixmap);
  return add_drawable(was_outermost, display, created, pixmap);
}

EXPORT xid glXCreatePbuffer(void *display, void *config, const int *attributes) {
  ENTER_HOOK();
  xid created = THEIRS(glXCreatePbuffer)(display, config, attributes);
  return add_drawable(was_outermost, display, created, 0);
}

EXPORT xid glXCreateGLXPbufferSGIX(void *display, void *config, unsigned width, unsigned height,
                                   int *attributes) {
  ENTER_HOOK();
  xid created = THEIRS(glXCreateGLXPbufferSGIX)(display, config, width, height, attributes);
  return add_drawable(was_outermost, display, created, 0);
}

#define DESTROY_DRAWABLE(name)                            \
  EXPORT void name(void *display, xid drawable) {         \
    ENTER_HOOK();                                         \
    if (was_outermost) windows_destroy_surface(drawable); \
    THEIRS(name)(display, drawable);                      \
  }

DESTROY_DRAWABLE(glXDestroyWindow)
DESTROY_DRAWABLE(glXDestroyPixmap)
DESTROY_DRAWABLE(glXDestroyGLXPixmap)
DESTROY_DRAWABLE(glXDestroyPbuffer)
DESTROY_DRAWABLE(glXDestroyGLXPbufferSGIX)

EXPORT void glXSwapBuffers(void *display, xid drawable) {
  ENTER_HOOK();
  bool is_frame = was_outermost && windows_swap(drawable);
  THEIRS(glXSwapBuffers)(display, drawable);
  if (is_frame) frame_shown();
}

EXPORT int64_t glXSwapBuffersMscOML(void *display, xid drawable, int64_t target, int64_t divisor,
                                    int64_t remainder) {
  ENTER_HOOK();
  bool is_frame = was_outermost && windows_swap(drawable);
  int64_t count = THEIRS(glXSwapBuffersMscOML)(display, drawable, target, divisor, remainder);
  if (is_frame) frame_shown();
  return count;
}

EXPORT void glXUseXFont(xid font, int first, int count, int first_list) {
  ENTER_HOOK();
  THEIRS(glXUseXFont)(font, first, count, first_list);
  if (was_outermost && has(FEATURE_FIXED_FUNCTION)) {
    x_font_record(context->object.display, font, first, count, first_list);
  }
}

EXPORT void glXBindTexImageEXT(void *display, xid drawable, int buffer, const int *attributes) {
  ENTER_HOOK();
  emit_warning(
      "glXBindTexImageEXT takes in pixels from outside the GL, which the trace does not hold");
  THEIRS(glXBindTexImageEXT)(display, drawable, buffer, attributes);
}

EXPORT void glXCopyContext(void *display, void *source, void *target, unsigned long mask) {
  ENTER_HOOK();
  emit_warning("glXCopyContext copies state, which the trace does not hold");
  THEIRS(glXCopyContext)(display, source, target, mask);
}

EXPORT int XCloseDisplay(void *display) {
  ENTER_HOOK();
  if (was_outermost) {
    windows_close_display(display);
    if (context && context->object.display == display) made_current(display, 0, 0, NULL);
  }
  return THEIRS(XCloseDisplay)(display);
}

struct hook glx_hooks[] = {EACH_HOOK(HOOK_ENTRY){0}};

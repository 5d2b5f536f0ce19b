#include "windows.h"

#include <stdlib.h>

#include "framebuffers.h"
#include "frames.h"
#include "mappings.h"
#include "ring.h"
#include "session.h"

/* glibc runs these when the thread ends, and first of all when it calls exit: before the handlers
   with which the driver takes itself apart. */
int __cxa_thread_atexit_impl(void (*handler)(void *), void *argument, void *library);
extern void *__dso_handle;

PER_THREAD struct surface *draw_surface, *read_surface;

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static struct object *contexts, *surfaces;
static uint32_t last_context_id, last_surface_id;
static PER_THREAD bool has_inherited_context;

/* A child has a trace of its own, which knows nothing of what the parent made. */
static void forget_after_fork(void) {
  pthread_mutex_init(&mutex, NULL);
  contexts = surfaces = NULL;
  last_context_id = last_surface_id = 0;
  has_inherited_context = context != NULL;
  context = NULL;
  draw_surface = read_surface = NULL;
  frame_forget();
}

void windows_note_stray_call(const char *name) {
  static PER_THREAD bool was_told;
  if (has_inherited_context) {
    say_unrecorded("a forked process uses its parent's context");
    has_inherited_context = false;
  } else if (!was_told && ring_is_recording()) {
    emit_warning("%s is called without a current context; such calls are not recorded", name);
    was_told = true;
  }
}

static void prepare_process(void) { pthread_atfork(NULL, NULL, forget_after_fork); }

static void lock(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, prepare_process);
  pthread_mutex_lock(&mutex);
}

static void unlock(void) { pthread_mutex_unlock(&mutex); }

static struct object **find(struct object **list, uintptr_t handle) {
  while (*list && (*list)->handle != handle) list = &(*list)->next;
  return list;
}

static void release_context(struct context *released) {
  if (!released || --released->object.references > 0) return;
  EMIT_WORDS(RECORD_DESTROY_CONTEXT, released->object.id);
  share_group_release(released->group);
  free(released->extensions);
  free(released);
}

static void release_surface(struct surface *released) {
  if (!released || --released->object.references > 0) return;
  if (released->object.id) EMIT_WORDS(RECORD_DESTROY_SURFACE, released->object.id);
  free(released);
}

static struct object *unlink_object(struct object **link) {
  struct object *object = *link;
  if (object) *link = object->next;
  return object;
}

static void remove_context(struct object **link) {
  release_context((struct context *)unlink_object(link));
}

static void remove_surface(struct object **link) {
  release_surface((struct surface *)unlink_object(link));
}

static struct context *add_context(void *display, void *handle, const struct context *shared,
                                   struct context_request request) {
  struct context *added = calloc(1, sizeof *added);
  if (added) added->group = shared ? shared->group : share_group_create();
  if (!added || !added->group) {
    free(added);
    return NULL;
  }
  if (shared) added->group->references++;
  added->object =
      (struct object){(uintptr_t)handle, display, ++last_context_id, 1, false, contexts};
  contexts = &added->object;
  EMIT_WORDS(RECORD_CONTEXT, added->object.id, (uint32_t)request.profile, (uint32_t)request.major,
             (uint32_t)request.minor, request.is_forward_compatible, request.is_debug,
             shared ? shared->object.id : 0, request.is_robust, request.has_no_error);
  return added;
}

void windows_add_context(void *display, void *handle, void *share, struct context_request request) {
  if (!handle || !ring_open()) return;
  lock();
  remove_context(find(&contexts, (uintptr_t)handle));
  add_context(display, handle, (struct context *)*find(&contexts, (uintptr_t)share), request);
  unlock();
}

static struct surface *add_surface(struct surface surface) {
  struct surface *added = malloc(sizeof *added);
  if (!added) return NULL;
  *added = surface;
  added->object.references = 1;
  added->object.next = surfaces;
  surfaces = &added->object;
  return added;
}

void windows_add_surface(struct surface surface) {
  if (!surface.object.handle) return;
  lock();
  remove_surface(find(&surfaces, surface.object.handle));
  add_surface(surface);
  unlock();
}

static struct surface *hold_surface(uintptr_t handle, struct surface unknown) {
  if (!handle) return NULL;
  struct surface *held = (struct surface *)*find(&surfaces, handle);
  unknown.object.handle = handle;
  if (!held) held = add_surface(unknown);
  if (held) {
    held->object.display = unknown.object.display;
    held->object.references++;
  }
  return held;
}

static struct context *hold_context(void *display, void *handle) {
  if (!handle) return NULL;
  struct context *held = (struct context *)*find(&contexts, (uintptr_t)handle);
  if (!held) {
    emit_warning(
        "a context was made before the recording began, or in a way that gltape does not"
        " know; what it held is not in the trace");
    held = add_context(display, handle, NULL, (struct context_request){.major = 1});
  }
  if (held) held->object.references++;
  return held;
}

/* A surface enters the trace when it is first current, since only then can the GL describe it. */
static void introduce(struct surface *surface) {
  if (!surface || surface->object.id) return;
  surface->object.id = __atomic_add_fetch(&last_surface_id, 1, __ATOMIC_RELAXED);
  surface->format = default_framebuffer_format();
  frame_introduce_surface(surface);
}

static void finish_at_exit(void *unused) {
  (void)unused;
  ENTER_HOOK();
  /* The window system beneath an EGL window may have been shut down, unseen. */
  bool is_unsafe = draw_surface && draw_surface->object.is_egl && !draw_surface->is_pbuffer;
  if (was_outermost && !is_unsafe) frame_finish(true);
}

static void watch_exit(void) {
  static PER_THREAD bool is_watched;
  if (!is_watched) __cxa_thread_atexit_impl(finish_at_exit, NULL, &__dso_handle);
  is_watched = true;
}

static uint32_t id_of(const void *object) {
  return object ? ((const struct object *)object)->id : 0;
}

static void announce_current(void) {
  bool is_new = context && !context->version;
  if (context) {
    if (is_new) context_identify();
    if (id_of(draw_surface)) frame_check_size();
    introduce(draw_surface);
    if (read_surface != draw_surface) introduce(read_surface);
    watch_exit();
  }
  EMIT_WORDS(RECORD_MAKE_CURRENT, id_of(context), id_of(draw_surface), id_of(read_surface));
  if (is_new) context_emit_device();
}

void windows_will_release(void) { frame_finish(false); }

void windows_made_current(void *handle, uintptr_t draw, uintptr_t read, struct surface unknown) {
  struct context *old = context;
  struct surface *old_draw = draw_surface, *old_read = read_surface;
  /* GLX cannot release an EGL context, nor EGL a GLX one. */
  if (handle ? !old && !ring_open() : !old || old->object.is_egl != unknown.object.is_egl) return;
  lock();
  context = hold_context(unknown.object.display, handle);
  if (context) context->object.is_egl = unknown.object.is_egl;
  draw_surface = context ? hold_surface(draw, unknown) : NULL;
  read_surface = context ? hold_surface(read, unknown) : NULL;
  unlock();
  if (context != old || draw_surface != old_draw || read_surface != old_read) announce_current();
  lock();
  release_context(old);
  release_surface(old_draw);
  release_surface(old_read);
  unlock();
}

void windows_destroy_context(void *handle) {
  if (context && context->object.handle == (uintptr_t)handle) frame_finish(true);
  lock();
  remove_context(find(&contexts, (uintptr_t)handle));
  unlock();
}

void windows_destroy_surface(uintptr_t handle) {
  if (draw_surface && draw_surface->object.handle == handle) frame_finish(true);
  lock();
  remove_surface(find(&surfaces, handle));
  unlock();
}

static void remove_all(struct object **link, void *display, void (*remove)(struct object **)) {
  while (*link) {
    if ((*link)->display == display) remove(link);
    else link = &(*link)->next;
  }
}

void windows_close_display(void *display) {
  /* Any display may be the one beneath an EGL display, and nothing is safe to read after it. */
  frame_finish(context && context->object.display == display);
  lock();
  remove_all(&contexts, display, remove_context);
  remove_all(&surfaces, display, remove_surface);
  unlock();
}

bool windows_swap(uintptr_t handle) {
  if (draw_surface && draw_surface->object.handle == handle) {
    frame_end();
    return true;
  }
  lock();
  uint32_t id = id_of(*find(&surfaces, handle));
  unlock();
  if (id) EMIT_WORDS(RECORD_SWAP, id);
  return id != 0;
}

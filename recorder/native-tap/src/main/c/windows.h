/* Contexts, surfaces and what each thread has current: the part that GLX and EGL share. */
#pragma once

#include "context.h"

struct size {
  uint32_t width, height;
};

/* The fields of trace.proto's Surface that follow its size. */
struct surface_format {
  uint32_t red, green, blue, alpha, depth, stencil, samples;
  bool is_single_buffered, is_srgb;
  uint32_t accum;
};

struct surface;

/* Asks the window system for a surface's size. False if the surface is gone. */
typedef bool (*measure_function)(const struct surface *surface, struct size *size);

enum { REMEMBERED_VIEWPORTS = 8 };

struct surface {
  struct object object;
  measure_function measure;
  /* The X window or pixmap behind a GLX drawable. */
  uintptr_t native;
  bool is_pbuffer;
  struct size size;
  struct surface_format format;
  /* Whether the size has been checked since the last swap. */
  bool is_size_checked;
  /* Until it is drawn to, its pixels are undefined. */
  bool was_drawn_to;
  /* The buffers that have been cleared, and so are defined, as glClear's bits. */
  uint32_t cleared;
  /* Viewports that were no sign of a resize. */
  struct size viewports[REMEMBERED_VIEWPORTS];
  unsigned viewport_count;
};

struct context_request {
  int profile, major, minor;
  bool is_forward_compatible, is_debug, is_robust, has_no_error;
};

/* Before 3.2 a request's profile is ignored. */
static inline bool has_profiles(struct context_request request) {
  return request.major > 3 || (request.major == 3 && request.minor >= 2);
}

extern PER_THREAD struct surface *draw_surface, *read_surface;

/* Brackets a hook. `was_outermost` says whether the program made the call, and not the driver. */
#define ENTER_HOOK()                                                                      \
  const bool was_outermost __attribute__((cleanup(leave_hook))) = !is_nested(THIS_FRAME); \
  if (was_outermost) wrapper_frame = THIS_FRAME

static inline void leave_hook(const bool *was_outermost) {
  if (*was_outermost) wrapper_frame = 0;
}

void windows_add_context(void *display, void *handle, void *share, struct context_request request);

/* Registers a surface that is more than its handle tells. Others are met when made current. */
void windows_add_surface(struct surface surface);

/* Before the window system is asked to release the thread's context. */
void windows_will_release(void);

/* After it has made them current. Surfaces not met before are like `unknown`. */
void windows_made_current(void *handle, uintptr_t draw, uintptr_t read, struct surface unknown);

/* These three come before the window system's own function. */
void windows_destroy_context(void *handle);
void windows_destroy_surface(uintptr_t handle);
void windows_close_display(void *display);

/* A GL call on a thread that has no context that the tap knows of. */
void windows_note_stray_call(const char *name);

/* Before a swap. If it returns true, frame_shown must follow the swap. */
bool windows_swap(uintptr_t handle);

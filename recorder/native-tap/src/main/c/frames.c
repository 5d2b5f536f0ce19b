#include "frames.h"

#include <stdio.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "checkpoint.h"
#include "framebuffers.h"
#include "mappings.h"
#include "ring.h"
#include "session.h"
#include "unknown_commands.h"

static uint64_t swaps;
static int64_t checkpoint_due;

void frame_forget(void) {
  swaps = 0;
  checkpoint_due = 0;
}

static void emit_surface(const struct surface *surface) {
  const struct surface_format *format = &surface->format;
  EMIT_WORDS(RECORD_SURFACE, surface->object.id, surface->size.width, surface->size.height,
             format->red, format->green, format->blue, format->alpha, format->depth,
             format->stencil, format->samples, format->is_single_buffered, format->is_srgb,
             format->accum);
}

void frame_introduce_surface(struct surface *surface) {
  if (!surface->measure(surface, &surface->size)) {
    /* A context's viewport starts as its first surface's size. */
    int32_t viewport[4] = {0};
    DRIVER(glGetIntegerv)(GL_VIEWPORT, viewport);
    surface->size = (struct size){(uint32_t)viewport[2], (uint32_t)viewport[3]};
  }
  emit_surface(surface);
}

static bool are_equal(struct size a, struct size b) {
  return a.width == b.width && a.height == b.height;
}

/* A driver may keep a window's buffers at their old size until the frame has been shown. No query
   tells, but those that do leave alone what is read from outside the buffers. */
static bool driver_keeps(struct size old, struct size window) {
  if (window.width > old.width) return surface_clips(old.width, 0);
  if (window.height > old.height) return surface_clips(0, old.height);
  return surface_clips(old.width, old.height) && !surface_clips(old.width - 1, old.height - 1);
}

void frame_check_size(void) {
  struct surface *surface = draw_surface;
  struct size size;
  surface->is_size_checked = true;
  if (surface->is_pbuffer || !surface->measure(surface, &size) || are_equal(size, surface->size) ||
      driver_keeps(surface->size, size)) {
    return;
  }
  surface->size = size;
  surface->cleared = 0;
  surface->viewport_count = 0;
  emit_surface(surface);
}

void frame_note_draw(void) {
  context->has_drawn = true;
  if (!draw_surface) return;
  /* This is when a driver, too, finds out. */
  if (!draw_surface->is_size_checked) frame_check_size();
  if (!draw_surface->was_drawn_to && can_ask()) draw_surface->was_drawn_to = !draw_framebuffer();
}

/* Asking takes a round trip to the window system, so only a viewport of a new size causes one. */
void frame_note_viewport(const int64_t *rectangle) {
  struct surface *surface = draw_surface;
  struct size reach = {(uint32_t)(rectangle[0] + rectangle[2]),
                       (uint32_t)(rectangle[1] + rectangle[3])};
  if (!surface || are_equal(reach, surface->size) ||
      surface->viewport_count == REMEMBERED_VIEWPORTS) {
    return;
  }
  for (unsigned i = 0; i < surface->viewport_count; i++) {
    if (are_equal(reach, surface->viewports[i])) return;
  }
  surface->viewports[surface->viewport_count++] = reach;
  frame_check_size();
}

static uint64_t mode(void) {
  return ring_is_recording() ? session_setting(SESSION_CHECKPOINTS) : CHECKPOINTS_NONE;
}

void frame_note_clear(uint32_t buffers) {
  buffers &= GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
  if (!draw_surface || !(buffers & ~draw_surface->cleared) || mode() != CHECKPOINTS_ALL ||
      !has(FEATURE_DESKTOP) || draw_framebuffer() || DRIVER(glIsEnabled)(GL_SCISSOR_TEST)) {
    return;
  }
  if (!integer(GL_DEPTH_WRITEMASK)) buffers &= ~(uint32_t)GL_DEPTH_BUFFER_BIT;
  if ((uint8_t)integer(GL_STENCIL_WRITEMASK) != UINT8_MAX)
    buffers &= ~(uint32_t)GL_STENCIL_BUFFER_BIT;
  draw_surface->cleared |= buffers;
}

static int64_t now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000000000 + time.tv_nsec;
}

static bool has_rested(void) { return now() >= __atomic_load_n(&checkpoint_due, __ATOMIC_RELAXED); }

static bool is_due(void) {
  bool is_last = __atomic_load_n(&swaps, __ATOMIC_RELAXED) + 1 == session_setting(SESSION_FRAMES);
  return mode() == CHECKPOINTS_ALL || (mode() == CHECKPOINTS_AUTO && (is_last || has_rested()));
}

static void take_checkpoint(bool is_swap) {
  int64_t start = now();
  checkpoint_take(is_swap || (draw_surface && draw_surface->was_drawn_to));
  int64_t end = now();
  __atomic_store_n(&checkpoint_due, end + greater(LEAST_REST_NANOS, REST_FACTOR * (end - start)),
                   __ATOMIC_RELAXED);
  context->has_drawn = false;
}

/* A single-buffered window shows its picture at a flush, and may never swap. */
void frame_note_flush(void) {
  if (context->has_drawn && draw_surface && draw_surface->format.is_single_buffered &&
      !draw_surface->is_pbuffer) {
    draw_surface->is_size_checked = false;
    if (mode() != CHECKPOINTS_NONE && has_rested()) take_checkpoint(false);
  }
}

void frame_end(void) {
  context->is_in_begin = false;
  if (ring_is_recording()) {
    unknown_commands_report();
    mappings_sync(false);
    if (!draw_surface->is_size_checked) frame_check_size();
    if (is_due()) take_checkpoint(true);
    EMIT_WORDS(RECORD_SWAP, draw_surface->object.id);
  }
  context->has_drawn = false;
  draw_surface->is_size_checked = false;
}

void frame_shown(void) {
  if (__atomic_add_fetch(&swaps, 1, __ATOMIC_RELAXED) == session_setting(SESSION_FRAMES)) {
    fflush(stdout);
    ring_end(ENDING_FRAME_LIMIT);
    syscall(SYS_exit_group, 0);
  }
}

void frame_finish(bool is_last) {
  if (!context) return;
  unknown_commands_report();
  if (!context->has_drawn) return;
  struct size size;
  if ((is_last ? mode() != CHECKPOINTS_NONE : is_due()) &&
      (!draw_surface || draw_surface->measure(draw_surface, &size))) {
    take_checkpoint(false);
  }
  context->has_drawn = false;
}

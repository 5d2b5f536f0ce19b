#include "calls.h"

#include "arrays.h"
#include "frames.h"
#include "mappings.h"
#include "pointers.h"
#include "ring.h"

PER_THREAD uintptr_t wrapper_frame;

/* The commands that mean something to the tap itself. */
static void prepare_special(const struct command *command, int64_t *arguments) {
  switch (command->canonical) {
    case OP_glBegin:
      arrays_refresh();
      frame_note_draw();
      if (has(FEATURE_FIXED_FUNCTION) && arguments[0] <= GL_PATCHES) context->is_in_begin = true;
      break;
    case OP_glCallList:
    case OP_glCallLists:
      /* The list may begin a primitive that glArrayElement goes on with. */
      arrays_refresh();
      break;
    case OP_glClear:
      frame_note_clear((uint32_t)arguments[0]);
      break;
    case OP_glMemoryBarrier:
      mappings_sync(arguments[0] & GL_CLIENT_MAPPED_BUFFER_BARRIER_BIT);
      break;
    case OP_glProgramBinary:
      /* No other driver would take it. An empty binary fails to link without an error, as one from
         an older driver does, and the program falls back on its source. */
      arguments[3] = lesser(arguments[3], 0);
      break;
    default:
      break;
  }
}

static void prepare(const struct command *command, int64_t *arguments) {
  if (command->canonical == OP_glEnd) {
    /* Nothing can be asked here, and a list may have hidden the glBegin. */
    context->is_in_begin = false;
    context->has_drawn = true;
    return;
  }
  if (command->flags & CHANGES_ARRAYS) arrays_invalidate(command, arguments);
  if (command->flags & READS_BUFFERS) mappings_sync(false);
  if (command->flags & DRAWS) frame_note_draw();
  if (command->mapping) mappings_before(command->mapping, arguments);
  prepare_special(command, arguments);
}

__attribute__((noinline)) static void enter_with_rules(unsigned op, int64_t *arguments) {
  const struct command *command = &commands[op];
  prepare(command, arguments);
  lane_take_turn();
  pointers_record_call(op, arguments);
  if (command->draw) arrays_record(command->draw, arguments);
}

bool call_enter(unsigned op, int64_t *arguments, uintptr_t frame) {
  if (UNLIKELY(is_nested(frame))) return false;
  /* Without a context a call does nothing. */
  if (UNLIKELY(!context)) {
    windows_note_stray_call(commands[op].name);
    return false;
  }
  /* An error that the tap holds is due even after the recording has stopped. */
  if (UNLIKELY(!lane_is_ready())) return op == OP_glGetError && context->pending_error;
  wrapper_frame = frame;
  const struct command *command = &commands[op];
  if (command->flags & ~(RETURNS_VALUE | RETURNS_STRING)) {
    enter_with_rules(op, arguments);
  } else {
    if (op == OP_glViewport) frame_note_viewport(arguments);
    /* A list may hold a glBegin without its glEnd. */
    if (op == OP_glEndList) context->is_in_begin = false;
    lane_take_turn();
    lane_call(op, arguments);
  }
  lane_publish();
  return true;
}

bool call_enter_small(unsigned op, uintptr_t frame, uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
  const struct command *command = &commands[op];
  if (UNLIKELY(command->flags || op == OP_glViewport || op == OP_glEndList || is_nested(frame) ||
               !context || !lane_takes_small_call())) {
    return false;
  }
  wrapper_frame = frame;
  lane_small_call(op, a, b, c, d);
  lane_publish();
  return true;
}

void call_leave_small(void) {
  wrapper_frame = 0;
  /* The thread has no lane if the program forked inside the call. */
  if (UNLIKELY(!lane.head)) return;
  lane_return();
  lane_publish();
}

static void deliver_error(int64_t *result) {
  /* Between glBegin and glEnd it returns 0, so the glBegin must have failed. */
  if (*result) context->is_in_begin = false;
  if (context->pending_error && !context->is_in_begin) {
    /* While the driver held the first error, it would not have kept a later one. */
    *result = context->pending_error;
    context->pending_error = 0;
  }
}

static void conclude(const struct command *command, int64_t *arguments, int64_t result) {
  if (command->mapping) mappings_after(command->mapping, arguments, (char *)result);
  /* The GPU may have written, and the program may now write back the bytes that the shadow has. */
  if (command->canonical == OP_glFinish || command->canonical == OP_glClientWaitSync) {
    mappings_sync(false);
  }
  if (command->canonical == OP_glFinish || command->canonical == OP_glFlush) frame_note_flush();
}

__attribute__((noinline)) static void leave_with_rules(unsigned op, int64_t *arguments) {
  const struct command *command = &commands[op];
  int64_t *result = &arguments[command->parameter_count];
  if (op == OP_glGetError && context) deliver_error(result);
  if (!lane_is_ready()) return;
  pointers_record_outputs(command, arguments);
  bool has_string = command->flags & RETURNS_STRING && *result;
  if (has_string) pointers_record_string_result(command, (const char *)*result);
  if (!has_string && command->flags & (RETURNS_VALUE | RETURNS_STRING)) {
    lane_take_turn();
    *(lane_word *)lane_short_record(RECORD_RETURN, 2, 0) = (uint64_t)*result;
  } else {
    lane_return();
  }
  lane_publish();
  if (context) conclude(command, arguments, *result);
}

void call_leave(unsigned op, int64_t *arguments) {
  /* The thread has no lane if the program forked inside the call. */
  if (commands[op].flags || UNLIKELY(!lane.head)) {
    leave_with_rules(op, arguments);
  } else {
    lane_return();
    lane_publish();
  }
  wrapper_frame = 0;
}

void call_pretend(unsigned op, int64_t *arguments) {
  if (!lane_is_ready()) return;
  lane_take_turn();
  pointers_record_call(op, arguments);
  lane_return();
  lane_publish();
}

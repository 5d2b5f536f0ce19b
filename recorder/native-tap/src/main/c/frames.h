/* Follows frames: a surface's size, when a checkpoint is due, and when the program is to end. */
#pragma once

#include "windows.h"

void frame_introduce_surface(struct surface *surface);

/* The draw surface, which is in the trace already, has been made current again. */
void frame_note_current(void);

void frame_note_draw(void);
void frame_note_viewport(const int64_t *rectangle);
void frame_note_clear(uint32_t buffers);
void frame_note_flush(void);

/* Around a swap of the draw surface. frame_shown may end the program. */
void frame_end(void);
void frame_shown(void);

/* Takes a checkpoint of drawing that no swap has followed; if it is not the last, only when due. */
void frame_finish(bool is_last);

/* Starts counting again, in the child of a fork. */
void frame_forget(void);

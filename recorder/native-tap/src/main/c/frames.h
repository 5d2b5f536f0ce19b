/* Follows frames: a surface's size, when a checkpoint is due, and when the program is to end. */
#pragma once

#include "windows.h"

void frame_introduce_surface(struct surface *surface);

/* Records a resize of the draw surface, if there has been one. */
void frame_check_size(void);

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

#pragma once

#include "tap.h"

/* Records the current context's state and a picture, and leaves no mark on either. The picture is
   that of the draw surface, or else of the framebuffer object being drawn to. */
void checkpoint_take(bool of_surface);

/* Whether reading this pixel of the draw surface is seen to write nothing. */
bool surface_clips(uint32_t x, uint32_t y);

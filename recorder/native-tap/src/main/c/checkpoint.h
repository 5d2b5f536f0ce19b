#pragma once

#include <stdbool.h>

/* Records the current context's state and a picture, and leaves no mark on either. The picture is
   that of the draw surface, or else of the framebuffer object being drawn to. */
void checkpoint_take(bool of_surface);

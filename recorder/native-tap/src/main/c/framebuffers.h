/* Asks the current context about its framebuffers. */
#pragma once

#include "windows.h"

/* 0 for the surface's. */
uint32_t draw_framebuffer(void);

/* Binds a framebuffer for reading, and returns the one that was bound. */
uint32_t exchange_read_framebuffer(uint32_t framebuffer);

struct surface_format default_framebuffer_format(void);

/* The size and precision of the first colour attachment of the framebuffer bound for reading.
   False unless it can be read as RGBA8. */
bool describe_color_attachment(struct size *size, uint32_t *bits);

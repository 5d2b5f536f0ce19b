#pragma once

/* Records glXUseXFont as the display lists of bitmaps that the GLX specification defines it by. */
void x_font_record(void *display, unsigned long font, int first, int count, int first_list);

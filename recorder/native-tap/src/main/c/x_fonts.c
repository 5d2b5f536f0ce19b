#include "x_fonts.h"

#include <stdlib.h>

#include "calls.h"
#include "context.h"
#include "ring.h"

typedef unsigned long xid;

struct x_extents {
  short left, right, advance, ascent, descent;
  unsigned short attributes;
};

struct x_character {
  unsigned char high, low;
};

/* The part of Xlib that draws a glyph and reads it back. */
xid XDefaultRootWindow(void *display);
xid XCreatePixmap(void *display, xid screen, unsigned width, unsigned height, unsigned depth);
int XFreePixmap(void *display, xid pixmap);
void *XCreateGC(void *display, xid drawable, unsigned long mask, void *values);
int XFreeGC(void *display, void *gc);
int XSetFont(void *display, void *gc, xid font);
int XSetForeground(void *display, void *gc, unsigned long pixel);
int XFillRectangle(void *display, xid drawable, void *gc, int x, int y, unsigned w, unsigned h);
int XDrawString16(void *display, xid drawable, void *gc, int x, int y, struct x_character *, int);
int XQueryTextExtents16(void *display, xid font, struct x_character *, int count, int *direction,
                        int *ascent, int *descent, struct x_extents *extents);
void *XGetImage(void *display, xid drawable, int x, int y, unsigned w, unsigned h,
                unsigned long planes, int format);
unsigned long XGetPixel(void *image, int x, int y);
int XDestroyImage(void *image);

#define X(name)                                    \
  ({                                               \
    static struct hook xlib = {#name, NULL, NULL}; \
    (__typeof__(&name))hooked_function(&xlib);     \
  })

#define PRETEND(name, ...) call_pretend(OP_##name, (int64_t[]){__VA_ARGS__})

enum { XY_PIXMAP = 1 };

static void *draw_glyph(void *display, xid font, struct x_character character,
                        struct x_extents box) {
  unsigned width = (unsigned)(box.right - box.left), height = (unsigned)(box.ascent + box.descent);
  xid pixmap = X(XCreatePixmap)(display, X(XDefaultRootWindow)(display), width, height, 1);
  void *gc = X(XCreateGC)(display, pixmap, 0, NULL);
  X(XFillRectangle)(display, pixmap, gc, 0, 0, width, height);
  X(XSetForeground)(display, gc, 1);
  X(XSetFont)(display, gc, font);
  X(XDrawString16)(display, pixmap, gc, -box.left, box.ascent, &character, 1);
  void *image = X(XGetImage)(display, pixmap, 0, 0, width, height, 1, XY_PIXMAP);
  X(XFreeGC)(display, gc);
  X(XFreePixmap)(display, pixmap);
  return image;
}

/* Lays the glyph out as the unpack state says, so that the state need not change in the trace. */
static uint8_t *pack_glyph(void *image, int width, int height) {
  int alignment = integer(GL_UNPACK_ALIGNMENT), length = integer(GL_UNPACK_ROW_LENGTH) ?: width;
  int skip_pixels = integer(GL_UNPACK_SKIP_PIXELS), skip_rows = integer(GL_UNPACK_SKIP_ROWS);
  bool is_lsb_first = integer(GL_UNPACK_LSB_FIRST);
  size_t stride = (size_t)(((length + 7) / 8 + alignment - 1) / alignment * alignment);
  uint8_t *bits = calloc(stride * (size_t)(skip_rows + height) + (size_t)(skip_pixels + width), 1);
  for (int y = 0; bits && y < height; y++) {
    for (int x = 0; x < width; x++) {
      int column = skip_pixels + x;
      if (X(XGetPixel)(image, x, height - 1 - y)) {
        bits[stride * (size_t)(skip_rows + y) + (size_t)column / 8] |=
            (uint8_t)(is_lsb_first ? 1 << column % 8 : 0x80 >> column % 8);
      }
    }
  }
  return bits;
}

static void record_glyph(void *display, xid font, int code) {
  struct x_character character = {(unsigned char)(code >> 8), (unsigned char)code};
  struct x_extents box = {0};
  int unused;
  X(XQueryTextExtents16)(display, font, &character, 1, &unused, &unused, &unused, &box);
  int width = box.right - box.left, height = box.ascent + box.descent;
  void *image = width > 0 && height > 0 ? draw_glyph(display, font, character, box) : NULL;
  uint8_t *bits = image ? pack_glyph(image, width, height) : NULL;
  PRETEND(glBitmap, bits ? width : 0, bits ? height : 0, float_bits(-box.left),
          float_bits(box.descent - 1), float_bits(box.advance), 0, (int64_t)bits);
  free(bits);
  if (image) X(XDestroyImage)(image);
}

void x_font_record(void *display, xid font, int first, int count, int first_list) {
  if (!ring_is_recording() || integer(GL_LIST_INDEX)) return;
  for (int i = 0; i < count; i++) {
    PRETEND(glNewList, first_list + i, GL_COMPILE);
    record_glyph(display, font, first + i);
    PRETEND(glEndList, 0);
  }
}

#include "checkpoint.h"

#include <stdlib.h>

#include "framebuffers.h"
#include "ring.h"

/* State that would change what glReadPixels gives, and the value at which it does not. */
static const struct setting {
  uint32_t pname;
  float neutral;
  bool is_transfer;
  /* FEATURE_COUNT where every context has it. */
  enum feature feature;
} settings[] = {
    {GL_PACK_ALIGNMENT, 1, false, FEATURE_COUNT},
    {GL_PACK_ROW_LENGTH, 0, false, FEATURE_PACK_ROWS},
    {GL_PACK_SKIP_PIXELS, 0, false, FEATURE_PACK_ROWS},
    {GL_PACK_SKIP_ROWS, 0, false, FEATURE_PACK_ROWS},
    {GL_PACK_SWAP_BYTES, 0, false, FEATURE_DESKTOP},
    {GL_PACK_INVERT_MESA, 0, false, FEATURE_PACK_INVERT},
    {GL_PACK_REVERSE_ROW_ORDER_ANGLE, 0, false, FEATURE_PACK_REVERSE},
    {GL_RED_SCALE, 1, true, FEATURE_FIXED_FUNCTION},
    {GL_GREEN_SCALE, 1, true, FEATURE_FIXED_FUNCTION},
    {GL_BLUE_SCALE, 1, true, FEATURE_FIXED_FUNCTION},
    {GL_ALPHA_SCALE, 1, true, FEATURE_FIXED_FUNCTION},
    {GL_DEPTH_SCALE, 1, true, FEATURE_FIXED_FUNCTION},
    {GL_RED_BIAS, 0, true, FEATURE_FIXED_FUNCTION},
    {GL_GREEN_BIAS, 0, true, FEATURE_FIXED_FUNCTION},
    {GL_BLUE_BIAS, 0, true, FEATURE_FIXED_FUNCTION},
    {GL_ALPHA_BIAS, 0, true, FEATURE_FIXED_FUNCTION},
    {GL_DEPTH_BIAS, 0, true, FEATURE_FIXED_FUNCTION},
    {GL_INDEX_SHIFT, 0, true, FEATURE_FIXED_FUNCTION},
    {GL_INDEX_OFFSET, 0, true, FEATURE_FIXED_FUNCTION},
    {GL_MAP_COLOR, 0, true, FEATURE_FIXED_FUNCTION},
    {GL_MAP_STENCIL, 0, true, FEATURE_FIXED_FUNCTION},
};

/* What the program had. A double holds both an integer and a float exactly. */
struct saved {
  double values[COUNT_OF(settings)];
  uint32_t pack_buffer;
};

struct picture {
  uint32_t framebuffer;
  struct size size;
  void *pixels;
};

static double read_setting(const struct setting *setting) {
  if (setting->feature != FEATURE_COUNT && !has(setting->feature)) return setting->neutral;
  if (!setting->is_transfer) return integer(setting->pname);
  float value = setting->neutral;
  DRIVER(glGetFloatv)(setting->pname, &value);
  return value;
}

static void write_setting(const struct setting *setting, double value) {
  if (setting->is_transfer) DRIVER(glPixelTransferf)(setting->pname, (float)value);
  else DRIVER(glPixelStorei)(setting->pname, (int32_t)value);
}

static struct saved make_neutral(void) {
  struct saved saved = {.pack_buffer = bound_buffer(BINDING_PACK)};
  if (saved.pack_buffer) DRIVER(glBindBuffer)(GL_PIXEL_PACK_BUFFER, 0);
  for (size_t i = 0; i < COUNT_OF(settings); i++) {
    saved.values[i] = read_setting(&settings[i]);
    if (saved.values[i] != settings[i].neutral) write_setting(&settings[i], settings[i].neutral);
  }
  return saved;
}

static void restore(const struct saved *saved) {
  if (saved->pack_buffer) DRIVER(glBindBuffer)(GL_PIXEL_PACK_BUFFER, saved->pack_buffer);
  for (size_t i = 0; i < COUNT_OF(settings); i++) {
    if (saved->values[i] != settings[i].neutral) write_setting(&settings[i], saved->values[i]);
  }
}

/* Mesa clips a read to the buffers' old size and only then takes up the window's new one, which
   overruns them if it has shrunk. A read that is inside either size brings it up to date. */
static void settle_size(void) {
  uint32_t pixel;
  DRIVER(glReadPixels)(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);
}

static void emit_image(const struct picture *picture, uint32_t format, uint32_t bits) {
  uint32_t layout = format == FORMAT_RGBA8      ? GL_RGBA
                    : format == FORMAT_DEPTH32F ? GL_DEPTH_COMPONENT
                                                : GL_STENCIL_INDEX;
  struct size size = picture->size;
  DRIVER(glReadPixels)
  (0, 0, (int32_t)size.width, (int32_t)size.height, layout,
   format == FORMAT_DEPTH32F ? GL_FLOAT : GL_UNSIGNED_BYTE, picture->pixels);
  if (DRIVER(glGetError)() != GL_NO_ERROR) return;
  uint64_t words[] = {picture->framebuffer, size.width, size.height, format, bits};
  emit(RECORD_IMAGE, 0, words, COUNT_OF(words), picture->pixels,
       (size_t)size.width * size.height * (format == FORMAT_STENCIL8 ? 1 : 4));
}

static void emit_color(const struct picture *picture, uint32_t buffer, uint32_t bits) {
  static const struct availability read_buffers = {10, 0, 30, false, NULL};
  uint32_t chosen = context_offers(&read_buffers) ? (uint32_t)integer(GL_READ_BUFFER) : buffer;
  if (chosen != buffer) DRIVER(glReadBuffer)(buffer);
  settle_size();
  emit_image(picture, FORMAT_RGBA8, bits);
  if (chosen != buffer) DRIVER(glReadBuffer)(chosen);
}

static void emit_surface_images(const struct picture *picture) {
  const struct surface_format *format = &draw_surface->format;
  emit_color(picture, format->is_single_buffered ? GL_FRONT : GL_BACK, format->red);
  /* Which sample these would come from is the driver's choice. */
  if (format->samples) return;
  if (format->depth && draw_surface->cleared & GL_DEPTH_BUFFER_BIT) {
    emit_image(picture, FORMAT_DEPTH32F, format->depth);
  }
  if (format->stencil && draw_surface->cleared & GL_STENCIL_BUFFER_BIT) {
    emit_image(picture, FORMAT_STENCIL8, format->stencil);
  }
}

static void emit_images(bool of_surface) {
  struct picture picture = {.framebuffer = of_surface ? 0 : draw_framebuffer()};
  if (of_surface ? read_surface != draw_surface : !picture.framebuffer) return;
  uint32_t was_bound = exchange_read_framebuffer(picture.framebuffer), bits = 0;
  if (of_surface) picture.size = draw_surface->size;
  if (of_surface || describe_color_attachment(&picture.size, &bits)) {
    size_t bytes = (size_t)picture.size.width * picture.size.height * 4;
    picture.pixels = bytes <= MAX_PAYLOAD_BYTES ? calloc(bytes, 1) : NULL;
  }
  if (picture.pixels) {
    struct saved saved = make_neutral();
    if (of_surface) emit_surface_images(&picture);
    else emit_color(&picture, GL_COLOR_ATTACHMENT0, bits);
    restore(&saved);
    free(picture.pixels);
  }
  exchange_read_framebuffer(was_bound);
}

/* An open display list would take in the calls that save and restore state. */
static bool can_read(void) {
  return can_ask() && !integer_if(FEATURE_FIXED_FUNCTION, GL_LIST_INDEX);
}

bool surface_clips(uint32_t x, uint32_t y) {
  if (!can_read() || read_surface != draw_surface) return false;
  struct hush hush = hush_begin();
  uint32_t was_bound = exchange_read_framebuffer(0), pixels[] = {0, UINT32_MAX};
  struct saved saved = make_neutral();
  settle_size();
  for (size_t i = 0; i < COUNT_OF(pixels); i++) {
    DRIVER(glReadPixels)((int32_t)x, (int32_t)y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixels[i]);
  }
  bool clips = DRIVER(glGetError)() == GL_NO_ERROR && pixels[0] != pixels[1];
  restore(&saved);
  exchange_read_framebuffer(was_bound);
  hush_end(hush);
  return clips;
}

void checkpoint_take(bool of_surface) {
  if (!can_read()) return;
  struct hush hush = hush_begin();
  context_emit_state(false);
  emit_images(of_surface);
  emit(RECORD_CHECKPOINT, 0, NULL, 0, NULL, 0);
  hush_end(hush);
}

#include "framebuffers.h"

static const struct availability framebuffer_objects = {
    30, 0, 20, false,
    "GL_ARB_framebuffer_object GL_EXT_framebuffer_object GL_OES_framebuffer_object"};
static const struct availability read_framebuffers = {
    30, 0, 30, false,
    "GL_ARB_framebuffer_object GL_EXT_framebuffer_blit GL_ANGLE_framebuffer_blit"
    " GL_NV_framebuffer_blit"};
static const struct availability attachment_queries = {30, 0, 30, false, NULL};
static const struct availability multisampling = {13, 10, 20, false, NULL};

uint32_t draw_framebuffer(void) {
  return context_offers(&framebuffer_objects) ? (uint32_t)integer(GL_DRAW_FRAMEBUFFER_BINDING) : 0;
}

static uint32_t read_target(void) {
  return context_offers(&read_framebuffers) ? GL_READ_FRAMEBUFFER : GL_FRAMEBUFFER;
}

static void bind(uint32_t target, uint32_t framebuffer) {
  if (context->is_es && context->version < 20) DRIVER(glBindFramebufferOES)(target, framebuffer);
  else if (context_offers(&attachment_queries) || context->is_es)
    DRIVER(glBindFramebuffer)(target, framebuffer);
  else DRIVER(glBindFramebufferEXT)(target, framebuffer);
}

uint32_t exchange_read_framebuffer(uint32_t framebuffer) {
  uint32_t target = read_target();
  uint32_t bound = target == GL_FRAMEBUFFER ? draw_framebuffer()
                                            : (uint32_t)integer(GL_READ_FRAMEBUFFER_BINDING);
  if (bound != framebuffer) bind(target, framebuffer);
  return bound;
}

static uint32_t attachment_parameter(uint32_t target, uint32_t attachment, uint32_t pname) {
  uint32_t type = GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE;
  if (ASK(glGetFramebufferAttachmentParameteriv, target, attachment, type) == GL_NONE) return 0;
  return (uint32_t)ASK(glGetFramebufferAttachmentParameteriv, target, attachment, pname);
}

/* Core profiles know only the second name, and old versions only the first. */
static uint32_t bits(uint32_t pname, uint32_t attachment, uint32_t attachment_pname) {
  return context->is_core ? attachment_parameter(GL_DRAW_FRAMEBUFFER, attachment, attachment_pname)
                          : (uint32_t)integer(pname);
}

static struct surface_format read_format(void) {
  bool is_single = !context->is_es && !integer(GL_DOUBLEBUFFER);
  uint32_t color = context->is_es ? GL_BACK : is_single ? GL_FRONT_LEFT : GL_BACK_LEFT;
  return (struct surface_format){
      bits(GL_RED_BITS, color, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE),
      bits(GL_GREEN_BITS, color, GL_FRAMEBUFFER_ATTACHMENT_GREEN_SIZE),
      bits(GL_BLUE_BITS, color, GL_FRAMEBUFFER_ATTACHMENT_BLUE_SIZE),
      bits(GL_ALPHA_BITS, color, GL_FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE),
      bits(GL_DEPTH_BITS, GL_DEPTH, GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE),
      bits(GL_STENCIL_BITS, GL_STENCIL, GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE),
      context_offers(&multisampling) ? (uint32_t)integer(GL_SAMPLES) : 0,
      is_single,
      context_offers(&attachment_queries) &&
          attachment_parameter(GL_DRAW_FRAMEBUFFER, color,
                               GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) == GL_SRGB,
      (uint32_t)integer_if(FEATURE_FIXED_FUNCTION, GL_ACCUM_RED_BITS)};
}

struct surface_format default_framebuffer_format(void) {
  struct hush hush = hush_begin();
  uint32_t target = read_target() == GL_FRAMEBUFFER ? GL_FRAMEBUFFER : GL_DRAW_FRAMEBUFFER;
  uint32_t bound = draw_framebuffer();
  if (bound) bind(target, 0);
  struct surface_format format = read_format();
  if (bound) bind(target, bound);
  hush_end(hush);
  return format;
}

static struct size renderbuffer_size(uint32_t renderbuffer) {
  uint32_t bound = (uint32_t)integer(GL_RENDERBUFFER_BINDING);
  DRIVER(glBindRenderbuffer)(GL_RENDERBUFFER, renderbuffer);
  struct size size = {
      (uint32_t)ASK(glGetRenderbufferParameteriv, GL_RENDERBUFFER, GL_RENDERBUFFER_WIDTH),
      (uint32_t)ASK(glGetRenderbufferParameteriv, GL_RENDERBUFFER, GL_RENDERBUFFER_HEIGHT)};
  DRIVER(glBindRenderbuffer)(GL_RENDERBUFFER, bound);
  return size;
}

/* Empty unless the texture is two-dimensional: binding any other fails. */
static struct size texture_size(uint32_t texture, int level) {
  static const struct availability level_queries = {10, 0, 31, false, NULL};
  struct size size = {0};
  uint32_t bound = (uint32_t)integer(GL_TEXTURE_BINDING_2D);
  /* A texture that was deleted lives on while bound, and could not be bound again. */
  if (!context_offers(&level_queries) || !DRIVER(glIsTexture)(texture) ||
      (bound && !DRIVER(glIsTexture)(bound))) {
    return size;
  }
  DRIVER(glBindTexture)(GL_TEXTURE_2D, texture);
  if ((uint32_t)integer(GL_TEXTURE_BINDING_2D) == texture) {
    size.width = (uint32_t)ASK(glGetTexLevelParameteriv, GL_TEXTURE_2D, level, GL_TEXTURE_WIDTH);
    size.height = (uint32_t)ASK(glGetTexLevelParameteriv, GL_TEXTURE_2D, level, GL_TEXTURE_HEIGHT);
  }
  DRIVER(glBindTexture)(GL_TEXTURE_2D, bound);
  return size;
}

static uint32_t color_parameter(uint32_t pname) {
  return attachment_parameter(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, pname);
}

bool describe_color_attachment(struct size *size, uint32_t *precision) {
  if (!context_offers(&attachment_queries) ||
      color_parameter(GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) != GL_UNSIGNED_NORMALIZED) {
    return false;
  }
  uint32_t name = color_parameter(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME);
  *precision = color_parameter(GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE);
  if (color_parameter(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) == GL_TEXTURE) {
    *size = texture_size(name, (int)color_parameter(GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL));
  } else {
    *size = DRIVER(glIsRenderbuffer)(name) ? renderbuffer_size(name) : (struct size){0};
  }
  return size->width > 0;
}

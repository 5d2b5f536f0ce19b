/* Passes images whose last byte is the last readable one, and looks at their last pixel. */
#include "pbuffer.h"

static void show_last_texel(GLenum target) {
  glEnable(target);
  glTexCoord3f(0.9999f, 0.9999f, 0.9999f);
  glRectf(-1, -1, 1, 1);
  glDisable(target);
}

static void *ending_with(const void *last, size_t last_bytes, size_t bytes) {
  char *memory = before_guard(NULL, bytes);
  memcpy(memory + bytes - last_bytes, last, last_bytes);
  return memory;
}

static void *rgb_ending_with(uint32_t color, size_t bytes) { return ending_with(&color, 3, bytes); }

static void rows_and_skips(void) {
  glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
  glPixelStorei(GL_UNPACK_ROW_LENGTH, 7);
  glPixelStorei(GL_UNPACK_SKIP_PIXELS, 2);
  glPixelStorei(GL_UNPACK_SKIP_ROWS, 1);
  /* Rows take 24 bytes: three whole ones, then five pixels. */
  bind_new_texture(GL_TEXTURE_2D);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 3, 3, 0, GL_RGB, GL_UNSIGNED_BYTE,
               rgb_ending_with(RED, 87));
  show_last_texel(GL_TEXTURE_2D);
  SHOWS(RED);

  glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 5);
  glPixelStorei(GL_UNPACK_SKIP_IMAGES, 1);
  /* Two whole images of five rows come first. */
  bind_new_texture(GL_TEXTURE_3D);
  glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB8, 3, 3, 2, 0, GL_RGB, GL_UNSIGNED_BYTE,
               rgb_ending_with(GREEN, 240 + 87));
  show_last_texel(GL_TEXTURE_3D);
  SHOWS(GREEN);
}

static void bitmap(void) {
  glPixelStorei(GL_UNPACK_SKIP_PIXELS, 7);
  /* Rows take 4 bytes. The last of ten pixels is the top bit of a row's third byte. */
  glWindowPos2i(MIDDLE - 9, MIDDLE - 1);
  glBitmap(10, 2, 0, 0, 0, 0, ending_with(&(uint8_t){0x80}, 1, 7));
  SHOWS(WHITE);
}

static void compressed(void) {
  static const uint16_t blue_block[4] = {0x001f};
  bind_new_texture(GL_TEXTURE_2D);
  glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 8, 8, 0, 32,
                         ending_with(blue_block, sizeof blue_block, 32));
  show_last_texel(GL_TEXTURE_2D);
  SHOWS(BLUE);
}

static void from_buffer(void) {
  const uint32_t texels[] = {RED, GREEN};
  GLuint buffer = bind_new_buffer(GL_PIXEL_UNPACK_BUFFER);
  glBufferData(GL_PIXEL_UNPACK_BUFFER, sizeof texels, texels, GL_STATIC_DRAW);
  bind_new_texture(GL_TEXTURE_2D);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, (void *)4);
  glDeleteBuffers(1, &buffer);
  show_last_texel(GL_TEXTURE_2D);
  SHOWS(GREEN);
}

static void packed(void) {
  clear(BLUE);
  glPixelStorei(GL_PACK_ROW_LENGTH, 5);
  uint8_t *read = before_guard(NULL, 16 + 9);
  glReadPixels(0, 0, 3, 2, GL_RGB, GL_UNSIGNED_BYTE, read);
  EXPECT(read[24] == 255);
  SHOWS(BLUE);
}

/* In a compatibility profile, Mesa will not tell a recorder which of these it is. */
static void read_by_name(void) {
  const GLenum targets[] = {GL_TEXTURE_2D, GL_TEXTURE_CUBE_MAP};
  for (size_t i = 0; i < 2; i++) {
    GLuint texture;
    glCreateTextures(targets[i], 1, &texture);
    glTextureStorage2D(texture, 1, GL_RGBA8, 64, 64);
    glClearTexImage(texture, 0, GL_RGBA, GL_UNSIGNED_BYTE, &(uint32_t){GREEN});
    size_t texels = 64 * 64 * (i == 0 ? 1 : 6);
    uint32_t *read = before_guard(NULL, 4 * texels);
    glGetTextureImage(texture, 0, GL_RGBA, GL_UNSIGNED_BYTE, (GLsizei)(4 * texels), read);
    EXPECT(glGetError() == GL_NO_ERROR && read[texels - 1] == GREEN);
  }
}

static void larger_than_the_ring(void) {
  enum { LARGE = 3400 };
  bind_new_texture(GL_TEXTURE_2D);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, LARGE, LARGE, 0, GL_RGB, GL_UNSIGNED_BYTE,
               rgb_ending_with(RED, LARGE * LARGE * 3));
  show_last_texel(GL_TEXTURE_2D);
  SHOWS(RED);
}

int main(void) {
  void (*cases[])(void) = {rows_and_skips, bitmap,       compressed,          from_buffer,
                           packed,         read_by_name, larger_than_the_ring};
  open_context(NULL);
  clear(BLACK);
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    cases[i]();
    glPopClientAttrib();
  }
}

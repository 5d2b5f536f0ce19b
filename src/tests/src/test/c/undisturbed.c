/* Leaves at each swap something that a careless checkpoint would change, or be misled by. */
#include <errno.h>

#include "pbuffer.h"

static void APIENTRY count_message(GLenum source, GLenum type, GLuint id, GLenum severity,
                                   GLsizei length, const GLchar *text, const void *counter) {
  (void)source, (void)type, (void)id, (void)severity, (void)length, (void)text;
  ++*(int *)counter;
  glIsEnabled(GL_BLEND);
}

static void errors(void) {
  glLineWidth(-1);
  swap();
  swap();
  glEnable(0);
  EXPECT(glGetError() == GL_INVALID_VALUE);
  EXPECT(glGetError() == GL_NO_ERROR);
  swap();
  EXPECT(glGetError() == GL_NO_ERROR);
}

static void reading_state(void) {
  GLuint framebuffer, buffer = bind_new_buffer(GL_PIXEL_PACK_BUFFER);
  uint32_t content = WHITE;
  glBufferData(GL_PIXEL_PACK_BUFFER, sizeof content, &content, GL_STREAM_READ);
  glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
  glPushAttrib(GL_PIXEL_MODE_BIT);
  glPixelStorei(GL_PACK_ALIGNMENT, 8);
  glPixelStorei(GL_PACK_ROW_LENGTH, 3);
  glPixelStorei(GL_PACK_SKIP_ROWS, 2);
  glPixelTransferf(GL_GREEN_SCALE, 0.5f);
  glReadBuffer(GL_NONE);
  glGenFramebuffers(1, &framebuffer);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer);
  clear(GREEN);
  swap();

  EXPECT(integer(GL_READ_FRAMEBUFFER_BINDING) == (GLint)framebuffer);
  EXPECT(integer(GL_PIXEL_PACK_BUFFER_BINDING) == (GLint)buffer);
  EXPECT(integer(GL_PACK_ALIGNMENT) == 8 && integer(GL_PACK_ROW_LENGTH) == 3);
  EXPECT(integer(GL_PACK_SKIP_ROWS) == 2);
  float scale;
  glGetFloatv(GL_GREEN_SCALE, &scale);
  glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof content, &content);
  EXPECT(scale == 0.5f && content == WHITE);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
  EXPECT(integer(GL_READ_BUFFER) == GL_NONE);
  glPopAttrib();
  glPopClientAttrib();
  glDeleteBuffers(1, &buffer);
}

static void open_list(void) {
  glPixelTransferf(GL_RED_SCALE, 0.5f);
  glNewList(1, GL_COMPILE);
  swap();
  glEndList();
  glPixelTransferf(GL_RED_SCALE, 1);
  glCallList(1);
  clear(RED);
  SHOWS(RED);
}

static void debug_messages(void) {
  static int messages;
  glDebugMessageCallback(count_message, &messages);
  glEnable(GL_DEBUG_OUTPUT);
  glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
  glActiveTexture(GL_TEXTURE20);
  swap();
  glLineWidth(0);
  EXPECT(messages == 1 && glGetError() == GL_INVALID_VALUE && glIsEnabled(GL_DEBUG_OUTPUT));
  glActiveTexture(GL_TEXTURE0);
  glDebugMessageCallback(NULL, NULL);
}

/* A call that fails reads nothing, so its pointer may be anything. */
static void unread_memory(void) {
  char *unreadable = (char *)before_guard(NULL, 1) + 1;
  errno = EDOM;
  glTexImage2D(GL_TEXTURE_2D, -1, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, unreadable);
  glLightfv(0, GL_POSITION, (const float *)unreadable);
  EXPECT(errno == EDOM && glGetError() == GL_INVALID_VALUE);
}

int main(int argc, char **argv) {
  open_context(NULL);
  clear(BLACK);
  if (argc > 1 && strcmp(argv[1], "unread") == 0) {
    unread_memory();
    make_current(EGL_NO_SURFACE, EGL_NO_CONTEXT);
    glFlush();
    return 0;
  }
  errors();
  reading_state();
  open_list();
  debug_messages();
}

/* Hands a texture between threads by fences, uses contexts that do not share, and then runs many
   threads at once. */
#include <pthread.h>

#include "pbuffer.h"

enum { WORKERS = 4, ROUNDS = 3, CALLS = 200 };

static EGLContext first;
static GLuint shared_texture;
static GLsync fence;

static GLuint new_texture(uint32_t color) {
  GLuint texture = bind_new_texture(GL_TEXTURE_2D);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &color);
  return texture;
}

static void draw_with(GLuint texture) {
  glEnable(GL_TEXTURE_2D);
  glBindTexture(GL_TEXTURE_2D, texture);
  glRectf(-1, -1, 1, 1);
}

static void *upload(void *unused) {
  make_current(EGL_NO_SURFACE, new_context(first));
  shared_texture = new_texture(GREEN);
  fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
  glFlush();
  make_current(EGL_NO_SURFACE, EGL_NO_CONTEXT);
  return unused;
}

static void *work(void *context) {
  make_current(EGL_NO_SURFACE, context);
  for (int call = 1; call <= CALLS; call++) glPointSize((float)call);
  make_current(EGL_NO_SURFACE, EGL_NO_CONTEXT);
  return NULL;
}

int main(void) {
  first = open_context(NULL);
  EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
  pthread_t threads[WORKERS];
  pthread_create(threads, NULL, upload, NULL);
  pthread_join(threads[0], NULL);
  EXPECT(glClientWaitSync(fence, 0, 60000000000) != GL_WAIT_FAILED);
  draw_with(shared_texture);
  SHOWS(GREEN);

  open_context(NULL);
  EXPECT(!glIsTexture(shared_texture));
  draw_with(new_texture(RED));
  SHOWS(RED);
  make_current(surface, first);
  draw_with(shared_texture);
  SHOWS(GREEN);

  EGLContext contexts[WORKERS];
  for (int i = 0; i < WORKERS; i++) contexts[i] = new_context(NULL);
  for (int round = 0; round < ROUNDS; round++) {
    for (int i = 0; i < WORKERS; i++) pthread_create(&threads[i], NULL, work, contexts[i]);
    for (int i = 0; i < WORKERS; i++) pthread_join(threads[i], NULL);
  }
}

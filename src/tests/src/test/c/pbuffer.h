/* Contexts on pbuffers, which need no display. */
#pragma once

#include <EGL/egl.h>
#include <EGL/eglext.h>

#include "drawing.h"

enum { SIDE = 32, MIDDLE = SIDE / 2 };

static inline EGLDisplay display(void) {
  EGLDisplay opened = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
  EXPECT(eglInitialize(opened, NULL, NULL));
  return opened;
}

static inline EGLConfig config(void) {
  const EGLint wanted[] = {EGL_SURFACE_TYPE,
                           EGL_PBUFFER_BIT,
                           EGL_RENDERABLE_TYPE,
                           EGL_OPENGL_BIT,
                           EGL_RED_SIZE,
                           8,
                           EGL_ALPHA_SIZE,
                           8,
                           EGL_DEPTH_SIZE,
                           24,
                           EGL_NONE};
  EGLConfig chosen;
  EGLint count;
  EXPECT(eglChooseConfig(display(), wanted, &chosen, 1, &count) && count == 1);
  return chosen;
}

static inline EGLSurface new_pbuffer(int side) {
  const EGLint size[] = {EGL_WIDTH, side, EGL_HEIGHT, side, EGL_NONE};
  return eglCreatePbufferSurface(display(), config(), size);
}

static inline EGLContext new_context(EGLContext share) {
  eglBindAPI(EGL_OPENGL_API);
  return eglCreateContext(display(), config(), share, NULL);
}

static inline void make_current(EGLSurface surface, EGLContext context) {
  EXPECT(eglMakeCurrent(display(), surface, surface, context));
}

/* A compatibility context on a pbuffer of its own. */
static inline EGLContext open_context(EGLContext share) {
  EGLContext context = new_context(share);
  make_current(new_pbuffer(SIDE), context);
  return context;
}

static inline void swap(void) { eglSwapBuffers(display(), eglGetCurrentSurface(EGL_DRAW)); }

/* Ends a frame that should show this colour, and starts the next one black. */
#define SHOWS(color)                          \
  do {                                        \
    EXPECT(glGetError() == GL_NO_ERROR);      \
    EXPECT(pixel(MIDDLE, MIDDLE) == (color)); \
    swap();                                   \
    clear(BLACK);                             \
  } while (0)

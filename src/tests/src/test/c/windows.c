/* GLX windows: no glViewport, a resize, two at once, multisampling, an X font, and last a
   single-buffered one that never swaps. */

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <GL/glx.h>

#include "drawing.h"

struct window {
  Window id;
  GLXContext context;
};

static Display *display;

static struct window open_window(int width, int height, int *attributes) {
  XVisualInfo *visual = glXChooseVisual(display, DefaultScreen(display), attributes);
  EXPECT(visual);
  Window root = DefaultRootWindow(display);
  XSetWindowAttributes settings = {.colormap = XCreateColormap(display, root, visual->visual, 0)};
  struct window window = {
      XCreateWindow(display, root, 0, 0, (unsigned)width, (unsigned)height, 0, visual->depth,
                    InputOutput, visual->visual, CWColormap | CWBorderPixel, &settings),
      glXCreateContext(display, visual, NULL, True)};
  XMapWindow(display, window.id);
  EXPECT(glXMakeCurrent(display, window.id, window.context));
  return window;
}

static void draw_triangle(void) {
  clear(BLUE);
  glBegin(GL_TRIANGLES);
  glVertex2f(-1, -1);
  glVertex2f(1, -0.99f);
  glVertex2f(-0.98f, 1);
  glEnd();
  EXPECT(pixel(8, 8) == WHITE);
}

static void draw_text(void) {
  glXUseXFont(XLoadFont(display, "fixed"), 'A', 26, 'A');
  glWindowPos2i(40, 30);
  glCallLists(3, GL_UNSIGNED_BYTE, "GLX");
}

int main(void) {
  EXPECT(display = XOpenDisplay(NULL));
  struct window plain =
      open_window(40, 30, (int[]){GLX_RGBA, GLX_RED_SIZE, 8, GLX_DOUBLEBUFFER, None});
  /* This leaves a GLX context current. */
  eglReleaseThread();
  draw_triangle();
  glXSwapBuffers(display, plain.id);

  struct window smooth = open_window(
      24, 24, (int[]){GLX_RGBA, GLX_RED_SIZE, 8, GLX_DOUBLEBUFFER, GLX_SAMPLES, 4, None});
  draw_triangle();
  glXSwapBuffers(display, smooth.id);
  glXMakeCurrent(display, plain.id, plain.context);
  glXDestroyContext(display, smooth.context);
  XDestroyWindow(display, smooth.id);

  /* The first resize comes after the driver has sized the frame's buffers. */
  const int widths[] = {56, 400, 60};
  for (int frame = 0; frame < 3; frame++) {
    int width = widths[frame], height = width * 3 / 4;
    XResizeWindow(display, plain.id, (unsigned)width, (unsigned)height);
    XSync(display, False);
    glViewport(0, 0, width, height);
    draw_triangle();
    draw_text();
    glXSwapBuffers(display, plain.id);
  }

  open_window(20, 20, (int[]){GLX_RGBA, GLX_RED_SIZE, 8, None});
  draw_triangle();
}

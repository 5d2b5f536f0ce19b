/* Alternates two cheap GL calls with varying arguments, and prints what a call took. */
#include <GL/glx.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { CALLS_PER_FRAME = 100000, WINDOW_SIZE = 256 };

static Window open_window(Display *display) {
  int wanted[] = {GLX_RGBA, GLX_DOUBLEBUFFER, None};
  XVisualInfo *visual = glXChooseVisual(display, DefaultScreen(display), wanted);
  Window root = DefaultRootWindow(display);
  XSetWindowAttributes look = {.colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
  Window window = XCreateWindow(display, root, 0, 0, WINDOW_SIZE, WINDOW_SIZE, 0, visual->depth,
                                InputOutput, visual->visual, CWColormap | CWBorderPixel, &look);
  XMapWindow(display, window);
  glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True));
  return window;
}

int main(int argc, char **argv) {
  Display *display = XOpenDisplay(NULL);
  if (argc != 2 || !display) {
    fputs("usage: storm CALLS, with a display\n", stderr);
    return 2;
  }
  long calls = atol(argv[1]);
  Window window = open_window(display);
  struct timespec start, end;
  clock_gettime(CLOCK_MONOTONIC, &start);
  uint32_t xorshift = 2463534242;
  for (long call = 1; call <= calls; call++) {
    xorshift ^= xorshift << 13;
    xorshift ^= xorshift >> 17;
    xorshift ^= xorshift << 5;
    if (call % 2) {
      glColor3f((xorshift & 255) / 255.0f, 0.5f, call % 1024 / 1023.0f);
    } else {
      glLineWidth(1 + (xorshift & 7));
    }
    if (call % CALLS_PER_FRAME == 0) glXSwapBuffers(display, window);
  }
  clock_gettime(CLOCK_MONOTONIC, &end);
  printf("%.1f ns/call\n", ((end.tv_sec - start.tv_sec) * 1e9 + end.tv_nsec - start.tv_nsec) / calls);
  return 0;
}

/* Preloaded in front of a recorder, to compare recorders on the very same frames: it fixes the
 * program's clock and random seed, ends it after FRAMES frames, and prints the time of one. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

/* Shaders are compiled and caches filled during these. */
enum { WARM_UP_FRAMES = 20, MICROSECONDS_PER_FRAME = 16667 };

static long frames;

static double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec + now.tv_nsec / 1e9;
}

static void end_frame(void) {
  static double start;
  if (++frames == WARM_UP_FRAMES) start = seconds();
  if (frames == atol(getenv("FRAMES"))) {
    printf("FrameTime: %.4f ms\n", (seconds() - start) * 1e3 / (frames - WARM_UP_FRAMES));
    exit(0);
  }
}

void glXSwapBuffers(void *display, unsigned long drawable) {
  ((void (*)(void *, unsigned long))dlsym(RTLD_NEXT, __func__))(display, drawable);
  end_frame();
}

unsigned eglSwapBuffers(void *display, void *surface) {
  unsigned swapped = ((unsigned (*)(void *, void *))dlsym(RTLD_NEXT, __func__))(display, surface);
  end_frame();
  return swapped;
}

/* Libraries, the recorders among them, must go on seeing the truth. */
static bool is_in_program(void *address) {
  Dl_info found;
  return dladdr(address, &found) && strcmp(found.dli_fname, program_invocation_name) == 0;
}

int gettimeofday(struct timeval *now, void *zone) {
  if (!is_in_program(__builtin_return_address(0))) return syscall(SYS_gettimeofday, now, zone);
  long elapsed = frames * MICROSECONDS_PER_FRAME;
  *now = (struct timeval){1000000000 + elapsed / 1000000, elapsed % 1000000};
  return 0;
}

pid_t getpid(void) { return is_in_program(__builtin_return_address(0)) ? 1 : syscall(SYS_getpid); }

/* storm CALLS [kill|stall]: makes CALLS cheap calls and prints what one cost. "kill" then
   dies of SIGKILL; "stall" says "ready" first and waits for the end of its input. */
#include <signal.h>
#include <time.h>

#include "pbuffer.h"

enum { CALLS_PER_FRAME = 100000 };

static double seconds(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
  EXPECT(argc > 1);
  const char *mode = argc > 2 ? argv[2] : "";
  long calls = atol(argv[1]);
  open_context(NULL);
  if (strcmp(mode, "stall") == 0) {
    glFinish();
    puts("ready");
    fflush(stdout);
    while (getchar() != EOF) continue;
  }
  uint64_t random = 88172645463325252u;
  double start = seconds();
  for (long call = 1; call <= calls; call++) {
    random ^= random << 7;
    random ^= random >> 9;
    if (call % 2) glColor3f((float)(random & 255) / 255, 0.25f, (float)(call % 1000) / 999);
    else glLineWidth((float)(1 + (random >> 61)));
    if (call % CALLS_PER_FRAME == 0) swap();
  }
  printf("%.1f ns/call\n", (seconds() - start) * 1e9 / (double)calls);
  fflush(stdout);
  if (strcmp(mode, "kill") == 0) raise(SIGKILL);
}

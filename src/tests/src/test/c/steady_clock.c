/* Preloaded, it makes an animated program draw the same frames on every run: time moves on by a
   fixed step whenever the program asks for it, and the process id, a common seed, is fixed. */
#include <dlfcn.h>
#include <errno.h>
#include <stdbool.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

enum { START_SECONDS = 1000000000, STEP_MICROSECONDS = 16667, MICROSECONDS = 1000000 };

/* Libraries, the driver and the tap among them, go on seeing the truth. */
#define CALLER_IS_PROGRAM is_in_program(__builtin_return_address(0))

static bool is_in_program(void *address) {
  Dl_info found;
  return dladdr(address, &found) && strcmp(found.dli_fname, program_invocation_name) == 0;
}

static struct timeval step(void) {
  static long elapsed;
  elapsed += STEP_MICROSECONDS;
  return (struct timeval){START_SECONDS + elapsed / MICROSECONDS, elapsed % MICROSECONDS};
}

int gettimeofday(struct timeval *now, void *zone) {
  if (!CALLER_IS_PROGRAM) return (int)syscall(SYS_gettimeofday, now, zone);
  *now = step();
  return 0;
}

int clock_gettime(clockid_t clock, struct timespec *now) {
  if (!CALLER_IS_PROGRAM) return (int)syscall(SYS_clock_gettime, clock, now);
  struct timeval stepped = step();
  TIMEVAL_TO_TIMESPEC(&stepped, now);
  return 0;
}

pid_t getpid(void) { return CALLER_IS_PROGRAM ? 1 : (pid_t)syscall(SYS_getpid); }

#include "session.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/uio.h>
#include <unistd.h>

enum { LEAST_LANE_BYTES = HEADER_BYTES + 4 * PIECE_BYTES, LONGEST_NAME = 64 };

static char folder[PATH_MAX - LONGEST_NAME];
static char session_path[PATH_MAX];
static char *session;

void say_unrecorded(const char *reason) {
  static const char before[] = "gltape: ", after[] = "; the program runs on unrecorded\n";
  struct iovec parts[] = {{(void *)before, sizeof before - 1},
                          {(void *)reason, strlen(reason)},
                          {(void *)after, sizeof after - 1}};
  if (writev(STDERR_FILENO, parts, COUNT_OF(parts)) < 0) return;
}

static struct flock lock_on(short type, off_t byte) {
  return (struct flock){.l_type = type, .l_whence = SEEK_SET, .l_start = byte, .l_len = 1};
}

/* This kind of lock belongs to the open file, which a mapping keeps open. So it needs no
   descriptor that the program could close, and ends exactly at exit or exec. */
static bool lock(int descriptor, short type, off_t byte) {
  struct flock range = lock_on(type, byte);
  return fcntl(descriptor, F_OFD_SETLKW, &range) == 0;
}

static char *map(int descriptor, size_t size) {
  void *bytes = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_POPULATE, descriptor, 0);
  return bytes == MAP_FAILED ? NULL : bytes;
}

static void join(void) {
  const char *name = getenv(SESSION_VARIABLE);
  if (!name || strlen(name) >= sizeof folder) return;
  strcpy(folder, name);
  snprintf(session_path, sizeof session_path, "%s/%s", folder, SESSION_FILE);
  int descriptor = open(session_path, O_RDWR | O_CLOEXEC);
  if (descriptor < 0) return;
  char *file =
      lseek(descriptor, 0, SEEK_END) >= HEADER_BYTES ? map(descriptor, HEADER_BYTES) : NULL;
  if (file && word_load(file, SESSION_MAGIC) == MAGIC) {
    lock(descriptor, F_RDLCK, GUEST_LOCK);
    __atomic_or_fetch((uint64_t *)(file + SESSION_LOADED), TAP_NATIVE, __ATOMIC_SEQ_CST);
    session = file;
  }
  close(descriptor);
}

/* Early, before the program can change its environment. Another library's constructor may come
   earlier still. */
__attribute__((constructor)) static void join_once(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  int error = errno;
  pthread_once(&once, join);
  errno = error;
}

uint64_t session_setting(int offset) {
  join_once();
  return session ? word_load(session, offset) : 0;
}

bool session_claim(void) {
  uint64_t taps = session_setting(SESSION_TAPS);
  if (!(taps & TAP_NATIVE)) return false;
  if (!(taps & TAP_JVM)) return true;
  char path[PATH_MAX], owner = TAP_NATIVE;
  snprintf(path, sizeof path, "%s/claim-%d", folder, (int)getpid());
  int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
  bool is_ours = descriptor >= 0 && write(descriptor, &owner, 1) == 1;
  if (descriptor < 0) {
    descriptor = open(path, O_RDONLY | O_CLOEXEC);
    is_ours = descriptor >= 0 && read(descriptor, &owner, 1) == 1 && owner == TAP_NATIVE;
  }
  if (descriptor >= 0) close(descriptor);
  else say_unrecorded("the recording has ended");
  return is_ours;
}

bool session_has_drain(void) {
  int descriptor = open(session_path, O_RDWR | O_CLOEXEC);
  if (descriptor < 0) return errno != ENOENT;
  struct flock range = lock_on(F_RDLCK, LIFE_LOCK);
  bool is_free = fcntl(descriptor, F_OFD_GETLK, &range) == 0 && range.l_type == F_UNLCK;
  close(descriptor);
  return !is_free;
}

uint64_t session_take_ring_number(void) {
  return __atomic_fetch_add((uint64_t *)(session + SESSION_RINGS), 1, __ATOMIC_SEQ_CST);
}

/* Writing past the limit on file sizes would end the program with SIGXFSZ. */
static int fit_size_limit(size_t *size) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_FSIZE, &limit) != 0 || limit.rlim_cur >= *size) return 0;
  *size = limit.rlim_cur & ~(size_t)(HEADER_BYTES - 1);
  return *size < LEAST_LANE_BYTES ? EFBIG : 0;
}

char *session_create_file(uint64_t ring, int lane, size_t *size) {
  char path[PATH_MAX], *bytes = NULL;
  snprintf(path, sizeof path, lane < 0 ? "%s/ring-%u" : "%s/ring-%u-%d", folder, (unsigned)ring,
           lane);
  int descriptor = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
  int error = descriptor < 0 ? errno : fit_size_limit(size);
  if (!error) {
    /* A hole would turn a full file system into a fault at some later store. */
    do error = posix_fallocate(descriptor, 0, (off_t)*size);
    while (error == EINTR);
  }
  if (!error && (lane >= 0 || lock(descriptor, F_WRLCK, LIFE_LOCK))) bytes = map(descriptor, *size);
  if (!bytes) {
    char reason[PATH_MAX + 128];
    snprintf(reason, sizeof reason, "cannot make %s: %s", path, strerror(error ? error : errno));
    say_unrecorded(reason);
  }
  if (descriptor >= 0) close(descriptor);
  return bytes;
}

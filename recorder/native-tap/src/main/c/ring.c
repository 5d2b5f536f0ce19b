#include "ring.h"

#include <errno.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "session.h"

enum { PAUSE_NANOS = 100000, PAUSES_BETWEEN_CHECKS = 200 };

struct lane_file {
  char *map;
  size_t size;
  /* Where the last thread left off, while no thread has the lane. */
  struct lane parked;
  bool is_taken;
  struct lane_file *next;
};

PER_THREAD struct lane lane;
bool ring_is_open;
uint64_t *ring_turn;

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_key_t lane_key;
static bool was_opened, was_refused;
static char *control;
static uint64_t ring_number;
static struct lane_file *lane_files;

/* Once recording has stopped, the calls under way write here. */
static uint64_t dropped[2 * PIECE_BYTES / sizeof(uint64_t)];

static void stop(const char *reason) {
  if (__atomic_exchange_n(&ring_is_open, false, __ATOMIC_ACQ_REL) && reason) {
    say_unrecorded(reason);
  }
}

static void check_drain(bool thorough) {
  if (word_load(control, RING_ABANDONED)) stop(NULL);
  else if (thorough && !session_has_drain()) stop("the drain has gone");
}

static void park_lane(void *unused) {
  (void)unused;
  pthread_mutex_lock(&mutex);
  if (lane.file) {
    lane.file->parked = lane;
    lane.file->is_taken = false;
    lane = (struct lane){0};
  }
  pthread_mutex_unlock(&mutex);
}

/* The child must let go of the parent's files, whose mappings hold the parent's lock. */
static void forget_after_fork(void) {
  pthread_mutex_init(&mutex, NULL);
  for (struct lane_file *file = lane_files; file; file = file->next) munmap(file->map, file->size);
  if (control) munmap(control, HEADER_BYTES);
  lane_files = NULL;
  control = NULL;
  lane = (struct lane){0};
  ring_is_open = was_opened = was_refused = false;
}

static void prepare_process(void) {
  pthread_key_create(&lane_key, park_lane);
  pthread_atfork(NULL, NULL, forget_after_fork);
}

static void emit_command_line(void) {
  char line[1 << 14];
  FILE *file = fopen("/proc/self/cmdline", "re");
  if (!file) return;
  emit(RECORD_COMMAND_LINE, 0, NULL, 0, line, fread(line, 1, sizeof line, file));
  fclose(file);
}

static bool create_control(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  if (!session_claim()) return false;
  pthread_once(&once, prepare_process);
  ring_number = session_take_ring_number();
  size_t size = HEADER_BYTES;
  control = session_create_file(ring_number, -1, &size);
  if (!control) return false;
  ring_turn = (uint64_t *)(control + RING_TURN);
  word_store(control, RING_PID, (uint64_t)getpid());
  word_store(control, RING_TAP, TAP_NATIVE);
  __atomic_store_n(&ring_is_open, true, __ATOMIC_RELEASE);
  return true;
}

bool ring_open(void) {
  pthread_mutex_lock(&mutex);
  bool is_new = !was_opened && create_control();
  was_opened = true;
  __atomic_store_n(&was_refused, !control, __ATOMIC_RELAXED);
  pthread_mutex_unlock(&mutex);
  if (is_new) emit_command_line();
  return ring_is_recording();
}

bool ring_was_refused(void) { return __atomic_load_n(&was_refused, __ATOMIC_RELAXED); }

static struct lane_file *create_lane_file(void) {
  uint64_t index = word_load(control, RING_LANES);
  size_t size =
      HEADER_BYTES + (index == 0 ? session_setting(SESSION_FIRST_LANE_BYTES) : OTHER_LANE_BYTES);
  char *map = session_create_file(ring_number, (int)index, &size);
  struct lane_file *file = map ? malloc(sizeof *file) : NULL;
  if (!file) {
    word_store(control, RING_ENDING, ENDING_FAILED);
    stop(NULL);
    return NULL;
  }
  char *start = map + HEADER_BYTES;
  struct lane empty = {start, start, -(uintptr_t)start, UINT64_MAX, (uint64_t *)(map + LANE_HEAD),
                       file};
  *file = (struct lane_file){map, size, empty, false, lane_files};
  lane_files = file;
  word_store(control, RING_LANES, index + 1);
  return file;
}

bool ring_take_lane(void) {
  int error = errno;
  pthread_mutex_lock(&mutex);
  struct lane_file *file = lane_files;
  while (file && file->is_taken) file = file->next;
  bool is_used_again = file != NULL;
  if (!file) file = create_lane_file();
  if (file) {
    file->is_taken = true;
    lane = file->parked;
    pthread_setspecific(lane_key, file);
  }
  pthread_mutex_unlock(&mutex);
  if (is_used_again) emit(RECORD_THREAD, 0, NULL, 0, NULL, 0);
  errno = error;
  return file != NULL;
}

static bool await_room(size_t bytes) {
  char *start = lane.file->map + HEADER_BYTES, *end = lane.file->map + lane.file->size;
  size_t capacity = (size_t)(end - start);
  if (bytes >= (size_t)(end - lane.at)) {
    *(lane_short_word *)lane.at = RECORD_WRAP;
    lane.lap += capacity;
    lane.at = start;
  }
  for (unsigned pauses = 1; ring_is_recording(); pauses++) {
    uint64_t unread = lane.lap + (uintptr_t)lane.at - word_load(lane.file->map, LANE_TAIL);
    int64_t room = lesser((int64_t)(capacity - unread), end - lane.at);
    if (room > (int64_t)bytes) {
      lane.free = lane.at + room;
      return true;
    }
    lane_publish();
    nanosleep(&(struct timespec){0, PAUSE_NANOS}, NULL);
    check_drain(pauses % PAUSES_BETWEEN_CHECKS == 0);
  }
  return false;
}

void ring_make_room(size_t bytes) {
  int error = errno, cancel_state;
  /* GL calls are not cancellation points, and sleeping must not make them so. */
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
  if (lane.head == dropped || !await_room(bytes)) {
    lane.head = dropped;
    lane.at = (char *)(dropped + 1);
    lane.free = (char *)(dropped + COUNT_OF(dropped));
  }
  pthread_setcancelstate(cancel_state, NULL);
  errno = error;
}

void ring_take_new_turn(void) {
  lane.turn = __atomic_add_fetch(ring_turn, 1, __ATOMIC_SEQ_CST);
  *lane_record(RECORD_TURN, 1, 0, 0) = lane.turn;
}

void lane_payload(const void *bytes, size_t length) {
  for (size_t done = 0; done < length;) {
    size_t piece = (size_t)lesser((int64_t)(length - done), PIECE_BYTES);
    size_t padded = (piece + 7) & ~(size_t)7;
    if (sizeof(uint64_t) + padded >= (size_t)(lane.free - lane.at)) {
      ring_make_room(sizeof(uint64_t) + padded);
    }
    /* Should the copy fault, the drain knows which record was left without its bytes. */
    lane_publish();
    memcpy(lane_record(RECORD_DATA, 0, 0, (uint32_t)piece), (const char *)bytes + done, piece);
    lane.at += padded;
    done += piece;
  }
}

void emit(unsigned kind, unsigned detail, const uint64_t *words, unsigned count,
          const void *payload, size_t length) {
  if (!lane_is_ready()) return;
  lane_take_turn();
  lane_word *record = lane_record(kind, count, detail, (uint32_t)length);
  for (unsigned i = 0; i < count; i++) record[i] = words[i];
  lane_payload(payload, length);
  lane_publish();
}

void emit_warning(const char *format, ...) {
  char text[512];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  emit(RECORD_WARNING, 0, NULL, 0, text, strlen(text));
}

void ring_end(int ending) {
  if (control && word_load(control, RING_PID) == (uint64_t)getpid() &&
      word_load(control, RING_ENDING) <= ENDING_EXIT) {
    check_drain(true);
    word_store(control, RING_ENDING, (uint64_t)ending);
  }
}

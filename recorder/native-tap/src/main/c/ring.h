/* The tap's end of the ring. docs/ring.md describes the layout. */
#pragma once

#include "tap.h"

struct lane {
  /* The bytes written so far are lap + at. Up to `free` the lane is known to be unused. */
  char *at, *free;
  uintptr_t lap;
  uint64_t turn;
  uint64_t *head;
  struct lane_file *file;
};

extern PER_THREAD struct lane lane;
extern bool ring_is_open;
extern uint64_t *ring_turn;

/* Opens the process's ring, unless there is no session or the JVM tap has the process. */
bool ring_open(void);
bool ring_take_lane(void);
void ring_make_room(size_t bytes);
void ring_take_new_turn(void);

/* Tells the drain how the program ends. Safe in a signal handler and in a vfork child. */
void ring_end(int ending);

static inline bool ring_is_recording(void) {
  return __atomic_load_n(&ring_is_open, __ATOMIC_ACQUIRE);
}

/* Whether this thread can record. The functions below may be used only once it has said so. */
static inline bool lane_is_ready(void) {
  return ring_is_recording() && (lane.head || ring_take_lane());
}

/* Writes a header, and returns the place for its words. */
static inline uint64_t *lane_record(unsigned kind, unsigned words, unsigned detail,
                                    uint32_t length) {
  size_t bytes = sizeof(uint64_t) * (1 + words);
  /* One word more always stays free, for a WRAP. */
  if (UNLIKELY(bytes >= (size_t)(lane.free - lane.at))) ring_make_room(bytes);
  uint64_t *record = (uint64_t *)lane.at;
  lane.at += bytes;
  record[0] = kind | words << 8 | detail << 16 | (uint64_t)length << 32;
  return record + 1;
}

static inline void lane_publish(void) {
  __atomic_store_n(lane.head, lane.lap + (uintptr_t)lane.at, __ATOMIC_RELEASE);
}

/* Orders what follows after everything that other threads have written. */
static inline void lane_take_turn(void) {
  if (UNLIKELY(__atomic_load_n(ring_turn, __ATOMIC_ACQUIRE) != lane.turn)) ring_take_new_turn();
}

/* The payload of the record just written. */
void lane_payload(const void *bytes, size_t length);

/* These publish a whole event, and do nothing unless the process is being recorded. */
void emit(unsigned kind, unsigned detail, const uint64_t *words, unsigned count,
          const void *payload, size_t length);
__attribute__((format(printf, 1, 2))) void emit_warning(const char *format, ...);

#define EMIT_WORDS(kind, ...)                                                                 \
  emit(kind, 0, (const uint64_t[]){__VA_ARGS__}, COUNT_OF(((const uint64_t[]){__VA_ARGS__})), \
       NULL, 0)

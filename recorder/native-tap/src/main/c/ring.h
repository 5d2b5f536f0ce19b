/* The tap's end of the ring. docs/ring.md describes the layout. */
#pragma once

#include "tables.h"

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
/* Whether that has been tried in vain, so that nothing will ever be recorded. */
bool ring_was_refused(void);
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

/* Records are aligned only to 32 bits. */
typedef uint64_t __attribute__((aligned(4), may_alias)) lane_word;
typedef uint32_t __attribute__((may_alias)) lane_short_word;

static inline void *lane_advance(size_t bytes) {
  char *start = lane.at;
  /* The drain's core had these lines last, and a store would wait for each. */
  __builtin_prefetch(start + 2048, 1);
  lane.at = start + bytes;
  return start;
}

static inline void *lane_take(size_t bytes) {
  /* A short header more always stays free, for a WRAP. */
  if (UNLIKELY(bytes >= (size_t)(lane.free - lane.at))) ring_make_room(bytes);
  return lane_advance(bytes);
}

/* These two write a header, and return the place for its words. */
static inline lane_word *lane_record(unsigned kind, unsigned words, unsigned detail,
                                     uint32_t length) {
  lane_word *record = lane_take(sizeof *record * (1 + words));
  record[0] = kind | words << 8 | detail << 16 | (uint64_t)length << 32;
  return record + 1;
}

static inline lane_short_word *lane_short_record(unsigned kind, unsigned words, unsigned detail) {
  lane_short_word *record = lane_take(sizeof *record * (1 + words));
  record[0] = kind | words << 8 | detail << 16;
  return record + 1;
}

/* Returns the place of the arguments. */
static inline lane_short_word *lane_call(unsigned op, const int64_t *arguments) {
  const struct command *command = &commands[op];
  lane_short_word *first = lane_short_record(RECORD_CALL, command->argument_words, op);
  lane_short_word *word = first;
  uint32_t wide = command->wide_parameters;
  for (unsigned slot = 0, count = command->parameter_count; slot < count; slot++, wide >>= 1) {
    *word++ = (uint32_t)arguments[slot];
    if (wide & 1) *word++ = (uint32_t)((uint64_t)arguments[slot] >> 32);
  }
  return first;
}

/* Whether lane_small_call may follow at once, with no lane, room or turn to take first. */
static inline bool lane_takes_small_call(void) {
  return ring_is_recording() && lane.free - lane.at > (ptrdiff_t)(5 * sizeof(lane_short_word)) &&
         __atomic_load_n(ring_turn, __ATOMIC_ACQUIRE) == lane.turn;
}

/* Stores all four words, which spares a loop. The next record overwrites the spare ones. */
static inline void lane_small_call(unsigned op, uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
  unsigned words = commands[op].argument_words;
  lane_short_word *record = lane_advance(sizeof *record * (1 + words));
  record[0] = RECORD_CALL | words << 8 | op << 16;
  record[1] = a, record[2] = b, record[3] = c, record[4] = d;
}

static inline void lane_return(void) { lane_short_record(RECORD_RETURN, 0, 0); }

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

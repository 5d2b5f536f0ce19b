/* The folder in which the tap finds its settings and makes its files. */
#pragma once

#include "tap.h"

static inline uint64_t word_load(const char *file, int offset) {
  return __atomic_load_n((const uint64_t *)(file + offset), __ATOMIC_ACQUIRE);
}

static inline void word_store(char *file, int offset, uint64_t value) {
  __atomic_store_n((uint64_t *)(file + offset), value, __ATOMIC_RELEASE);
}

/* A word of the session file, or 0 when there is no session. */
uint64_t session_setting(int offset);

/* Whether this tap, and not the JVM tap, is to record the process. */
bool session_claim(void);
bool session_has_drain(void);
uint64_t session_take_ring_number(void);

/* Makes and maps a lane's file, or for lane -1 the ring's, which stays locked while it is mapped.
   The size is reduced to what the process may write. On failure it says why and returns NULL. */
char *session_create_file(uint64_t ring, int lane, size_t *size);

void say_unrecorded(const char *reason);

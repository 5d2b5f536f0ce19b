/* What every part of the tap shares. api.h is generated from the API table. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "api.h"

#define EXPORT __attribute__((visibility("default")))
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define COUNT_OF(array) (sizeof(array) / sizeof(array)[0])

/* A preloaded library has static thread storage, which one instruction reaches. */
#define PER_THREAD __thread __attribute__((tls_model("initial-exec")))

typedef void (*function)(void);

static inline int64_t lesser(int64_t a, int64_t b) { return a < b ? a : b; }
static inline int64_t greater(int64_t a, int64_t b) { return a > b ? a : b; }

/* The frame of the wrapper that this thread is in, or 0. What the driver calls from there, or the
   program from a callback, is not recorded. It is an address and not a flag so that a longjmp or an
   exception out of a callback does not leave it set for good. */
extern PER_THREAD uintptr_t wrapper_frame;

#define THIS_FRAME ((uintptr_t)__builtin_dwarf_cfa())

static inline bool is_nested(uintptr_t frame) { return frame < wrapper_frame; }

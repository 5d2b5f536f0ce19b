/* What the generated wrappers do around the driver's function. */
#pragma once

#include "symbols.h"

/* Publishes a call, and says whether call_leave must follow. It may change the arguments. */
bool call_enter(unsigned op, int64_t *arguments, uintptr_t frame);

/* The result follows the arguments, and may be changed. */
void call_leave(unsigned op, int64_t *arguments);

/* The short way, for a command with no result and up to four arguments of 32 bits or fewer, as
   most calls are. False if the call needs anything more; it must then take call_enter. */
bool call_enter_small(unsigned op, uintptr_t frame, uint32_t a, uint32_t b, uint32_t c, uint32_t d);
void call_leave_small(void);

/* Records a call that the driver does not get, in the place of one that a trace cannot hold. */
void call_pretend(unsigned op, int64_t *arguments);

union float_bits {
  float value;
  uint32_t bits;
};

union double_bits {
  double value;
  int64_t bits;
};

static inline int64_t float_bits(float value) { return (union float_bits){value}.bits; }
static inline int64_t double_bits(double value) { return (union double_bits){value}.bits; }

static inline float float_from_bits(int64_t bits) {
  return (union float_bits){.bits = (uint32_t)bits}.value;
}

static inline double double_from_bits(int64_t bits) {
  return (union double_bits){.bits = bits}.value;
}

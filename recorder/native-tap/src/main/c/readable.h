/* A program may pass memory that the driver never reads: the call fails, or the array is unused.
   The tap must not fault there, and a signal handler would fight the program's own. */
#pragma once

#include "tap.h"

/* No larger than any system's page. */
enum { PAGE_BYTES = 4096 };

/* Linux maps nothing below this, so such a pointer is null or an offset. */
enum { LOWEST_ADDRESS = 1 << 16 };

/* How many of the bytes, from the first on, can be read. */
int64_t readable_prefix(const void *address, int64_t bytes);

static inline bool is_readable(const void *address, int64_t bytes) {
  return bytes <= 0 || readable_prefix(address, bytes) == bytes;
}

/* As is_readable, but for a few bytes it may answer from memory. Asking the kernel about each
   vertex or matrix would cost more than the call. */
bool was_readable(const void *address, int64_t bytes);

/* The bytes before a string's NUL, at most `limit`; -1 if it runs into unreadable memory. */
int64_t readable_string_length(const char *text, int64_t limit);

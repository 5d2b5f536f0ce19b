/* What generated length rules are made of. docs/memory-rules.md defines each function. */
#pragma once

#include "tap.h"

/* Stands for any size beyond all memory. */
#define TOO_LARGE ((int64_t)1 << 60)

static inline int64_t size_bounded(int64_t size) {
  return greater(-TOO_LARGE, lesser(TOO_LARGE, size));
}

static inline int64_t size_add(int64_t a, int64_t b) {
  return a >= TOO_LARGE || b >= TOO_LARGE ? TOO_LARGE
                                          : size_bounded(size_bounded(a) + size_bounded(b));
}

static inline int64_t size_subtract(int64_t a, int64_t b) { return size_add(a, -size_bounded(b)); }

/* 0 unless both are positive. */
static inline int64_t size_multiply(int64_t a, int64_t b) {
  int64_t product;
  if (a <= 0 || b <= 0) return 0;
  return __builtin_mul_overflow(a, b, &product) ? TOO_LARGE : size_bounded(product);
}

static inline int64_t size_divide(int64_t a, int64_t b) {
  return a <= 0 || b <= 0 ? 0 : a >= TOO_LARGE ? TOO_LARGE : a / b;
}

static inline int64_t length_min(int64_t a, int64_t b) { return lesser(a, b); }

/* These three read elements of `size` bytes at an address. */
int64_t length_strlen(int64_t address, int size, int64_t limit);
int64_t length_pairs(int64_t address, int size);
int64_t length_first(int64_t address, int size, int64_t otherwise);

int64_t length_pixel(int format, int type);
int64_t length_unpack(int dimensions, int format, int type, int width, int height, int depth);
int64_t length_pack(int dimensions, int format, int type, int width, int height, int depth);
int64_t length_blocks(int dimensions, int64_t image_size, int width, int height, int depth);
int64_t length_level(int naming, int object, int target, int level, int format, int type);

int64_t length_values(int pname);
int64_t length_uniform(int program, int location);
int64_t length_members(int program, int stage, int64_t index, int pname);
int64_t length_evaluator(int target, int query);
int64_t length_pixelmap(int map);
int64_t length_assembly(int64_t program, int target);

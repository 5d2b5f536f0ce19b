/* What the tap knows of a context, and how it asks one about its state without causing an error. */
#pragma once

#include "symbols.h"
#include "tables.h"

enum { MOST_CLIENT_ARRAYS = 64 };

/* An enabled vertex array that lies in the program's memory. */
struct client_array {
  const char *pointer;
  int64_t stride, element_bytes, divisor;
};

struct client_arrays {
  /* Until the program gives an array an address, there is nothing to ask about. */
  bool are_used, are_known;
  bool has_fixed_restart;
  int64_t restart_index;
  int count;
  struct client_array enabled[MOST_CLIENT_ARRAYS];
};

/* A context or surface. It lives until it has been destroyed and no thread has it current. */
struct object {
  uintptr_t handle;
  void *display;
  uint32_t id, references;
  bool is_egl;
  struct object *next;
};

struct context {
  struct object object;
  struct share_group *group;
  /* As the driver made it. The version is 10 * major + minor, and 0 until first made current. */
  int version;
  bool is_es, is_core;
  uint64_t features;
  char *extensions;
  /* Between glBegin and glEnd, where a query is an error. */
  bool is_in_begin;
  bool has_drawn;
  /* An error that the tap took from the driver and the program has yet to read. */
  uint32_t pending_error;
  struct client_arrays arrays;
};

extern PER_THREAD struct context *context;

/* Asks the current context for its version and extensions. */
void context_identify(void);
void context_emit_device(void);

bool context_has_extension(const char *name);
bool context_offers(const struct availability *availability);

/* Records the limits, or else the state, for the event that follows. */
void context_emit_state(bool limits);

/* Between these two the tap's own calls leave no error and no debug message. */
struct hush {
  bool had_debug_output;
};
struct hush hush_begin(void);
void hush_end(struct hush hush);

static inline bool can_ask(void) { return context && !context->is_in_begin; }

static inline bool has(enum feature feature) {
  _Static_assert(FEATURE_COUNT <= 64, "the features must fit in a word");
  return can_ask() && context->features >> feature & 1;
}

/* The first value of an integer query; 0 where nothing can be asked. */
#define ASK(name, ...)                                 \
  ({                                                   \
    int32_t answer_[16];                               \
    answer_[0] = 0;                                    \
    if (can_ask()) DRIVER(name)(__VA_ARGS__, answer_); \
    answer_[0];                                        \
  })

static inline int32_t integer(uint32_t pname) { return ASK(glGetIntegerv, pname); }

static inline int32_t integer_if(enum feature feature, uint32_t pname) {
  return has(feature) ? integer(pname) : 0;
}

static inline uint32_t bound_buffer(enum binding binding) {
  return (uint32_t)integer_if(buffer_bindings[binding].feature, buffer_bindings[binding].pname);
}

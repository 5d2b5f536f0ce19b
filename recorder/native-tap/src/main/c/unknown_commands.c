#include "unknown_commands.h"

#include <pthread.h>

#include "ring.h"

/* Every register that can hold an argument. A relay compiles to a store and a jump, so arguments on
   the stack and any result pass through as well. */
#ifdef __x86_64__
#define INTEGERS(X) X(a), X(b), X(c), X(d), X(e), X(f)
#else
#define INTEGERS(X) X(a), X(b), X(c), X(d), X(e), X(f), X(g), X(h)
#endif
#define FLOATS(X) X(s), X(t), X(u), X(v), X(w), X(x), X(y), X(z)
#define AS_INTEGER(name) int64_t name
#define AS_FLOAT(name) double name
#define AS_IS(name) name

typedef int64_t (*relay)(INTEGERS(AS_INTEGER), FLOATS(AS_FLOAT));

/* Expands X for each three-digit octal number. */
/* clang-format off */
#define EIGHT(X, n) X(n##0) X(n##1) X(n##2) X(n##3) X(n##4) X(n##5) X(n##6) X(n##7)
#define SIXTY_FOUR(X, n)                                                                    \
  EIGHT(X, n##0) EIGHT(X, n##1) EIGHT(X, n##2) EIGHT(X, n##3) EIGHT(X, n##4) EIGHT(X, n##5) \
  EIGHT(X, n##6) EIGHT(X, n##7)
#define EACH_RELAY(X) SIXTY_FOUR(X, 00) SIXTY_FOUR(X, 01)
/* clang-format on */

enum { RELAYS = 128 };

static struct {
  relay theirs;
  volatile bool was_called;
  char *name;
} watched[RELAYS];

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static int count;

#define DEFINE_RELAY(n)                                             \
  static int64_t relay##n(INTEGERS(AS_INTEGER), FLOATS(AS_FLOAT)) { \
    watched[n].was_called = true;                                   \
    return watched[n].theirs(INTEGERS(AS_IS), FLOATS(AS_IS));       \
  }
#define NAME_RELAY(n) relay##n,

EACH_RELAY(DEFINE_RELAY)

static const relay relays[RELAYS] = {EACH_RELAY(NAME_RELAY)};

static void warn(const char *verb, const char *name) {
  emit_warning("the program %s %.100s, which gltape's API table lacks; such calls are not recorded",
               verb, name);
}

function unknown_command_watch(const char *name, function theirs) {
  pthread_mutex_lock(&mutex);
  int index = 0;
  while (index < count && (function)watched[index].theirs != theirs) index++;
  if (index == count && count < RELAYS && (watched[index].name = strdup(name))) {
    watched[index].theirs = (relay)theirs;
    __atomic_store_n(&count, count + 1, __ATOMIC_RELEASE);
  }
  bool has_relay = index < count;
  pthread_mutex_unlock(&mutex);
  if (!has_relay) warn("may call", name);
  return has_relay ? (function)relays[index] : theirs;
}

void unknown_commands_report(void) {
  for (int i = 0; i < __atomic_load_n(&count, __ATOMIC_ACQUIRE); i++) {
    if (watched[i].was_called) {
      watched[i].was_called = false;
      warn("calls", watched[i].name);
    }
  }
}

#include "symbols.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>

#include "ring.h"
#include "tables.h"
#include "unknown_commands.h"

typedef void *(*dlsym_function)(void *, const char *);

/* Only what these provide is wrapped. A layer above them, such as ANGLE, has the same names; it is
   left alone, and what it asks of the system is recorded. */
static struct {
  const char *soname;
  void *handle;
} libraries[] = {{"libGL.so.1", NULL},  {"libOpenGL.so.0", NULL}, {"libGLX.so.0", NULL},
                 {"libEGL.so.1", NULL}, {"libGLESv2.so.2", NULL}, {"libGLESv1_CM.so.1", NULL},
                 {"libX11.so.6", NULL}};

/* A function's two addresses. */
struct entry {
  function ours, *theirs;
};

function driver_functions[COMMAND_COUNT];

static dlsym_function real_dlsym(void) {
  /* Its present version, then its first on x86-64, on ARM64 and POWER, and on RISC-V. */
  static const char *const versions[] = {"GLIBC_2.34", "GLIBC_2.2.5", "GLIBC_2.17", "GLIBC_2.27"};
  static dlsym_function found;
  for (size_t i = 0; !found && i < COUNT_OF(versions); i++) {
    found = (dlsym_function)dlvsym(RTLD_NEXT, "dlsym", versions[i]);
  }
  return found;
}

static int compare_name(const void *name, const void *command) {
  return strcmp(name, ((const struct command *)command)->name);
}

static struct entry find_hook(struct hook *hook, const char *name) {
  while (hook->name && strcmp(hook->name, name) != 0) hook++;
  return (struct entry){hook->ours, &hook->theirs};
}

static struct entry find_entry(const char *name) {
  if (name[0] == 'X' || strncmp(name, "glX", 3) == 0) return find_hook(glx_hooks, name);
  if (strncmp(name, "egl", 3) == 0) return find_hook(egl_hooks, name);
  const struct command *command =
      name[0] == 'g' ? bsearch(name, commands, COMMAND_COUNT, sizeof *command, compare_name) : NULL;
  if (!command) return (struct entry){0};
  return (struct entry){wrappers[command - commands], &driver_functions[command - commands]};
}

/* Looks for `wanted`, or for any definition if that is NULL. The handles are never closed, which
   keeps the functions valid in a program that unloads GL and loads it again. */
static function search_libraries(const char *name, function wanted) {
  for (int looks_for_new = 0; looks_for_new <= 1; looks_for_new++) {
    for (size_t i = 0; i < COUNT_OF(libraries); i++) {
      if (looks_for_new && !libraries[i].handle) {
        libraries[i].handle = dlopen(libraries[i].soname, RTLD_LAZY | RTLD_NOLOAD);
      }
      function found =
          libraries[i].handle ? (function)real_dlsym()(libraries[i].handle, name) : NULL;
      if (found && (!wanted || found == wanted)) return found;
    }
  }
  return NULL;
}

/* A plug-in's libraries are outside the global scope, and extensions are in no symbol table. */
function system_function(const char *name) {
  int error = errno;
  function found = (function)real_dlsym()(RTLD_NEXT, name);
  function pinned = search_libraries(name, found);
  if (!found) found = pinned;
  static const char *const loaders[] = {"eglGetProcAddress", "glXGetProcAddressARB"};
  for (size_t i = 0; !found && i < COUNT_OF(loaders); i++) {
    function (*load)(const char *) = (function(*)(const char *))search_libraries(loaders[i], NULL);
    found = load ? load(name) : NULL;
    if (found == find_entry(name).ours) found = NULL;
  }
  dlerror();
  errno = error;
  return found;
}

function library_function(const char *library, const char *name) {
  void *handle = dlopen(library, RTLD_LAZY);
  function found = handle ? (function)real_dlsym()(handle, name) : NULL;
  dlerror();
  return found;
}

/* As a driver does for a function that it lacks. */
static intptr_t do_nothing(void) { return 0; }

static function resolve(const char *name, function *theirs) {
  function found = system_function(name);
  if (found) __atomic_store_n(theirs, found, __ATOMIC_RELAXED);
  return found ? found : (function)do_nothing;
}

function find_driver_function(unsigned op) {
  return resolve(commands[op].name, &driver_functions[op]);
}

function hooked_function(struct hook *hook) {
  function known = __atomic_load_n(&hook->theirs, __ATOMIC_RELAXED);
  return known ? known : resolve(hook->name, &hook->theirs);
}

static function substitute(struct entry entry, function theirs) {
  function unknown = NULL;
  if (theirs != entry.ours) {
    __atomic_compare_exchange_n(entry.theirs, &unknown, theirs, false, __ATOMIC_RELAXED,
                                __ATOMIC_RELAXED);
  }
  return entry.ours;
}

function substitute_function(const char *name, function theirs) {
  /* A process that the JVM tap records is spared a second set of wrappers. */
  if (!theirs || !name || is_nested(THIS_FRAME) || ring_was_refused()) return theirs;
  struct entry entry = find_entry(name);
  if (entry.ours) return substitute(entry, theirs);
  bool is_command = strncmp(name, "gl", 2) == 0 && name[2] != 'X';
  return is_command ? unknown_command_watch(name, theirs) : theirs;
}

__attribute__((noinline)) static void *dlsym_wrapped(void *handle, const char *name,
                                                     struct entry entry) {
  function found = (function)real_dlsym()(handle, name);
  if (found == entry.ours) {
    /* The tap defines every command, but must not make one seem to be there. */
    if (real_dlsym()(RTLD_NEXT, name)) return found;
    if (handle != RTLD_DEFAULT || !search_libraries(name, NULL)) {
      void *volatile missing = real_dlsym()(RTLD_NEXT, name);
      return missing;
    }
  } else if (!found) {
    return NULL;
  } else if (!is_nested(THIS_FRAME) && search_libraries(name, found)) {
    found = substitute(entry, found);
  }
  dlerror();
  return found;
}

EXPORT void *dlsym(void *restrict handle, const char *restrict name) {
  struct entry entry = handle == RTLD_NEXT ? (struct entry){0} : find_entry(name);
  if (entry.ours) return dlsym_wrapped(handle, name, entry);
  /* This must compile to a jump: the real one finds its caller's scope by the return address. */
  return real_dlsym()(handle, name);
}

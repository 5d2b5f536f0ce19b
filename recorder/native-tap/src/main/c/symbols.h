/* Finds the functions that the tap stands in for, and hands out its own in their place. */
#pragma once

#include "tap.h"

/* The driver's function for each command, once known. */
extern function driver_functions[COMMAND_COUNT];

function find_driver_function(unsigned op);

static inline function driver_function(unsigned op) {
  function known = __atomic_load_n(&driver_functions[op], __ATOMIC_RELAXED);
  return UNLIKELY(!known) ? find_driver_function(op) : known;
}

/* Calls the driver unrecorded: DRIVER(glFlush)(). */
#define DRIVER(name) ((TYPE_##name)driver_function(OP_##name))

/* A function that is not a GL command and that the tap defines too. */
struct hook {
  const char *name;
  function ours, theirs;
};

/* Each list ends with an empty entry. */
extern struct hook glx_hooks[], egl_hooks[];

function hooked_function(struct hook *hook);

/* The function that `name` stands in for, in a file whose list is HOOKS. */
#define HOOK_INDEX(name) HOOK_##name,
#define HOOK_ENTRY(name) {#name, (function)name, NULL},
#define THEIRS(name) ((__typeof__(&name))hooked_function(&HOOKS[HOOK_##name]))

/* What a GetProcAddress that found `theirs` is to return. */
function substitute_function(const char *name, function theirs);

/* A function of a library that the tap does not link with, or NULL. */
function library_function(const char *library, const char *name);

/* A function of the GL, GLX or EGL libraries that the program has loaded, or NULL. */
function system_function(const char *name);

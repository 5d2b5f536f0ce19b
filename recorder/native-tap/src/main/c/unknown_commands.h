/* Commands that a driver has and the API table lacks. They cannot be recorded, but their use can be
   told. Loaders fetch many that nobody calls, so only a call is worth a warning. */
#pragma once

#include "tap.h"

/* A function that notes that it was called, and jumps to `theirs`. */
function unknown_command_watch(const char *name, function theirs);

/* Warns of those called since the last time. */
void unknown_commands_report(void);

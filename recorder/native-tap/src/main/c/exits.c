/* Tells an orderly exit from a death. */
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "ring.h"

/* After the program's own exit handlers, so that a crash in one of them still counts as a crash. */
__attribute__((destructor)) static void note_exit(void) { ring_end(ENDING_EXIT); }

/* The usual end of a forked child. */
EXPORT void _exit(int status) {
  note_exit();
  for (;;) syscall(SYS_exit_group, status);
}

EXPORT void _Exit(int status) { _exit(status); }

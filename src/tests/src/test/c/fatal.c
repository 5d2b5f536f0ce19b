/* fatal draw|pointer|exit: ends inside a call, or in its exit handler, by a fault. */
#include <signal.h>
#include <sys/resource.h>

#include "pbuffer.h"

static void crash(void) { raise(SIGSEGV); }

int main(int argc, char **argv) {
  EXPECT(argc == 2);
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
  open_context(NULL);
  clear(RED);
  float *unreadable = (float *)before_guard(NULL, sizeof(float)) + 1;
  if (strcmp(argv[1], "draw") == 0) {
    glVertexPointer(2, GL_FLOAT, 0, unreadable);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, 3);
  } else if (strcmp(argv[1], "pointer") == 0) {
    glColor4fv(unreadable);
  } else {
    atexit(crash);
  }
}

/* Sets a line width in each process of a family: 1 in a child forked before GL is loaded, 2 and
   then 5 in the parent, 3 in a child that has run exec, and 4 after that child's second exec. */
#include <sys/wait.h>

#include "pbuffer.h"

static void await(pid_t child) {
  int status;
  EXPECT(waitpid(child, &status, 0) == child && status == 0);
}

static void set_width(float width) {
  open_context(NULL);
  glLineWidth(width);
}

int main(int argc, char **argv) {
  if (argc > 1) {
    set_width((float)atoi(argv[1]));
    if (atoi(argv[1]) == 3) execl(argv[0], argv[0], "4", NULL);
    return 0;
  }
  pid_t child = fork();
  if (child == 0) {
    set_width(1);
    _exit(0);
  }
  await(child);
  set_width(2);
  /* Programs that turn into daemons do this. */
  for (int descriptor = 3; descriptor < 256; descriptor++) close(descriptor);
  child = fork();
  if (child == 0) {
    glLineWidth(9);
    execl(argv[0], argv[0], "3", NULL);
  }
  await(child);
  glLineWidth(5);
}

/* Uses a shader that llvmpipe compiles and softpipe does not, and then makes many calls that depend
   on it. */
#include "pbuffer.h"

int main(void) {
  open_context(NULL);
  GLuint program = use_new_program(
      "#version 450 compatibility\nvoid main() { gl_Position = gl_Vertex; }",
      "#version 450\nuniform vec4 tint;\nout vec4 color;\nvoid main() { color = tint; }");
  for (int draw = 0; draw < 100; draw++) {
    glUniform4f(glGetUniformLocation(program, "tint"), 0, 1, 0, 1);
    glRectf(-1, -1, 1, 1);
  }
  SHOWS(GREEN);
}

/* Computes with names and locations, which another driver would number otherwise. */
#include "pbuffer.h"

static const char VERTEX[] = "#version 130\nvoid main() { gl_Position = gl_Vertex; }";

static void array_uniform(void) {
  GLuint program = use_new_program(
      VERTEX, "#version 130\nuniform vec4 tints[3];\nvoid main() { gl_FragColor = tints[2]; }");
  GLint location = glGetUniformLocation(program, "tints");
  glUniform4f(location + 2, 0, 1, 0, 1);
  float *value = before_guard(NULL, 4 * sizeof(float));
  glGetUniformfv(program, location + 2, value);
  EXPECT(value[1] == 1);
  glRectf(-1, -1, 1, 1);
  SHOWS(GREEN);
}

static void block_index(void) {
  GLuint program = use_new_program(
      "#version 150 compatibility\nvoid main() { gl_Position = gl_Vertex; }",
      "#version 150\nuniform A { vec4 a; };\nuniform B { vec4 b; };\nout vec4 color;\n"
      "void main() { color = b - a; }");
  const float values[][4] = {{1, 1, 0, 0}, {1, 1, 1, 1}};
  for (GLuint i = 0; i < 2; i++) {
    glBindBufferBase(GL_UNIFORM_BUFFER, 3 + i, bind_new_buffer(GL_UNIFORM_BUFFER));
    glBufferData(GL_UNIFORM_BUFFER, sizeof values[i], values[i], GL_STATIC_DRAW);
    glUniformBlockBinding(program, glGetUniformBlockIndex(program, i ? "B" : "A"), 3 + i);
  }
  glRectf(-1, -1, 1, 1);
  SHOWS(BLUE);
  glUseProgram(0);
}

static void list_base(void) {
  GLuint first = glGenLists(3);
  glNewList(first + 2, GL_COMPILE);
  glColor3f(1, 0, 0);
  glRectf(-1, -1, 1, 1);
  glEndList();
  glListBase(first);
  glCallLists(1, GL_2_BYTES, before_guard("\0\2", 2));
  SHOWS(RED);
}

int main(void) {
  open_context(NULL);
  clear(BLACK);
  array_uniform();
  block_index();
  list_base();
}

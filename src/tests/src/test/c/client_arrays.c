/* Draws from arrays in the program's memory, each of which ends at an unreadable page. */
#include "pbuffer.h"

struct vertex {
  float x, y;
  uint32_t color;
};

static struct vertex *vertices;

/* Vertices 1 to 3 cover the surface. */
static void paint(uint32_t color) {
  for (int i = 0; i < 4; i++) vertices[i].color = color;
}

static void changed_between_draws(void) {
  paint(RED);
  glDrawArrays(GL_TRIANGLES, 1, 3);
  SHOWS(RED);
  paint(GREEN);
  glDrawArrays(GL_TRIANGLES, 1, 3);
  glDrawArrays(GL_TRIANGLES, 1000000, 0);
  SHOWS(GREEN);
}

static void wide_range(void) {
  paint(BLUE);
  glDrawRangeElements(GL_TRIANGLES, 0, 1000, 3, GL_UNSIGNED_BYTE, before_guard("\1\2\3", 3));
  SHOWS(BLUE);
}

static void restart(void) {
  paint(RED);
  glEnable(GL_PRIMITIVE_RESTART);
  glPrimitiveRestartIndex(50000);
  glDrawElements(GL_TRIANGLE_STRIP, 5, GL_UNSIGNED_SHORT, (uint16_t[]){0, 50000, 1, 2, 3});
  glDisable(GL_PRIMITIVE_RESTART);
  SHOWS(RED);
  paint(GREEN);
  glEnable(GL_PRIMITIVE_RESTART_FIXED_INDEX);
  glDrawElements(GL_TRIANGLE_STRIP, 5, GL_UNSIGNED_INT, (uint32_t[]){0, UINT32_MAX, 1, 2, 3});
  glDisable(GL_PRIMITIVE_RESTART_FIXED_INDEX);
  SHOWS(GREEN);
}

static void base_vertex(void) {
  paint(BLUE);
  GLuint buffer = bind_new_buffer(GL_ELEMENT_ARRAY_BUFFER);
  glBufferData(GL_ELEMENT_ARRAY_BUFFER, 8, (uint16_t[]){9999, 101, 102, 103}, GL_STATIC_DRAW);
  glDrawElementsBaseVertex(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, (void *)2, -100);
  glDeleteBuffers(1, &buffer);
  SHOWS(BLUE);
}

static void multi_draws(void) {
  paint(RED);
  const void *indices[] = {before_guard("\0\0\0", 3), before_guard("\1\2\3", 3)};
  glMultiDrawElements(GL_TRIANGLES, (GLsizei[]){3, 3}, GL_UNSIGNED_BYTE, indices, 2);
  SHOWS(RED);
  paint(GREEN);
  glMultiDrawArrays(GL_TRIANGLES, (GLint[]){0, 1}, (GLsizei[]){3, 3}, 2);
  SHOWS(GREEN);
}

static void array_element(void) {
  paint(BLUE);
  glBegin(GL_TRIANGLES);
  for (int i = 1; i <= 3; i++) glArrayElement(i);
  glEnd();
  SHOWS(BLUE);
}

static void in_a_list(void) {
  paint(WHITE);
  glNewList(1, GL_COMPILE);
  glDrawArrays(GL_TRIANGLES, 1, 3);
  glEndList();
  paint(RED);
  glCallList(1);
  SHOWS(WHITE);
}

/* The last of five instances, which advance once in two from 1, takes the fourth colour. */
static void divisor(void) {
  use_new_program(
      "#version 330 compatibility\n"
      "layout(location = 6) in vec4 tint;\n"
      "void main() { gl_Position = gl_Vertex; gl_FrontColor = tint; }",
      NULL);
  glVertexAttribPointer(6, 4, GL_UNSIGNED_BYTE, GL_TRUE, 0,
                        before_guard((uint32_t[]){RED, RED, BLUE, GREEN}, 16));
  glVertexAttribDivisor(6, 2);
  glEnableVertexAttribArray(6);
  /* Enabled, unused and dangling. */
  glVertexAttribPointer(7, 4, GL_FLOAT, GL_FALSE, 0, (char *)before_guard(NULL, 1) + 1);
  glEnableVertexAttribArray(7);
  glDrawArraysInstancedBaseInstance(GL_TRIANGLES, 1, 3, 5, 1);
  SHOWS(GREEN);
}

int main(void) {
  const struct vertex triangle[] = {{0, 0, 0}, {-1, -1, 0}, {3, -1, 0}, {-1, 3, 0}};
  open_context(NULL);
  clear(BLACK);
  vertices = before_guard(triangle, sizeof triangle);
  glVertexPointer(2, GL_FLOAT, sizeof *vertices, &vertices->x);
  glColorPointer(4, GL_UNSIGNED_BYTE, sizeof *vertices, &vertices->color);
  glEnableClientState(GL_VERTEX_ARRAY);
  glEnableClientState(GL_COLOR_ARRAY);
  changed_between_draws();
  wide_range();
  restart();
  base_vertex();
  multi_draws();
  array_element();
  in_a_list();
  divisor();
}

/* GL helpers for the test programs. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "expect.h"

static inline uint32_t pixel(int x, int y) {
  uint32_t value = 0;
  glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &value);
  return value | BLACK;
}

static inline void clear(uint32_t color) {
  glClearColor((color & 255) / 255.f, (color >> 8 & 255) / 255.f, (color >> 16 & 255) / 255.f, 1);
  glClear(GL_COLOR_BUFFER_BIT);
}

static inline GLint integer(GLenum pname) {
  GLint value;
  glGetIntegerv(pname, &value);
  return value;
}

static inline GLuint bind_new_buffer(GLenum target) {
  GLuint buffer;
  glGenBuffers(1, &buffer);
  glBindBuffer(target, buffer);
  return buffer;
}

static inline GLuint bind_new_texture(GLenum target) {
  GLuint texture;
  glGenTextures(1, &texture);
  glBindTexture(target, texture);
  glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  return texture;
}

static inline void attach_source(GLuint program, GLenum stage, const char *source) {
  GLuint shader = glCreateShader(stage);
  glShaderSource(shader, 1, &source, NULL);
  glCompileShader(shader);
  glAttachShader(program, shader);
  glDeleteShader(shader);
}

static inline bool is_linked(GLuint program) {
  GLint status;
  glGetProgramiv(program, GL_LINK_STATUS, &status);
  return status;
}

static inline GLuint use_new_program(const char *vertex, const char *fragment) {
  GLuint program = glCreateProgram();
  if (vertex) attach_source(program, GL_VERTEX_SHADER, vertex);
  if (fragment) attach_source(program, GL_FRAGMENT_SHADER, fragment);
  glLinkProgram(program);
  EXPECT(is_linked(program));
  glUseProgram(program);
  return program;
}

/* Memory whose last byte is the last readable one; what follows it faults. */
static inline void *before_guard(const void *content, size_t bytes) {
  size_t page = (size_t)getpagesize(), size = (bytes + page - 1) / page * page;
  char *start = mmap(NULL, size + page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  EXPECT(start != MAP_FAILED && mprotect(start + size, page, PROT_NONE) == 0);
  if (content) memcpy(start + size - bytes, content, bytes);
  return start + size - bytes;
}

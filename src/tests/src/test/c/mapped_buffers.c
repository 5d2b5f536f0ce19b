/* Writes a colour into a mapped buffer in each way that GL allows, and draws with it. */
#include "pbuffer.h"

enum { BYTES = 1 << 16, OFFSET = 8192, WORDS_IN = 100 };

static const GLbitfield PERSISTENT = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT;

static void fill(uint32_t *mapped, uint32_t color) {
  for (int vertex = 0; vertex < 3; vertex++) mapped[WORDS_IN + vertex] = color;
}

static void draw(size_t mapped_at) {
  glColorPointer(4, GL_UNSIGNED_BYTE, 0, (void *)(mapped_at + WORDS_IN * sizeof(uint32_t)));
  glDrawArrays(GL_TRIANGLES, 0, 3);
}

static uint32_t *map_new(GLbitfield storage, GLbitfield access) {
  bind_new_buffer(GL_ARRAY_BUFFER);
  glBufferStorage(GL_ARRAY_BUFFER, BYTES, NULL, storage);
  return glMapBufferRange(GL_ARRAY_BUFFER, OFFSET, BYTES - OFFSET, access);
}

static void flush(void) {
  glFlushMappedBufferRange(GL_ARRAY_BUFFER, WORDS_IN * sizeof(uint32_t), 3 * sizeof(uint32_t));
}

static void until_unmapped(void) {
  GLuint buffer = bind_new_buffer(GL_ARRAY_BUFFER);
  glBufferData(GL_ARRAY_BUFFER, BYTES, NULL, GL_DYNAMIC_DRAW);
  fill(glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY), RED);
  glUnmapNamedBuffer(buffer);
  draw(0);
  SHOWS(RED);

  fill(map_new(GL_MAP_WRITE_BIT, GL_MAP_WRITE_BIT | GL_MAP_FLUSH_EXPLICIT_BIT), GREEN);
  flush();
  glUnmapBuffer(GL_ARRAY_BUFFER);
  draw(OFFSET);
  SHOWS(GREEN);
}

/* None of these is ever unmapped. */
static void persistent(void) {
  uint32_t *coherent = map_new(PERSISTENT | GL_MAP_COHERENT_BIT, PERSISTENT | GL_MAP_COHERENT_BIT);
  for (uint32_t color = RED; color != BLACK; color = (color & ~BLACK) << 8 | BLACK) {
    fill(coherent, color);
    draw(OFFSET);
    SHOWS(color);
  }

  uint32_t *flushed = map_new(PERSISTENT, PERSISTENT | GL_MAP_FLUSH_EXPLICIT_BIT);
  fill(flushed, GREEN);
  flush();
  draw(OFFSET);
  SHOWS(GREEN);

  fill(map_new(PERSISTENT, PERSISTENT), BLUE);
  glMemoryBarrier(GL_CLIENT_MAPPED_BUFFER_BARRIER_BIT);
  draw(OFFSET);
  SHOWS(BLUE);
}

/* The GL overwrites the colour, and the program puts back the very bytes that were there. */
static void written_back(void) {
  GLbitfield access = PERSISTENT | GL_MAP_COHERENT_BIT | GL_MAP_READ_BIT;
  uint32_t *mapped = map_new(access, access), other = RED;
  fill(mapped, WHITE);
  glClearBufferData(GL_ARRAY_BUFFER, GL_R32UI, GL_RED_INTEGER, GL_UNSIGNED_INT, &other);
  glFinish();
  EXPECT(mapped[WORDS_IN] == RED);
  fill(mapped, WHITE);
  draw(OFFSET);
  SHOWS(WHITE);
}

/* A mapping that has gone with its buffer must not be looked at again. */
static void deleted(void) {
  GLuint buffer = bind_new_buffer(GL_ARRAY_BUFFER);
  glBufferStorage(GL_ARRAY_BUFFER, 64 * BYTES, NULL, PERSISTENT);
  glMapBufferRange(GL_ARRAY_BUFFER, 0, 64 * BYTES, PERSISTENT);
  glDeleteBuffers(1, &buffer);
  glFinish();
  SHOWS(BLACK);
}

int main(void) {
  static const float corners[] = {-1, -1, 3, -1, -1, 3};
  open_context(NULL);
  clear(BLACK);
  glVertexPointer(2, GL_FLOAT, 0, corners);
  glEnableClientState(GL_VERTEX_ARRAY);
  glEnableClientState(GL_COLOR_ARRAY);
  until_unmapped();
  persistent();
  written_back();
  deleted();
}

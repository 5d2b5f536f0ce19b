/* program_binary CACHE: loads a linked program from a cache file if it can, as games do. */
#include "pbuffer.h"

struct cache {
  GLenum format;
  GLsizei length;
  char binary[1 << 20];
};

static bool load(const char *path, struct cache *cache) {
  FILE *file = fopen(path, "rb");
  if (!file) return false;
  EXPECT(fread(cache, sizeof *cache, 1, file) == 1);
  fclose(file);
  GLuint program = glCreateProgram();
  glProgramBinary(program, cache->format, cache->binary, cache->length);
  if (!is_linked(program)) return false;
  glUseProgram(program);
  return true;
}

static void build(const char *path, struct cache *cache) {
  GLuint program = use_new_program(NULL, "void main() { gl_FragColor = vec4(0, 1, 0, 1); }");
  if (access(path, F_OK) == 0) return;
  glGetProgramBinary(program, sizeof cache->binary, &cache->length, &cache->format, cache->binary);
  FILE *file = fopen(path, "wb");
  EXPECT(file && fwrite(cache, sizeof *cache, 1, file) == 1 && fclose(file) == 0);
}

int main(int argc, char **argv) {
  static struct cache cache;
  EXPECT(argc == 2);
  open_context(NULL);
  bool is_loaded = load(argv[1], &cache);
  if (!is_loaded) build(argv[1], &cache);
  puts(is_loaded ? "from the binary" : "from the source");
  glRectf(-1, -1, 1, 1);
  SHOWS(GREEN);
}

package dev.gltape.internal.lines;

/** Something to draw on that needs no screen, with a current GL context. */
interface Canvas extends AutoCloseable {
  void swap();

  @Override
  void close();
}

package dev.gltape.internal.drawing;

/** Vertices in window coordinates, not yet snapped to a sub-pixel grid. */
public interface WindowShape {
  int vertexCount();

  double x(int vertex);

  double y(int vertex);
}

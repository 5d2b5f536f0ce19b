package dev.gltape.internal.spec.stage;

/** Turns attributes into clip coordinates and varyings, during the draw call and on its thread. */
public interface VertexStage {
  /** What a stage gives user clipping to work on. */
  enum ClipSource {
    CLIP_VERTEX,
    CLIP_DISTANCES
  }

  /** A bit for each {@link Attribute} slot that it reads. */
  int attributes();

  ClipSource clipSource();

  boolean writesPointSize();

  /** How many rows it writes from {@link Varying#CAPTURED} on. */
  int capturedRows();

  /** Writes the position and, at least, each row that the fragment stage reads. */
  void shade(VertexBatch batch);
}

package dev.gltape.internal.spec.vertex;

import dev.gltape.internal.spec.stage.VertexBatch;

/** Where a draw's vertices come from. Attributes that it lacks take their current values. */
public interface VertexSource {
  /** A bit for each attribute slot that it has. */
  int attributes();

  /** Fills one attribute's four rows for the batch's vertex ids and instance. */
  void fetch(int slot, VertexBatch batch);
}

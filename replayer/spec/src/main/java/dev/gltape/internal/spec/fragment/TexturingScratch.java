package dev.gltape.internal.spec.fragment;

import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.stage.FragmentBatch;
import dev.gltape.internal.spec.stage.Lookup;
import java.util.Arrays;

/** A thread's working space for fixed-function texturing. */
final class TexturingScratch {
  static final ThreadLocal<TexturingScratch> OF_THREAD =
      ThreadLocal.withInitial(TexturingScratch::new);

  /** By texture unit. */
  final Lookup[] lookups = new Lookup[Attribute.TEX_COORD_COUNT];

  final float[][] arguments = new float[3][FragmentBatch.LANES];

  private TexturingScratch() {
    Arrays.setAll(lookups, unit -> new Lookup());
  }
}

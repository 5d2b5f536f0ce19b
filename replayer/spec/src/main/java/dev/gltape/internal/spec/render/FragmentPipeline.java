package dev.gltape.internal.spec.render;

import dev.gltape.internal.spec.fragment.ByteWriter;
import dev.gltape.internal.spec.fragment.ColorWriter;
import dev.gltape.internal.spec.fragment.FixedFragmentStage;
import dev.gltape.internal.spec.fragment.FragmentOperations;
import dev.gltape.internal.spec.image.Plane;
import dev.gltape.internal.spec.stage.FragmentStage;
import dev.gltape.internal.spec.stage.Sampler;
import org.jspecify.annotations.Nullable;

/** All that happens to a draw's fragments. Immutable, so it can outlive the state it came from. */
public final class FragmentPipeline {
  public final FragmentStage stage;
  public final InputLayout layout;
  public final FragmentOperations operations;

  final boolean needsQuads;

  /** Whether the stencil and depth tests can come before shading without changing the result. */
  final boolean testsEarly;

  final boolean shades;

  /** Whether every test comes early and pixels have one sample, which is by far the usual case. */
  final boolean testsRuns;

  /** A bit for each output whose alpha is a fraction, and so is subject to coverage. */
  final int fractionalOutputs;

  /** Set when the interpolated colour goes straight into one buffer of bytes. */
  final @Nullable ByteWriter directWriter;

  /** Whether it samples an image that it draws into. */
  final boolean feedsBack;

  public FragmentPipeline(FragmentStage stage, InputLayout layout, FragmentOperations operations) {
    this.stage = stage;
    this.layout = layout;
    this.operations = operations;
    testsEarly = !stage.discards() && !stage.writesDepth() && !operations.dependsOnAlpha();
    shades = !testsEarly || operations.writers.length > 0;
    testsRuns = testsEarly && operations.samples == 1;
    boolean unshaded = stage instanceof FixedFragmentStage fixed && fixed.passesColorThrough();
    directWriter =
        unshaded && operations.writers.length == 1 ? operations.writers[0].unblendedBytes() : null;
    needsQuads = shades && stage.needsQuads();
    int outputs = operations.dependsOnAlpha() ? 1 << Math.max(0, stage.outputFor(0)) : 0;
    for (ColorWriter writer : operations.writers) {
      int output = stage.outputFor(writer.drawBuffer);
      outputs |= output >= 0 && !writer.writesIntegers() ? 1 << output : 0;
    }
    fractionalOutputs = outputs;
    boolean loop = false;
    for (Sampler sampler : stage.samplers()) {
      for (Plane plane : operations.planes) {
        loop |= sampler.reads(plane.texels());
      }
    }
    feedsBack = loop;
  }
}

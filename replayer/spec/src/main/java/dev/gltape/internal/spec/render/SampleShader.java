package dev.gltape.internal.spec.render;

import dev.gltape.internal.drawing.Samples;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.FragmentBatch;
import dev.gltape.internal.spec.stage.Sampler;
import java.util.Objects;

/** Shades fragments of a primitive at any positions, and writes nothing. */
public final class SampleShader {
  private final FragmentBatch batch = new FragmentBatch();
  private final Interpolator interpolator = new Interpolator();
  private final int[] noCoverage = new int[FragmentBatch.LANES];
  private final int[] lanes = new int[Samples.CAPACITY];

  public void shade(Primitive primitive, Samples samples) {
    FragmentPipeline pipeline = Objects.requireNonNull(primitive.pipeline);
    boolean usesDetail = false;
    for (Sampler sampler : pipeline.stage.samplers()) {
      usesDetail |= sampler.usesDetail();
    }
    interpolator.begin(primitive);
    batch.count = 0;
    batch.live = 0;
    for (int i = 0; i < samples.count; i++) {
      if (pipeline.stage.needsQuads()) {
        lanes[i] = addQuad(samples.x[i], samples.y[i], usesDetail ? samples.detail[i] : 1);
      } else {
        lanes[i] = addLane(samples.x[i], samples.y[i]);
      }
      batch.live |= 1L << lanes[i];
    }
    interpolator.interpolate(pipeline, batch, 0, noCoverage);
    pipeline.stage.shade(batch);
    for (int i = 0; i < samples.count; i++) {
      deliver(pipeline, samples, i);
    }
  }

  /**
   * Gives a sample the neighbours that its pixel has in its quad, and returns its lane. Neighbours
   * that are further off make the derivatives larger, and with them the scale factor.
   */
  private int addQuad(double x, double y, double spacing) {
    int column = (int) Math.floor(x) & 1;
    int row = (int) Math.floor(y) & 1;
    int first = batch.count;
    for (int lane = 0; lane < 4; lane++) {
      addLane(x + (lane % 2 - column) * spacing, y + ((lane >> 1) - row) * spacing);
    }
    return first + 2 * row + column;
  }

  private int addLane(double x, double y) {
    int lane = batch.count++;
    batch.x[lane] = (int) Math.floor(x);
    batch.y[lane] = (int) Math.floor(y);
    interpolator.offsetX[lane] = (float) (x - interpolator.originX);
    interpolator.offsetY[lane] = (float) (y - interpolator.originY);
    return lane;
  }

  private void deliver(FragmentPipeline pipeline, Samples samples, int i) {
    int lane = lanes[i];
    int output = Math.max(0, pipeline.stage.outputFor(samples.drawBuffer));
    for (int c = 0; c < 4; c++) {
      float value = batch.colors[4 * output + c][lane];
      samples.values[c][i] = pipeline.operations.clampsColors ? Arithmetic.saturate(value) : value;
    }
    samples.values[Samples.DEPTH][i] =
        pipeline.stage.writesDepth()
            ? batch.depth[lane]
            : (float)
                interpolator.depth(
                    samples.x[i] - interpolator.originX, samples.y[i] - interpolator.originY);
    samples.isDiscarded[i] = (batch.live >> lane & 1) == 0;
  }
}

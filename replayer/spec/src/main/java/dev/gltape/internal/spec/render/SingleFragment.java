package dev.gltape.internal.spec.render;

import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.FragmentBatch;
import java.util.Objects;

/** Shades one fragment of a primitive at any position, and writes nothing. */
public final class SingleFragment {
  private final FragmentBatch batch = new FragmentBatch();
  private final Interpolator interpolator = new Interpolator();

  /** Gives the first colour and the depth, and returns false if the fragment is discarded. */
  public boolean shade(Primitive primitive, double x, double y, float[] colorAndDepth) {
    FragmentPipeline pipeline = Objects.requireNonNull(primitive.pipeline);
    interpolator.begin(primitive);
    for (int lane = 0; lane < 4; lane++) {
      batch.x[lane] = (int) Math.floor(x) + lane % 2;
      batch.y[lane] = (int) Math.floor(y) + (lane >> 1);
      interpolator.offsetX[lane] = (float) (x + lane % 2 - interpolator.originX);
      interpolator.offsetY[lane] = (float) (y + (lane >> 1) - interpolator.originY);
    }
    batch.count = 4;
    batch.live = 1;
    interpolator.interpolate(pipeline, batch, 0, new int[4]);
    pipeline.stage.shade(batch);
    int output = Math.max(0, pipeline.stage.outputFor(0));
    for (int c = 0; c < 4; c++) {
      float value = batch.colors[4 * output + c][0];
      colorAndDepth[c] = pipeline.operations.clampsColors ? Arithmetic.saturate(value) : value;
    }
    colorAndDepth[4] =
        pipeline.stage.writesDepth()
            ? batch.depth[0]
            : (float) interpolator.depth(x - interpolator.originX, y - interpolator.originY);
    return batch.live != 0;
  }
}

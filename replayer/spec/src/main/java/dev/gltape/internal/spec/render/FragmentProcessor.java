package dev.gltape.internal.spec.render;

import dev.gltape.internal.spec.fragment.ByteWriter;
import dev.gltape.internal.spec.fragment.ColorWriter;
import dev.gltape.internal.spec.fragment.FragmentOperations;
import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.raster.FragmentSink;
import dev.gltape.internal.spec.raster.SamplePattern;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.FragmentBatch;
import dev.gltape.internal.spec.stage.Masks;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Takes the fragments of one tile through one pipeline, in the specification's order. Fragments of
 * several primitives share a batch; each operation visits the lanes in order, so overlaps are safe.
 */
final class FragmentProcessor implements FragmentSink {
  private static final int LANES = FragmentBatch.LANES;
  private static final int ALL_SAMPLES = (1 << SAMPLE_BITS) - 1;
  private static final int ALPHA = 3;
  private static final long EVEN_BITS = 0x5555_5555_5555_5555L;

  private final FragmentBatch batch = new FragmentBatch();
  private final Interpolator interpolator = new Interpolator();
  private final ShapeRasterizer rasterizer = new ShapeRasterizer();
  private final double[] colorScratch = new double[ColorWriter.SCRATCH_SIZE];

  // By lane.
  private final int[] samples = new int[LANES];
  private final float[] coverages = new float[LANES];
  private final double[] depths = new double[LANES];
  private final double[] depthsPerX = new double[LANES];
  private final double[] depthsPerY = new double[LANES];
  private final boolean[] frontFacing = new boolean[LANES];

  // Set by each draw. Nothing else reads them while no fragment has come.
  @SuppressWarnings("NullAway.Init")
  private FragmentPipeline pipeline;

  @SuppressWarnings("NullAway.Init") // As above.
  private FragmentOperations operations;

  private Primitive primitive = new Primitive();

  /** The first lane of the current primitive. */
  private int pending;

  /** Whether the current primitive's fragments can be tested a run at a time. */
  private boolean inRuns;

  private boolean anyPartlyCovered;
  private long samplesPassed;

  FragmentProcessor() {
    Arrays.fill(coverages, 1);
  }

  void draw(FragmentPipeline next, Primitive p, Box clip) {
    if (next != pipeline) {
      flush();
      pipeline = next;
      operations = next.operations;
    }
    primitive = p;
    inRuns = next.testsRuns && p.polygonStipple == null;
    interpolator.begin(p);
    rasterizer.rasterize(p, operations.pattern, clip, this);
    interpolatePending();
  }

  @Override
  public void spans(int y, int left, int right, int leftAbove, int rightAbove) {
    if (!pipeline.needsQuads) {
      span(y, left, right);
      span(y + 1, leftAbove, rightAbove);
      return;
    }
    int from =
        left >= right ? leftAbove : leftAbove >= rightAbove ? left : Math.min(left, leftAbove);
    int to =
        left >= right ? rightAbove : leftAbove >= rightAbove ? right : Math.max(right, rightAbove);
    if (inRuns) {
      for (int x = from & ~1; x < to; x += LANES) {
        addQuads(x, y, testWithin(x, y, left, right), testWithin(x, y + 1, leftAbove, rightAbove));
      }
      return;
    }
    for (int x = from & ~1; x < to; x += 2) {
      long covered = pair(x, left, right) | (pair(x, leftAbove, rightAbove) << (2 * SAMPLE_BITS));
      addQuad(x, y, covered, 0, 0, primitive.fade);
    }
  }

  private static long pair(int x, int left, int right) {
    return (x >= left && x < right ? ALL_SAMPLES : 0L)
        | (x + 1 >= left && x + 1 < right ? (long) ALL_SAMPLES << SAMPLE_BITS : 0);
  }

  private void span(int y, int left, int right) {
    if (!inRuns) {
      double dy = y + 0.5 - interpolator.originY;
      for (int x = left; x < right; x++) {
        add(x, y, x + 0.5 - interpolator.originX, dy, ALL_SAMPLES, primitive.fade);
      }
      return;
    }
    ByteWriter direct =
        batch.count == 0 && primitive.shape != Primitive.Shape.PIXELS
            ? pipeline.directWriter
            : null;
    for (int x = left; x < right; ) {
      int count = Math.min(right - x, LANES - batch.count);
      long passed = testRun(x, y, count);
      if (passed != 0 && direct != null) {
        interpolator.writeColors(pipeline.layout, direct, x, y, passed);
      } else if (passed != 0 && pipeline.shades) {
        addRun(x, y, passed);
      }
      x += count;
    }
  }

  /**
   * Tests the part of a span that is within 64 pixels from x, and gives a bit for each of those.
   */
  private long testWithin(int x, int y, int left, int right) {
    int from = Math.max(x, left);
    int to = Math.min(x + LANES, right);
    return from < to ? testRun(from, y, to - from) << (from - x) : 0;
  }

  private long testRun(int x, int y, int count) {
    long passed =
        operations.depthStencil.testRun(
            x,
            y,
            count,
            interpolator.depth(0, y + 0.5 - interpolator.originY),
            interpolator.depthPerX,
            x + 0.5 - interpolator.originX,
            primitive.frontFacing);
    samplesPassed += Long.bitCount(passed);
    return passed;
  }

  /** Gives a lane to each pixel that passed, of a run that fits in the batch. */
  private void addRun(int left, int y, long passed) {
    float dx = (float) (left + 0.5 - interpolator.originX);
    float dy = (float) (y + 0.5 - interpolator.originY);
    int lane = batch.count;
    for (long rest = passed; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      place(lane++, left + i, y, dx + Interpolator.step(i), dy, 1);
    }
    batch.live = Masks.first(lane);
    advance(lane - batch.count);
  }

  /** Gives four lanes to each quad in which a pixel passed, of two rows from an even column on. */
  private void addQuads(int left, int y, long passed, long passedAbove) {
    float firstDx = (float) (left + 0.5 - interpolator.originX);
    float dy = (float) (y + 0.5 - interpolator.originY);
    long either = passed | passedAbove;
    for (long rest = (either | (either >>> 1)) & EVEN_BITS; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      int lane = batch.count;
      float dx = firstDx + Interpolator.step(i);
      long live = ((passed >>> i) & 3) | (((passedAbove >>> i) & 3) << 2);
      place(lane, left + i, y, dx, dy, 1);
      place(lane + 1, left + i + 1, y, dx + 1, dy, 1);
      place(lane + 2, left + i, y + 1, dx, dy + 1, 1);
      place(lane + 3, left + i + 1, y + 1, dx + 1, dy + 1, 1);
      batch.live |= live << lane;
      advance(4);
    }
  }

  private void place(int lane, int x, int y, float dx, float dy, int covered) {
    batch.x[lane] = x;
    batch.y[lane] = y;
    interpolator.offsetX[lane] = dx;
    interpolator.offsetY[lane] = dy;
    samples[lane] = covered;
  }

  @Override
  public void quad(int x, int y, long covered) {
    addQuad(x, y, covered, 0, 0, primitive.fade);
  }

  @Override
  public void fragment(int x, int y, float shiftX, float shiftY, float coverage) {
    if (pipeline.needsQuads) {
      long covered = (long) ALL_SAMPLES << ((2 * (y & 1) + (x & 1)) * SAMPLE_BITS);
      addQuad(x & ~1, y & ~1, covered, shiftX, shiftY, coverage);
    } else {
      add(
          x,
          y,
          x + 0.5 + shiftX - interpolator.originX,
          y + 0.5 + shiftY - interpolator.originY,
          ALL_SAMPLES,
          coverage);
    }
  }

  private void add(int x, int y, double dx, double dy, int covered, float coverage) {
    double z = interpolator.depth(dx, dy);
    int surviving = survivors(x, y, z, covered);
    if (surviving != 0 && pipeline.shades) {
      setLane(batch.count, x, y, dx, dy, z, surviving, coverage);
      advance(1);
    }
  }

  private void addQuad(
      int quadX, int quadY, long covered, float shiftX, float shiftY, float coverage) {
    int any = 0;
    for (int i = 0; i < 4; i++) {
      int x = quadX + (i & 1);
      int y = quadY + (i >> 1);
      double dx = x + 0.5 + shiftX - interpolator.originX;
      double dy = y + 0.5 + shiftY - interpolator.originY;
      int mask = (int) (covered >>> (i * SAMPLE_BITS)) & ALL_SAMPLES;
      if (pipeline.needsQuads) {
        double z = interpolator.depth(dx, dy);
        int surviving = mask == 0 ? 0 : survivors(x, y, z, mask);
        setLane(batch.count + i, x, y, dx, dy, z, surviving, coverage);
        any |= surviving;
      } else if (mask != 0) {
        add(x, y, dx, dy, mask, coverage);
      }
    }
    if (any != 0) {
      advance(4);
    } else if (pipeline.needsQuads && coverage < 1) {
      Arrays.fill(coverages, batch.count, batch.count + 4, 1);
    }
  }

  /** The samples that are left after the tests that can come before shading. */
  private int survivors(int x, int y, double z, int covered) {

    int[] stipple = primitive.polygonStipple;
    if (stipple != null && ((stipple[y & 31] >>> (x & 31)) & 1) == 0) {
      return 0;
    }
    int masked = covered & operations.sampleMask;
    return pipeline.testsEarly
        ? testSamples(
            x, y, z, interpolator.depthPerX, interpolator.depthPerY, primitive.frontFacing, masked)
        : masked;
  }

  private int testSamples(
      int x, int y, double z, double perX, double perY, boolean front, int covered) {
    SamplePattern pattern = operations.pattern;
    int passed = 0;
    for (int rest = covered; rest != 0; rest &= rest - 1) {
      int sample = Integer.numberOfTrailingZeros(rest);
      double depth =
          pattern.count == 1
              ? z
              : z + perX * pattern.offsetX(sample) + perY * pattern.offsetY(sample);
      if (operations.depthStencil.test(x, y, sample, depth, front)) {
        passed |= 1 << sample;
        samplesPassed++;
      }
    }
    return passed;
  }

  private void setLane(
      int lane, int x, int y, double dx, double dy, double z, int covered, float coverage) {
    place(lane, x, y, (float) dx, (float) dy, covered);
    batch.live |= covered != 0 ? 1L << lane : 0;

    if (coverage < 1) {
      coverages[lane] = coverage;
      anyPartlyCovered = true;
    }
    if (!pipeline.testsEarly) {
      depths[lane] = z;
      depthsPerX[lane] = interpolator.depthPerX;
      depthsPerY[lane] = interpolator.depthPerY;
      frontFacing[lane] = primitive.frontFacing;
    }
  }

  private void advance(int lanes) {
    batch.count += lanes;
    if (batch.count == LANES) {
      interpolatePending();
      shadeBatch();
    }
  }

  private void interpolatePending() {
    if (pending < batch.count) {
      interpolator.interpolate(pipeline, batch, pending, samples);
      pending = batch.count;
    }
  }

  /** Finishes the fragments that are waiting. */
  void flush() {
    if (batch.count > 0) {
      shadeBatch();
    }
    if (samplesPassed > 0) {
      for (AtomicLong counter : operations.counters) {
        counter.addAndGet(samplesPassed);
      }
      samplesPassed = 0;
    }
  }

  private void shadeBatch() {
    pipeline.stage.shade(batch);
    if (anyPartlyCovered) {
      applyCoverage();
    }
    if (!pipeline.testsEarly || operations.alphaToOne) {
      testShaded();
    }
    for (ColorWriter writer : operations.writers) {
      int output = pipeline.stage.outputFor(writer.drawBuffer);
      if (output >= 0) {
        writer.write(batch, output, samples, colorScratch);
      }
    }
    batch.count = 0;
    batch.live = 0;
    pending = 0;
    anyPartlyCovered = false;
  }

  private void applyCoverage() {
    for (int outputs = pipeline.fractionalOutputs; outputs != 0; outputs &= outputs - 1) {
      float[] alpha = batch.colors[4 * Integer.numberOfTrailingZeros(outputs) + ALPHA];
      for (int lane = 0; lane < batch.count; lane++) {
        alpha[lane] =
            (operations.clampsColors ? Arithmetic.saturate(alpha[lane]) : alpha[lane])
                * coverages[lane];
      }
    }
    Arrays.fill(coverages, 1);
  }

  /** The multisample operations, the alpha test, and the tests that had to wait for shading. */
  private void testShaded() {
    float[] alpha = batch.colors[4 * Math.max(0, pipeline.stage.outputFor(0)) + ALPHA];
    boolean ownDepth = pipeline.stage.writesDepth();
    for (long live = batch.live; live != 0; live &= live - 1) {
      int lane = Long.numberOfTrailingZeros(live);
      int covered = samples[lane];
      if (operations.alphaToCoverage) {
        covered &= FragmentOperations.firstSamples(alpha[lane], operations.pattern.count);
      }
      for (int outputs = operations.alphaToOne ? pipeline.fractionalOutputs : 0;
          outputs != 0;
          outputs &= outputs - 1) {
        batch.colors[4 * Integer.numberOfTrailingZeros(outputs) + ALPHA][lane] = 1;
      }
      if (!operations.passesAlphaTest(alpha[lane])) {
        covered = 0;
      } else if (!pipeline.testsEarly) {
        covered =
            testSamples(
                batch.x[lane],
                batch.y[lane],
                ownDepth ? batch.depth[lane] : depths[lane],
                ownDepth ? 0 : depthsPerX[lane],
                ownDepth ? 0 : depthsPerY[lane],
                frontFacing[lane],
                covered);
      }
      samples[lane] = covered;
      batch.live &= covered == 0 ? ~(1L << lane) : -1;
    }
  }
}
